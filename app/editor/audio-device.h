/* One PortAudio output stream and the player and performer that feed it. Opening and closing are
 * slow, and PortAudio allows only one such call at a time. */
#pragma once

#include "dsp/instrument/performer.h"
#include "dsp/realtime/player.h"
#include "ui/session/recorder.h"

typedef struct SfkAudioDevice SfkAudioDevice;

typedef struct {
    char *name;
    gboolean is_low_latency;
    SfkRecorder *recorder; /* is fed the performer's output, and outlives the device */
} SfkAudioWish;

/* Opens the device of that name, or else the default, or else any that works. `names` gets those
 * of all output devices, whether or not it succeeds. */
SfkAudioDevice *sfk_audio_device_open(const SfkAudioWish *wish, GStrv *names, GError **error);
void sfk_audio_device_close(SfkAudioDevice *device);

const char *sfk_audio_device_get_name(const SfkAudioDevice *device);
double sfk_audio_device_get_rate_hz(const SfkAudioDevice *device);
SfkPlayer *sfk_audio_device_get_player(const SfkAudioDevice *device);
SfkPerformer *sfk_audio_device_get_performer(const SfkAudioDevice *device);
/* Whether it has asked for samples since the last call. */
gboolean sfk_audio_device_check_pulse(SfkAudioDevice *device);
