#include "model/io/audio-markers.h"
#include "model/job-private.h"
#include "model/number-text.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

enum {
    /* libsndfile builds a header in memory, and damages one that outgrows its buffer. */
    MAX_HEADER_BYTES = 40000,
    BYTES_PER_MARKER = 40,
    MAX_NAME_BYTES = 250,
};

/* FLAC has no cues, so its comment lists the markers: seconds, a tab and a name on each line. */
#define COMMENT_TITLE "Markers:\n"

/* SF_CUES, with room for any number. */
typedef struct {
    guint32 count;
    SF_CUE_POINT points[];
} Cues;

static gsize cues_size(gsize count) {
    return sizeof(Cues) + count * sizeof(SF_CUE_POINT);
}

static SfkMarkers *read_comment(const char *comment) {
    if (!comment || !g_str_has_prefix(comment, COMMENT_TITLE)) {
        return NULL;
    }
    g_auto(GStrv) lines = g_strsplit_set(comment, "\n", -1);
    g_autoptr(GArray) markers = g_array_new(FALSE, FALSE, sizeof(SfkMarker));
    for (char **line = lines; *line; line++) {
        char *tab;
        SfkMarker marker = {.time_s = g_ascii_strtod(*line, &tab)};
        if (*tab == '\t' && fabs(marker.time_s) <= SFK_MAX_TIME_S) {
            marker.name = tab + 1;
            g_array_append_val(markers, marker);
        }
    }
    return sfk_markers_new((SfkMarker *)markers->data, markers->len);
}

static void set_comment(SNDFILE *file, const Cues *cues, double rate_hz) {
    g_autoptr(GString) comment = g_string_new(COMMENT_TITLE);
    for (guint32 i = 0; i < cues->count; i++) {
        g_autofree char *time = sfk_number_to_text(cues->points[i].sample_offset / rate_hz);
        g_autofree char *name = g_strdelimit(g_strdup(cues->points[i].name), "\n", ' ');
        g_string_append_printf(comment, "%s\t%s\n", time, name);
    }
    sf_set_string(file, SF_STR_COMMENT, comment->str);
}

SfkMarkers *sfk_sndfile_get_markers(SNDFILE *file, double rate_hz) {
    guint32 count = 0;
    if (!sf_command(file, SFC_GET_CUE_COUNT, &count, sizeof count) || count > G_MAXUINT16) {
        return read_comment(sf_get_string(file, SF_STR_COMMENT));
    }
    g_autofree Cues *cues = g_malloc0(cues_size(count));
    if (!sf_command(file, SFC_GET_CUE, cues, (int)cues_size(count))) {
        return NULL;
    }
    g_autoptr(GArray) markers = g_array_new(FALSE, FALSE, sizeof(SfkMarker));
    for (guint32 i = 0; i < count; i++) {
        SF_CUE_POINT *cue = &cues->points[i];
        cue->name[sizeof cue->name - 1] = '\0';
        SfkMarker marker = {cue->sample_offset / rate_hz, cue->name};
        if (marker.time_s <= SFK_MAX_TIME_S) {
            g_array_append_val(markers, marker);
        }
    }
    return sfk_markers_new((SfkMarker *)markers->data, markers->len);
}

static SF_CUE_POINT make_cue(int id, guint32 frame, const char *name) {
    SF_CUE_POINT cue = {.indx = id, .position = frame, .sample_offset = frame};
    memcpy(&cue.fcc_chunk, "data", sizeof cue.fcc_chunk);
    const char *whole_characters_end;
    g_utf8_validate_len(name, MIN(strlen(name), MAX_NAME_BYTES), &whole_characters_end);
    memcpy(cue.name, name, whole_characters_end - name);
    return cue;
}

static void append_le32(GString *chunk, guint32 value) {
    value = GUINT32_TO_LE(value);
    g_string_append_len(chunk, (const char *)&value, sizeof value);
}

/* libsndfile reads the names of WAV cues, but does not write them. */
static void set_wav_names(SNDFILE *file, const Cues *cues) {
    g_autoptr(GString) list = g_string_new("adtl");
    for (guint32 i = 0; i < cues->count; i++) {
        const SF_CUE_POINT *cue = &cues->points[i];
        /* Padded to four bytes, or libsndfile would pad the list with a stray half word. */
        gsize name_bytes = (strlen(cue->name) + 4) / 4 * 4;
        g_string_append(list, "labl");
        append_le32(list, sizeof(guint32) + name_bytes);
        append_le32(list, cue->indx);
        g_string_append_len(list, cue->name, (gssize)name_bytes);
    }
    sf_set_chunk(file, &(SF_CHUNK_INFO){"LIST", 4, list->len, list->str});
}

void sfk_sndfile_set_markers(const SfkWriting *writing, SNDFILE *file, const SF_INFO *info,
                             const SfkMarkers *markers) {
    gsize count;
    const SfkMarker *marker = sfk_markers_get(markers, &count);
    int container = info->format & SF_FORMAT_TYPEMASK;
    g_autofree Cues *cues = g_malloc0(cues_size(MIN(count, MAX_HEADER_BYTES / BYTES_PER_MARKER)));
    gsize bytes = 0;
    for (gsize i = 0; i < count; i++) {
        double frame = round(marker[i].time_s * info->samplerate);
        bytes += BYTES_PER_MARKER + MIN(strlen(marker[i].name), MAX_NAME_BYTES);
        if (frame >= 0.0 && frame <= G_MAXUINT32 && bytes <= MAX_HEADER_BYTES) {
            cues->points[cues->count] =
                make_cue((int)cues->count + 1, (guint32)frame, marker[i].name);
            cues->count++;
        }
    }
    if (cues->count > 0 && container == SF_FORMAT_FLAC) {
        set_comment(file, cues, info->samplerate);
    } else if (cues->count > 0) {
        sf_command(file, SFC_SET_CUE, cues, (int)cues_size(cues->count));
        if (container == SF_FORMAT_WAV) {
            set_wav_names(file, cues);
        }
    }
    gsize lost = count - cues->count;
    if (lost > 0) {
        sfk_job_warn(writing->job,
                     g_dngettext(GETTEXT_PACKAGE, "%s: %zu marker does not fit this format",
                                 "%s: %zu markers do not fit this format", lost),
                     writing->name, lost);
    }
}
