#include "ui/morph/time-points.h"

#include "model/morph/settings.h"
#include "model/ops/dilate.h"
#include "model/options-private.h"
#include "model/units.h"

#define LEAST_GAP_S 0.001
/* Times are written as text that the user may read, so they are rounded to a microsecond. */
#define STEPS_PER_S 1e6

static SfkTimePoint *point_at(const GArray *points, guint index) {
    return &g_array_index(points, SfkTimePoint, index);
}

static double *time_of(SfkTimePoint *point, SfkClock clock) {
    return clock == SFK_CLOCK_RESULT ? &point->result_s : &point->source_s[clock];
}

static double get_free_result_s(const SfkTimePoint *point, double timing) {
    return sfk_lerp(point->source_s[SFK_SIDE_A], point->source_s[SFK_SIDE_B], timing);
}

static gboolean is_pinned(const SfkTimePoint *point, double timing) {
    return fabs(point->result_s - get_free_result_s(point, timing)) > 2.0 / STEPS_PER_S;
}

double sfk_time_points_get_s(const GArray *points, guint index, SfkClock clock) {
    return *time_of(point_at(points, index), clock);
}

double sfk_time_points_convert(const GArray *points, SfkClock from, SfkClock to, double time_s) {
    if (points->len == 0 || from == to || isnan(time_s)) {
        return time_s;
    }
    g_autofree SfkTimePair *map = g_new(SfkTimePair, points->len);
    for (guint i = 0; i < points->len; i++) {
        map[i] = (SfkTimePair){sfk_time_points_get_s(points, i, from),
                               sfk_time_points_get_s(points, i, to)};
    }
    return sfk_time_map_at(map, points->len, time_s);
}

static gboolean precedes(SfkTimePoint *first, SfkTimePoint *second, SfkClock clock) {
    return *time_of(second, clock) - *time_of(first, clock) > 0.1 * LEAST_GAP_S;
}

void sfk_time_points_unpin(GArray *points, double timing) {
    for (guint i = 0; i < points->len; i++) {
        point_at(points, i)->result_s = get_free_result_s(point_at(points, i), timing);
    }
}

int sfk_time_points_add(GArray *points, SfkClock clock, double time_s) {
    guint index = 0;
    while (index < points->len && sfk_time_points_get_s(points, index, clock) < time_s) {
        index++;
    }
    SfkTimePoint point;
    for (int other = 0; other < SFK_CLOCK_COUNT; other++) {
        *time_of(&point, other) = sfk_time_points_convert(points, clock, other, MAX(time_s, 0.0));
        if ((index > 0 && !precedes(point_at(points, index - 1), &point, other)) ||
            (index < points->len && !precedes(&point, point_at(points, index), other))) {
            return -1;
        }
    }
    g_array_insert_val(points, index, point);
    return (int)index;
}

static gboolean is_result_in_order(const GArray *points) {
    for (guint i = 1; i < points->len; i++) {
        if (!precedes(point_at(points, i - 1), point_at(points, i), SFK_CLOCK_RESULT)) {
            return FALSE;
        }
    }
    return TRUE;
}

void sfk_time_points_move(GArray *points, guint index, SfkClock clock, double time_s,
                          double timing) {
    SfkTimePoint *point = point_at(points, index);
    double earliest_s = index > 0 ? *time_of(point - 1, clock) + LEAST_GAP_S : 0.0;
    double latest_s =
        index + 1 < points->len ? *time_of(point + 1, clock) - LEAST_GAP_S : SFK_MAX_TIME_S;
    if (earliest_s > latest_s) {
        return;
    }
    gboolean follows = clock != SFK_CLOCK_RESULT && !is_pinned(point, timing);
    *time_of(point, clock) = CLAMP(time_s, earliest_s, latest_s);
    if (follows) {
        point->result_s = get_free_result_s(point, timing);
    }
    if (!is_result_in_order(points)) {
        sfk_time_points_unpin(points, timing);
    }
}

GArray *sfk_time_points_read(const SfkOptions *prepare, const SfkMorphPair *pair) {
    const char *text = sfk_options_get_text(prepare, "time-points");
    GArray *points =
        text ? sfk_time_points_parse(text, sfk_options_get_number(prepare, "timing"), NULL) : NULL;
    if (points) {
        return points;
    }
    points = g_array_new(FALSE, FALSE, sizeof(SfkTimePoint));
    if (pair && sfk_options_get_choice(prepare, "align") != SFK_ALIGN_NONE) {
        gsize count;
        const SfkTimePoint *found = sfk_morph_pair_get_time_points(pair, &count);
        g_array_append_vals(points, found, count);
    }
    return points;
}

/* The option is checked without regard to the timing, and may refuse a mixture of pinned and free
 * points that is in order only at this one. Pinning them all is always accepted. */
static gboolean write_text(const GArray *points, SfkOptions *prepare, gboolean pins_all) {
    double timing = sfk_options_get_number(prepare, "timing");
    g_autofree SfkTimePoint *written = g_new(SfkTimePoint, points->len);
    for (guint i = 0; i < points->len; i++) {
        for (int clock = 0; clock < SFK_CLOCK_COUNT; clock++) {
            *time_of(&written[i], clock) =
                round(sfk_time_points_get_s(points, i, clock) * STEPS_PER_S) / STEPS_PER_S;
        }
        if (!pins_all && !is_pinned(point_at(points, i), timing)) {
            written[i].result_s = NAN;
        }
    }
    g_autofree char *text = sfk_time_points_to_text(written, points->len);
    return sfk_options_set(prepare, "time-points", text, NULL);
}

void sfk_time_points_write(const GArray *points, SfkOptions *prepare) {
    if (points->len == 0) {
        sfk_options_set(prepare, "time-points", NULL, NULL);
        sfk_options_set(prepare, "align", "none", NULL);
    } else if (!write_text(points, prepare, FALSE)) {
        write_text(points, prepare, TRUE);
    }
}
