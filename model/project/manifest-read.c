#include "model/document/groups.h"
#include "model/job-private.h"
#include "model/morph/blend.h"
#include "model/morph/pair.h"
#include "model/number-text.h"
#include "model/project/manifest.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

typedef struct {
    GKeyFile *manifest;
    const SfkParam *analysis_params;
    SfkProjectParts *parts;
    SfkProjectPartLoader load;
    gpointer load_data;
    GArray *entries;   /* SfkEntry */
    GArray *morphs;    /* SfkMorphSetup */
    GPtrArray *texts;  /* what those two borrow */
    GPtrArray *tables; /* likewise, SfkOptions */
    GHashTable *ids;
} Reader;

static void reader_clear(Reader *reader) {
    g_array_unref(reader->entries);
    g_array_unref(reader->morphs);
    g_ptr_array_unref(reader->texts);
    g_ptr_array_unref(reader->tables);
    g_hash_table_unref(reader->ids);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, reader_clear)

static gboolean refuse_key(const char *group, const char *key, GError **error) {
    return sfk_project_damaged(error, _("“%s” in [%s] is missing or wrong"), key, group);
}

static const char *take_text(Reader *reader, const char *group, const char *key) {
    char *text = sfk_manifest_take(reader->manifest, group, key);
    g_ptr_array_add(reader->texts, text);
    return text;
}

static gboolean take_count(Reader *reader, const char *group, const char *key, guint minimum,
                           guint maximum, guint *count, GError **error) {
    const char *text = take_text(reader, group, key);
    guint64 value;
    if (!text || !g_ascii_string_to_unsigned(text, 10, minimum, maximum, &value, NULL)) {
        return refuse_key(group, key, error);
    }
    *count = (guint)value;
    return TRUE;
}

/* An option that the file lacks was added since, and its default does what was done before. */
static const SfkOptions *take_options(Reader *reader, const char *group, const SfkParam *params,
                                      GError **error) {
    SfkOptions *options = sfk_options_new(params);
    g_ptr_array_add(reader->tables, options);
    for (const SfkParam *param = params; param->name; param++) {
        const char *text = take_text(reader, group, param->name);
        g_autoptr(GError) fault = NULL;
        if (text && g_strcmp0(text, sfk_options_get_text(options, param->name)) != 0 &&
            !sfk_options_set(options, param->name, text, &fault)) {
            sfk_project_damaged(error, "[%s] %s", group, fault->message);
            return NULL;
        }
    }
    return options;
}

static guint count_markers(const Reader *reader, const char *group) {
    for (guint count = 0;; count++) {
        g_autofree char *key = g_strdup_printf(SFK_MANIFEST_MARKER, count + 1);
        if (!g_key_file_has_key(reader->manifest, group, key, NULL)) {
            return count;
        }
    }
}

/* From the last, because a key file searches for the key to remove from its end. */
static gboolean take_markers(Reader *reader, const char *group, SfkMarkers **markers,
                             GError **error) {
    guint count = count_markers(reader, group);
    g_autofree SfkMarker *list = g_new(SfkMarker, count);
    for (guint number = count; number > 0; number--) {
        g_autofree char *key = g_strdup_printf(SFK_MANIFEST_MARKER, number);
        const char *text = take_text(reader, group, key);
        const char *colon = text ? strchr(text, ':') : NULL;
        g_autofree char *time = colon ? g_strndup(text, colon - text) : NULL;
        SfkMarker *marker = &list[number - 1];
        if (!time || !sfk_number_parse(time, &marker->time_s, NULL) ||
            fabs(marker->time_s) > SFK_MAX_TIME_S) {
            return refuse_key(group, key, error);
        }
        marker->name = colon + 1;
    }
    *markers = sfk_markers_new(list, count);
    return TRUE;
}

static const SfkProjectPart *load_part(Reader *reader, const char *name, GError **error) {
    g_autoptr(SfkMarkers) markers = NULL;
    SfkJob decoding;
    if (!take_markers(reader, name, &markers, error)) {
        return NULL;
    }
    g_autoptr(GBytes) bytes = reader->load(name, &decoding, reader->load_data, error);
    return bytes ? sfk_project_parts_read(reader->parts, name, bytes, markers, &decoding, error)
                 : NULL;
}

/* Gives an empty part when the key is absent. */
static const SfkProjectPart *take_part(Reader *reader, const char *group, const char *key,
                                       SfkFileKind kind, GError **error) {
    static const SfkProjectPart none;
    const char *name = take_text(reader, group, key);
    if (!name) {
        return &none;
    }
    if (!sfk_project_part_parse_name(name, kind)) {
        refuse_key(group, key, error);
        return NULL;
    }
    const SfkProjectPart *known = g_hash_table_lookup(reader->parts->by_name, name);
    return known ? known : load_part(reader, name, error);
}

static gboolean take_contents(Reader *reader, const char *group, SfkEntry *entry, GError **error) {
    const SfkProjectPart *audio = take_part(reader, group, "recording", SFK_FILE_AUDIO, error);
    const SfkProjectPart *partials =
        audio ? take_part(reader, group, "partials", SFK_FILE_PARTIALS, error) : NULL;
    if (!partials) {
        return FALSE;
    }
    entry->recording = audio->recording;
    entry->sound = partials->sound;
    if (entry->needs_analysis ? !entry->recording : !entry->sound && !entry->recording) {
        return refuse_key(group, "recording", error);
    }
    if (entry->recording) {
        g_autofree char *analysis = g_strdup_printf(SFK_MANIFEST_ANALYSIS, group);
        entry->analysis = take_options(reader, analysis, reader->analysis_params, error);
    }
    return !entry->recording || entry->analysis;
}

/* The entries of a group follow each other, and a recording's are its channels in order. */
static gboolean fits_group(const Reader *reader, const SfkEntry *entry) {
    if (entry->group == entry->id) {
        return entry->channel == (entry->recording ? 1 : 0);
    }
    guint count = reader->entries->len;
    const SfkEntry *last = count ? &g_array_index(reader->entries, SfkEntry, count - 1) : NULL;
    return last && last->group == entry->group &&
           sfk_entry_get_source(last) == sfk_entry_get_source(entry) &&
           entry->channel == (entry->recording ? last->channel + 1 : 0);
}

static gboolean take_channel(Reader *reader, const char *group, SfkEntry *entry, GError **error) {
    if (entry->recording && g_key_file_has_key(reader->manifest, group, "channel", NULL)) {
        guint channel = 0;
        if (!take_count(reader, group, "channel", 1, sfk_audio_count_channels(entry->recording),
                        &channel, error)) {
            return FALSE;
        }
        sfk_entry_choose_channel(entry, channel);
    }
    return !g_key_file_has_key(reader->manifest, group, "group", NULL) ||
           (take_count(reader, group, "group", 1, G_MAXINT, &entry->group, error) &&
            (fits_group(reader, entry) || refuse_key(group, "group", error)));
}

static gboolean take_entry(Reader *reader, const char *group, GError **error) {
    SfkEntry entry = {.name = take_text(reader, group, "name")};
    guint needs_analysis = 0;
    if (!entry.name) {
        return refuse_key(group, "name", error);
    }
    if (!take_count(reader, group, "id", 1, G_MAXINT, &entry.id, error) ||
        !take_count(reader, group, "needs-analysis", 0, 1, &needs_analysis, error)) {
        return FALSE;
    }
    if (!g_hash_table_add(reader->ids, GUINT_TO_POINTER(entry.id))) {
        return refuse_key(group, "id", error);
    }
    entry.needs_analysis = needs_analysis == 1;
    if (!take_contents(reader, group, &entry, error) ||
        !take_channel(reader, group, &entry, error)) {
        return FALSE;
    }
    g_array_append_val(reader->entries, entry);
    return TRUE;
}

static gboolean take_side(Reader *reader, const char *group, const char *key, guint *id,
                          GError **error) {
    return take_count(reader, group, key, 1, G_MAXINT, id, error) &&
           (g_hash_table_contains(reader->ids, GUINT_TO_POINTER(*id)) ||
            refuse_key(group, key, error));
}

static gboolean take_morph(Reader *reader, const char *group, GError **error) {
    SfkMorphSetup morph = {0};
    if (!take_side(reader, group, "a", &morph.entry_ids[SFK_SIDE_A], error) ||
        !take_side(reader, group, "b", &morph.entry_ids[SFK_SIDE_B], error)) {
        return FALSE;
    }
    g_autofree char *prepare = g_strdup_printf(SFK_MANIFEST_PREPARE, group);
    g_autofree char *blend = g_strdup_printf(SFK_MANIFEST_BLEND, group);
    morph.prepare = take_options(reader, prepare, sfk_morph_prepare_params(), error);
    morph.blend =
        morph.prepare ? take_options(reader, blend, sfk_steered_blend_params(), error) : NULL;
    g_array_append_val(reader->morphs, morph);
    return morph.blend != NULL;
}

static gboolean take_groups(Reader *reader, GError **error) {
    while (TRUE) {
        g_autofree char *sound = g_strdup_printf(SFK_MANIFEST_SOUND, reader->entries->len + 1);
        g_autofree char *morph = g_strdup_printf(SFK_MANIFEST_MORPH, reader->morphs->len + 1);
        gboolean has_sound = g_key_file_has_group(reader->manifest, sound);
        if (!has_sound && !g_key_file_has_group(reader->manifest, morph)) {
            return TRUE;
        }
        if (has_sound ? !take_entry(reader, sound, error) : !take_morph(reader, morph, error)) {
            return FALSE;
        }
    }
}

static gboolean take_perform(Reader *reader, GArray *placements, SfkPerformSetup *perform,
                             GError **error) {
    while (TRUE) {
        g_autofree char *group = g_strdup_printf(SFK_MANIFEST_PLACEMENT, placements->len + 1);
        if (!g_key_file_has_group(reader->manifest, group)) {
            break;
        }
        SfkPlacement placement = {0};
        const SfkOptions *position = take_options(reader, group, sfk_position_params(), error);
        if (!position || !take_side(reader, group, "sound", &placement.entry_id, error)) {
            return FALSE;
        }
        placement.position = sfk_position_from_options(position);
        g_array_append_val(placements, placement);
    }
    *perform =
        (SfkPerformSetup){(const SfkPlacement *)placements->data, placements->len,
                          take_options(reader, SFK_MANIFEST_PERFORM, sfk_perform_params(), error)};
    return perform->options != NULL;
}

static gboolean check_used_up(Reader *reader, GError **error) {
    take_text(reader, SFK_MANIFEST_HEAD, "written-by");
    g_auto(GStrv) groups = g_key_file_get_groups(reader->manifest, NULL);
    for (char **group = groups; *group; group++) {
        g_auto(GStrv) keys = g_key_file_get_keys(reader->manifest, *group, NULL, NULL);
        if (keys && keys[0]) {
            g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                        _("this Sifaka does not understand “%s” in [%s]; the project may need a "
                          "newer one"),
                        keys[0], *group);
            return FALSE;
        }
    }
    return TRUE;
}

SfkDocument *sfk_manifest_read(GKeyFile *manifest, const SfkParam *analysis_params,
                               SfkProjectParts *parts, SfkProjectPartLoader load, gpointer data,
                               GError **error) {
    g_auto(Reader) reader = {
        .manifest = manifest,
        .analysis_params = analysis_params,
        .parts = parts,
        .load = load,
        .load_data = data,
        .entries = g_array_new(FALSE, FALSE, sizeof(SfkEntry)),
        .morphs = g_array_new(FALSE, FALSE, sizeof(SfkMorphSetup)),
        .texts = g_ptr_array_new_with_free_func(g_free),
        .tables = g_ptr_array_new_with_free_func((GDestroyNotify)sfk_options_free),
        .ids = g_hash_table_new(NULL, NULL),
    };
    g_autoptr(GArray) placements = g_array_new(FALSE, FALSE, sizeof(SfkPlacement));
    SfkPerformSetup perform;
    if (!take_groups(&reader, error) || !take_perform(&reader, placements, &perform, error) ||
        !check_used_up(&reader, error)) {
        return NULL;
    }
    g_autoptr(SfkDocument) document =
        sfk_document_new_full((SfkEntry *)reader.entries->data, reader.entries->len,
                              (SfkMorphSetup *)reader.morphs->data, reader.morphs->len);
    return sfk_document_with_perform(document, &perform);
}
