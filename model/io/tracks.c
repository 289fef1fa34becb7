#include "model/io/tracks.h"
#include "model/io/formats.h"
#include "model/order.h"
#include "model/partial-private.h"

#include <glib/gi18n-lib.h>

enum {
    /* With fewer gaps than this, a stream cannot be told from one whose partials really stop. */
    MIN_GAPS_TO_SKIP_FRAMES = 16,
    PAGE_TRACKS = 16,
    RECENT_PAGES = 4096,
    BATCH_ROWS = 2000,
};

typedef struct {
    gint32 id;
    SfkTracksFlags flags;
    gboolean has_rows;
    gboolean has_index_zero;
    double time_s;
    guint32 frame; /* counts the distinct times */
    gsize steps;   /* rows that follow one in the frame before */
    gsize gaps;    /* rows that follow an earlier one */
} Stream;

typedef struct {
    SfkPartial *partial; /* made only at the finish */
    GArray *returns;     /* guint: the points that follow a gap; NULL when none do */
    guint32 count;
    guint32 last_frame;
} Track;

/* Neighbouring indices share a page, which spares most of the hashing and sorting. */
typedef struct {
    gint64 key; /* orders pages by stream, and then by index */
    const Stream *stream;
    int first_index;
    Track tracks[PAGE_TRACKS];
} Page;

/* Rows wait in the order of the file until each partial's size is known. Partials that grew as
 * their rows came would end up scattered through memory, and be slower for every later use. */
typedef struct {
    gsize count;
    struct {
        Track *track;
        SfkBreakpoint point;
    } rows[BATCH_ROWS];
} Batch;

struct SfkTracks {
    GQueue batches;
    GHashTable *streams; /* id to Stream */
    GHashTable *labels;  /* index to label */
    GHashTable *pages;   /* a set, by key */
    Page *recent[RECENT_PAGES];
    Stream *stream;
    guint streams_with_rows;
    gsize points;
};

static guint hash_page(gconstpointer page) {
    return (guint)((guint64)((const Page *)page)->key * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15) >>
                   32);
}

static void page_free(gpointer data) {
    Page *page = data;
    for (Track *track = page->tracks; track < page->tracks + PAGE_TRACKS; track++) {
        sfk_partial_unref(track->partial);
        g_clear_pointer(&track->returns, g_array_unref);
    }
    g_free(page);
}

SfkTracks *sfk_tracks_new(void) {
    SfkTracks *tracks = g_new0(SfkTracks, 1);
    tracks->streams = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    tracks->labels = g_hash_table_new(NULL, NULL);
    tracks->pages = g_hash_table_new_full(hash_page, g_int64_equal, page_free, NULL);
    return tracks;
}

void sfk_tracks_free(SfkTracks *tracks) {
    g_queue_clear_full(&tracks->batches, g_free);
    g_hash_table_unref(tracks->streams);
    g_hash_table_unref(tracks->labels);
    g_hash_table_unref(tracks->pages);
    g_free(tracks);
}

guint sfk_tracks_count_streams(const SfkTracks *tracks) {
    return tracks->streams_with_rows;
}

gboolean sfk_check_breakpoint_count(double count, GError **error) {
    if (count > SFK_MAX_FILE_BREAKPOINTS) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_LIMIT,
                    _("there are too many breakpoints for one file, which holds %d million"),
                    SFK_MAX_FILE_BREAKPOINTS / 1000000);
        return FALSE;
    }
    return TRUE;
}

void sfk_tracks_enter(SfkTracks *tracks, gint32 stream, double time_s, SfkTracksFlags flags) {
    Stream *entered = g_hash_table_lookup(tracks->streams, GINT_TO_POINTER(stream));
    if (!entered) {
        entered = g_new0(Stream, 1);
        entered->id = stream;
        g_hash_table_insert(tracks->streams, GINT_TO_POINTER(stream), entered);
    }
    entered->frame += entered->time_s != time_s;
    entered->time_s = time_s;
    entered->flags = flags;
    tracks->stream = entered;
}

static Track *find_track(SfkTracks *tracks, int index) {
    int number = index / PAGE_TRACKS;
    gint64 key = tracks->stream->id * (G_GINT64_CONSTANT(1) << 32) + number;
    Page **page = &tracks->recent[number % RECENT_PAGES];
    if (!*page || (*page)->key != key) {
        *page = g_hash_table_lookup(tracks->pages, &key);
    }
    if (!*page) {
        *page = g_new(Page, 1);
        **page = (Page){key, tracks->stream, number * PAGE_TRACKS};
        g_hash_table_add(tracks->pages, *page);
        tracks->streams_with_rows += !tracks->stream->has_rows;
        tracks->stream->has_rows = TRUE;
    }
    tracks->stream->has_index_zero |= index == 0;
    return &(*page)->tracks[index % PAGE_TRACKS];
}

static void note_gap(Stream *stream, Track *track) {
    if (stream->frame == track->last_frame + 1) {
        stream->steps++;
    } else if (stream->frame > track->last_frame) {
        stream->gaps++;
        if (!track->returns) {
            track->returns = g_array_new(FALSE, FALSE, sizeof(guint));
        }
        g_array_append_val(track->returns, track->count);
    }
}

static void append(SfkTracks *tracks, Track *track, const SfkBreakpoint *point) {
    if (track->count > 0 && tracks->stream->flags & SFK_TRACKS_FRAMED) {
        note_gap(tracks->stream, track);
    }
    track->count++;
    track->last_frame = tracks->stream->frame;
    Batch *batch = tracks->batches.tail ? tracks->batches.tail->data : NULL;
    if (!batch || batch->count == BATCH_ROWS) {
        batch = g_new(Batch, 1);
        batch->count = 0;
        g_queue_push_tail(&tracks->batches, batch);
    }
    batch->rows[batch->count].track = track;
    batch->rows[batch->count++].point = *point;
}

/* A negative frequency or amplitude is the same cosine at another phase. */
static SfkBreakpoint make_point(const SfkTrackRow *row) {
    double phase_rad = row->frequency_hz < 0.0 ? -row->phase_rad : row->phase_rad;
    return (SfkBreakpoint){
        .time_s = row->time_s,
        .frequency_hz = (float)fabs(row->frequency_hz),
        .amplitude = (float)fabs(row->amplitude),
        .noisiness = isfinite(row->noisiness) ? (float)CLAMP(row->noisiness, 0.0, 1.0) : NAN,
        .phase_rad = (float)(row->amplitude < 0.0 ? phase_rad + G_PI : phase_rad),
    };
}

static gboolean check_index(double index, GError **error) {
    if (!(index >= 0.0 && index < G_MAXINT32)) {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_FORMAT,
                            _("a partial's index is negative or absurd"));
        return FALSE;
    }
    return TRUE;
}

gboolean sfk_tracks_add(SfkTracks *tracks, const SfkTrackRow *row, GError **error) {
    SfkBreakpoint point = make_point(row);
    if (!check_index(row->index, error) || !sfk_breakpoints_check(&point, 1, error) ||
        !sfk_check_breakpoint_count((double)++tracks->points, error)) {
        return FALSE;
    }
    append(tracks, find_track(tracks, (int)row->index), &point);
    return TRUE;
}

gboolean sfk_tracks_label(SfkTracks *tracks, double index, double label, GError **error) {
    if (!check_index(index, error)) {
        return FALSE;
    }
    if (!(fabs(label) <= G_MAXINT32)) {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_FORMAT,
                            _("a label is not a usable number"));
        return FALSE;
    }
    if (label != 0.0) {
        g_hash_table_insert(tracks->labels, GINT_TO_POINTER((int)index),
                            GINT_TO_POINTER((int)label));
    }
    return TRUE;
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

static int find_label(const SfkTracks *tracks, const Stream *stream, int index) {
    if (stream->flags & SFK_TRACKS_HARMONIC) {
        return index + (stream->has_index_zero ? 1 : 0);
    }
    return GPOINTER_TO_INT(g_hash_table_lookup(tracks->labels, GINT_TO_POINTER(index)));
}

/* An index that misses a frame is silent until it returns. But where most rows follow a gap, the
 * writer has put each breakpoint in a frame of its own time, and the partials carry on. */
static guint count_silences(const Stream *stream, const Track *track) {
    gboolean skips_frames = stream->gaps >= MIN_GAPS_TO_SKIP_FRAMES && stream->gaps > stream->steps;
    return track->returns && !skips_frames ? track->returns->len : 0;
}

static void finish_track(Track *track, guint silences, gboolean is_ours, SfkSoundBuilder *builder) {
    SfkPartial *whole = track->partial;
    for (guint run = 0, from = 0, to; run <= silences; run++, from = to) {
        to = run < silences ? g_array_index(track->returns, guint, run) : whole->count;
        SfkBreakpoint *points = whole->points + from;
        sort_points(points, to - from);
        if (!is_ours) {
            tune_silent_points(points, to - from);
        }
        sfk_sound_builder_take(builder, silences
                                            ? sfk_partial_new(whole->label, points, to - from)
                                            : sfk_partial_seal(g_steal_pointer(&track->partial)));
    }
}

static void fill_partials(SfkTracks *tracks) {
    for (Batch *batch; (batch = g_queue_pop_head(&tracks->batches)); g_free(batch)) {
        for (gsize i = 0; i < batch->count; i++) {
            Track *track = batch->rows[i].track;
            if (!track->partial) {
                track->partial = sfk_partial_allocate(0, track->count);
                track->count = 0;
            }
            track->partial->points[track->count++] = batch->rows[i].point;
        }
    }
}

static int compare_pages(gconstpointer first, gconstpointer second) {
    const Page *a = *(Page *const *)first;
    const Page *b = *(Page *const *)second;
    return (a->key > b->key) - (a->key < b->key);
}

void sfk_tracks_finish(SfkTracks *tracks, gboolean is_ours, SfkSoundBuilder *builder) {
    fill_partials(tracks);
    guint count;
    g_autofree Page **pages = (Page **)g_hash_table_get_keys_as_array(tracks->pages, &count);
    qsort(pages, count, sizeof *pages, compare_pages);
    for (guint i = 0; i < count; i++) {
        for (int place = 0; place < PAGE_TRACKS; place++) {
            const Stream *stream = pages[i]->stream;
            Track *track = &pages[i]->tracks[place];
            if (track->partial) {
                track->partial->label = find_label(tracks, stream, pages[i]->first_index + place);
                finish_track(track, count_silences(stream, track), is_ours, builder);
            }
        }
    }
}
