#include "model/ops/stretch.h"

#include "model/ops/dilate.h"
#include "model/ops/events.h"
#include "model/ops/rewrite.h"

#include <math.h>

#define SUDDEN_S 0.03 /* the longest rise that is kept */
#define SHORTEST_KEPT_S 0.012
#define CREST_S 0.006 /* kept after the rise */
#define RECOVERY_S 0.08

static double map_at(const GArray *map, double time_s) {
    return sfk_time_map_at(&g_array_index(map, SfkTimePair, 0), map->len, time_s);
}

static void add_pair(GArray *map, double from_s, double to_s) {
    g_array_append_val(map, ((SfkTimePair){from_s, to_s}));
}

static double find_end_s(const SfkSound *sound) {
    gsize count;
    const SfkMarker *markers = sfk_markers_get(sfk_sound_get_markers(sound), &count);
    return fmax(sfk_sound_get_duration_s(sound), count ? markers[count - 1].time_s : 0.0);
}

static GArray *integrate(const SfkEnvelope *factor, double end_s) {
    g_autoptr(GArray) knots_s = sfk_envelope_list_knots(factor);
    GArray *map = g_array_new(FALSE, FALSE, sizeof(SfkTimePair));
    SfkTimePair at = {0};
    g_array_append_val(map, at);
    for (guint i = 0; i <= knots_s->len; i++) {
        double time_s = i < knots_s->len ? fmin(g_array_index(knots_s, double, i), end_s) : end_s;
        if (time_s > at.from_s) {
            at.to_s += (time_s - at.from_s) * sfk_envelope_at(factor, 0.5 * (at.from_s + time_s));
            at.from_s = time_s;
            g_array_append_val(map, at);
        }
    }
    return map;
}

static GArray *hold_attacks(const GArray *even, const GArray *events, double end_s) {
    GArray *map = g_array_new(FALSE, FALSE, sizeof(SfkTimePair));
    guint next = 0;
    for (guint i = 0; i < events->len; i++) {
        const SfkEvent *event = &g_array_index(events, SfkEvent, i);
        double onset_s = event->onset_s;
        double until_s = i + 1 < events->len ? event[1].onset_s : end_s;
        double recovered_s = fmin(onset_s + RECOVERY_S, until_s);
        double rise_s = event->attack_end_s - onset_s;
        double room_s = map_at(even, recovered_s) - map_at(even, onset_s);
        double kept_s = fmin(fmax(rise_s + CREST_S, SHORTEST_KEPT_S),
                             0.5 * fmin(room_s, recovered_s - onset_s));
        if (rise_s > SUDDEN_S || kept_s < 0.5 * SHORTEST_KEPT_S) {
            continue;
        }
        for (; next < even->len && g_array_index(even, SfkTimePair, next).from_s < recovered_s;
             next++) {
            if (g_array_index(even, SfkTimePair, next).from_s < onset_s) {
                g_array_append_val(map, g_array_index(even, SfkTimePair, next));
            }
        }
        add_pair(map, onset_s, map_at(even, onset_s));
        add_pair(map, onset_s + kept_s, map_at(even, onset_s) + kept_s);
        add_pair(map, recovered_s, map_at(even, recovered_s));
    }
    return g_array_append_vals(map, &g_array_index(even, SfkTimePair, next), even->len - next);
}

SfkSound *sfk_stretch_channel(const SfkSound *sound, const SfkSound *whole,
                              const SfkEnvelope *factor, gboolean keep_attacks, SfkJob *job,
                              GError **error) {
    if (sfk_envelope_is_always(factor, 1.0)) {
        return sfk_sound_ref(sound);
    }
    double end_s = find_end_s(whole);
    g_autoptr(GArray) even = integrate(factor, end_s);
    g_autoptr(GArray) events = keep_attacks ? sfk_find_strokes(whole) : NULL;
    g_autoptr(GArray) map = events ? hold_attacks(even, events, end_s) : g_array_ref(even);
    return sfk_dilate(sound, &g_array_index(map, SfkTimePair, 0), map->len, job, error);
}

SfkSound *sfk_stretch(const SfkSound *sound, const SfkEnvelope *factor, gboolean keep_attacks,
                      SfkJob *job, GError **error) {
    return sfk_stretch_channel(sound, sound, factor, keep_attacks, job, error);
}
