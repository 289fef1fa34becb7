#include "dsp/analysis/rumble.h"

#include "model/units.h"

#define CUT_HZ 18.0
/* Keeps the arithmetic away from denormal numbers, which are slow, as the filter rings out. */
#define TINY 1e-18

void sfk_remove_offset(float *samples, gsize count) {
    double sum = 0.0;
    for (gsize i = 0; i < count; i++) {
        sum += samples[i];
    }
    float mean = (float)(sum / (double)count);
    for (gsize i = 0; i < count; i++) {
        samples[i] -= mean;
    }
}

/* A fourth-order Butterworth high-pass, as two state-variable sections (Zavalishin, 2012). */
static void filter(float *sample, gsize count, gssize step, double rate_hz) {
    const double dampings[] = {2.0 * cos(G_PI / 8.0), 2.0 * cos(3.0 * G_PI / 8.0)};
    double gain = tan(G_PI * CUT_HZ / rate_hz);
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

void sfk_remove_rumble(float *samples, gsize count, double rate_hz) {
    filter(samples, count, 1, rate_hz);
    filter(samples + count - 1, count, -1, rate_hz);
}
