#include "dsp/analysis/noise-bands.h"

#include "model/partial-private.h"
#include "model/phase.h"

#include <string.h>

/* Noise adds up over many bands, so it matters further down than a sine does. */
#define FLOOR_BELOW_SINES_DB 3.0

/* Silence at either end is exactly that. */
static void add_partial(GPtrArray *partials, const SfkBreakpoint *points, gsize count,
                        float least) {
    SfkPartial *partial = sfk_partial_allocate(0, count);
    memcpy(partial->points, points, count * sizeof *points);
    SfkBreakpoint *ends[] = {partial->points, partial->points + count - 1};
    for (gsize i = 0; i < G_N_ELEMENTS(ends); i++) {
        ends[i]->amplitude = ends[i]->amplitude >= least ? ends[i]->amplitude : 0.0F;
    }
    sfk_breakpoints_derive_phases(partial->points, partial->count);
    g_ptr_array_add(partials, partial);
}

/* Frames overlap, so within a span every other one is enough, averaged with its neighbours. */
static gsize make_points(const GArray *frames, const float *powers, float hz,
                         SfkBreakpoint *points) {
    gsize count = 0;
    guint since_edge = 0;
    for (guint i = 0; i < frames->len; i++) {
        const SfkFrame *frame = sfk_frame_at(frames, i);
        since_edge = frame->opens_span ? 0 : since_edge + 1;
        float power = powers[i];
        if (since_edge > 1 && !frame->closes_span) {
            if (since_edge % 2) {
                continue;
            }
            power = 0.5F * power + 0.25F * (powers[i - 1] + powers[i + 1]);
        }
        points[count++] = (SfkBreakpoint){frame->time_s, hz, sqrtf(power), 1.0F, 0.0F};
    }
    return count;
}

GPtrArray *sfk_trace_noise_band(const GArray *frames, const float *powers, guint band,
                                const SfkAnalysisSettings *settings) {
    g_autofree SfkBreakpoint *points = g_new(SfkBreakpoint, frames->len);
    gsize count = make_points(frames, powers,
                              (float)sfk_noise_band_hz(band, settings->noise_width_hz), points);
    float least = (float)sfk_db_to_amplitude(settings->floor_db - FLOOR_BELOW_SINES_DB);
    GPtrArray *partials = g_ptr_array_new();
    /* A partial lasts over one quiet point, but not over two. */
    gsize first = 0;
    for (gsize i = 0; i < count; i++) {
        if (i + 1 == count || (points[i].amplitude < least && points[i + 1].amplitude < least)) {
            if (i > first) {
                add_partial(partials, points + first, i + 1 - first, least);
            }
            first = i + 1;
        }
    }
    return partials;
}
