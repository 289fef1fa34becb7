#include "dsp/analysis/rumble.h"

#include "model/lanes.h"
#include "model/units.h"

#define CUT_HZ 18.0
#define RINGING_CYCLES 4.5
/* Keeps the arithmetic away from denormal numbers, which are slow, as the filter rings out. */
#define TINY 1e-18

void sfk_remove_offset(const float *samples, gsize count, float *centred) {
    double sums[SFK_LANES] = {0};
    gsize done = 0;
    for (; done + SFK_LANES <= count; done += SFK_LANES) {
        for (int lane = 0; lane < SFK_LANES; lane++) {
            sums[lane] += samples[done + lane];
        }
    }
    double sum = 0.0;
    for (int lane = 0; lane < SFK_LANES; lane++) {
        sum += sums[lane] + (done + lane < count ? samples[done + lane] : 0.0);
    }
    float mean = (float)(sum / (double)count);
    for (gsize i = 0; i < count; i++) {
        centred[i] = samples[i] - mean;
    }
}

/* A fourth-order Butterworth high-pass, as two state-variable sections (Zavalishin, 2012). */
static void filter(float *sample, gsize count, gssize step, double cut_hz, double rate_hz) {
    const double dampings[] = {2.0 * cos(G_PI / 8.0), 2.0 * cos(3.0 * G_PI / 8.0)};
    double gain = tan(G_PI * cut_hz / rate_hz);
    double bands[2] = {0};
    double lows[2] = {0};
    for (gsize i = 0; i < count; i++) {
        double value = sample[(gssize)i * step];
        for (int k = 0; k < 2; k++) {
            double feedback = dampings[k] + gain;
            value =
                (value + TINY - feedback * bands[k] - lows[k]) * (1.0 / (1.0 + gain * feedback));
            lows[k] += 2.0 * gain * (bands[k] + gain * value);
            bands[k] += 2.0 * gain * value;
        }
        sample[(gssize)i * step] = fabs(value) > TINY ? (float)value : 0.0F;
    }
}

void sfk_low_pass(float *samples, gsize count, double cut_hz, double rate_hz) {
    gsize padded = count + (gsize)(RINGING_CYCLES * rate_hz / cut_hz);
    g_autofree float *highs = g_new0(float, padded);
    memcpy(highs, samples, count * sizeof *samples);
    filter(highs, padded, 1, cut_hz, rate_hz);
    filter(highs + padded - 1, padded, -1, cut_hz, rate_hz);
    for (gsize i = 0; i < count; i++) {
        samples[i] -= highs[i];
    }
}

void sfk_remove_rumble(float *samples, gsize count, const SfkLowRate *low_rate) {
    gsize margin = 2 * (gsize)SFK_LOW_RATE_REACH;
    gsize low_count = sfk_low_rate_count(low_rate, count, margin);
    g_autofree float *rumble = g_new(float, low_count);
    sfk_low_rate_take(low_rate, samples, count, margin, rumble);
    sfk_low_pass(rumble, low_count, CUT_HZ, low_rate->rate_hz);
    sfk_low_rate_subtract(low_rate, rumble, margin, samples, count);
}
