/* A draft keeps unsaved work in a folder of its own: a manifest, and a file for each part, so that
 * an edit rewrites only what it changed. The folder is whole at every moment.
 *
 * Whoever holds a draft has it locked until it is freed or the process dies, and nobody else can
 * find it. One thread at a time may use it. */
#pragma once

#include "model/document/document.h"

typedef struct SfkDraft SfkDraft;

/* Makes its folder inside `home` when it first has something to store. */
SfkDraft *sfk_draft_new(const char *home);
/* The drafts in `home` that nobody holds, newest first. Those without work are cleared away. */
GPtrArray *sfk_draft_find_abandoned(const char *home);
/* Lets go of it, and leaves its files. */
void sfk_draft_free(SfkDraft *draft);

/* `origin` is the path of the project that the work came from, or NULL. A failure leaves what was
 * stored before. */
gboolean sfk_draft_store(SfkDraft *draft, const SfkDocument *document, const char *origin,
                         SfkJob *job, GError **error);
/* For a document that is safe elsewhere: withdraws the work, but stores the parts, so that the
 * first edit of a long recording is kept as quickly as any other. */
gboolean sfk_draft_stand_by(SfkDraft *draft, const SfkDocument *document, SfkJob *job,
                            GError **error);
/* Deletes its files. It may be stored in again. */
void sfk_draft_discard(SfkDraft *draft);

/* The rest is for a draft that was found. Once read, it can carry on without writing its parts
 * again. For `analysis_params` see sfk_project_read(). */
SfkDocument *sfk_draft_read(SfkDraft *draft, const SfkParam *analysis_params, SfkJob *job,
                            GError **error);
const char *sfk_draft_get_origin(const SfkDraft *draft);
/* The name of its first sound, or NULL. */
const char *sfk_draft_get_first_name(const SfkDraft *draft);
/* When it was last stored, as sfk_file_time_us() gives it. */
gint64 sfk_draft_get_time_us(const SfkDraft *draft);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkDraft, sfk_draft_free)
