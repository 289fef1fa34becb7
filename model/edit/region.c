#include "model/edit/region.h"

#include "model/partial-private.h"
#include "model/units.h"

#define STEP_PIXELS 1.5
#define DB_PER_PIXEL 6.0 /* how much louder a partial must be, to win from further away */

enum {
    COLUMNS = 256,
    MAX_STEPS = 4096,
    BISECTIONS = 10,
};

/* Edges are filed by column, so that a test looks at a few of them however long the lasso. */
typedef struct {
    const SfkPlace *places;
    gsize count;
    double radius; /* 0 for an outline */
    SfkPlace low;
    SfkPlace high;
    GArray *columns[COLUMNS]; /* gsize: the place at which each edge starts */
} Region;

SfkPlace sfk_project(const SfkProjection *projection, const SfkBreakpoint *point) {
    return (SfkPlace){(point->time_s - projection->start_s) * projection->pixels_per_s,
                      projection->to_y(point, projection->user_data)};
}

static double time_at(const SfkProjection *projection, double x) {
    return projection->start_s + x / projection->pixels_per_s;
}

static SfkPlace between(SfkPlace from, SfkPlace to, double fraction) {
    return (SfkPlace){sfk_lerp(from.x, to.x, fraction), sfk_lerp(from.y, to.y, fraction)};
}

static double distance_to_edge(SfkPlace place, SfkPlace from, SfkPlace to, double *fraction) {
    double dx = to.x - from.x;
    double dy = to.y - from.y;
    double along = (place.x - from.x) * dx + (place.y - from.y) * dy;
    *fraction = along > 0.0 ? fmin(along / (dx * dx + dy * dy), 1.0) : 0.0;
    SfkPlace nearest = between(from, to, *fraction);
    return hypot(nearest.x - place.x, nearest.y - place.y);
}

static int column_of(const Region *region, double x) {
    double column = COLUMNS * (x - region->low.x) / fmax(region->high.x - region->low.x, 1.0);
    return (int)CLAMP(column, 0.0, COLUMNS - 1.0);
}

static SfkPlace edge_end(const Region *region, gsize edge) {
    gsize after_last = region->radius > 0.0 ? edge : 0;
    return region->places[edge + 1 < region->count ? edge + 1 : after_last];
}

static void region_init(Region *region, const SfkPlace *places, gsize count, double radius) {
    *region = (Region){places, count, radius, {INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    for (gsize i = 0; i < count; i++) {
        region->low.x = fmin(region->low.x, places[i].x - radius);
        region->low.y = fmin(region->low.y, places[i].y - radius);
        region->high.x = fmax(region->high.x, places[i].x + radius);
        region->high.y = fmax(region->high.y, places[i].y + radius);
    }
    for (int column = 0; column < COLUMNS; column++) {
        region->columns[column] = g_array_new(FALSE, FALSE, sizeof(gsize));
    }
    for (gsize i = 0; i < count; i++) {
        double end_x = edge_end(region, i).x;
        int last = column_of(region, fmax(places[i].x, end_x) + radius);
        for (int column = column_of(region, fmin(places[i].x, end_x) - radius); column <= last;
             column++) {
            g_array_append_val(region->columns[column], i);
        }
    }
}

/* An outline is filled by the winding rule, so that a lasso may overshoot its own start. */
static gboolean region_holds(const Region *region, SfkPlace place) {
    const GArray *edges = region->columns[column_of(region, place.x)];
    int winding = 0;
    for (guint i = 0; i < edges->len; i++) {
        gsize edge = g_array_index(edges, gsize, i);
        SfkPlace from = region->places[edge];
        SfkPlace to = edge_end(region, edge);
        if (region->radius > 0.0) {
            winding += distance_to_edge(place, from, to, &(double){0}) <= region->radius;
        } else if ((from.x <= place.x) != (to.x <= place.x) &&
                   between(from, to, (place.x - from.x) / (to.x - from.x)).y < place.y) {
            winding += from.x < to.x ? 1 : -1;
        }
    }
    return winding != 0;
}

static double find_border(const Region *region, SfkPlace from, SfkPlace to, gboolean from_inside) {
    for (int i = 0; i < BISECTIONS; i++) {
        SfkPlace middle = between(from, to, 0.5);
        *(region_holds(region, middle) == from_inside ? &from : &to) = middle;
    }
    return to.x;
}

/* A walk along one partial. */
typedef struct {
    const Region *region;
    const SfkProjection *projection;
    GArray *spans;
    gsize partial;
    gboolean is_inside;
    double entered_s;
} Walk;

static void walk_segment(Walk *walk, SfkPlace from, SfkPlace to) {
    const Region *region = walk->region;
    if (!walk->is_inside &&
        (fmax(from.y, to.y) < region->low.y || fmin(from.y, to.y) > region->high.y)) {
        return;
    }
    /* Zoomed in, a segment can be far longer than the region. */
    double width = to.x - from.x;
    SfkPlace first = between(from, to, fmax((region->low.x - 1.0 - from.x) / width, 0.0));
    SfkPlace last = between(from, to, fmin((region->high.x + 1.0 - from.x) / width, 1.0));
    double length = fmax(last.x - first.x, fabs(last.y - first.y));
    int steps = (int)fmin(1.0 + length / STEP_PIXELS, MAX_STEPS);
    SfkPlace before = first;
    for (int step = 1; step <= steps; step++) {
        SfkPlace place = between(first, last, (double)step / steps);
        if (region_holds(region, place) != walk->is_inside) {
            double time_s =
                time_at(walk->projection, find_border(region, before, place, walk->is_inside));
            if (walk->is_inside) {
                sfk_spans_add(walk->spans, walk->partial, walk->entered_s, time_s);
            }
            walk->entered_s = time_s;
            walk->is_inside = !walk->is_inside;
        }
        before = place;
    }
}

static void walk_partial(Walk *walk, const SfkPartial *partial, double from_s, double to_s) {
    gsize i = sfk_partial_find(partial, from_s, 0);
    SfkPlace from = sfk_project(walk->projection, &partial->points[i]);
    walk->is_inside = region_holds(walk->region, from);
    walk->entered_s = i == 0 ? -INFINITY : partial->points[i].time_s;
    for (; i + 1 < partial->count && partial->points[i].time_s <= to_s; i++) {
        SfkPlace to = sfk_project(walk->projection, &partial->points[i + 1]);
        walk_segment(walk, from, to);
        from = to;
    }
    if (walk->is_inside) {
        sfk_spans_add(walk->spans, walk->partial, walk->entered_s, INFINITY);
    }
}

SfkSelection *sfk_select_along(const SfkSound *sound, const SfkProjection *projection,
                               const SfkPlace *path, gsize count, double radius) {
    Region region;
    region_init(&region, path, count, radius);
    double from_s = time_at(projection, region.low.x);
    double to_s = time_at(projection, region.high.x);
    Walk walk = {&region, projection, sfk_spans_new()};
    for (; walk.partial < sfk_sound_count_partials(sound); walk.partial++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, walk.partial);
        if (sfk_partial_get_end_s(partial) >= from_s && sfk_partial_get_start_s(partial) <= to_s) {
            walk_partial(&walk, partial, from_s, to_s);
        }
    }
    for (int column = 0; column < COLUMNS; column++) {
        g_array_unref(region.columns[column]);
    }
    return sfk_selection_new_take(sound, walk.spans);
}

SfkSelection *sfk_select_inside(const SfkSound *sound, const SfkProjection *projection,
                                const SfkPlace *outline, gsize count) {
    return sfk_select_along(sound, projection, outline, count, 0.0);
}

typedef struct {
    const SfkProjection *projection;
    SfkPlace place;
    double radius;
    double best_cost;
    SfkPartialHit best;
} Search;

static void search_span(Search *search, const SfkPartial *partial, SfkSpan span) {
    const SfkProjection *projection = search->projection;
    double from_s = fmax(span.from_s, time_at(projection, search->place.x - search->radius));
    double to_s = fmin(span.to_s, time_at(projection, search->place.x + search->radius));
    if (from_s > to_s || sfk_partial_get_end_s(partial) < from_s) {
        return;
    }
    for (gsize i = sfk_partial_find(partial, from_s, 0);
         i < partial->count && partial->points[i].time_s <= to_s; i++) {
        gsize next = MIN(i + 1, partial->count - 1);
        const SfkBreakpoint *from = &partial->points[i];
        const SfkBreakpoint *to = &partial->points[next];
        double fraction;
        double distance = distance_to_edge(search->place, sfk_project(projection, from),
                                           sfk_project(projection, to), &fraction);
        double amplitude = fmaxf(from->amplitude, to->amplitude);
        double cost = distance - sfk_amplitude_to_db(amplitude) / DB_PER_PIXEL;
        if (distance <= search->radius && amplitude >= projection->least_amplitude &&
            cost < search->best_cost) {
            search->best_cost = cost;
            search->best = (SfkPartialHit){span.partial, fraction < 0.5 ? i : next,
                                           sfk_lerp(from->time_s, to->time_s, fraction)};
        }
    }
}

gboolean sfk_hit_test(const SfkSound *sound, const SfkSelection *among,
                      const SfkProjection *projection, SfkPlace place, double radius,
                      SfkPartialHit *hit) {
    Search search = {projection, place, radius, INFINITY};
    gsize count = sfk_sound_count_partials(sound);
    const SfkSpan *spans = among ? sfk_selection_get_spans(among, &count) : NULL;
    for (gsize i = 0; i < count; i++) {
        SfkSpan span = spans ? spans[i] : (SfkSpan){i, -INFINITY, INFINITY};
        search_span(&search, sfk_sound_get_partial(sound, span.partial), span);
    }
    *hit = search.best;
    return isfinite(search.best_cost);
}
