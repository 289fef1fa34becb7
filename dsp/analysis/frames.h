/* Where frames lie. Transients cut a recording into spans. Each span has a frame at either edge
 * and evenly spaced ones between, and no frame sees beyond its span,
 * so an attack cannot smear. */
#pragma once

#include <glib.h>

typedef struct {
    double time_s;
    double spacing_s; /* to the nearer neighbour in the span */
    double span_from_s;
    double span_to_s;
    gssize span_first; /* the samples that the frame may see */
    gssize span_end;
    gboolean opens_span;
    gboolean closes_span;
} SfkFrame;

/* An array of SfkFrame, from time zero to the end of at least one sample. `transients` is as
 * sfk_find_transients() gives it. With `crowds_attacks`, frames lie closer just after each. */
GArray *sfk_lay_frames(gsize sample_count, double rate_hz, double hop_s, const GArray *transients,
                       gboolean crowds_attacks);
/* The index of the last frame at or before the time, or 0. */
guint sfk_frames_find(const GArray *frames, double time_s);

static inline const SfkFrame *sfk_frame_at(const GArray *frames, gsize index) {
    return &g_array_index(frames, SfkFrame, index);
}
