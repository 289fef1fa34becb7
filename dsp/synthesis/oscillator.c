#include "dsp/synthesis/oscillator.h"

#include "model/partial-private.h"
#include "model/phase.h"

static const float FADE_FROM = (float)SFK_FADE_FROM;
static const float NYQUIST = 0.5F;

/* The fade is taken as a straight line over this many frames. */
enum {
    FADING_FRAMES = 128
};

/* A time that is a rounding error past a sample counts as on it. */
static gint64 first_frame_from(double time_s, double rate_hz) {
    double position = time_s * rate_hz - 1e-6;
    gint64 frame = (gint64)position;
    return frame + ((double)frame < position);
}

/* FALSE when nothing is left. */
static gboolean fade_near_nyquist(SfkRamp *ramp, float pitch, float pitch_step, gsize frames) {
    float last_pitch = pitch + pitch_step * (float)(frames - 1);
    float first = CLAMP((NYQUIST - pitch) / (NYQUIST - FADE_FROM), 0.0F, 1.0F);
    float last = CLAMP((NYQUIST - last_pitch) / (NYQUIST - FADE_FROM), 0.0F, 1.0F);
    float steps = (float)MAX(frames - 1, 1);
    ramp->tone_step = ramp->tone_step * last + ramp->tone * (last - first) / steps;
    ramp->noise_step = ramp->noise_step * last + ramp->noise * (last - first) / steps;
    ramp->tone *= first;
    ramp->noise *= first;
    return first > 0.0F || last > 0.0F;
}

/* The same sweep, counted from `frames` later. */
static SfkSweep advance(const SfkSweep *sweep, double frames) {
    double phase =
        sweep->phase + frames * (sweep->step + frames * (sweep->square + frames * sweep->cube));
    float n = (float)frames;
    return (SfkSweep){
        .phase = phase - sfk_round(phase),
        .step = sweep->step + frames * (2.0 * sweep->square + 3.0 * frames * sweep->cube),
        .square = sweep->square + 3.0 * frames * sweep->cube,
        .cube = sweep->cube,
        .tone = sweep->tone + n * sweep->tone_step,
        .tone_step = sweep->tone_step,
        .noise = sweep->noise + n * sweep->noise_step,
        .noise_step = sweep->noise_step,
        .pitch = sweep->pitch + n * sweep->pitch_step,
        .pitch_step = sweep->pitch_step,
    };
}

static inline SfkRamp make_ramp(const SfkSweep *sweep, const float *modulator) {
    return (SfkRamp){
        .phase = sfk_fixed_point_phase(sweep->phase),
        .phase_step = sfk_fixed_point_phase(sweep->step),
        .square = (float)sweep->square,
        .cube = (float)sweep->cube,
        .tone = sweep->tone,
        .tone_step = sweep->tone_step,
        .noise = sweep->noise,
        .noise_step = sweep->noise_step,
        .modulator = modulator,
    };
}

static inline const float *find_modulator(const SfkOscillator *oscillator, const SfkSweep *sweep,
                                          guint64 voice, guint64 noise_frame) {
    gboolean is_noisy = sweep->noise != 0.0F || sweep->noise_step != 0.0F;
    return is_noisy ? sfk_noise_at(oscillator->noise, voice, noise_frame) : NULL;
}

G_GNUC_NO_INLINE static void sweep_in_pieces(const SfkOscillator *oscillator, const SfkSweep *sweep,
                                             guint64 voice, const SfkCanvas *canvas, gsize index,
                                             gsize frames, gboolean fades) {
    gsize most = fades ? FADING_FRAMES : SFK_KERNEL_MAX_FRAMES;
    for (gsize done = 0; done < frames; done += most) {
        SfkSweep piece = advance(sweep, (double)done);
        SfkRamp ramp = make_ramp(
            &piece, find_modulator(oscillator, sweep, voice, canvas->noise_frame + index + done));
        gsize count = MIN(frames - done, most);
        if (!fades || fade_near_nyquist(&ramp, piece.pitch, piece.pitch_step, count)) {
            oscillator->kernel(&ramp, canvas->samples + index + done, count);
        }
    }
}

void sfk_oscillator_sweep(const SfkOscillator *oscillator, const SfkSweep *sweep, guint64 voice,
                          const SfkCanvas *canvas, gsize index, gsize frames) {
    const float *modulator = find_modulator(oscillator, sweep, voice, canvas->noise_frame + index);
    if (!modulator && sweep->tone == 0.0F && sweep->tone_step == 0.0F) {
        return;
    }
    float last_pitch = sweep->pitch + sweep->pitch_step * (float)(gint64)frames;
    gboolean fades = MAX(sweep->pitch, last_pitch) > FADE_FROM;
    if (fades || frames > SFK_KERNEL_MAX_FRAMES) {
        sweep_in_pieces(oscillator, sweep, voice, canvas, index, frames, fades);
    } else {
        SfkRamp ramp = make_ramp(sweep, modulator);
        oscillator->kernel(&ramp, canvas->samples + index, frames);
    }
}

void sfk_oscillator_draw(const SfkOscillator *oscillator, const SfkBreakpoint *from,
                         const SfkBreakpoint *to, guint64 voice, const SfkCanvas *canvas) {
    double rate_hz = oscillator->rate_hz;
    gint64 frame = MAX(first_frame_from(from->time_s, rate_hz), canvas->first_frame);
    gint64 end = MIN(first_frame_from(to->time_s, rate_hz), canvas->first_frame + canvas->frames);
    if (frame >= end) {
        return;
    }
    double step_s = 1.0 / rate_hz;
    double per_s = 1.0 / (to->time_s - from->time_s);
    double at_s = MAX((double)frame * step_s - from->time_s, 0.0);
    float fraction = (float)(at_s * per_s);
    float tone = oscillator->tone_gain * sfk_breakpoint_tone(from);
    float noise = oscillator->noise_gain * sfk_breakpoint_noise(from);
    float tone_rise = oscillator->tone_gain * sfk_breakpoint_tone(to) - tone;
    float noise_rise = oscillator->noise_gain * sfk_breakpoint_noise(to) - noise;
    float pitch = from->frequency_hz * (float)step_s;
    float pitch_rise = to->frequency_hz * (float)step_s - pitch;
    SfkPhaseCurve curve = sfk_phase_curve(from, to);
    double phase = sfk_phase_curve_at(&curve, at_s);
    SfkSweep sweep = {
        .phase = phase - sfk_round(phase),
        .tone = tone + tone_rise * fraction,
        .noise = noise + noise_rise * fraction,
        .pitch = pitch + pitch_rise * fraction,
    };
    /* The slopes of a segment far shorter than a sample would overflow, and are not needed. */
    if (end - frame > 1) {
        float per_frame = (float)(per_s * step_s);
        sweep.step = (curve.hz + at_s * (2.0 * curve.square + 3.0 * at_s * curve.cube)) * step_s;
        sweep.square = (curve.square + 3.0 * at_s * curve.cube) * (step_s * step_s);
        sweep.cube = curve.cube * (step_s * step_s * step_s);
        sweep.tone_step = tone_rise * per_frame;
        sweep.noise_step = noise_rise * per_frame;
        sweep.pitch_step = pitch_rise * per_frame;
    }
    sfk_oscillator_sweep(oscillator, &sweep, voice, canvas, (gsize)(frame - canvas->first_frame),
                         (gsize)(end - frame));
}
