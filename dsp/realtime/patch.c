#include "dsp/realtime/patch.h"

#include "dsp/realtime/bank.h"
#include "dsp/realtime/morph-stage.h"
#include "dsp/realtime/reader.h"
#include "dsp/realtime/scale-stage.h"
#include "dsp/realtime/tape.h"
#include "model/morph/pair.h"

#include <math.h>

struct SfkPatch {
    double duration_s;
    double time_s;
    SfkTape *tape;

    SfkReader *readers[2]; /* the second only in a morph */
    SfkStreamFrame morphed;
    SfkBank *bank;
    SfkNoise *noise;
    SfkOscillator oscillator;
    gboolean may_follow_phases;
    SfkPatch *right;
};

SfkPatch *sfk_patch_new_for_audio(const SfkAudio *audio, double rate_hz) {
    SfkPatch *patch = g_new0(SfkPatch, 1);
    patch->duration_s = sfk_audio_get_duration_s(audio);
    patch->tape = sfk_tape_new(audio, rate_hz);
    return patch;
}

static void add_bank(SfkPatch *patch, gsize capacity, double noise_width_hz, double rate_hz) {
    patch->bank = sfk_bank_new(capacity);
    patch->noise = sfk_noise_new(noise_width_hz, rate_hz, 0);
    patch->oscillator = (SfkOscillator){sfk_kernel_choose().run, rate_hz, patch->noise};
}

SfkPatch *sfk_patch_new_for_sound(const SfkSound *sound, double rate_hz) {
    SfkPatch *patch = g_new0(SfkPatch, 1);
    patch->duration_s = sfk_sound_get_duration_s(sound);
    patch->readers[0] = sfk_reader_new(sound);
    patch->may_follow_phases = sfk_sound_get_phases_trusted(sound);
    add_bank(patch, sfk_reader_get_capacity(patch->readers[0]), sfk_sound_get_noise_width_hz(sound),
             rate_hz);
    return patch;
}

SfkPatch *sfk_patch_new_for_morph(const SfkMorphPair *pair, double noise_width_hz, double rate_hz) {
    SfkPatch *patch = g_new0(SfkPatch, 1);
    patch->duration_s = sfk_morph_pair_get_duration_s(pair);
    gsize capacity = 0;
    for (SfkSide side = SFK_SIDE_A; side <= SFK_SIDE_B; side++) {
        patch->readers[side] = sfk_reader_new(sfk_morph_pair_get_source(pair, side));
        capacity += sfk_reader_get_capacity(patch->readers[side]);
    }
    patch->morphed = sfk_stream_frame_new(capacity);
    add_bank(patch, capacity, noise_width_hz, rate_hz);
    return patch;
}

static void free_one(SfkPatch *patch) {
    sfk_tape_free(patch->tape);
    sfk_reader_free(patch->readers[0]);
    sfk_reader_free(patch->readers[1]);
    sfk_stream_frame_clear(&patch->morphed);
    sfk_bank_free(patch->bank);
    g_free(patch->noise);
    g_free(patch);
}

void sfk_patch_free(SfkPatch *patch) {
    if (patch) {
        g_clear_pointer(&patch->right, free_one);
        free_one(patch);
    }
}

void sfk_patch_set_right(SfkPatch *left, SfkPatch *right) {
    left->right = right;
    left->duration_s = MAX(left->duration_s, right->duration_s);
}

SfkPatch *sfk_patch_get_right(const SfkPatch *left) {
    return left ? left->right : NULL;
}

double sfk_patch_get_duration_s(const SfkPatch *patch) {
    return patch->duration_s;
}

gboolean sfk_patch_is_recording(const SfkPatch *patch) {
    return patch->tape != NULL;
}

static gboolean is_morph(const SfkPatch *patch) {
    return patch && patch->readers[1];
}

static const SfkStreamFrame *read_frame(SfkPatch *patch, const SfkPatchControls *controls) {
    SfkStreamFrame *frame = sfk_reader_read(patch->readers[0], controls->time_s);
    if (is_morph(patch)) {
        patch->morphed.count = 0;
        if (controls->blend) {
            sfk_stream_morph(controls->blend, controls->weights, frame,
                             sfk_reader_read(patch->readers[1], controls->time_s), &patch->morphed);
        }
        frame = &patch->morphed;
    }
    sfk_stream_scale(frame, (SfkStreamScale){(float)controls->pitch_ratio, 1.0F, 1.0F});
    return frame;
}

void sfk_patch_start(SfkPatch *patch, const SfkPatchControls *controls, const SfkPatch *replaced) {
    patch->time_s = controls->time_s;
    if (patch->bank) {
        sfk_bank_start(patch->bank, read_frame(patch, controls),
                       is_morph(patch) && is_morph(replaced) ? replaced->bank : NULL);
    }
}

void sfk_patch_play(SfkPatch *patch, const SfkPatchControls *controls, float *out, gsize frames) {
    if (patch->tape) {
        sfk_tape_play(patch->tape, patch->time_s, out, frames);
    } else {
        double read_frames = (controls->time_s - patch->time_s) * patch->oscillator.rate_hz;
        gboolean is_natural =
            controls->pitch_ratio == 1.0 && fabs(read_frames - (double)frames) < 1e-3;
        patch->oscillator.tone_gain = controls->tone_gain;
        patch->oscillator.noise_gain = controls->noise_gain;
        sfk_bank_play(patch->bank, &patch->oscillator, read_frame(patch, controls),
                      patch->may_follow_phases && is_natural, out, frames);
    }
    patch->time_s = controls->time_s;
}
