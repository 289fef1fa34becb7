/* How an edit of the channel that is shown reaches the other channels of its sound. `others` is an
 * array of SfkSelection, one in each of those, and is empty for a mono sound. */
#pragma once

#include "model/document/document.h"
#include "ui/edit/edits.h"

/* For the entry `id`. What `earlier` selects stays while its sounds are still the channels; it may
 * be NULL. */
GPtrArray *sfk_others_new(const SfkDocument *document, guint id, const GPtrArray *earlier);
gboolean sfk_others_are_in(const GPtrArray *others, const SfkDocument *document, guint id);
gboolean sfk_others_have_same_sounds(const GPtrArray *first, const GPtrArray *second);
/* Gives the entry `sound`, and the rest of its group the sounds of `others`. */
SfkDocument *sfk_others_commit(const GPtrArray *others, const SfkDocument *document, guint id,
                               const SfkSound *sound);

/* Runs the edit, and leaves what became of `others` in the edit's own. */
SfkSelection *sfk_edit_run(SfkEdit *edit, const SfkSelection *selection, const GPtrArray *others,
                           SfkJob *job, GError **error);
/* For an edit that reaches the channels together. */
SfkSelection *sfk_edit_apply(const SfkEdit *edit, const SfkSelection *selection, const char *name,
                             const SfkOptions *options, SfkJob *job, GError **error);
void sfk_others_select(GPtrArray *others, SfkSelection *(*select)(const SfkSound *sound));
