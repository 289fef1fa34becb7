#include "dsp/analysis/segment.h"

#include "model/units.h"

static double u_at(const SfkSegment *segment, gint64 sample) {
    return segment->first_u + (double)(sample - segment->first) * segment->step_u;
}

static double phase_rad_at(const SfkSegment *segment, double u) {
    return SFK_TAU * (segment->start + u * segment->cycles + (u * u - u) * segment->square +
                      (u * u * u - u) * segment->cube);
}

static double value_at(const SfkSegment *segment, double u) {
    return (segment->amplitude + u * segment->rise) * cos(phase_rad_at(segment, u));
}

static void measure(const SfkSegment *segments, gsize count, const float *residual,
                    SfkLean *leans) {
    for (const SfkSegment *segment = segments; segment < segments + count; segment++, leans++) {
        *leans = (SfkLean){0};
        for (gint64 i = segment->first; i < segment->end; i++) {
            double u = u_at(segment, i);
            double phase_rad = phase_rad_at(segment, u);
            double along = residual[i] * cos(phase_rad);
            double across =
                -residual[i] * sin(phase_rad) * (segment->amplitude + u * segment->rise);
            double ease = u * u * (3.0 - 2.0 * u);
            leans->on[SFK_LEAN_FIRST_PHASE] += (float)(across * (1.0 - ease));
            leans->on[SFK_LEAN_FIRST_SLOPE] += (float)(across * u * (1.0 - u) * (1.0 - u));
            leans->on[SFK_LEAN_LAST_PHASE] += (float)(across * ease);
            leans->on[SFK_LEAN_LAST_SLOPE] += (float)(across * u * u * (u - 1.0));
            leans->on[SFK_LEAN_FIRST_AMPLITUDE] += (float)(along * (1.0 - u));
            leans->on[SFK_LEAN_LAST_AMPLITUDE] += (float)(along * u);
        }
    }
}

static void replace(const SfkSegment *old, const SfkSegment *segments, gsize count,
                    float *residual) {
    for (gsize k = 0; k < count; k++) {
        for (gint64 i = segments[k].first; i < segments[k].end; i++) {
            double u = u_at(&segments[k], i);
            residual[i] += (float)((old ? value_at(&old[k], u) : 0.0) - value_at(&segments[k], u));
        }
    }
}

const SfkSegmentKernel sfk_segment_kernel_plain = {measure, measure, replace};

const SfkSegmentKernel *sfk_segment_kernel_for(const char *name) {
#ifdef __x86_64__
    if (g_str_has_prefix(name, "avx")) {
        return &sfk_segment_kernel_avx2;
    }
#endif
    return g_str_equal(name, "plain") ? &sfk_segment_kernel_plain : &sfk_segment_kernel_vector;
}
