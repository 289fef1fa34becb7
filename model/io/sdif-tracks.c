#include "model/io/sdif-tracks.h"
#include "model/order.h"
#include "model/partial-private.h"

#include <glib/gi18n-lib.h>

enum {
    INDEX,
    FREQUENCY,
    AMPLITUDE,
    PHASE,
    NOISINESS,
    TIME_OFFSET,
    IGNORE_FLAG,
    OLD_LORIS_COLUMNS,
    SPEAR_TIME_OFFSET = NOISINESS,
};

/* With fewer gaps than this, a stream cannot be told from one whose partials really stop. */
enum {
    MIN_GAPS_TO_SKIP_FRAMES = 16
};

typedef struct {
    gint32 id;
    gboolean is_harmonic;
    gboolean has_index_zero;
    GHashTable *tracks; /* index to Track */
    double time_s;
    gsize frame; /* counts the distinct times */
    gsize steps; /* rows that follow one in the frame before */
    gsize gaps;  /* rows that follow an earlier one */
} Stream;

typedef struct {
    const Stream *stream;
    int index;
    gsize last_frame;
    GArray *points;  /* SfkBreakpoint */
    GArray *returns; /* guint: the points that follow a gap; NULL when none do */
} Track;

struct SfkSdifTracks {
    GHashTable *streams; /* id to Stream */
    GPtrArray *tracks;
    GHashTable *labels; /* index to label */
    gsize points;
};

static void stream_free(gpointer data) {
    Stream *stream = data;
    g_hash_table_unref(stream->tracks);
    g_free(stream);
}

static void track_free(gpointer data) {
    Track *track = data;
    g_clear_pointer(&track->points, g_array_unref);
    g_clear_pointer(&track->returns, g_array_unref);
    g_free(track);
}

SfkSdifTracks *sfk_sdif_tracks_new(void) {
    SfkSdifTracks *tracks = g_new0(SfkSdifTracks, 1);
    tracks->streams = g_hash_table_new_full(NULL, NULL, NULL, stream_free);
    tracks->tracks = g_ptr_array_new_with_free_func(track_free);
    tracks->labels = g_hash_table_new(NULL, NULL);
    return tracks;
}

void sfk_sdif_tracks_free(SfkSdifTracks *tracks) {
    g_hash_table_unref(tracks->streams);
    g_ptr_array_unref(tracks->tracks);
    g_hash_table_unref(tracks->labels);
    g_free(tracks);
}

guint sfk_sdif_tracks_count_streams(const SfkSdifTracks *tracks) {
    return g_hash_table_size(tracks->streams);
}

/* NULL for a stream that has had no rows yet. */
static Stream *enter_frame(SfkSdifTracks *tracks, const SfkSdifMatrix *matrix) {
    Stream *stream = g_hash_table_lookup(tracks->streams, GINT_TO_POINTER(matrix->stream));
    if (!stream && matrix->rows > 0) {
        stream = g_new0(Stream, 1);
        stream->id = matrix->stream;
        stream->is_harmonic = sfk_sdif_is(matrix->signature, "1HRM");
        stream->tracks = g_hash_table_new(NULL, NULL);
        g_hash_table_insert(tracks->streams, GINT_TO_POINTER(matrix->stream), stream);
    }
    if (stream && stream->time_s != matrix->time_s) {
        stream->time_s = matrix->time_s;
        stream->frame++;
    }
    return stream;
}

static Track *find_track(SfkSdifTracks *tracks, Stream *stream, int index) {
    Track *track = g_hash_table_lookup(stream->tracks, GINT_TO_POINTER(index));
    if (!track) {
        track = g_new(Track, 1);
        *track =
            (Track){stream, index, stream->frame, g_array_new(FALSE, FALSE, sizeof(SfkBreakpoint))};
        stream->has_index_zero |= index == 0;
        g_hash_table_insert(stream->tracks, GINT_TO_POINTER(index), track);
        g_ptr_array_add(tracks->tracks, track);
    }
    return track;
}

static void note_gap(Stream *stream, Track *track) {
    if (stream->frame == track->last_frame + 1) {
        stream->steps++;
    } else if (stream->frame > track->last_frame) {
        stream->gaps++;
        if (!track->returns) {
            track->returns = g_array_new(FALSE, FALSE, sizeof(guint));
        }
        g_array_append_val(track->returns, track->points->len);
    }
    track->last_frame = stream->frame;
}

/* A negative frequency or amplitude is the same cosine at another phase. */
static SfkBreakpoint read_point(const SfkSdifMatrix *matrix, gsize row, gboolean is_enhanced,
                                gsize offset_column) {
    double hz = sfk_sdif_get_cell(matrix, row, FREQUENCY, 0.0);
    double amplitude = sfk_sdif_get_cell(matrix, row, AMPLITUDE, 1.0);
    double phase_rad = sfk_sdif_get_cell(matrix, row, PHASE, 0.0);
    double noisiness = is_enhanced ? sfk_sdif_get_cell(matrix, row, NOISINESS, 0.0) : 0.0;
    phase_rad = hz < 0.0 ? -phase_rad : phase_rad;
    return (SfkBreakpoint){
        .time_s = matrix->time_s + sfk_sdif_get_cell(matrix, row, offset_column, 0.0),
        .frequency_hz = (float)fabs(hz),
        .amplitude = (float)fabs(amplitude),
        .noisiness = (float)(isfinite(noisiness) ? CLAMP(noisiness, 0.0, 1.0) : noisiness),
        .phase_rad = (float)(amplitude < 0.0 ? phase_rad + G_PI : phase_rad),
    };
}

static gboolean read_index(const SfkSdifMatrix *matrix, gsize row, int *index, GError **error) {
    double value = sfk_sdif_get_cell(matrix, row, INDEX, 0.0);
    if (!(value >= 0.0 && value < G_MAXINT32)) {
        return sfk_sdif_fail(error, matrix->offset, _("a partial's index is negative or absurd"));
    }
    *index = (int)value;
    return TRUE;
}

gboolean sfk_sdif_tracks_add(SfkSdifTracks *tracks, const SfkSdifMatrix *matrix,
                             gboolean offset_declared, GError **error) {
    gboolean is_1trc = sfk_sdif_is(matrix->signature, "1TRC");
    gboolean is_spear = is_1trc && offset_declared && matrix->columns > SPEAR_TIME_OFFSET;
    gboolean is_old_loris = is_1trc && !is_spear && matrix->columns == OLD_LORIS_COLUMNS;
    gboolean is_enhanced = is_old_loris || sfk_sdif_is(matrix->signature, "RBEP");
    gsize offset_column = is_enhanced ? TIME_OFFSET : is_spear ? SPEAR_TIME_OFFSET : G_MAXSIZE;
    tracks->points += matrix->rows;
    if (tracks->points > SFK_MAX_FILE_BREAKPOINTS) {
        return sfk_sdif_fail(error, matrix->offset, _("there are too many breakpoints"));
    }
    Stream *stream = enter_frame(tracks, matrix);
    for (gsize row = 0; row < matrix->rows; row++) {
        if (is_old_loris && sfk_sdif_get_cell(matrix, row, IGNORE_FLAG, 0.0) != 0.0) {
            continue;
        }
        int index = 0;
        if (!read_index(matrix, row, &index, error)) {
            return FALSE;
        }
        g_autoptr(GError) fault = NULL;
        SfkBreakpoint point = read_point(matrix, row, is_enhanced, offset_column);
        if (!sfk_breakpoints_check(&point, 1, &fault)) {
            return sfk_sdif_fail(error, matrix->offset, fault->message);
        }
        Track *track = find_track(tracks, stream, index);
        if (!is_enhanced && !is_spear) {
            note_gap(stream, track);
        }
        g_array_append_val(track->points, point);
    }
    return TRUE;
}

gboolean sfk_sdif_tracks_label(SfkSdifTracks *tracks, const SfkSdifMatrix *matrix, GError **error) {
    for (gsize row = 0; row < matrix->rows; row++) {
        int index = 0;
        double label = sfk_sdif_get_cell(matrix, row, 1, 0.0);
        if (!read_index(matrix, row, &index, error)) {
            return FALSE;
        }
        if (!(fabs(label) <= G_MAXINT32)) {
            return sfk_sdif_fail(error, matrix->offset, _("a label is not a usable number"));
        }
        g_hash_table_insert(tracks->labels, GINT_TO_POINTER(index), GINT_TO_POINTER((int)label));
    }
    return TRUE;
}

static int compare_tracks(gconstpointer first, gconstpointer second) {
    const Track *a = *(Track *const *)first;
    const Track *b = *(Track *const *)second;
    if (a->stream != b->stream) {
        return a->stream->id < b->stream->id ? -1 : 1;
    }
    return (a->index > b->index) - (a->index < b->index);
}

static void sort_points(SfkBreakpoint *points, gsize count) {
    for (gsize i = 1; i < count; i++) {
        if (points[i].time_s < points[i - 1].time_s) {
            g_qsort_with_data(points, (int)count, sizeof *points, sfk_compare_doubles_with_data,
                              NULL);
            return;
        }
    }
}

/* Some programs write silence as 0 Hz, from which the partial would sweep up. */
static void tune_silent_point(SfkBreakpoint *point, const SfkBreakpoint *neighbour) {
    if (point->frequency_hz == 0.0F && point->amplitude == 0.0F) {
        point->frequency_hz = neighbour->frequency_hz;
    }
}

static void tune_silent_points(SfkBreakpoint *points, gsize count) {
    for (gsize i = 1; i < count; i++) {
        if (points[i - 1].amplitude > 0.0F) {
            tune_silent_point(&points[i], &points[i - 1]);
        }
    }
    for (gsize i = count - 1; i > 0; i--) {
        tune_silent_point(&points[i - 1], &points[i]);
    }
}

static int find_label(const SfkSdifTracks *tracks, const Track *track) {
    if (track->stream->is_harmonic) {
        return track->index + (track->stream->has_index_zero ? 1 : 0);
    }
    return GPOINTER_TO_INT(g_hash_table_lookup(tracks->labels, GINT_TO_POINTER(track->index)));
}

/* An index that misses a frame is silent until it returns. But where most rows follow a gap, the
 * writer has put each breakpoint in a frame of its own time, and the partials carry on. */
static guint count_silences(const Track *track) {
    const Stream *stream = track->stream;
    gboolean skips_frames = stream->gaps >= MIN_GAPS_TO_SKIP_FRAMES && stream->gaps > stream->steps;
    return track->returns && !skips_frames ? track->returns->len : 0;
}

void sfk_sdif_tracks_finish(SfkSdifTracks *tracks, gboolean is_ours, SfkSoundBuilder *builder) {
    g_ptr_array_sort(tracks->tracks, compare_tracks);
    for (guint i = 0; i < tracks->tracks->len; i++) {
        Track *track = tracks->tracks->pdata[i];
        guint silences = count_silences(track);
        guint from = 0;
        for (guint run = 0; run <= silences; run++) {
            guint to =
                run < silences ? g_array_index(track->returns, guint, run) : track->points->len;
            SfkBreakpoint *points = &g_array_index(track->points, SfkBreakpoint, from);
            sort_points(points, to - from);
            if (!is_ours) {
                tune_silent_points(points, to - from);
            }
            sfk_sound_builder_take(builder,
                                   sfk_partial_new(find_label(tracks, track), points, to - from));
            from = to;
        }
        g_clear_pointer(&track->points, g_array_unref);
    }
}
