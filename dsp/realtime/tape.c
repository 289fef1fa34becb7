/* Band-limited interpolation with a tabulated windowed sinc (Smith and Gossett, 1984). */
#include "dsp/realtime/tape.h"

#include "dsp/window.h"
#include "model/job-private.h"
#include "model/units.h"

#include <glib/gi18n-lib.h>

enum {
    ZERO_CROSSINGS = 24,
    STEPS_PER_CROSSING = 256,
    TABLE_SIZE = ZERO_CROSSINGS * STEPS_PER_CROSSING
};
static const double SIDELOBE_DB = 70.0;
/* As a share of the lower Nyquist frequency. */
static const double CUT_OFF = 0.92;

struct SfkTape {
    SfkAudio *audio;
    double step; /* recorded samples for each one played */
    float sinc[TABLE_SIZE + 2];
};

SfkTape *sfk_tape_new(const SfkAudio *audio, double rate_hz) {
    SfkTape *tape = g_new0(SfkTape, 1);
    tape->audio = sfk_audio_ref(audio);
    tape->step = sfk_audio_get_rate_hz(audio) / rate_hz;
    g_autoptr(SfkWindow) window =
        sfk_window_new(SFK_WINDOW_KAISER, 2 * TABLE_SIZE + 1, SIDELOBE_DB);
    const float *taper = window->forms[SFK_FORM_PLAIN];
    tape->sinc[0] = 1.0F;
    for (gsize i = 1; i < TABLE_SIZE; i++) {
        double x = G_PI * (double)i / STEPS_PER_CROSSING;
        tape->sinc[i] = (float)(sin(x) / x * taper[i] / taper[0]);
    }
    return tape;
}

void sfk_tape_free(SfkTape *tape) {
    if (tape) {
        sfk_audio_unref(tape->audio);
        g_free(tape);
    }
}

static float interpolate(const SfkTape *tape, const float *samples, gint64 count, double position) {
    double crossings_per_sample = CUT_OFF * MIN(1.0, 1.0 / tape->step);
    double reach = ZERO_CROSSINGS / crossings_per_sample;
    gint64 last = MIN((gint64)floor(position + reach), count - 1);
    float sum = 0.0F;
    for (gint64 i = MAX((gint64)ceil(position - reach), 0); i <= last; i++) {
        double place = fabs((double)i - position) * crossings_per_sample * STEPS_PER_CROSSING;
        int index = (int)place;
        const float *sinc = &tape->sinc[index];
        sum += samples[i] * (sinc[0] + (float)(place - index) * (sinc[1] - sinc[0]));
    }
    return sum * (float)crossings_per_sample;
}

void sfk_tape_play(const SfkTape *tape, double from_s, float *out, gsize frames) {
    gsize count;
    const float *samples = sfk_audio_get_samples(tape->audio, &count);
    double position = from_s * sfk_audio_get_rate_hz(tape->audio);
    if (tape->step != 1.0) {
        for (gsize i = 0; i < frames; i++) {
            out[i] += interpolate(tape, samples, (gint64)count, position + (double)i * tape->step);
        }
        return;
    }
    /* Not a half: times halfway between samples are common, and would round either way. */
    gint64 first = (gint64)floor(position + 0.4321);
    for (gint64 i = MAX(-first, 0); i < (gint64)frames && first + i < (gint64)count; i++) {
        out[i] += samples[first + i];
    }
}

SfkAudio *sfk_audio_resample(const SfkAudio *audio, double rate_hz, SfkJob *job, GError **error) {
    if (rate_hz == sfk_audio_get_rate_hz(audio)) {
        return sfk_audio_ref(audio);
    }
    gsize frames = (gsize)ceil(sfk_audio_get_duration_s(audio) * rate_hz);
    g_autofree float *samples = g_try_new0(float, frames + 1);
    if (!samples) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_LIMIT,
                    _("there is not enough memory for the recording at %.0f Hz"), rate_hz);
        return NULL;
    }
    SfkTape *tape = sfk_tape_new(audio, rate_hz);
    const gsize chunk = 16384;
    for (gsize done = 0; done < frames && sfk_job_step(job, (double)done / (double)frames, NULL);
         done += chunk) {
        sfk_tape_play(tape, (double)done / rate_hz, samples + done, MIN(chunk, frames - done));
    }
    sfk_tape_free(tape);
    if (!sfk_job_check(job, error)) {
        return NULL;
    }
    return sfk_audio_new_take(g_steal_pointer(&samples), frames, rate_hz,
                              sfk_audio_get_markers(audio));
}
