/* Undo without limit, as a list of states that share nearly all their memory. */
#pragma once

#include "model/document/document.h"

typedef struct SfkHistory SfkHistory;

SfkHistory *sfk_history_new(const SfkDocument *first);
void sfk_history_free(SfkHistory *history);

const SfkDocument *sfk_history_get_document(const SfkHistory *history);
/* Changes with every edit, and comes back with undo and redo. */
guint64 sfk_history_get_revision(const SfkHistory *history);

/* Drops whatever could be redone. Commits with the same `gesture` that follow each other make one
 * step, until sfk_history_end_gesture(); NULL always makes a step of its own. */
void sfk_history_commit(SfkHistory *history, const SfkDocument *document, const char *label,
                        gconstpointer gesture);
void sfk_history_end_gesture(SfkHistory *history);

/* NULL when there is nothing to undo or redo. */
const char *sfk_history_get_undo_label(const SfkHistory *history);
const char *sfk_history_get_redo_label(const SfkHistory *history);
gboolean sfk_history_undo(SfkHistory *history);
gboolean sfk_history_redo(SfkHistory *history);

/* An analysis that finishes is no edit: it completes every state that was waiting for it. */
void sfk_history_complete_analysis(SfkHistory *history, const SfkAudio *recording,
                                   const SfkOptions *analysis, const SfkSound *sound);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkHistory, sfk_history_free)
