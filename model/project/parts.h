/* The bulk of a document: its recordings as float WAV and its partials as SDIF, each one once
 * however many entries share it. Errors give the cause alone. */
#pragma once

#include "model/document/document.h"
#include "model/io/formats.h"

/* Exactly one of `recording` and `sound` is set. */
typedef struct {
    guint number;
    char *name;       /* of its file */
    char *entry_name; /* of the first that uses it, for messages; NULL in a part that was read */
    SfkAudio *recording;
    SfkSound *sound;
} SfkProjectPart;

typedef struct {
    GPtrArray *list; /* of SfkProjectPart, in the order in which the entries first use them */
    GHashTable *by_content; /* from a recording or a sound */
    GHashTable *by_name;
    guint last_number;
} SfkProjectParts;

SfkProjectParts *sfk_project_parts_new(void);
/* A part that is also in `earlier`, which may be NULL, keeps its name; no other gets one of those.
 */
SfkProjectParts *sfk_project_parts_new_for(const SfkDocument *document,
                                           const SfkProjectParts *earlier);
void sfk_project_parts_free(SfkProjectParts *parts);

/* The number in the name of a part of this kind, or 0 for any other name. */
guint sfk_project_part_parse_name(const char *name, SfkFileKind kind);
/* About how many bytes it takes, and never 0. */
double sfk_project_part_estimate_size(const SfkProjectPart *part);

/* Leaves out a recording's markers, which WAV cannot hold exactly. Refuses whatever could not be
 * read back. The output is not committed. */
gboolean sfk_project_part_write(const SfkProjectPart *part, SfkOutput *output, SfkJob *job,
                                GError **error);
/* Decodes a file, and adds it last. `markers` are for a recording. */
const SfkProjectPart *sfk_project_parts_read(SfkProjectParts *parts, const char *name,
                                             GBytes *bytes, const SfkMarkers *markers, SfkJob *job,
                                             GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkProjectParts, sfk_project_parts_free)
