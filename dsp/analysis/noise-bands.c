#include "dsp/analysis/noise-bands.h"

#include "model/partial-private.h"
#include "model/phase.h"

#include <string.h>

/* Noise adds up over many bands, so it matters further down than a sine does. */
#define FLOOR_BELOW_SINES_DB 3.0

static double power_at(const GPtrArray *carriers, guint frame, guint band) {
    return g_array_index((GArray *)carriers->pdata[frame], SfkCarrier, band).power;
}

static void add_partial(GPtrArray *partials, GArray *points) {
    SfkPartial *partial = sfk_partial_allocate(0, points->len);
    memcpy(partial->points, points->data, points->len * sizeof(SfkBreakpoint));
    sfk_breakpoints_derive_phases(partial->points, partial->count);
    g_ptr_array_add(partials, partial);
}

/* Frames overlap, so within a span every other one is enough, averaged with its neighbours. */
static GArray *trace_band(const GArray *frames, const GPtrArray *carriers, guint band, float hz) {
    GArray *points = g_array_new(FALSE, FALSE, sizeof(SfkBreakpoint));
    guint since_edge = 0;
    for (guint i = 0; i < frames->len; i++) {
        const SfkFrame *frame = sfk_frame_at(frames, i);
        since_edge = frame->opens_span ? 0 : since_edge + 1;
        double power = power_at(carriers, i, band);
        if (since_edge > 1 && !frame->closes_span) {
            if (since_edge % 2) {
                continue;
            }
            power = 0.5 * power +
                    0.25 * (power_at(carriers, i - 1, band) + power_at(carriers, i + 1, band));
        }
        SfkBreakpoint point = {frame->time_s, hz, (float)sqrt(power), 1.0F, 0.0F};
        g_array_append_val(points, point);
    }
    return points;
}

void sfk_add_noise_band(GPtrArray *partials, const GArray *frames, const GPtrArray *carriers,
                        guint band, const SfkAnalysisSettings *settings) {
    float hz = (float)sfk_noise_band_hz(band, settings->noise_width_hz);
    g_autoptr(GArray) trace = trace_band(frames, carriers, band, hz);
    const SfkBreakpoint *points = (const SfkBreakpoint *)trace->data;
    double least = sfk_db_to_amplitude(settings->floor_db - FLOOR_BELOW_SINES_DB);
    g_autoptr(GArray) run = g_array_new(FALSE, FALSE, sizeof(SfkBreakpoint));
    for (guint i = 0; i < trace->len; i++) {
        SfkBreakpoint point = points[i];
        gboolean is_heard = point.amplitude >= least;
        gboolean next_is_heard = i + 1 < trace->len && points[i + 1].amplitude >= least;
        if (!is_heard && !next_is_heard && run->len == 0) {
            continue;
        }
        if (!is_heard && (!next_is_heard || run->len == 0)) {
            point.amplitude = 0.0F;
        }
        g_array_append_val(run, point);
        if ((!is_heard && !next_is_heard) || i + 1 == trace->len) {
            add_partial(partials, run);
            g_array_set_size(run, 0);
        }
    }
}
