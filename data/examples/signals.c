#include "data/examples/signals.h"

Track track_new(double duration_s) {
    gsize frames = (gsize)(duration_s * EXAMPLE_RATE_HZ);
    return (Track){g_new0(float, frames), frames};
}

double ease(double position) {
    double x = CLAMP(position, 0.0, 1.0);
    return x * x * (3.0 - 2.0 * x);
}

/* A hash, so that a curve can be read at any position without state. */
static double knot(guint seed, guint index) {
    guint32 bits = seed * 0x9e3779b9U + index * 0x85ebca6bU;
    bits = (bits ^ bits >> 16) * 0x7feb352dU;
    bits = (bits ^ bits >> 15) * 0x846ca68bU;
    return (double)(bits ^ bits >> 16) / G_MAXINT32 - 1.0;
}

double wander(guint seed, double position) {
    /* Each curve has its knots at other times. */
    double shifted = position + 1.0 + knot(seed, G_MAXUINT);
    guint index = (guint)shifted;
    return sfk_lerp(knot(seed, index), knot(seed, index + 1), ease(shifted - index));
}

double resonance_db(const Resonance *resonance, double hz) {
    double detuning = 2.0 * (hz - resonance->hz) / resonance->width_hz;
    return resonance->gain_db / (1.0 + detuning * detuning);
}

/* The bilinear transform of a second-order band-pass. */
BandFilter band_filter_new(const Resonance *resonance) {
    double damping = tan(G_PI * resonance->width_hz / EXAMPLE_RATE_HZ);
    double centre = cos(SFK_TAU * resonance->hz / EXAMPLE_RATE_HZ);
    return (BandFilter){
        .gain = sfk_db_to_amplitude(resonance->gain_db) * damping / (1.0 + damping),
        .feedback = {2.0 * centre / (1.0 + damping), (damping - 1.0) / (1.0 + damping)},
    };
}

double band_filter_step(BandFilter *filter, double input) {
    double next =
        input + filter->feedback[0] * filter->state[0] + filter->feedback[1] * filter->state[1];
    double output = filter->gain * (next - filter->state[1]);
    filter->state[1] = filter->state[0];
    filter->state[0] = next;
    return output;
}
