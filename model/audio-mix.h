/* The channels of a recording: choosing among them, and their mix. */
#pragma once

#include <sifaka/audio.h>
#include <sifaka/options.h>

/* A choice of channel is one of these, or a number from 1. */
enum {
    SFK_CHANNEL_EACH = -1,
    SFK_CHANNEL_MIX = 0,
    SFK_MAX_CHANNELS = 1024,
};

gboolean sfk_channel_choice_check(const char *text, GError **error);
/* The options are of sfk_read_params(). */
int sfk_channel_choice_get(const SfkOptions *options);

/* An empty array of SfkAudio. */
GPtrArray *sfk_audio_array_new(void);
/* The mean of channels of one length and rate, which it keeps, with the first one's markers. */
SfkAudio *sfk_audio_new_mix(GPtrArray *channels, GError **error);
/* For the maker of `mix`, before it is shared. */
void sfk_audio_keep_channels(SfkAudio *mix, GPtrArray *channels);
/* Adds one channel's share to a mix of `channel_count`. */
void sfk_mix_add(float *mix, const float *channel, gsize frames, gsize channel_count);

/* The power of a signal about its mean, so that a DC offset does not count. It starts as zeros. */
typedef struct {
    double sum;
    double squares;
    gsize frames;
} SfkPowerMeter;

void sfk_power_meter_add(SfkPowerMeter *meter, const float *samples, gsize frames);
/* Whether the mix is far weaker than that of unrelated channels would be. */
gboolean sfk_mix_cancels(const SfkPowerMeter *mix, const SfkPowerMeter *channels, gsize count);
gboolean sfk_audio_mix_cancels(const SfkAudio *mix);

/* Refuses more samples than this computer could work on. Asking for the memory is no test, since
 * Linux grants what it does not have. */
gboolean sfk_check_sample_count(double count, GError **error);
