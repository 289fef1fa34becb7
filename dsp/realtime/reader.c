#include "dsp/realtime/reader.h"

#include "model/partial-private.h"
#include "model/time-index.h"

static const double BUCKET_S = 0.02;
enum {
    LOOK_AHEAD = 8
};

typedef struct {
    const SfkPartial *partial;
    guint64 serial;
    double from_s;
    double to_s;
    gsize cursor;
} Track;

struct SfkReader {
    SfkSound *sound;
    Track *tracks; /* in the order of a frame */
    SfkTimeIndex *index;
    SfkStreamFrame frame;
};

static int compare_labels(gconstpointer first, gconstpointer second, gpointer unused) {
    int first_label = (*(const SfkPartial *const *)first)->label;
    int second_label = (*(const SfkPartial *const *)second)->label;
    return (first_label > second_label) - (first_label < second_label);
}

SfkReader *sfk_reader_new(const SfkSound *sound) {
    gsize count = sfk_sound_count_partials(sound);
    g_autofree const SfkPartial **sorted = g_new(const SfkPartial *, count + 1);
    for (gsize i = 0; i < count; i++) {
        sorted[i] = sfk_sound_get_partial(sound, i);
    }
    g_qsort_with_data(sorted, (int)count, sizeof *sorted, compare_labels, NULL);

    SfkReader *reader = g_new(SfkReader, 1);
    reader->sound = sfk_sound_ref(sound);
    reader->tracks = g_new(Track, count + 1);
    for (gsize i = 0; i < count; i++) {
        int label = sorted[i]->label;
        gboolean is_unique = label != 0 && (i == 0 || sorted[i - 1]->label != label) &&
                             (i + 1 == count || sorted[i + 1]->label != label);
        reader->tracks[i] = (Track){
            .partial = sorted[i],
            .serial = is_unique ? 0 : i + 1,
            .from_s = sfk_partial_get_start_s(sorted[i]) - SFK_PARTIAL_FADE_S,
            .to_s = sfk_partial_get_end_s(sorted[i]) + SFK_PARTIAL_FADE_S,
        };
    }
    reader->index = sfk_time_index_new(sorted, count, BUCKET_S);
    reader->frame = sfk_stream_frame_new(sfk_time_index_count_fullest(reader->index));
    return reader;
}

void sfk_reader_free(SfkReader *reader) {
    if (reader) {
        sfk_stream_frame_clear(&reader->frame);
        sfk_time_index_free(reader->index);
        g_free(reader->tracks);
        sfk_sound_unref(reader->sound);
        g_free(reader);
    }
}

gsize sfk_reader_get_capacity(const SfkReader *reader) {
    return reader->frame.capacity;
}

/* The partials of a dense sound do not stay in the cache from one block to the next. */
static inline void prefetch(const Track *track) {
    const char *points = (const char *)(track->partial->points + track->cursor);
    __builtin_prefetch(track->partial);
    __builtin_prefetch(points);
    __builtin_prefetch(points + 2 * sizeof(SfkBreakpoint));
}

SfkStreamFrame *sfk_reader_read(SfkReader *reader, double time_s) {
    SfkStreamFrame *frame = &reader->frame;
    gsize count;
    const guint32 *found = sfk_time_index_find(reader->index, time_s, &count);
    frame->count = 0;
    for (gsize i = 0; i < count; i++) {
        if (i + LOOK_AHEAD < count) {
            prefetch(&reader->tracks[found[i + LOOK_AHEAD]]);
        }
        Track *track = &reader->tracks[found[i]];
        if (time_s > track->from_s && time_s < track->to_s) {
            SfkStreamPartial *partial = &frame->partials[frame->count++];
            partial->label = track->partial->label;
            partial->serial = track->serial;
            partial->point = sfk_partial_at_cursor(track->partial, time_s, &track->cursor);
        }
    }
    return frame;
}
