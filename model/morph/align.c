#include "model/morph/align.h"

#include "model/morph/settings.h"
#include "model/ops/events.h"
#include "model/options-private.h"
#include "model/parallel.h"
#include "model/units.h"

#include <glib/gi18n-lib.h>

/* Automatic points lie at least this far apart. */
#define MIN_GAP_S 0.002
/* Releases are aligned only if they come at shares of their notes that differ by less than this
 * factor. A struck note is released at once, and would be frozen to match a held one. */
#define MAX_RELEASE_WARP 3.0
/* When the sounds have different numbers of events, those this far below the loudest are ignored.
 */
#define MINOR_EVENT_DB 15.0

static SfkTimePoint make_point(double a_s, double b_s, double timing) {
    return (SfkTimePoint){{MAX(a_s, 0.0), MAX(b_s, 0.0)},
                          sfk_lerp(MAX(a_s, 0.0), MAX(b_s, 0.0), timing)};
}

static gboolean precedes(const SfkTimePoint *first, const SfkTimePoint *second) {
    return first->source_s[SFK_SIDE_A] + MIN_GAP_S <= second->source_s[SFK_SIDE_A] &&
           first->source_s[SFK_SIDE_B] + MIN_GAP_S <= second->source_s[SFK_SIDE_B] &&
           first->result_s < second->result_s;
}

/* Adds the point in its place, unless it would be out of order there. */
static gboolean insert_point(GArray *points, SfkTimePoint point) {
    const SfkTimePoint *all = (const SfkTimePoint *)points->data;
    guint place = points->len;
    while (place > 0 && all[place - 1].source_s[SFK_SIDE_A] > point.source_s[SFK_SIDE_A]) {
        place--;
    }
    if ((place > 0 && !precedes(&all[place - 1], &point)) ||
        (place < points->len && !precedes(&point, &all[place]))) {
        return FALSE;
    }
    g_array_insert_val(points, place, point);
    return TRUE;
}

static gboolean are_alike(double first, double second) {
    return first <= MAX_RELEASE_WARP * second && second <= MAX_RELEASE_WARP * first;
}

static double share_before_release(const SfkEvent *event) {
    return (event->release_s - event->attack_end_s) / (event->end_s - event->attack_end_s);
}

/* A point whose distance from an earlier one is the geometric mean of the sources' distances, so
 * that a stroke is not smeared by a slow bow, nor a quick release by a long one. */
static SfkTimePoint make_point_after(SfkTimePoint earlier, double a_s, double b_s, double timing) {
    SfkTimePoint point = make_point(a_s, b_s, timing);
    double a_span_s = point.source_s[SFK_SIDE_A] - earlier.source_s[SFK_SIDE_A];
    double b_span_s = point.source_s[SFK_SIDE_B] - earlier.source_s[SFK_SIDE_B];
    point.result_s = earlier.result_s + a_span_s * pow(b_span_s / a_span_s, timing);
    return point;
}

/* `is_last` lets the end come early, since no later event depends on it. */
static void add_event_points(GArray *points, const SfkEvent *a, const SfkEvent *b, double timing,
                             gboolean is_last) {
    SfkTimePoint end = make_point(a->end_s, b->end_s, timing);
    insert_point(points, make_point_after(make_point(a->onset_s, b->onset_s, timing),
                                          a->attack_end_s, b->attack_end_s, timing));
    double a_share = share_before_release(a);
    double b_share = share_before_release(b);
    SfkTimePoint release = make_point(a->release_s, b->release_s, timing);
    if (are_alike(a_share, b_share) && precedes(&release, &end) && insert_point(points, release) &&
        is_last) {
        end = make_point_after(release, a->end_s, b->end_s, timing);
    }
    insert_point(points, end);
}

static void drop_minor_events(GArray *events) {
    SfkEvent *all = (SfkEvent *)events->data;
    double loudest_db = -INFINITY;
    for (guint i = 0; i < events->len; i++) {
        loudest_db = fmax(loudest_db, all[i].peak_db);
    }
    guint kept = 0;
    for (guint i = 0; i < events->len; i++) {
        if (all[i].peak_db >= loudest_db - MINOR_EVENT_DB) {
            all[kept++] = all[i];
        }
    }
    g_array_set_size(events, kept);
}

static double place_in_phrase(const GArray *events, guint index) {
    SfkEvent outline = sfk_events_outline(events);
    return (g_array_index(events, SfkEvent, index).onset_s - outline.onset_s) /
           (outline.end_s - outline.onset_s);
}

/* Joins neighbours in `many` until it has as many events as `few`, keeping the onsets that fall
 * nearest to those of `few`. */
static GArray *group_events(const GArray *many, const GArray *few) {
    GArray *groups = g_array_new(FALSE, FALSE, sizeof(SfkEvent));
    for (guint first = 0, i = 1; i <= few->len; i++) {
        guint next = i < few->len ? first + 1 : many->len;
        guint latest = many->len - (few->len - i);
        while (next < latest && place_in_phrase(many, next) + place_in_phrase(many, next + 1) <
                                    2.0 * place_in_phrase(few, i)) {
            next++;
        }
        SfkEvent group = g_array_index(many, SfkEvent, first);
        group.release_s = g_array_index(many, SfkEvent, next - 1).release_s;
        group.end_s = g_array_index(many, SfkEvent, next - 1).end_s;
        g_array_append_val(groups, group);
        first = next;
    }
    return groups;
}

static void pair_events(GArray *points, GArray *a_events, GArray *b_events, double timing) {
    if (a_events->len != b_events->len) {
        drop_minor_events(a_events);
        drop_minor_events(b_events);
    }
    const GArray *fewer = a_events->len < b_events->len ? a_events : b_events;
    if (fewer->len == 0) {
        return;
    }
    g_autoptr(GArray) a_groups = group_events(a_events, fewer);
    g_autoptr(GArray) b_groups = group_events(b_events, fewer);
    const SfkEvent *in_a = (const SfkEvent *)a_groups->data;
    const SfkEvent *in_b = (const SfkEvent *)b_groups->data;
    insert_point(points, make_point(in_a[0].onset_s, in_b[0].onset_s, timing));
    for (guint i = 0; i < fewer->len; i++) {
        /* Onsets matter most, so the next is placed before anything that could crowd it out. */
        if (i + 1 < fewer->len) {
            insert_point(points, make_point(in_a[i + 1].onset_s, in_b[i + 1].onset_s, timing));
        }
        add_event_points(points, &in_a[i], &in_b[i], timing, i + 1 == fewer->len);
    }
}

typedef struct {
    const SfkSound *sounds[2];
    GArray *events[2];
} Search;

static void search_side(gsize side, G_GNUC_UNUSED guint worker, gpointer data) {
    Search *search = data;
    search->events[side] = sfk_find_events(search->sounds[side]);
}

static gboolean align_events(GArray *points, const SfkSound *a, const SfkSound *b, double timing,
                             SfkJob *job, GError **error) {
    Search search = {{a, b}};
    gboolean is_done = sfk_parallel_for(job, 2, search_side, &search, error);
    g_autoptr(GArray) a_events = search.events[SFK_SIDE_A];
    g_autoptr(GArray) b_events = search.events[SFK_SIDE_B];
    if (is_done) {
        pair_events(points, a_events, b_events, timing);
    }
    return is_done;
}

static GPtrArray *list_markers(const SfkSound *sound, gboolean automatic) {
    gsize count;
    const SfkMarker *markers = sfk_markers_get(sfk_sound_get_markers(sound), &count);
    GPtrArray *list = g_ptr_array_new();
    for (gsize i = 0; i < count; i++) {
        if (sfk_marker_is_automatic(&markers[i]) == automatic) {
            g_ptr_array_add(list, (gpointer)&markers[i]);
        }
    }
    return list;
}

/* Returns a marker of A and one of B in turn. They pair by name, or else in order if the two
 * sounds have equally many. */
static GPtrArray *pair_markers(const SfkSound *a, const SfkSound *b, gboolean automatic) {
    g_autoptr(GPtrArray) in_a = list_markers(a, automatic);
    g_autoptr(GPtrArray) in_b = list_markers(b, automatic);
    g_autoptr(GHashTable) waiting =
        g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_queue_free);
    for (guint i = 0; i < in_b->len; i++) {
        const SfkMarker *marker = in_b->pdata[i];
        if (!g_hash_table_contains(waiting, marker->name)) {
            g_hash_table_insert(waiting, (gpointer)marker->name, g_queue_new());
        }
        g_queue_push_tail(g_hash_table_lookup(waiting, marker->name), in_b->pdata[i]);
    }
    GPtrArray *pairs = g_ptr_array_new();
    for (guint i = 0; i < in_a->len; i++) {
        GQueue *namesakes = g_hash_table_lookup(waiting, ((const SfkMarker *)in_a->pdata[i])->name);
        if (namesakes && !g_queue_is_empty(namesakes)) {
            g_ptr_array_add(pairs, in_a->pdata[i]);
            g_ptr_array_add(pairs, g_queue_pop_head(namesakes));
        }
    }
    gboolean goes_by_order = pairs->len == 0 && in_a->len == in_b->len;
    for (guint i = 0; goes_by_order && i < in_a->len; i++) {
        g_ptr_array_add(pairs, in_a->pdata[i]);
        g_ptr_array_add(pairs, in_b->pdata[i]);
    }
    return pairs;
}

static gboolean align_markers(GArray *points, const SfkSound *a, const SfkSound *b, double timing,
                              GError **error) {
    for (int automatic = FALSE; automatic <= TRUE; automatic++) {
        g_autoptr(GPtrArray) pairs = pair_markers(a, b, automatic);
        for (guint i = 0; i < pairs->len; i += 2) {
            const SfkMarker *in_a = pairs->pdata[i];
            const SfkMarker *in_b = pairs->pdata[i + 1];
            if (!insert_point(points, make_point(in_a->time_s, in_b->time_s, timing)) &&
                !automatic) {
                g_set_error(error, SFK_ERROR, SFK_ERROR_UNSUITABLE,
                            _("the markers are out of order: “%s” must follow the marker before "
                              "it in both sounds"),
                            in_a->name);
                return FALSE;
            }
        }
    }
    if (points->len == 0) {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_UNSUITABLE,
                            _("there are no markers to align: the sounds need markers of the same "
                              "names, or equally many"));
    }
    return points->len > 0;
}

GArray *sfk_morph_align(const SfkSound *a, const SfkSound *b, const SfkOptions *options,
                        SfkJob *job, GError **error) {
    double timing = sfk_options_get_number(options, "timing");
    if (sfk_options_is_set(options, "time-points")) {
        return sfk_time_points_parse(sfk_options_get_text(options, "time-points"), timing, error);
    }
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(SfkTimePoint));
    SfkAlign align = sfk_options_get_choice(options, "align");
    if ((align == SFK_ALIGN_AUTO && !align_events(points, a, b, timing, job, error)) ||
        (align == SFK_ALIGN_MARKERS && !align_markers(points, a, b, timing, error))) {
        return NULL;
    }
    return g_steal_pointer(&points);
}
