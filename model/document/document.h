/* One state of the user's work. It is immutable: each sfk_document_with_ function returns a new
 * state that shares the rest. To change an entry or a morph, copy the struct, point its fields at
 * the new values and pass it in; the document takes its own references. */
#pragma once

#include "model/perform/setup.h"

#include <sifaka/audio.h>
#include <sifaka/morph.h>

/* A sound in the list. It has a recording, partials, or both. */
typedef struct {
    guint id; /* never 0 in a document */
    const char *name;
    const SfkAudio *recording;
    const SfkOptions *analysis; /* what the user asked for; NULL without a recording */
    gboolean needs_analysis;    /* `sound` is missing, or comes from earlier settings */
    const SfkSound *sound;

    /* See groups.h. */
    const SfkAudio *source; /* the mix that `recording` is one channel of, or NULL */
    guint channel;          /* which, from 1; or 0 */
    guint group;            /* the id of the first of the sound's channels; 0 for a mono sound */
} SfkEntry;

/* The document remembers one for each pair of sounds that has been morphed. */
typedef struct {
    guint entry_ids[2]; /* by SfkSide */
    const SfkOptions *prepare;
    const SfkOptions *blend; /* of sfk_steered_blend_params() */
} SfkMorphSetup;

typedef struct SfkDocument SfkDocument;

SfkDocument *sfk_document_new(void);
/* For a reader. The ids differ and are not 0, and the morphs use no others. */
SfkDocument *sfk_document_new_full(const SfkEntry *entries, guint entry_count,
                                   const SfkMorphSetup *morphs, guint morph_count);
SfkDocument *sfk_document_ref(const SfkDocument *document);
void sfk_document_unref(SfkDocument *document);

guint sfk_document_count_entries(const SfkDocument *document);
const SfkEntry *sfk_document_get_entry(const SfkDocument *document, guint index);
/* NULL when there is no such id. */
const SfkEntry *sfk_document_find_entry(const SfkDocument *document, guint id);
guint sfk_document_get_next_id(const SfkDocument *document);

/* Replaces the entry with this id, or else adds it after the rest of its group, or last. Id 0
 * asks for a new id. */
SfkDocument *sfk_document_with_entry(const SfkDocument *document, const SfkEntry *entry);
/* Its morphs and placements go too. */
SfkDocument *sfk_document_without_entry(const SfkDocument *document, guint id);
/* Gives `sound` to every entry that is waiting for this analysis of this recording. Markers that
 * the user has placed are kept. */
SfkDocument *sfk_document_with_analysis(const SfkDocument *document, const SfkAudio *recording,
                                        const SfkOptions *analysis, const SfkSound *sound);

/* Morph 0 is the current one. There is always one once there are two sounds; NULL past the last. */
const SfkMorphSetup *sfk_document_get_morph(const SfkDocument *document, guint index);
/* Makes it current, in place of any other for the same two entries, which must exist. */
SfkDocument *sfk_document_with_morph(const SfkDocument *document, const SfkMorphSetup *setup);
/* Makes current the morph that these two had before, or a new one. */
SfkDocument *sfk_document_with_morph_of(const SfkDocument *document, guint a_id, guint b_id);

/* Never NULL, and nor are its options. */
const SfkPerformSetup *sfk_document_get_perform(const SfkDocument *document);
/* Placements of entries that do not exist are dropped. The options may be NULL. */
SfkDocument *sfk_document_with_perform(const SfkDocument *document, const SfkPerformSetup *setup);
/* The SfkPlacement array in force, resolved: the set-up's, or else one for each entry. */
GArray *sfk_document_list_placements(const SfkDocument *document);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkDocument, sfk_document_unref)
