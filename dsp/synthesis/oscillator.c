#include "dsp/synthesis/oscillator.h"

#include "model/partial-private.h"
#include "model/phase.h"

/* In cycles a sample. Partials fade out between these, and so do not alias. */
static const double FADE_FROM = 0.485;
static const double NYQUIST = 0.5;

/* A time that is a rounding error past a sample counts as on it. */
static gint64 first_frame_from(double time_s, double rate_hz) {
    double position = time_s * rate_hz - 1e-6;
    gint64 frame = (gint64)position;
    return frame + ((double)frame < position);
}

static guint32 to_fixed_point(double cycles) {
    return (guint32)(gint64)((cycles - sfk_round(cycles)) * 0x1p32);
}

static void fade_near_nyquist(SfkRamp *ramp, double first_cycles, double last_cycles,
                              gsize frames) {
    float first = (float)CLAMP((NYQUIST - first_cycles) / (NYQUIST - FADE_FROM), 0.0, 1.0);
    float last = (float)CLAMP((NYQUIST - last_cycles) / (NYQUIST - FADE_FROM), 0.0, 1.0);
    float steps = (float)MAX(frames - 1, 1);
    ramp->tone_step = ramp->tone_step * last + ramp->tone * (last - first) / steps;
    ramp->noise_step = ramp->noise_step * last + ramp->noise * (last - first) / steps;
    ramp->tone *= first;
    ramp->noise *= first;
}

void sfk_oscillator_draw(const SfkOscillator *oscillator, const SfkBreakpoint *from,
                         const SfkBreakpoint *to, guint64 voice, const SfkCanvas *canvas) {
    double rate_hz = oscillator->rate_hz;
    gint64 frame = MAX(first_frame_from(from->time_s, rate_hz), canvas->first_frame);
    gint64 end = MIN(first_frame_from(to->time_s, rate_hz), canvas->first_frame + canvas->frames);
    double tone = oscillator->tone_gain * sfk_breakpoint_tone(from);
    double noise = oscillator->noise_gain * sfk_breakpoint_noise(from);
    double tone_rise = oscillator->tone_gain * sfk_breakpoint_tone(to) - tone;
    double noise_rise = oscillator->noise_gain * sfk_breakpoint_noise(to) - noise;
    gboolean is_noisy = noise != 0.0 || noise_rise != 0.0;
    if (frame >= end || (!is_noisy && tone == 0.0 && tone_rise == 0.0) ||
        MIN(from->frequency_hz, to->frequency_hz) >= NYQUIST * rate_hz) {
        return;
    }

    double step_s = 1.0 / rate_hz;
    double per_s = 1.0 / (to->time_s - from->time_s);
    double glide_hz = (double)to->frequency_hz - from->frequency_hz;
    gboolean nears_nyquist = MAX(from->frequency_hz, to->frequency_hz) > FADE_FROM * rate_hz;
    SfkPhaseCurve curve = sfk_phase_curve(from, to);
    while (frame < end) {
        gsize frames = (gsize)MIN(end - frame, SFK_KERNEL_MAX_FRAMES);
        gint64 index = frame - canvas->first_frame;
        double at_s = MAX((double)frame * step_s - from->time_s, 0.0);
        double fraction = at_s * per_s;
        SfkRamp ramp = {
            .phase = to_fixed_point(sfk_phase_curve_at(&curve, at_s)),
            .tone = (float)(tone + tone_rise * fraction),
            .noise = (float)(noise + noise_rise * fraction),
        };
        /* The slopes of a segment far shorter than a sample would overflow, and are not needed. */
        if (frames > 1) {
            double hz = curve.hz + at_s * (2.0 * curve.square + 3.0 * at_s * curve.cube);
            ramp.phase_step = to_fixed_point(hz * step_s);
            ramp.square = (float)((curve.square + 3.0 * at_s * curve.cube) * step_s * step_s);
            ramp.cube = (float)(curve.cube * step_s * step_s * step_s);
            ramp.tone_step = (float)(tone_rise * per_s * step_s);
            ramp.noise_step = (float)(noise_rise * per_s * step_s);
        }
        if (is_noisy) {
            ramp.modulator = sfk_noise_at(oscillator->noise, voice, canvas->noise_frame + index);
        }
        if (nears_nyquist) {
            double first_hz = from->frequency_hz + glide_hz * fraction;
            double last_hz = first_hz + glide_hz * (double)(frames - 1) * step_s * per_s;
            fade_near_nyquist(&ramp, first_hz * step_s, last_hz * step_s, frames);
        }
        oscillator->kernel(&ramp, canvas->samples + index, frames);
        frame += (gint64)frames;
    }
}
