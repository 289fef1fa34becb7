#include "dsp/analysis/automatic.h"

gboolean sfk_analysis_options_choose(SfkOptions *options, const SfkAudio *audio, SfkJob *job,
                                     GError **error) {
    gsize frames;
    const float *samples = sfk_audio_get_samples(audio, &frames);
    float peak = 0.0F;
    for (gsize i = 0; i < frames; i++) {
        peak = MAX(peak, ABS(samples[i]));
    }
    if (!sfk_options_is_set(options, "resolution") &&
        !sfk_options_is_set(options, "window-width")) {
        sfk_options_set_number(options, "window-width", 160.0, NULL);
    }
    sfk_analysis_options_complete(options, sfk_audio_get_rate_hz(audio), peak);
    return TRUE;
}
