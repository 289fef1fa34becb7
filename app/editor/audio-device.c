#include "app/editor/audio-device.h"

#include "dsp/instrument/limiter.h"

#include <glib/gi18n.h>
#include <portaudio.h>
#include <stdatomic.h>

enum {
    BLOCK_FRAMES = 2 * SFK_LIMITER_FRAMES
};

/* The limiter would take too long to recover from anything louder. */
static const float MAX_SAMPLE = 1000.0F;

/* Less than the first breaks up on a busy desktop; more than the second is felt at a keyboard. */
static const double SAFE_LATENCY_S = 0.04;
static const double LOW_LATENCY_S = 0.01;

/* PortAudio would wait ten minutes to close a stream whose JACK server has gone. So that stream is
 * left open, which keeps PortAudio from starting afresh, and JACK's devices are of no more use. */
static gboolean has_abandoned_jack;

struct SfkAudioDevice {
    PaStream *stream;
    SfkPlayer *player;
    SfkPerformer *performer;
    SfkRecorder *recorder;
    char *name;
    double rate_hz;
    gsize channels;
    gboolean is_jack;
    atomic_bool has_pulse;

    /* The audio thread's own. */
    SfkLimiter limiter;
    float block[2 * BLOCK_FRAMES];
    gsize block_used;
};

static void make_block(SfkAudioDevice *device) {
    float performed[BLOCK_FRAMES];
    sfk_player_process(device->player, device->block, BLOCK_FRAMES);
    sfk_performer_process(device->performer, performed, BLOCK_FRAMES);
    sfk_recorder_feed(device->recorder, performed, BLOCK_FRAMES);
    for (gsize i = 0; i < G_N_ELEMENTS(device->block); i++) {
        device->block[i] = CLAMP(device->block[i] + performed[i / 2], -MAX_SAMPLE, MAX_SAMPLE);
    }
    sfk_limiter_run(&device->limiter, device->block, BLOCK_FRAMES);
    device->block_used = 0;
}

static int fill_buffer(const void *input, void *output, unsigned long frames,
                       const PaStreamCallbackTimeInfo *time, PaStreamCallbackFlags flags,
                       void *data) {
    SfkAudioDevice *device = data;
    float *out = output;
    for (gsize i = 0; i < frames; i++) {
        if (device->block_used == BLOCK_FRAMES) {
            make_block(device);
        }
        const float *frame = device->block + 2 * device->block_used++;
        if (device->channels == 2) {
            *out++ = frame[0];
            *out++ = frame[1];
        } else {
            *out++ = 0.5F * (frame[0] + frame[1]);
        }
    }
    device->has_pulse = TRUE;
    return paContinue;
}

static gboolean is_jack(const PaDeviceInfo *info) {
    return Pa_GetHostApiInfo(info->hostApi)->type == paJACK;
}

static char *name_of(const PaDeviceInfo *info) {
    return g_utf8_make_valid(info->name, -1);
}

/* Raw devices refuse any rate but their own, so the player is made for that. */
static PaError start(SfkAudioDevice *device, PaDeviceIndex index, double latency_s) {
    const PaDeviceInfo *info = Pa_GetDeviceInfo(index);
    const PaStreamParameters parameters = {
        .device = index,
        .channelCount = MIN(info->maxOutputChannels, 2),
        .sampleFormat = paFloat32,
        .suggestedLatency = MAX(info->defaultLowOutputLatency, latency_s),
    };
    device->channels = (gsize)parameters.channelCount;
    device->rate_hz = info->defaultSampleRate;
    PaError status = Pa_OpenStream(&device->stream, NULL, &parameters, device->rate_hz,
                                   paFramesPerBufferUnspecified, paNoFlag, fill_buffer, device);
    if (status != paNoError) {
        return status;
    }
    device->player = sfk_player_new(device->rate_hz);
    device->performer = sfk_performer_new(device->rate_hz);
    device->limiter = sfk_limiter_new(device->rate_hz, 2, 1.0);
    device->block_used = BLOCK_FRAMES;
    status = Pa_StartStream(device->stream);
    if (status != paNoError) {
        Pa_CloseStream(device->stream);
        g_clear_pointer(&device->player, sfk_player_free);
        g_clear_pointer(&device->performer, sfk_performer_free);
        return status;
    }
    device->name = name_of(info);
    device->is_jack = is_jack(info);
    device->has_pulse = TRUE;
    return paNoError;
}

/* The indices of the output devices, best first. */
static GArray *list_outputs(const char *wanted, GStrv *names) {
    GArray *outputs = g_array_new(FALSE, FALSE, sizeof(PaDeviceIndex));
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    guint wanted_count = 0;
    for (PaDeviceIndex i = 0; i < Pa_GetDeviceCount(); i++) {
        const PaDeviceInfo *info = Pa_GetDeviceInfo(i);
        g_autofree char *name = name_of(info);
        if (info->maxOutputChannels < 1 || (has_abandoned_jack && is_jack(info))) {
            continue;
        }
        g_strv_builder_add(builder, name);
        if (g_strcmp0(name, wanted) == 0) {
            g_array_insert_val(outputs, wanted_count++, i);
        } else {
            g_array_insert_val(outputs,
                               i == Pa_GetDefaultOutputDevice() ? wanted_count : outputs->len, i);
        }
    }
    *names = g_strv_builder_end(builder);
    return outputs;
}

SfkAudioDevice *sfk_audio_device_open(const SfkAudioWish *wish, GStrv *names, GError **error) {
    PaError status = Pa_Initialize();
    if (status == paNoError) {
        g_autoptr(GArray) outputs = list_outputs(wish->name, names);
        g_autofree SfkAudioDevice *device = g_new0(SfkAudioDevice, 1);
        device->recorder = wish->recorder;
        for (guint i = 0; i < outputs->len; i++) {
            status = start(device, g_array_index(outputs, PaDeviceIndex, i),
                           wish->is_low_latency ? LOW_LATENCY_S : SAFE_LATENCY_S);
            if (status == paNoError) {
                return g_steal_pointer(&device);
            }
        }
        Pa_Terminate();
    }
    if (status == paNoError) {
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
                            _("no audio device was found"));
    } else {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_FAILED, _("no audio device would open (%s)"),
                    Pa_GetErrorText(status));
    }
    return NULL;
}

void sfk_audio_device_close(SfkAudioDevice *device) {
    if (device) {
        if (device->is_jack && Pa_IsStreamActive(device->stream) != 1) {
            has_abandoned_jack = TRUE;
        } else {
            Pa_CloseStream(device->stream);
            Pa_Terminate();
        }
        sfk_player_free(device->player);
        sfk_performer_free(device->performer);
        g_free(device->name);
        g_free(device);
    }
}

const char *sfk_audio_device_get_name(const SfkAudioDevice *device) {
    return device->name;
}

double sfk_audio_device_get_rate_hz(const SfkAudioDevice *device) {
    return device->rate_hz;
}

SfkPlayer *sfk_audio_device_get_player(const SfkAudioDevice *device) {
    return device->player;
}

SfkPerformer *sfk_audio_device_get_performer(const SfkAudioDevice *device) {
    return device->performer;
}

gboolean sfk_audio_device_check_pulse(SfkAudioDevice *device) {
    return atomic_exchange(&device->has_pulse, FALSE);
}
