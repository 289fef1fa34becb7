#include "dsp/synthesis/kernel.h"
#include "model/units.h"

void sfk_kernel_plain(const SfkRamp *ramp, float *out, gsize frames) {
    for (guint32 i = 0; i < frames; i++) {
        double n = i;
        guint32 straight = ramp->phase + i * ramp->phase_step;
        double cycles = straight * 0x1p-32 + n * n * (ramp->square + n * ramp->cube);
        double amplitude = ramp->tone + n * ramp->tone_step;
        if (ramp->modulator) {
            amplitude += (ramp->noise + n * ramp->noise_step) * ramp->modulator[i];
        }
        out[i] += (float)(amplitude * cos(SFK_TAU * cycles));
    }
}
