#include "model/io/sampler.h"
#include "model/order.h"

#include <glib/gi18n-lib.h>

#define INTERVAL_STEP_S 0.001
#define MAX_AUTOMATIC_INTERVAL_S 0.01

typedef struct {
    const SfkPartial *partial;
    gsize point;
    gint64 last_frame;
} Voice;

GArray *sfk_cursors_by_start(const SfkSound *sound) {
    guint count = sfk_sound_count_partials(sound);
    GArray *cursors = g_array_sized_new(FALSE, FALSE, sizeof(SfkCursor), count);
    SfkCursor *items = (SfkCursor *)g_array_set_size(cursors, count)->data;
    gboolean is_sorted = TRUE;
    for (guint i = 0; i < count; i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        items[i] = (SfkCursor){partial->points[0].time_s, partial, i};
        is_sorted &= i == 0 || items[i - 1].time_s <= items[i].time_s;
    }
    if (!is_sorted) {
        g_array_sort(cursors, sfk_compare_doubles);
    }
    return cursors;
}

double sfk_sampler_choose_interval_s(const SfkWriting *writing, const SfkSound *sound) {
    double asked_s = sfk_options_get_number(writing->options, "frame-interval");
    if (!isnan(asked_s)) {
        return asked_s;
    }
    double span_s = 0.0;
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        span_s += sfk_partial_get_end_s(partial) - sfk_partial_get_start_s(partial);
    }
    gsize segments = sfk_sound_count_breakpoints(sound) - sfk_sound_count_partials(sound);
    double steps = round(span_s / (double)MAX(segments, 1) / INTERVAL_STEP_S);
    return CLAMP(steps * INTERVAL_STEP_S, INTERVAL_STEP_S, MAX_AUTOMATIC_INTERVAL_S);
}

/* Frames stay within the times that a reader accepts. */
static gint64 limit_frame(double frame, double interval_s) {
    double limit = ceil(SFK_MAX_TIME_S / interval_s) - 1.0;
    return (gint64)CLAMP(frame, -limit, limit);
}

gint64 sfk_sampler_first_frame(const SfkPartial *partial, double interval_s) {
    double start_s = sfk_partial_get_start_s(partial);
    double from_s = start_s - SFK_PARTIAL_FADE_S;
    return limit_frame(floor((start_s >= 0.0 ? MAX(from_s, 0.0) : from_s) / interval_s),
                       interval_s);
}

gint64 sfk_sampler_last_frame(const SfkPartial *partial, double interval_s) {
    const SfkBreakpoint *last = &partial->points[partial->count - 1];
    double to_s = last->time_s + (last->amplitude > 0.0F ? SFK_PARTIAL_FADE_S : 0.0);
    return limit_frame(ceil(to_s / interval_s), interval_s);
}

gboolean sfk_sampler_check_count(double count, double interval_s, GError **error) {
    if (count > SFK_MAX_FILE_BREAKPOINTS) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_LIMIT,
                    _("a frame every %g ms would make too many breakpoints"), interval_s * 1000.0);
        return FALSE;
    }
    return TRUE;
}

static gboolean check_size(const SfkSound *sound, double interval_s, GError **error) {
    gint64 count = 0;
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        count += sfk_sampler_last_frame(partial, interval_s) + 1 -
                 sfk_sampler_first_frame(partial, interval_s);
    }
    return sfk_sampler_check_count((double)count, interval_s, error);
}

static void remove_ended(GArray *voices, GArray *samples, gint64 frame) {
    guint kept = 0;
    for (guint i = 0; i < voices->len; i++) {
        if (g_array_index(voices, Voice, i).last_frame > frame) {
            g_array_index(voices, Voice, kept) = g_array_index(voices, Voice, i);
            g_array_index(samples, SfkSample, kept++) = g_array_index(samples, SfkSample, i);
        }
    }
    g_array_set_size(voices, kept);
    g_array_set_size(samples, kept);
}

gboolean sfk_sampler_run(const SfkSound *sound, double interval_s, SfkFrameFunc func,
                         gpointer user_data, GError **error) {
    if (!check_size(sound, interval_s, error)) {
        return FALSE;
    }
    g_autoptr(GArray) cursors = sfk_cursors_by_start(sound);
    g_autoptr(GArray) voices = g_array_new(FALSE, FALSE, sizeof(Voice));
    g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, sizeof(SfkSample));
    const SfkCursor *waiting = (SfkCursor *)cursors->data;
    guint next = 0;
    for (gint64 frame = 0; voices->len > 0 || next < cursors->len; frame++) {
        if (voices->len == 0) {
            frame = sfk_sampler_first_frame(waiting[next].partial, interval_s);
        }
        for (; next < cursors->len &&
               sfk_sampler_first_frame(waiting[next].partial, interval_s) <= frame;
             next++) {
            const SfkPartial *partial = waiting[next].partial;
            Voice voice = {partial, 0, sfk_sampler_last_frame(partial, interval_s)};
            SfkSample sample = {waiting[next].index, next};
            g_array_append_val(voices, voice);
            g_array_append_val(samples, sample);
        }
        for (guint i = 0; i < voices->len; i++) {
            Voice *voice = &g_array_index(voices, Voice, i);
            g_array_index(samples, SfkSample, i).point =
                sfk_partial_at_cursor(voice->partial, (double)frame * interval_s, &voice->point);
        }
        if (!func(frame, (SfkSample *)samples->data, samples->len, user_data, error)) {
            return FALSE;
        }
        remove_ended(voices, samples, frame);
    }
    return TRUE;
}
