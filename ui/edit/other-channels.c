#include "ui/edit/other-channels.h"

#include "model/document/groups.h"
#include "model/edit/apply.h"
#include "model/edit/mix.h"
#include "model/sound-channels.h"

static GPtrArray *list_entries(const SfkDocument *document, guint id) {
    guint place = 0;
    GPtrArray *members = sfk_document_list_group(document, id, &place);
    g_ptr_array_remove_index(members, place);
    return members;
}

static const SfkSound *get_sound(const GPtrArray *others, guint index) {
    return sfk_selection_get_sound(others->pdata[index]);
}

gboolean sfk_others_are_in(const GPtrArray *others, const SfkDocument *document, guint id) {
    g_autoptr(GPtrArray) entries = list_entries(document, id);
    gboolean are_in = others && others->len == entries->len;
    for (guint i = 0; are_in && i < entries->len; i++) {
        const SfkEntry *entry = entries->pdata[i];
        are_in = !entry->needs_analysis && entry->sound == get_sound(others, i);
    }
    return are_in;
}

gboolean sfk_others_have_same_sounds(const GPtrArray *first, const GPtrArray *second) {
    for (guint i = 0; i < first->len; i++) {
        if (get_sound(first, i) != get_sound(second, i)) {
            return FALSE;
        }
    }
    return TRUE;
}

GPtrArray *sfk_others_new(const SfkDocument *document, guint id, const GPtrArray *earlier) {
    if (sfk_others_are_in(earlier, document, id)) {
        return g_ptr_array_ref((GPtrArray *)earlier);
    }
    g_autoptr(GPtrArray) entries = list_entries(document, id);
    g_autoptr(GPtrArray) others = sfk_selections_new();
    for (guint i = 0; i < entries->len; i++) {
        const SfkEntry *entry = entries->pdata[i];
        if (entry->needs_analysis || !entry->sound) {
            return NULL;
        }
        g_ptr_array_add(others, sfk_selection_new_none(entry->sound));
    }
    return g_steal_pointer(&others);
}

SfkDocument *sfk_others_commit(const GPtrArray *others, const SfkDocument *document, guint id,
                               const SfkSound *sound) {
    g_autoptr(GPtrArray) entries = list_entries(document, id);
    g_ptr_array_add(entries, (gpointer)sfk_document_find_entry(document, id));
    SfkDocument *next = sfk_document_ref(document);
    for (guint i = 0; i < entries->len; i++) {
        g_autoptr(SfkDocument) before = next;
        SfkEntry changed = *(const SfkEntry *)entries->pdata[i];
        changed.sound = i < others->len ? get_sound(others, i) : sound;
        next = sfk_document_with_entry(before, &changed);
    }
    return next;
}

static void replace(GPtrArray *others, guint index, SfkSelection *selection) {
    sfk_selection_unref(others->pdata[index]);
    others->pdata[index] = selection;
}

void sfk_others_select(GPtrArray *others, SfkSelection *(*select)(const SfkSound *sound)) {
    for (guint i = 0; i < others->len; i++) {
        replace(others, i, select(get_sound(others, i)));
    }
}

static void take_markers(GPtrArray *others, const SfkSelection *shown) {
    g_autoptr(GPtrArray) marked = sfk_selections_get_channels(others);
    sfk_channels_set_markers(marked, sfk_sound_get_markers(sfk_selection_get_sound(shown)));
    for (guint i = 0; i < others->len; i++) {
        if (marked->pdata[i] != get_sound(others, i)) {
            gsize count;
            const SfkSpan *spans = sfk_selection_get_spans(others->pdata[i], &count);
            replace(others, i, sfk_selection_new(marked->pdata[i], spans, count));
        }
    }
}

static gpointer share(gconstpointer selection, gpointer unused) {
    return sfk_selection_ref(selection);
}

/* An edit cannot change how many channels there are. */
static GPtrArray *fit_channels(GPtrArray *channels, guint count, SfkJob *job, GError **error) {
    if (channels->len == 1 || channels->len == count) {
        return g_ptr_array_ref(channels);
    }
    g_autoptr(SfkSound) mix = sfk_mix_down(channels, job, error);
    return mix ? sfk_channels_new_mono(mix) : NULL;
}

SfkSelection *sfk_edit_apply(const SfkEdit *edit, const SfkSelection *selection, const char *name,
                             const SfkOptions *options, SfkJob *job, GError **error) {
    g_autoptr(GPtrArray) before = g_ptr_array_copy(edit->others, share, NULL);
    take_markers(before, selection);
    g_ptr_array_insert(before, 0, sfk_selection_ref(selection));
    g_autoptr(GPtrArray) second =
        edit->second ? fit_channels(edit->second, before->len, job, error) : NULL;
    if (edit->second && !second) {
        return NULL;
    }
    g_autoptr(GPtrArray) after =
        sfk_selections_apply(before, sfk_operation_find(name), second, options, job, error);
    for (guint i = 1; after && i < after->len; i++) {
        if (get_sound(after, i) != get_sound(before, i)) {
            replace(edit->others, i - 1, sfk_selection_ref(after->pdata[i]));
        }
    }
    return after ? sfk_selection_ref(after->pdata[0]) : NULL;
}

SfkSelection *sfk_edit_run(SfkEdit *edit, const SfkSelection *selection, const GPtrArray *others,
                           SfkJob *job, GError **error) {
    edit->others = g_ptr_array_copy((GPtrArray *)others, share, NULL);
    if (edit->reach == SFK_REACH_ONE) {
        sfk_others_select(edit->others, sfk_selection_new_none);
    }
    g_autoptr(SfkSelection) result = edit->run(edit, selection, job, error);
    for (guint i = 0; result && edit->reach == SFK_REACH_EACH && i < others->len; i++) {
        SfkSelection *other = edit->run(edit, others->pdata[i], job, error);
        if (!other) {
            return NULL;
        }
        replace(edit->others, i, other);
    }
    if (result && sfk_sound_get_markers(sfk_selection_get_sound(result)) !=
                      sfk_sound_get_markers(sfk_selection_get_sound(selection))) {
        take_markers(edit->others, result);
    }
    return g_steal_pointer(&result);
}
