#include "model/document/document.h"

#include "model/morph/blend.h"
#include "model/morph/pair.h"
#include "model/ops/events.h"
#include "model/options-private.h"
#include "model/sound-private.h"

#include <math.h>

struct SfkDocument {
    GPtrArray *entries;
    GPtrArray *morphs;
    SfkPerformSetup *perform;
    guint last_id;
};

static SfkEntry *entry_new(const SfkEntry *source) {
    SfkEntry *entry = g_atomic_rc_box_dup(sizeof *source, (gpointer)source);
    entry->name = g_utf8_make_valid(source->name, -1);
    entry->recording = sfk_audio_ref(source->recording);
    entry->source = sfk_audio_ref(source->source);
    entry->analysis = sfk_options_copy(source->analysis);
    entry->sound = sfk_sound_ref(source->sound);
    return entry;
}

static void entry_clear(gpointer data) {
    SfkEntry *entry = data;
    g_free((char *)entry->name);
    sfk_audio_unref((SfkAudio *)entry->recording);
    sfk_audio_unref((SfkAudio *)entry->source);
    sfk_options_free((SfkOptions *)entry->analysis);
    sfk_sound_unref((SfkSound *)entry->sound);
}

static void entry_unref(gpointer entry) {
    g_atomic_rc_box_release_full(entry, entry_clear);
}

static SfkMorphSetup *morph_new(const SfkMorphSetup *source) {
    SfkMorphSetup *morph = g_atomic_rc_box_dup(sizeof *source, (gpointer)source);
    morph->prepare = sfk_options_copy_or_new(source->prepare, sfk_morph_prepare_params());
    morph->blend = sfk_options_copy_or_new(source->blend, sfk_steered_blend_params());
    return morph;
}

static void morph_clear(gpointer data) {
    SfkMorphSetup *morph = data;
    sfk_options_free((SfkOptions *)morph->prepare);
    sfk_options_free((SfkOptions *)morph->blend);
}

static void morph_unref(gpointer morph) {
    g_atomic_rc_box_release_full(morph, morph_clear);
}

static void perform_clear(gpointer data) {
    SfkPerformSetup *perform = data;
    g_free((SfkPlacement *)perform->placements);
    sfk_options_free((SfkOptions *)perform->options);
}

static void set_perform(SfkDocument *document, const SfkPerformSetup *source) {
    SfkPerformSetup *perform = g_atomic_rc_box_new0(SfkPerformSetup);
    SfkPlacement *placements = g_new(SfkPlacement, source->count);
    for (guint i = 0; i < source->count; i++) {
        if (sfk_document_find_entry(document, source->placements[i].entry_id)) {
            placements[perform->count++] = source->placements[i];
        }
    }
    perform->placements = placements;
    perform->options = sfk_options_copy_or_new(source->options, sfk_perform_params());
    if (document->perform) {
        g_atomic_rc_box_release_full(document->perform, perform_clear);
    }
    document->perform = perform;
}

SfkDocument *sfk_document_new(void) {
    SfkDocument *document = g_atomic_rc_box_new0(SfkDocument);
    document->entries = g_ptr_array_new_with_free_func(entry_unref);
    document->morphs = g_ptr_array_new_with_free_func(morph_unref);
    set_perform(document, &(SfkPerformSetup){0});
    return document;
}

static gpointer share(gconstpointer box, gpointer unused) {
    return g_atomic_rc_box_acquire((gpointer)box);
}

static SfkDocument *document_copy(const SfkDocument *source) {
    SfkDocument *document = g_atomic_rc_box_dup(sizeof *source, (gpointer)source);
    document->entries = g_ptr_array_copy(source->entries, share, NULL);
    document->morphs = g_ptr_array_copy(source->morphs, share, NULL);
    document->perform = share(source->perform, NULL);
    return document;
}

SfkDocument *sfk_document_ref(const SfkDocument *document) {
    return document ? share(document, NULL) : NULL;
}

static void document_clear(gpointer data) {
    SfkDocument *document = data;
    g_ptr_array_unref(document->entries);
    g_ptr_array_unref(document->morphs);
    g_atomic_rc_box_release_full(document->perform, perform_clear);
}

void sfk_document_unref(SfkDocument *document) {
    if (document) {
        g_atomic_rc_box_release_full(document, document_clear);
    }
}

guint sfk_document_count_entries(const SfkDocument *document) {
    return document->entries->len;
}

const SfkEntry *sfk_document_get_entry(const SfkDocument *document, guint index) {
    return index < document->entries->len ? document->entries->pdata[index] : NULL;
}

/* The count of entries when there is no such id. */
static guint index_of(const SfkDocument *document, guint id) {
    guint index = 0;
    while (index < document->entries->len && sfk_document_get_entry(document, index)->id != id) {
        index++;
    }
    return index;
}

const SfkEntry *sfk_document_find_entry(const SfkDocument *document, guint id) {
    return sfk_document_get_entry(document, index_of(document, id));
}

guint sfk_document_get_next_id(const SfkDocument *document) {
    return document->last_id + 1;
}

static gboolean starts_sound(const SfkEntry *entry) {
    return entry->group == 0 || entry->group == entry->id;
}

static void ensure_morph(SfkDocument *document) {
    for (guint i = 1; document->morphs->len == 0 && i < document->entries->len; i++) {
        const SfkEntry *second = sfk_document_get_entry(document, i);
        if (starts_sound(second)) {
            SfkMorphSetup first_two = {{sfk_document_get_entry(document, 0)->id, second->id}};
            g_ptr_array_add(document->morphs, morph_new(&first_two));
        }
    }
}

static guint find_place_for(const SfkDocument *document, const SfkEntry *entry) {
    for (guint i = document->entries->len; entry->group && i > 0; i--) {
        if (sfk_document_get_entry(document, i - 1)->group == entry->group) {
            return i;
        }
    }
    return document->entries->len;
}

SfkDocument *sfk_document_new_full(const SfkEntry *entries, guint entry_count,
                                   const SfkMorphSetup *morphs, guint morph_count) {
    SfkDocument *document = sfk_document_new();
    for (guint i = 0; i < entry_count; i++) {
        g_ptr_array_add(document->entries, entry_new(&entries[i]));
        document->last_id = MAX(document->last_id, entries[i].id);
    }
    for (guint i = 0; i < morph_count; i++) {
        g_ptr_array_add(document->morphs, morph_new(&morphs[i]));
    }
    ensure_morph(document);
    return document;
}

SfkDocument *sfk_document_with_entry(const SfkDocument *document, const SfkEntry *entry) {
    SfkDocument *next = document_copy(document);
    SfkEntry *copy = entry_new(entry);
    copy->id = copy->id ? copy->id : next->last_id + 1;
    next->last_id = MAX(next->last_id, copy->id);
    guint index = index_of(next, copy->id);
    if (index < next->entries->len) {
        g_ptr_array_remove_index(next->entries, index);
    } else {
        index = find_place_for(next, copy);
    }
    g_ptr_array_insert(next->entries, (int)index, copy);
    ensure_morph(next);
    return next;
}

SfkDocument *sfk_document_without_entry(const SfkDocument *document, guint id) {
    g_return_val_if_fail(sfk_document_find_entry(document, id), sfk_document_ref(document));
    SfkDocument *next = document_copy(document);
    g_ptr_array_remove_index(next->entries, index_of(next, id));
    for (guint i = next->morphs->len; i-- > 0;) {
        const guint *ids = ((const SfkMorphSetup *)next->morphs->pdata[i])->entry_ids;
        if (ids[SFK_SIDE_A] == id || ids[SFK_SIDE_B] == id) {
            g_ptr_array_remove_index(next->morphs, i);
        }
    }
    ensure_morph(next);
    set_perform(next, document->perform);
    return next;
}

static void append_markers(GArray *list, const SfkSound *sound, gboolean automatic) {
    gsize count;
    const SfkMarker *markers = sfk_markers_get(sfk_sound_get_markers(sound), &count);
    for (gsize i = 0; i < count; i++) {
        if (sfk_marker_is_automatic(&markers[i]) == automatic) {
            g_array_append_val(list, markers[i]);
        }
    }
}

static SfkSound *keep_own_markers(const SfkSound *fresh, const SfkSound *old) {
    if (!old) {
        return sfk_sound_ref(fresh);
    }
    g_autoptr(GArray) list = g_array_new(FALSE, FALSE, sizeof(SfkMarker));
    append_markers(list, fresh, TRUE);
    append_markers(list, old, FALSE);
    g_autoptr(SfkMarkers) markers = sfk_markers_new((const SfkMarker *)list->data, list->len);
    return sfk_sound_with_markers(fresh, markers);
}

SfkDocument *sfk_document_with_analysis(const SfkDocument *document, const SfkAudio *recording,
                                        const SfkOptions *analysis, const SfkSound *sound) {
    SfkDocument *next = sfk_document_ref(document);
    for (guint i = 0; i < document->entries->len; i++) {
        SfkEntry entry = *sfk_document_get_entry(document, i);
        if (entry.needs_analysis && entry.recording == recording &&
            sfk_options_equal(entry.analysis, analysis)) {
            g_autoptr(SfkDocument) before = next;
            entry.needs_analysis = FALSE;
            g_autoptr(SfkSound) marked = keep_own_markers(sound, entry.sound);
            entry.sound = marked;
            next = sfk_document_with_entry(before, &entry);
        }
    }
    return next;
}

const SfkMorphSetup *sfk_document_get_morph(const SfkDocument *document, guint index) {
    return index < document->morphs->len ? document->morphs->pdata[index] : NULL;
}

static gboolean has_same_pair(gconstpointer first, gconstpointer second) {
    const guint *first_ids = ((const SfkMorphSetup *)first)->entry_ids;
    const guint *second_ids = ((const SfkMorphSetup *)second)->entry_ids;
    return first_ids[0] == second_ids[0] && first_ids[1] == second_ids[1];
}

SfkDocument *sfk_document_with_morph(const SfkDocument *document, const SfkMorphSetup *setup) {
    g_return_val_if_fail(sfk_document_find_entry(document, setup->entry_ids[SFK_SIDE_A]) &&
                             sfk_document_find_entry(document, setup->entry_ids[SFK_SIDE_B]),
                         sfk_document_ref(document));
    SfkDocument *next = document_copy(document);
    guint index;
    if (g_ptr_array_find_with_equal_func(next->morphs, setup, has_same_pair, &index)) {
        g_ptr_array_remove_index(next->morphs, index);
    }
    g_ptr_array_insert(next->morphs, 0, morph_new(setup));
    return next;
}

SfkDocument *sfk_document_with_morph_of(const SfkDocument *document, guint a_id, guint b_id) {
    const SfkMorphSetup fresh = {{a_id, b_id}};
    guint index;
    gboolean is_known =
        g_ptr_array_find_with_equal_func(document->morphs, &fresh, has_same_pair, &index);
    return sfk_document_with_morph(document, is_known ? document->morphs->pdata[index] : &fresh);
}

const SfkPerformSetup *sfk_document_get_perform(const SfkDocument *document) {
    return document->perform;
}

SfkDocument *sfk_document_with_perform(const SfkDocument *document, const SfkPerformSetup *setup) {
    SfkDocument *next = document_copy(document);
    set_perform(next, setup);
    return next;
}

GArray *sfk_document_list_placements(const SfkDocument *document) {
    GArray *list = g_array_new(FALSE, FALSE, sizeof(SfkPlacement));
    g_array_append_vals(list, document->perform->placements, document->perform->count);
    for (guint i = 0; document->perform->count == 0 && i < document->entries->len; i++) {
        const SfkEntry *entry = sfk_document_get_entry(document, i);
        SfkPlacement automatic = {entry->id, {NAN, NAN, NAN}};
        if (starts_sound(entry)) {
            g_array_append_val(list, automatic);
        }
    }
    sfk_placements_resolve((SfkPlacement *)list->data, list->len);
    return list;
}
