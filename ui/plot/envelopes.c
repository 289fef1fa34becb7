#include "ui/plot/envelopes.h"

#include "model/job-private.h"
#include "model/partial-private.h"
#include "model/units.h"
#include "ui/plot/line-raster.h"

#include <float.h>

/* Segments longer than this are drawn in pieces, since they curve on a logarithmic axis. */
#define PIECE_WIDTH 6.0
#define LEAST_DOT_SPACING 18.0
#define DOT_GROWTH 1.1
#define FULL_INK_SLOPE 1.5F
#define LEAST_INK 0.35F
#define FUNDAMENTAL_WIDTH 2.0
#define HALO_WIDTH 5.0

typedef struct {
    double faintest_alpha;
    double fade_power; /* opacity grows as this power of the level's place in the range */
    double thinnest;
    double thickest;
    float noise_weight; /* how much of a partial's noise counts towards its level */
} Look;

/* The frequency of a partial that carries only noise means little, so such partials recede. */
static const Look frequencies = {0.0, 0.75, 0.8, 1.7, 0.01F};
/* Amplitude and noise envelopes all cross, so only the loud ones may stand out. */
static const Look amplitudes = {0.12, 0.9, 0.7, 1.4, 1.0F};
static const Look noises = {0.08, 1.1, 0.7, 1.4, 1.0F};
static const Look selected = {0.25, 1.2, 0.8, 2.0, 1.0F};

typedef struct {
    SfkLineRaster raster;
    SfkPlotFrame frame; /* in device pixels */
    double x_per_s;
    double y_at_zero;
    double y_per_unit; /* of the value, or of its logarithm */
    SfkColorBy color_by;
    SfkScale levels;
    float least_amplitude;
    float noise_weight;
    SfkPen pens[SFK_COLORMAP_SIZE]; /* by level */
    int label;
} Tracer;

typedef struct {
    SfkPoint place;
    float level; /* 0 to 1 over the range of levels */
    float noisiness;
} Vertex;

double sfk_envelope_value_of(const SfkBreakpoint *point, SfkScaleKind kind) {
    if (kind == SFK_SCALE_DB) {
        return sfk_amplitude_to_db(point->amplitude);
    }
    return kind == SFK_SCALE_PERCENT ? point->noisiness : point->frequency_hz;
}

/* The frame's own conversions take three logarithms a point. */
static void fit_axes(Tracer *tracer) {
    const SfkPlotFrame *frame = &tracer->frame;
    gboolean is_log = sfk_scale_is_log(&frame->y);
    tracer->x_per_s = frame->width / (frame->x.high - frame->x.low);
    tracer->y_at_zero = sfk_frame_to_y(frame, is_log ? 1.0 : 0.0);
    tracer->y_per_unit = sfk_frame_to_y(frame, is_log ? G_E : 1.0) - tracer->y_at_zero;
}

static void make_pens(Tracer *tracer, const Look *look) {
    const SfkColormap *map = &tracer->frame.theme->line_levels;
    for (int i = 0; i < SFK_COLORMAP_SIZE; i++) {
        double level = (double)i / (SFK_COLORMAP_SIZE - 1);
        double alpha = sfk_lerp(look->faintest_alpha, 1.0, pow(level, look->fade_power));
        double width = sfk_lerp(look->thinnest, look->thickest, level * level);
        SfkColor color = look == &selected ? tracer->frame.theme->selection : map->colors[i];
        tracer->pens[i] = (SfkPen){sfk_color_to_pixel(sfk_color_with_alpha(color, alpha)),
                                   (float)(0.5 * width * tracer->frame.pixel_ratio), MAX(i, 1)};
    }
}

static inline SfkPen choose_pen(const Tracer *tracer, float level, float noisiness) {
    const SfkTheme *theme = tracer->frame.theme;
    SfkPen pen = tracer->pens[sfk_colormap_index(level)];
    if (tracer->color_by != SFK_COLOR_BY_LEVEL) {
        SfkColor color = tracer->color_by == SFK_COLOR_BY_NOISINESS
                             ? sfk_colormap_at(&theme->noisiness, noisiness)
                             : sfk_theme_color_label(theme, tracer->label);
        pen.pixel = sfk_color_to_pixel(sfk_color_with_alpha(color, (pen.pixel >> 24) / 255.0));
    }
    return pen;
}

static inline Vertex place_point(const Tracer *tracer, const SfkBreakpoint *point) {
    const SfkPlotFrame *frame = &tracer->frame;
    double value = sfk_scale_is_log(&frame->y) ? logf(MAX(point->frequency_hz, FLT_MIN))
                                               : sfk_envelope_value_of(point, frame->y.kind);
    double y = tracer->y_at_zero + tracer->y_per_unit * value;
    float share = 1.0F - point->noisiness * (1.0F - tracer->noise_weight);
    double level_db = 10.0 / G_LN10 * logf(share * point->amplitude * point->amplitude + 1e-20F);
    return (Vertex){
        {(float)((point->time_s - frame->x.low) * tracer->x_per_s), (float)sfk_confine_position(y)},
        (float)((level_db - tracer->levels.low) / (tracer->levels.high - tracer->levels.low)),
        point->noisiness,
    };
}

/* A jittering partial would get far more ink than a steady one of the same level. */
static float steadiness(const Vertex *from, const Vertex *to) {
    float slope = fabsf(to->place.y - from->place.y) / MAX(to->place.x - from->place.x, 1.0F);
    float share = FULL_INK_SLOPE / MAX(slope, FULL_INK_SLOPE);
    return MAX(share, LEAST_INK);
}

static void draw_segment(Tracer *tracer, const Vertex *from, const Vertex *to) {
    float level = 0.5F * (MAX(from->level, 0.0F) + MAX(to->level, 0.0F));
    if (level > 0.0F || tracer->frame.y.kind == SFK_SCALE_DB) {
        SfkPen pen = choose_pen(tracer, level, 0.5F * (from->noisiness + to->noisiness));
        if (sfk_scale_is_frequency(&tracer->frame.y)) {
            pen.pixel = sfk_pixel_fade(pen.pixel, steadiness(from, to));
        }
        sfk_line_raster_draw(&tracer->raster, from->place, to->place, pen);
    }
}

static void draw_dot(Tracer *tracer, const Vertex *vertex) {
    SfkPen pen = choose_pen(tracer, vertex->level, vertex->noisiness);
    pen.radius += (float)(DOT_GROWTH * tracer->frame.pixel_ratio);
    sfk_line_raster_draw(&tracer->raster, vertex->place, vertex->place, pen);
}

/* The part in view of the segment that starts at point `index`. */
static void draw_curve(Tracer *tracer, const SfkPartial *partial, gsize index) {
    const SfkPlotFrame *frame = &tracer->frame;
    double from_s = fmax(partial->points[index].time_s, frame->x.low);
    double to_s = fmin(partial->points[index + 1].time_s, frame->x.high);
    double width = sfk_frame_to_x(frame, to_s) - sfk_frame_to_x(frame, from_s);
    int pieces = (int)ceil(width / (PIECE_WIDTH * frame->pixel_ratio));
    Vertex last = {0};
    for (int i = 0; pieces > 0 && i <= pieces; i++) {
        SfkBreakpoint point =
            sfk_partial_at_cursor(partial, sfk_lerp(from_s, to_s, (double)i / pieces), &index);
        Vertex next = place_point(tracer, &point);
        if (i > 0) {
            draw_segment(tracer, &last, &next);
        }
        last = next;
    }
}

static void draw_partial(Tracer *tracer, const SfkPartial *partial) {
    const SfkPlotFrame *frame = &tracer->frame;
    tracer->label = partial->label;
    gsize index = sfk_partial_find(partial, frame->x.low, 0);
    Vertex from = place_point(tracer, &partial->points[index]);
    if (partial->count == 1) {
        draw_segment(tracer, &from, &from);
    }
    for (; index + 1 < partial->count && partial->points[index].time_s <= frame->x.high; index++) {
        Vertex to = place_point(tracer, &partial->points[index + 1]);
        double width = (to.place.x - from.place.x) / frame->pixel_ratio;
        if (width > PIECE_WIDTH) {
            draw_curve(tracer, partial, index);
        } else {
            draw_segment(tracer, &from, &to);
        }
        if (width > LEAST_DOT_SPACING) {
            draw_dot(tracer, &from);
            draw_dot(tracer, &to);
        }
        from = to;
    }
}

static gboolean may_cross(const SfkPartial *partial, const SfkScale *values) {
    return !sfk_scale_is_frequency(values) ||
           (partial->highest_hz >= values->low && partial->lowest_hz <= values->high);
}

static gboolean draw_scene(Tracer *tracer, const SfkScene *scene, SfkJob *job) {
    const SfkPlotFrame *frame = &tracer->frame;
    const SfkPartial *partial;
    gsize cursor = 0;
    while ((partial = sfk_scene_next_partial(scene, frame->x.low, frame->x.high, &cursor))) {
        if (!sfk_job_check(job, NULL)) {
            return FALSE;
        }
        if (partial->peak_amplitude > tracer->least_amplitude && may_cross(partial, &frame->y)) {
            draw_partial(tracer, partial);
        }
    }
    return TRUE;
}

static const Look *choose_look(const SfkScale *values) {
    if (sfk_scale_is_frequency(values)) {
        return &frequencies;
    }
    return values->kind == SFK_SCALE_DB ? &amplitudes : &noises;
}

static SfkPaintResult paint(cairo_t *cr, const SfkPaintRequest *request, const Look *look,
                            SfkJob *job) {
    Tracer tracer = {
        .frame = request->frame,
        .color_by = request->scene->style.color_by,
        .levels = sfk_scene_get_survey(request->scene)->levels,
    };
    tracer.noise_weight = tracer.color_by == SFK_COLOR_BY_NOISINESS ? 1.0F : look->noise_weight;
    gboolean shows_levels = tracer.frame.y.kind == SFK_SCALE_DB;
    tracer.least_amplitude =
        (float)sfk_db_to_amplitude(shows_levels ? tracer.frame.y.low : tracer.levels.low);
    cairo_surface_t *image = sfk_frame_new_image(&request->frame);
    sfk_line_raster_init(&tracer.raster, image);
    tracer.frame.width = tracer.raster.width;
    tracer.frame.height = tracer.raster.height;
    fit_axes(&tracer);
    make_pens(&tracer, look);
    gboolean finished = draw_scene(&tracer, request->scene, job);
    sfk_line_raster_clear(&tracer.raster);
    sfk_frame_take_image(cr, &request->frame, image);
    return finished ? SFK_PAINT_DONE : SFK_PAINT_CANCELLED;
}

SfkPaintResult sfk_paint_envelopes(cairo_t *cr, const SfkPaintRequest *request, SfkJob *job) {
    return paint(cr, request, choose_look(&request->frame.y), job);
}

SfkPaintResult sfk_paint_selected_envelopes(cairo_t *cr, const SfkPaintRequest *request,
                                            SfkJob *job) {
    return paint(cr, request, &selected, job);
}

SfkPaintResult sfk_paint_fundamental(cairo_t *cr, const SfkPaintRequest *request, SfkJob *job) {
    const SfkPlotFrame *frame = &request->frame;
    const SfkPitch *pitch = sfk_scene_get_pitch(request->scene, job);
    if (!pitch) {
        return SFK_PAINT_CANCELLED;
    }
    double per_pixel = (frame->x.high - frame->x.low) / frame->width / pitch->hop_s;
    gsize stride = (gsize)fmax(1.0, 0.5 * per_pixel);
    gsize end = MIN((gsize)(frame->x.high / pitch->hop_s) + 2, pitch->count);
    for (gsize i = (gsize)fmax(frame->x.low / pitch->hop_s, 0.0); i < end; i += stride) {
        if (pitch->frames[i].voiced) {
            cairo_line_to(cr, sfk_confine_position(sfk_frame_to_x(frame, pitch->frames[i].time_s)),
                          sfk_confine_position(sfk_frame_to_y(frame, pitch->frames[i].hz)));
        } else {
            cairo_new_sub_path(cr);
        }
    }
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    sfk_color_use(cr, sfk_color_with_alpha(frame->theme->plot, 0.7));
    cairo_set_line_width(cr, HALO_WIDTH);
    cairo_stroke_preserve(cr);
    sfk_color_use(cr, frame->theme->fundamental);
    cairo_set_line_width(cr, FUNDAMENTAL_WIDTH);
    cairo_stroke(cr);
    return SFK_PAINT_DONE;
}

const SfkPartial *sfk_find_envelope(const SfkScene *scene, const SfkPlotFrame *frame, double time_s,
                                    double value, double reach) {
    double y = sfk_frame_to_y(frame, value);
    SfkScale values = {frame->y.kind, sfk_frame_from_y(frame, y + reach),
                       sfk_frame_from_y(frame, y - reach)};
    const SfkPartial *loudest = NULL;
    float amplitude = 0.0F;
    const SfkPartial *partial;
    gsize cursor = 0;
    while ((partial = sfk_scene_next_partial(scene, time_s, time_s, &cursor))) {
        if (partial->peak_amplitude > amplitude && may_cross(partial, &values)) {
            SfkBreakpoint point = sfk_partial_at(partial, time_s);
            double found = sfk_envelope_value_of(&point, values.kind);
            if (point.amplitude > amplitude && found >= values.low && found <= values.high) {
                amplitude = point.amplitude;
                loudest = partial;
            }
        }
    }
    return loudest;
}
