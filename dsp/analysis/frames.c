#include "dsp/analysis/frames.h"

#include "model/units.h"

/* Partials rise from just before a transient to just after it. */
#define LEAD_S 0.0001
#define RISE_S 0.0003

/* Each frame added after an attack halves the first hop again. */
#define ATTACK_FRAMES 2

static void lay_span(GArray *frames, SfkFrame frame, double from_s, double to_s, double hop_s,
                     gboolean crowds_attacks) {
    guint hops = (guint)MAX(round((to_s - from_s) / hop_s), 1.0);
    double step_s = (to_s - from_s) / hops;
    int extra = crowds_attacks && frame.span_first > 0 ? ATTACK_FRAMES : 0;
    for (guint i = 0; i <= hops; i++) {
        for (int halvings = i == 1 ? extra : 0; halvings >= 0; halvings--) {
            frame.time_s = from_s + ldexp(i * step_s, -halvings);
            frame.spacing_s = i == 1 ? ldexp(step_s, -MIN(halvings + 1, extra)) : step_s;
            frame.opens_span = i == 0;
            frame.closes_span = i == hops && halvings == 0;
            g_array_append_val(frames, frame);
        }
    }
}

GArray *sfk_lay_frames(gsize sample_count, double rate_hz, double hop_s, const GArray *transients,
                       gboolean crowds_attacks) {
    GArray *frames = g_array_new(FALSE, FALSE, sizeof(SfkFrame));
    SfkFrame frame = {0};
    for (guint i = 0; i <= transients->len; i++) {
        gboolean is_last = i == transients->len;
        frame.span_first = frame.span_end;
        frame.span_end = is_last ? (gssize)sample_count : g_array_index(transients, gssize, i);
        frame.span_from_s = (double)frame.span_first / rate_hz;
        frame.span_to_s = (double)frame.span_end / rate_hz;
        lay_span(frames, frame, frame.span_from_s + (i ? RISE_S : 0.0),
                 frame.span_to_s - (is_last ? 0.0 : LEAD_S), hop_s, crowds_attacks);
    }
    return frames;
}

guint sfk_frames_find(const GArray *frames, double time_s) {
    guint low = 0;
    guint high = frames->len;
    while (high - low > 1) {
        guint middle = low + (high - low) / 2;
        if (sfk_frame_at(frames, middle)->time_s <= time_s) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return low;
}
