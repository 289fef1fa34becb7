#include "model/project/parts.h"
#include "model/audio-mix.h"
#include "model/document/groups.h"
#include "model/partial-private.h"

#include <glib/gi18n-lib.h>
#include <sndfile.h>
#include <string.h>

enum {
    HEADER_BYTES = 256,
    BREAKPOINT_BYTES = 48,
    MAGIC_BYTES = 4,
};

static char *make_name(SfkFileKind kind, guint number) {
    return g_strdup_printf(kind == SFK_FILE_AUDIO ? "recording-%u.wav" : "partials-%u.sdif",
                           number);
}

guint sfk_project_part_parse_name(const char *name, SfkFileKind kind) {
    const char *dash = strchr(name, '-');
    guint64 number = dash ? g_ascii_strtoull(dash + 1, NULL, 10) : 0;
    g_autofree char *proper = make_name(kind, (guint)number);
    return number <= G_MAXINT && g_str_equal(name, proper) ? (guint)number : 0;
}

static void part_free(gpointer data) {
    SfkProjectPart *part = data;
    g_free(part->name);
    g_free(part->entry_name);
    sfk_audio_unref(part->recording);
    sfk_sound_unref(part->sound);
    g_free(part);
}

SfkProjectParts *sfk_project_parts_new(void) {
    SfkProjectParts *parts = g_new0(SfkProjectParts, 1);
    parts->list = g_ptr_array_new_with_free_func(part_free);
    parts->by_content = g_hash_table_new(NULL, NULL);
    parts->by_name = g_hash_table_new(g_str_hash, g_str_equal);
    return parts;
}

void sfk_project_parts_free(SfkProjectParts *parts) {
    if (parts) {
        g_hash_table_unref(parts->by_name);
        g_hash_table_unref(parts->by_content);
        g_ptr_array_unref(parts->list);
        g_free(parts);
    }
}

static SfkProjectPart *add(SfkProjectParts *parts, guint number, const SfkAudio *recording,
                           const SfkSound *sound) {
    SfkProjectPart *part = g_new(SfkProjectPart, 1);
    *part =
        (SfkProjectPart){number, make_name(recording ? SFK_FILE_AUDIO : SFK_FILE_PARTIALS, number),
                         NULL, sfk_audio_ref(recording), sfk_sound_ref(sound)};
    parts->last_number = MAX(parts->last_number, number);
    g_ptr_array_add(parts->list, part);
    g_hash_table_insert(parts->by_content, recording ? (gpointer)recording : (gpointer)sound, part);
    g_hash_table_insert(parts->by_name, part->name, part);
    return part;
}

static void add_once(SfkProjectParts *parts, const SfkProjectParts *earlier, const char *entry_name,
                     const SfkAudio *recording, const SfkSound *sound) {
    gconstpointer content = recording ? (gconstpointer)recording : sound;
    if (content && !g_hash_table_contains(parts->by_content, content)) {
        const SfkProjectPart *known =
            earlier ? g_hash_table_lookup(earlier->by_content, content) : NULL;
        SfkProjectPart *part =
            add(parts, known ? known->number : parts->last_number + 1, recording, sound);
        part->entry_name = g_strdup(entry_name);
    }
}

SfkProjectParts *sfk_project_parts_new_for(const SfkDocument *document,
                                           const SfkProjectParts *earlier) {
    SfkProjectParts *parts = sfk_project_parts_new();
    parts->last_number = earlier ? earlier->last_number : 0;
    for (guint i = 0; i < sfk_document_count_entries(document); i++) {
        const SfkEntry *entry = sfk_document_get_entry(document, i);
        add_once(parts, earlier, entry->name, sfk_entry_get_source(entry), NULL);
        add_once(parts, earlier, entry->name, NULL, entry->sound);
    }
    return parts;
}

double sfk_project_part_estimate_size(const SfkProjectPart *part) {
    if (part->sound) {
        return HEADER_BYTES + (double)sfk_sound_count_breakpoints(part->sound) * BREAKPOINT_BYTES;
    }
    gsize frames;
    sfk_audio_get_samples(part->recording, &frames);
    return HEADER_BYTES +
           (double)(frames * sfk_audio_count_channels(part->recording) * sizeof(float));
}

static SfkAudio *with_markers(const SfkAudio *audio, const SfkMarkers *markers) {
    if (sfk_audio_get_markers(audio) == markers) {
        return sfk_audio_ref(audio);
    }
    gsize frames;
    const float *samples = sfk_audio_get_samples(audio, &frames);
    return sfk_audio_new_take(g_memdup2(samples, frames * sizeof *samples), frames,
                              sfk_audio_get_rate_hz(audio), markers);
}

static GPtrArray *list_channels(const SfkAudio *audio, const SfkMarkers *markers) {
    GPtrArray *channels = sfk_audio_array_new();
    for (gsize i = 0; i < sfk_audio_count_channels(audio); i++) {
        g_ptr_array_add(channels, with_markers(sfk_audio_get_channel(audio, i), markers));
    }
    return channels;
}

static gboolean check_sound(const SfkSound *sound, GError **error) {
    gsize count;
    const SfkMarker *markers = sfk_markers_get(sfk_sound_get_markers(sound), &count);
    gboolean fits = sfk_sound_count_breakpoints(sound) <= SFK_MAX_FILE_BREAKPOINTS;
    for (gsize i = 0; i < count; i++) {
        fits &= fabs(markers[i].time_s) <= SFK_MAX_TIME_S;
    }
    if (!fits) {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_LIMIT,
                            _("a sound has too many breakpoints, or a marker beyond 24 hours"));
        return FALSE;
    }
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        if (!sfk_breakpoints_check(partial->points, partial->count, error)) {
            return FALSE;
        }
    }
    return TRUE;
}

gboolean sfk_project_part_write(const SfkProjectPart *part, SfkOutput *output, SfkJob *job,
                                GError **error) {
    g_autoptr(SfkOptions) options =
        sfk_options_new(part->sound ? sfk_sound_write_params() : sfk_audio_write_params());
    const SfkWriting writing = {part->name, output, options, job};
    if (part->sound && !check_sound(part->sound, error)) {
        g_prefix_error(error, "%s: ", part->entry_name);
        return FALSE;
    }
    if (part->sound) {
        return sfk_options_set(options, "sdif-frames", "rbep", error) &&
               sfk_sdif_write(&writing, part->sound, error);
    }
    g_autoptr(GPtrArray) bare = list_channels(part->recording, NULL);
    gboolean is_long = sfk_project_part_estimate_size(part) > SFK_MAX_CHUNK_BYTES;
    return sfk_options_set(options, "bits", "float", error) &&
           sfk_options_set(options, "normalize", "off", error) &&
           sfk_sndfile_write(&writing, is_long ? SF_FORMAT_RF64 : SF_FORMAT_WAV,
                             (const SfkAudio *const *)bare->pdata, bare->len, error);
}

static gboolean has_magic(GBytes *bytes, const char *magic) {
    gsize size;
    const char *data = g_bytes_get_data(bytes, &size);
    return size >= MAGIC_BYTES && memcmp(data, magic, MAGIC_BYTES) == 0;
}

const SfkProjectPart *sfk_project_parts_read(SfkProjectParts *parts, const char *name,
                                             GBytes *bytes, const SfkMarkers *markers, SfkJob *job,
                                             GError **error) {
    guint recording_number = sfk_project_part_parse_name(name, SFK_FILE_AUDIO);
    /* Another format might be compressed, and swell to any size. */
    if (recording_number ? !has_magic(bytes, "RIFF") && !has_magic(bytes, "RF64")
                         : !has_magic(bytes, "SDIF")) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_FORMAT, _("%s is not what its name says"), name);
        return NULL;
    }
    g_autoptr(SfkAudio) bare = NULL;
    g_autoptr(SfkSound) sound = NULL;
    g_autoptr(SfkOptions) options = sfk_options_new(sfk_read_params());
    sfk_options_set(options, "channel", "each", NULL);
    if (!sfk_file_read_bytes(bytes, name, options, &bare, &sound, job, error)) {
        return NULL;
    }
    if (sound) {
        return add(parts, sfk_project_part_parse_name(name, SFK_FILE_PARTIALS), NULL, sound);
    }
    g_autoptr(GPtrArray) channels = list_channels(bare, markers);
    g_autoptr(SfkAudio) recording = sfk_audio_new_mix(channels, error);
    return recording ? add(parts, recording_number, recording, NULL) : NULL;
}
