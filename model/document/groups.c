#include "model/document/groups.h"

#include "model/audio-mix.h"
#include "model/sound-channels.h"
#include "model/source-rate.h"

#include <glib/gi18n-lib.h>
#include <string.h>

const SfkAudio *sfk_entry_get_source(const SfkEntry *entry) {
    return entry->source ? entry->source : entry->recording;
}

double sfk_entry_get_rate_hz(const SfkEntry *entry) {
    return entry->recording ? sfk_audio_get_rate_hz(entry->recording)
                            : sfk_sound_get_source_rate_hz(entry->sound);
}

char *sfk_entry_get_group_name(const SfkEntry *entry) {
    const char *space = entry->group ? strrchr(entry->name, ' ') : NULL;
    return space ? g_strndup(entry->name, space - entry->name) : g_strdup(entry->name);
}

guint sfk_entry_get_sound_id(const SfkEntry *entry) {
    return entry->group ? entry->group : entry->id;
}

int sfk_entry_get_channel_choice(const SfkEntry *entry) {
    return entry->group ? SFK_CHANNEL_EACH : (int)entry->channel;
}

GPtrArray *sfk_document_list_sounds(const SfkDocument *document) {
    GPtrArray *firsts = g_ptr_array_new();
    for (guint i = 0; i < sfk_document_count_entries(document); i++) {
        const SfkEntry *entry = sfk_document_get_entry(document, i);
        if (sfk_entry_get_sound_id(entry) == entry->id) {
            g_ptr_array_add(firsts, (gpointer)entry);
        }
    }
    return firsts;
}

GPtrArray *sfk_document_list_group(const SfkDocument *document, guint id, guint *place) {
    const SfkEntry *own = sfk_document_find_entry(document, id);
    GPtrArray *members = g_ptr_array_new();
    for (guint i = 0; own && i < sfk_document_count_entries(document); i++) {
        const SfkEntry *entry = sfk_document_get_entry(document, i);
        if (entry == own && place) {
            *place = members->len;
        }
        if (entry == own || (own->group && entry->group == own->group)) {
            g_ptr_array_add(members, (gpointer)entry);
        }
    }
    return members;
}

GPtrArray *sfk_document_get_channels(const SfkDocument *document, guint id) {
    g_autoptr(GPtrArray) members = sfk_document_list_group(document, id, NULL);
    g_autoptr(GPtrArray) channels = sfk_channels_new();
    for (guint i = 0; i < members->len; i++) {
        const SfkEntry *entry = members->pdata[i];
        if (!entry->sound) {
            return NULL;
        }
        g_ptr_array_add(channels, sfk_sound_ref(entry->sound));
    }
    return channels->len ? g_steal_pointer(&channels) : NULL;
}

static char *name_channel(const char *name, guint place, guint count) {
    if (count == 2) {
        /* Translators: one word each, after the name of a stereo sound. */
        return g_strconcat(name, " ", place ? C_("right channel", "R") : C_("left channel", "L"),
                           NULL);
    }
    return count == 1 ? g_strdup(name) : g_strdup_printf("%s %u", name, place + 1);
}

/* By another sound than that of `own_id`. */
static gboolean is_name_taken(const SfkDocument *document, const char *name, guint own_id) {
    const SfkEntry *own = sfk_document_find_entry(document, own_id);
    for (guint i = 0; i < sfk_document_count_entries(document); i++) {
        const SfkEntry *entry = sfk_document_get_entry(document, i);
        g_autofree char *shared = sfk_entry_get_group_name(entry);
        gboolean is_own = entry == own || (own && own->group && entry->group == own->group);
        if (!is_own && (g_str_equal(shared, name) || g_str_equal(entry->name, name))) {
            return TRUE;
        }
    }
    return FALSE;
}

static char *make_name(const SfkDocument *document, const char *name, guint own_id) {
    char *unique = g_strdup(name);
    for (guint n = 2; is_name_taken(document, unique, own_id); n++) {
        g_free(unique);
        unique = g_strdup_printf("%s %u", name, n);
    }
    return unique;
}

static void replace(SfkDocument **document, SfkDocument *next) {
    sfk_document_unref(*document);
    *document = next;
}

static void put_group(SfkDocument **document, const char *name, const SfkEntry *entries,
                      guint count) {
    guint first_id = entries[0].id ? entries[0].id : sfk_document_get_next_id(*document);
    for (guint i = 0; i < count; i++) {
        g_autofree char *own_name = name_channel(name, i, count);
        SfkEntry entry = entries[i];
        entry.name = own_name;
        entry.group = count > 1 ? first_id : 0;
        replace(document, sfk_document_with_entry(*document, &entry));
    }
}

SfkDocument *sfk_document_with_new_group(const SfkDocument *document, const char *name,
                                         const SfkEntry *entries, guint count) {
    g_autofree char *unique = make_name(document, name, 0);
    g_autofree SfkEntry *fresh = g_memdup2(entries, count * sizeof *entries);
    for (guint i = 0; i < count; i++) {
        fresh[i].id = 0;
    }
    SfkDocument *next = sfk_document_ref(document);
    put_group(&next, unique, fresh, count);
    return next;
}

static SfkDocument *without_members(const SfkDocument *document, guint id, guint from_place) {
    g_autoptr(GPtrArray) members = sfk_document_list_group(document, id, NULL);
    SfkDocument *next = sfk_document_ref(document);
    for (guint i = members->len; i-- > from_place;) {
        replace(&next, sfk_document_without_entry(next, ((SfkEntry *)members->pdata[i])->id));
    }
    return next;
}

SfkDocument *sfk_document_without_group(const SfkDocument *document, guint id) {
    return without_members(document, id, 0);
}

GArray *sfk_document_copy_group(const SfkDocument *document, guint id) {
    g_autoptr(GPtrArray) members = sfk_document_list_group(document, id, NULL);
    GArray *copies = g_array_new(FALSE, FALSE, sizeof(SfkEntry));
    for (guint i = 0; i < members->len; i++) {
        g_array_append_vals(copies, members->pdata[i], 1);
    }
    return copies;
}

SfkDocument *sfk_document_with_group_name(const SfkDocument *document, guint id, const char *name) {
    g_autoptr(GArray) members = sfk_document_copy_group(document, id);
    g_autofree char *unique = make_name(document, name, id);
    SfkDocument *next = sfk_document_ref(document);
    put_group(&next, unique, (SfkEntry *)members->data, members->len);
    return next;
}

SfkDocument *sfk_document_with_group_analysis(const SfkDocument *document, guint id,
                                              const SfkOptions *analysis) {
    g_autoptr(GArray) members = sfk_document_copy_group(document, id);
    SfkDocument *next = sfk_document_ref(document);
    for (guint i = 0; i < members->len; i++) {
        SfkEntry *entry = &g_array_index(members, SfkEntry, i);
        if (entry->recording) {
            entry->analysis = analysis;
            entry->needs_analysis = TRUE;
            replace(&next, sfk_document_with_entry(next, entry));
        }
    }
    return next;
}

void sfk_entry_choose_channel(SfkEntry *entry, guint channel) {
    const SfkAudio *source = sfk_entry_get_source(entry);
    entry->channel = channel;
    entry->source = channel ? source : NULL;
    entry->recording = channel ? sfk_audio_get_channel(source, channel - 1) : source;
}

SfkDocument *sfk_document_with_channel_choice(const SfkDocument *document, guint id, int choice) {
    g_autoptr(GPtrArray) members = sfk_document_list_group(document, id, NULL);
    const SfkEntry *first = members->pdata[0];
    gboolean is_each = choice == SFK_CHANNEL_EACH;
    guint count = is_each ? sfk_audio_count_channels(sfk_entry_get_source(first)) : 1;
    g_autofree SfkEntry *entries = g_new(SfkEntry, count);
    for (guint i = 0; i < count; i++) {
        entries[i] = *first;
        entries[i].id = i == 0 ? first->id : 0;
        entries[i].needs_analysis = TRUE;
        sfk_entry_choose_channel(&entries[i], is_each ? i + 1 : (guint)choice);
    }
    g_autofree char *name = sfk_entry_get_group_name(first);
    SfkDocument *next = without_members(document, id, 1);
    put_group(&next, name, entries, count);
    return next;
}
