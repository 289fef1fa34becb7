/* A sound with several channels is a group of entries, one for each, that are changed together.
 * An entry that is in no group counts as a group of one. */
#pragma once

#include "model/document/document.h"

/* The recording as it was opened, with all its channels; NULL without one. */
const SfkAudio *sfk_entry_get_source(const SfkEntry *entry);
/* That of its recording, or else the one that its partials remember. */
double sfk_entry_get_rate_hz(const SfkEntry *entry);
/* Without the "L", "R" or number that tells channels apart. */
char *sfk_entry_get_group_name(const SfkEntry *entry);
/* The id of its group's first entry, which stands for the whole sound. */
guint sfk_entry_get_sound_id(const SfkEntry *entry);
/* As in audio-mix.h. */
int sfk_entry_get_channel_choice(const SfkEntry *entry);
/* Points `recording` at this channel of its source, counted from 1, or for 0 at their mix. */
void sfk_entry_choose_channel(SfkEntry *entry, guint channel);

/* The borrowed first entry of each group, in order. */
GPtrArray *sfk_document_list_sounds(const SfkDocument *document);
/* The borrowed entries of this one's group, in order. `place`, which may be NULL, is its own. */
GPtrArray *sfk_document_list_group(const SfkDocument *document, guint id, guint *place);
/* The same as an array of SfkEntry, to change and pass back. */
GArray *sfk_document_copy_group(const SfkDocument *document, guint id);
/* Their partials, or NULL while any has none. */
GPtrArray *sfk_document_get_channels(const SfkDocument *document, guint id);

/* Adds the entries last, as one group, with new ids and with `name` made unique. */
SfkDocument *sfk_document_with_new_group(const SfkDocument *document, const char *name,
                                         const SfkEntry *entries, guint count);
SfkDocument *sfk_document_without_group(const SfkDocument *document, guint id);
SfkDocument *sfk_document_with_group_name(const SfkDocument *document, guint id, const char *name);
/* Asks for every channel to be analysed with these options. */
SfkDocument *sfk_document_with_group_analysis(const SfkDocument *document, guint id,
                                              const SfkOptions *analysis);
/* Starts again from the mix of the entry's source, from one channel, or from each. The group's
 * first entry keeps its id, and so its morphs. */
SfkDocument *sfk_document_with_channel_choice(const SfkDocument *document, guint id, int choice);
