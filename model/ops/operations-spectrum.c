/* Registry entries for the operations on frequency and level. */
#include "model/ops/deform.h"
#include "model/ops/formants.h"
#include "model/ops/levels.h"
#include "model/ops/operation-private.h"

#include <glib/gi18n-lib.h>

static const SfkParam shift_params[] = {
    {"shift", N_("Interval"), N_("How far to transpose; 100 cents is a semitone"),
     SFK_PARAM_ENVELOPE, N_("cents"), -9600, 9600, "0"},
    {"keep-formants", N_("Keep formants"),
     N_("Leave the resonances where they are while the pitch moves"), SFK_PARAM_SWITCH,
     .fallback = "off"},
    {NULL},
};

static SfkSound *shift(const SfkOperands *in, GError **error) {
    const SfkEnvelope *cents = sfk_options_get_envelope(in->options, "shift");
    return sfk_options_get_switch(in->options, "keep-formants")
               ? sfk_shift_pitch_keeping_formants(in->sound, cents, in->job, error)
               : sfk_shift_pitch(in->sound, cents, in->job, error);
}

static const SfkParam frequency_params[] = {
    {"frequency-shift", N_("Offset"), N_("What to add to every frequency"), SFK_PARAM_ENVELOPE,
     "Hz", -20000, 20000, "0"},
    {NULL},
};

static SfkSound *shift_frequency(const SfkOperands *in, GError **error) {
    const SfkEnvelope *hz = sfk_options_get_envelope(in->options, "frequency-shift");
    return sfk_shift_frequency(in->sound, hz, in->job, error);
}

static const SfkParam formant_params[] = {
    {"formant-shift", N_("Interval"), N_("How far to move the resonances"), SFK_PARAM_ENVELOPE,
     N_("cents"), -4800, 4800, "0"},
    {NULL},
};

static SfkSound *shift_formants(const SfkOperands *in, GError **error) {
    const SfkEnvelope *cents = sfk_options_get_envelope(in->options, "formant-shift");
    return sfk_shift_formants(in->sound, cents, in->job, error);
}

static const SfkParam gain_params[] = {
    {"gain", N_("Gain"), N_("How much louder to make the sound"), SFK_PARAM_ENVELOPE, "dB", -200,
     120, "0"},
    {NULL},
};

static SfkSound *gain(const SfkOperands *in, GError **error) {
    return sfk_apply_gain(in->sound, sfk_options_get_envelope(in->options, "gain"), in->job, error);
}

static const SfkParam noisiness_params[] = {
    {"noisiness", N_("Amount"), N_("From -1, all tone, through 0, as it is, to 1, all noise"),
     SFK_PARAM_ENVELOPE, NULL, -1, 1, "0"},
    {NULL},
};

static SfkSound *noisiness(const SfkOperands *in, GError **error) {
    const SfkEnvelope *amount = sfk_options_get_envelope(in->options, "noisiness");
    return sfk_change_noisiness(in->sound, amount, in->job, error);
}

static const SfkParam cross_params[] = {
    {"cross", N_("Second sound"), N_("The sound whose spectral envelope is taken"), SFK_PARAM_TEXT,
     "FILE", .fallback = ""},
    {"cross-amount", N_("Amount"), N_("From 0, the sound's own envelope, to 1, the second sound's"),
     SFK_PARAM_ENVELOPE, NULL, 0, 1, "1"},
    {"cross-fit", N_("Fit length"), N_("Stretch the second sound to the length of the first"),
     SFK_PARAM_SWITCH, .fallback = "on"},
    {"cross-level", N_("Take level"), N_("Follow the second sound's level as well"),
     SFK_PARAM_SWITCH, .fallback = "on"},
    {NULL},
};

static SfkSound *cross(const SfkOperands *in, GError **error) {
    double duration_s = sfk_sound_get_duration_s(in->whole);
    gboolean fits = sfk_options_get_switch(in->options, "cross-fit") && duration_s > 0.0;
    SfkCrossing crossing = {
        /* A voice is often recorded on one side of a stereo file. */
        .source = sfk_sound_energy(in->second) > 0.0 ? in->second : in->whole_second,
        .amount = sfk_options_get_envelope(in->options, "cross-amount"),
        .speed = fits ? sfk_sound_get_duration_s(in->whole_second) / duration_s : 1.0,
        .keep_level = !sfk_options_get_switch(in->options, "cross-level"),
    };
    return sfk_cross_synthesize(in->sound, &crossing, in->job, error);
}

const SfkOperation sfk_spectrum_operations[] = {
    {"shift", N_("Shift pitch"), N_("Transpose without changing the length"), shift_params, shift},
    {"frequency-shift", N_("Shift frequency"),
     N_("Add the same to every frequency, which makes harmonics inharmonic"), frequency_params,
     shift_frequency},
    {"formant-shift", N_("Shift formants"), N_("Move the resonances and keep the pitch"),
     formant_params, shift_formants},
    {"gain", N_("Gain"), N_("Change the level"), gain_params, gain},
    {"noisiness", N_("Noisiness"), N_("Move energy between tone and noise at the same level"),
     noisiness_params, noisiness},
    {"cross", N_("Cross synthesis"), N_("Put another sound's spectral envelope on these partials"),
     cross_params, cross, .takes_second_sound = TRUE},
    {NULL},
};
