#include "model/audio-mix.h"

struct SfkAudio {
    float *samples;
    gsize frames;
    double rate_hz;
    SfkMarkers *markers;
    GPtrArray *channels; /* NULL unless it is their mix */
};

SfkAudio *sfk_audio_new_take(float *samples, gsize frames, double rate_hz,
                             const SfkMarkers *markers) {
    g_return_val_if_fail(rate_hz > 0.0, NULL);
    SfkAudio *audio = g_atomic_rc_box_new(SfkAudio);
    *audio = (SfkAudio){samples, frames, rate_hz, sfk_markers_ref(markers)};
    return audio;
}

SfkAudio *sfk_audio_ref(const SfkAudio *audio) {
    return audio ? g_atomic_rc_box_acquire((SfkAudio *)audio) : NULL;
}

static void clear(gpointer data) {
    SfkAudio *audio = data;
    g_free(audio->samples);
    sfk_markers_unref(audio->markers);
    g_clear_pointer(&audio->channels, g_ptr_array_unref);
}

void sfk_audio_unref(SfkAudio *audio) {
    if (audio) {
        g_atomic_rc_box_release_full(audio, clear);
    }
}

const float *sfk_audio_get_samples(const SfkAudio *audio, gsize *frames) {
    *frames = audio->frames;
    return audio->samples;
}

double sfk_audio_get_rate_hz(const SfkAudio *audio) {
    return audio->rate_hz;
}

double sfk_audio_get_duration_s(const SfkAudio *audio) {
    return (double)audio->frames / audio->rate_hz;
}

const SfkMarkers *sfk_audio_get_markers(const SfkAudio *audio) {
    return audio->markers;
}

void sfk_audio_keep_channels(SfkAudio *mix, GPtrArray *channels) {
    mix->channels = g_ptr_array_ref(channels);
}

gsize sfk_audio_count_channels(const SfkAudio *audio) {
    return audio->channels ? audio->channels->len : 1;
}

const SfkAudio *sfk_audio_get_channel(const SfkAudio *audio, gsize index) {
    if (index >= sfk_audio_count_channels(audio)) {
        return NULL;
    }
    return audio->channels ? audio->channels->pdata[index] : audio;
}
