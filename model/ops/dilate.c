#include "model/ops/dilate.h"

#include "model/ops/arguments.h"
#include "model/ops/rewrite.h"
#include "model/units.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct {
    const SfkTimePair *pairs;
    gsize count;
} TimeMap;

double sfk_time_map_at(const SfkTimePair *pairs, gsize count, double time_s) {
    gsize passed = sfk_count_up_to(pairs, count, sizeof *pairs, time_s);
    if (passed == count) {
        const SfkTimePair *last = &pairs[count - 1];
        return last->from_s == last->to_s ? time_s : last->to_s + (time_s - last->from_s);
    }
    const SfkTimePair *to = &pairs[passed];
    SfkTimePair from = passed ? to[-1] : (SfkTimePair){0};
    if (passed == 0 && (to->from_s <= 0.0 || to->to_s < 0.0)) {
        return to->to_s + (time_s - to->from_s);
    }
    if (time_s < from.from_s || (from.from_s == from.to_s && to->from_s == to->to_s)) {
        return time_s;
    }
    double fraction = (time_s - from.from_s) / (to->from_s - from.from_s);
    return fmin(sfk_lerp(from.to_s, to->to_s, fraction), to->to_s);
}

static double map_time(double time_s, gconstpointer data) {
    const TimeMap *map = data;
    return sfk_time_map_at(map->pairs, map->count, time_s);
}

static void move_point(SfkBreakpoint *point, gconstpointer map) {
    point->time_s = map_time(point->time_s, map);
}

static gboolean check_order(const SfkTimePair *pairs, gsize count, GError **error) {
    for (gsize i = 1; i < count; i++) {
        if (!(pairs[i].from_s >= pairs[i - 1].from_s && pairs[i].to_s >= pairs[i - 1].to_s)) {
            g_set_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT,
                        _("the time points are out of order: %g:%g follows %g:%g"), pairs[i].from_s,
                        pairs[i].to_s, pairs[i - 1].from_s, pairs[i - 1].to_s);
            return FALSE;
        }
    }
    return TRUE;
}

SfkSound *sfk_dilate(const SfkSound *sound, const SfkTimePair *pairs, gsize count, SfkJob *job,
                     GError **error) {
    g_return_val_if_fail(count > 0, NULL);
    if (!check_order(pairs, count, error)) {
        return NULL;
    }
    g_autoptr(GArray) knots_s = g_array_new(FALSE, FALSE, sizeof(double));
    for (gsize i = 0; i < count; i++) {
        g_array_append_val(knots_s, pairs[i].from_s);
    }
    TimeMap map = {pairs, count};
    SfkSound *moved =
        sfk_rewrite_points(sound, &(SfkPointChange){move_point, &map, knots_s}, job, error);
    return sfk_sound_move_markers(moved, map_time, &map, error);
}

static GArray *parse_pairs(const char *text, GError **error) {
    return sfk_parse_rows(text, "FROM:TO", SFK_MAX_TIME_S, 2, error);
}

gboolean sfk_time_pairs_check(const char *text, GError **error) {
    g_autoptr(GArray) pairs = parse_pairs(text, error);
    return pairs && check_order(&g_array_index(pairs, SfkTimePair, 0), pairs->len, error);
}

static SfkSound *dilate_by(const SfkSound *sound, const GArray *pairs, SfkJob *job,
                           GError **error) {
    return pairs ? sfk_dilate(sound, &g_array_index(pairs, SfkTimePair, 0), pairs->len, job, error)
                 : NULL;
}

SfkSound *sfk_dilate_by_text(const SfkSound *sound, const char *text, SfkJob *job, GError **error) {
    g_autoptr(GArray) pairs = parse_pairs(text, error);
    return dilate_by(sound, pairs, job, error);
}

static gboolean find_marker(const SfkSound *sound, const char *name, double *time_s,
                            GError **error) {
    gsize count;
    const SfkMarker *markers = sfk_markers_get(sfk_sound_get_markers(sound), &count);
    guint64 number = 0;
    for (gsize i = 0; i < count && !number; i++) {
        number = g_str_equal(markers[i].name, name) ? i + 1 : 0;
    }
    if (!number && !(count && g_ascii_string_to_unsigned(name, 10, 1, count, &number, NULL))) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_UNSUITABLE, _("the sound has no marker “%s”"),
                    name);
        return FALSE;
    }
    *time_s = markers[number - 1].time_s;
    return TRUE;
}

/* Without a sound, the markers are not looked up. */
static GArray *parse_marker_times(const SfkSound *sound, const char *text, GError **error) {
    g_autofree char *valid = g_utf8_make_valid(*text ? text : " ", -1);
    g_auto(GStrv) parts = g_strsplit(valid, ",", -1);
    g_autoptr(GArray) pairs = g_array_new(FALSE, FALSE, sizeof(SfkTimePair));
    for (char **part = parts; *part; part++) {
        char *colon = strrchr(*part, ':');
        if (!colon) {
            g_set_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT, _("“%s” does not have the form %s"),
                        *part, "MARKER:TO");
            return NULL;
        }
        *colon = '\0';
        SfkTimePair pair = {0};
        if (!sfk_parse_fields(colon + 1, "MARKER:TO", SFK_MAX_TIME_S, &pair.to_s, 1, error) ||
            (sound && !find_marker(sound, g_strstrip(*part), &pair.from_s, error))) {
            return NULL;
        }
        g_array_append_val(pairs, pair);
    }
    g_array_sort(pairs, sfk_compare_doubles);
    return g_steal_pointer(&pairs);
}

gboolean sfk_marker_times_check(const char *text, GError **error) {
    g_autoptr(GArray) pairs = parse_marker_times(NULL, text, error);
    return pairs != NULL;
}

SfkSound *sfk_dilate_markers(const SfkSound *sound, const char *text, SfkJob *job, GError **error) {
    g_autoptr(GArray) pairs = parse_marker_times(sound, text, error);
    return dilate_by(sound, pairs, job, error);
}
