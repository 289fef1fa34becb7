/* From each point that is kept, every later one narrows the fan of slopes that a straight line may
 * take. The line runs as far as its end stays in the fan, so each point is visited at most twice.
 */
#include "model/edit/reduce.h"

#include "model/ops/rewrite.h"
#include "model/partial-private.h"
#include "model/units.h"

/* What is linear between breakpoints. */
enum {
    FREQUENCY,
    TONE,
    NOISE,
    CHANNELS
};

/* As shares of a point's frequency and of its amplitude. */
typedef struct {
    double frequency;
    double amplitude;
} Tolerance;

typedef struct {
    double lowest[CHANNELS];
    double highest[CHANNELS];
} Fan;

static double value_of(const SfkBreakpoint *point, int channel) {
    if (channel == FREQUENCY) {
        return point->frequency_hz;
    }
    return channel == TONE ? sfk_breakpoint_tone(point) : sfk_breakpoint_noise(point);
}

/* Whether a line from `from` may end at `to`. It also narrows the fan for lines that pass it. */
static gboolean reach(Fan *fan, const SfkBreakpoint *from, const SfkBreakpoint *to,
                      const Tolerance *tolerance) {
    double span_s = to->time_s - from->time_s;
    gboolean fits = span_s > 0.0;
    for (int channel = 0; fits && channel < CHANNELS; channel++) {
        double slope = (value_of(to, channel) - value_of(from, channel)) / span_s;
        double slack = channel == FREQUENCY ? tolerance->frequency * to->frequency_hz
                                            : tolerance->amplitude * to->amplitude;
        fits = slope >= fan->lowest[channel] && slope <= fan->highest[channel];
        fan->lowest[channel] = fmax(fan->lowest[channel], slope - slack / span_s);
        fan->highest[channel] = fmin(fan->highest[channel], slope + slack / span_s);
    }
    return fits;
}

static SfkPartial *thin_partial(const SfkPartial *partial, gconstpointer tolerance) {
    SfkPartial *thin = sfk_partial_allocate(partial->label, partial->count);
    thin->count = 0;
    for (gsize from = 0; from < partial->count;) {
        thin->points[thin->count++] = partial->points[from];
        Fan fan = {{-INFINITY, -INFINITY, -INFINITY}, {INFINITY, INFINITY, INFINITY}};
        gsize beyond = from + 1;
        while (beyond < partial->count &&
               reach(&fan, &partial->points[from], &partial->points[beyond], tolerance)) {
            beyond++;
        }
        from = MAX(beyond - 1, from + 1);
    }
    if (thin->count == partial->count) {
        sfk_partial_unref(thin);
        return sfk_partial_ref(partial);
    }
    return sfk_partial_seal(thin);
}

SfkSound *sfk_thin(const SfkSound *sound, double cents, double level_db, SfkJob *job,
                   GError **error) {
    /* The errors of tone and noise are at right angles, so each may have 1/√2 of the whole. */
    Tolerance tolerance = {1.0 - sfk_cents_to_ratio(-cents),
                           (1.0 - sfk_db_to_amplitude(-level_db)) / G_SQRT2};
    return sfk_rewrite_partials(sound, thin_partial, &tolerance, job, error);
}
