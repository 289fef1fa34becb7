#include "config.h"
#include "model/document/groups.h"
#include "model/morph/pair.h"
#include "model/number-text.h"
#include "model/options-private.h"
#include "model/project/manifest.h"
#include "model/project/project.h"

/* Defaults are written too, so that a later change of default cannot change saved work. */
static void put_options(GKeyFile *manifest, const char *group, const SfkOptions *options) {
    for (const SfkParam *param = sfk_options_get_params(options); param->name; param++) {
        const char *text = sfk_options_get_text(options, param->name);
        sfk_manifest_put(manifest, group, param->name, text ? text : "auto");
    }
}

static void put_markers(GKeyFile *manifest, const char *group, const SfkMarkers *list) {
    gsize count;
    const SfkMarker *markers = sfk_markers_get(list, &count);
    for (gsize i = 0; i < count; i++) {
        g_autofree char *key = g_strdup_printf(SFK_MANIFEST_MARKER, (guint)i + 1);
        g_autofree char *time = sfk_number_to_text(markers[i].time_s);
        g_autofree char *text = g_strconcat(time, ":", markers[i].name, NULL);
        sfk_manifest_put(manifest, group, key, text);
    }
}

static void put_part_name(GKeyFile *manifest, const char *group, const char *key,
                          const SfkProjectParts *parts, gconstpointer content) {
    const SfkProjectPart *part = g_hash_table_lookup(parts->by_content, content);
    if (part) {
        sfk_manifest_put(manifest, group, key, part->name);
    }
}

static void put_entry(GKeyFile *manifest, guint number, const SfkEntry *entry,
                      const SfkProjectParts *parts) {
    g_autofree char *group = g_strdup_printf(SFK_MANIFEST_SOUND, number);
    g_key_file_set_uint64(manifest, group, "id", entry->id);
    sfk_manifest_put(manifest, group, "name", entry->name);
    put_part_name(manifest, group, "recording", parts, sfk_entry_get_source(entry));
    if (entry->channel) {
        g_key_file_set_uint64(manifest, group, "channel", entry->channel);
    }
    if (entry->group) {
        g_key_file_set_uint64(manifest, group, "group", entry->group);
    }
    put_part_name(manifest, group, "partials", parts, entry->sound);
    g_key_file_set_integer(manifest, group, "needs-analysis", entry->needs_analysis ? 1 : 0);
    if (entry->analysis) {
        g_autofree char *analysis = g_strdup_printf(SFK_MANIFEST_ANALYSIS, group);
        put_options(manifest, analysis, entry->analysis);
    }
}

static void put_morph(GKeyFile *manifest, guint number, const SfkMorphSetup *morph) {
    g_autofree char *group = g_strdup_printf(SFK_MANIFEST_MORPH, number);
    g_autofree char *prepare = g_strdup_printf(SFK_MANIFEST_PREPARE, group);
    g_autofree char *blend = g_strdup_printf(SFK_MANIFEST_BLEND, group);
    g_key_file_set_uint64(manifest, group, "a", morph->entry_ids[SFK_SIDE_A]);
    g_key_file_set_uint64(manifest, group, "b", morph->entry_ids[SFK_SIDE_B]);
    put_options(manifest, prepare, morph->prepare);
    put_options(manifest, blend, morph->blend);
}

static void put_perform(GKeyFile *manifest, const SfkPerformSetup *perform) {
    put_options(manifest, SFK_MANIFEST_PERFORM, perform->options);
    for (guint i = 0; i < perform->count; i++) {
        g_autofree char *group = g_strdup_printf(SFK_MANIFEST_PLACEMENT, i + 1);
        g_autoptr(SfkOptions) position = sfk_position_to_options(perform->placements[i].position);
        g_key_file_set_uint64(manifest, group, "sound", perform->placements[i].entry_id);
        put_options(manifest, group, position);
    }
}

GKeyFile *sfk_manifest_new(const SfkDocument *document, const SfkProjectParts *parts) {
    GKeyFile *manifest = g_key_file_new();
    g_key_file_set_integer(manifest, SFK_MANIFEST_HEAD, "version", SFK_PROJECT_VERSION);
    sfk_manifest_put(manifest, SFK_MANIFEST_HEAD, "written-by", "Sifaka " SFK_VERSION);
    for (guint i = 0; i < sfk_document_count_entries(document); i++) {
        put_entry(manifest, i + 1, sfk_document_get_entry(document, i), parts);
    }
    for (guint i = 0; sfk_document_get_morph(document, i); i++) {
        put_morph(manifest, i + 1, sfk_document_get_morph(document, i));
    }
    put_perform(manifest, sfk_document_get_perform(document));
    for (guint i = 0; i < parts->list->len; i++) {
        const SfkProjectPart *part = parts->list->pdata[i];
        if (part->recording) {
            put_markers(manifest, part->name, sfk_audio_get_markers(part->recording));
        }
    }
    return manifest;
}
