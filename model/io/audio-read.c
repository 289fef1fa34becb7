/* Reads whatever libsndfile can: the mix, one channel, or each. */
#include "model/audio-mix.h"
#include "model/io/audio-open.h"
#include "model/job-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

enum {
    BLOCK_SAMPLES = 16384
};

#define MAX_FRAMES ((gsize)G_MAXINT32)

/* The samples that are kept: one track, or one for each channel. */
typedef struct {
    const SF_INFO *info;
    int choice;
    int count;
    float **samples;
    gsize frames;
    gsize capacity;
    SfkPowerMeter *meters; /* while mixing: of each channel, and then of the mix */
} Tracks;

static Tracks tracks_new(const SF_INFO *info, int choice) {
    int count = choice == SFK_CHANNEL_EACH ? info->channels : 1;
    gboolean mixes = choice == SFK_CHANNEL_MIX && info->channels > 1;
    return (Tracks){info, choice, count, g_new0(float *, count),
                    .meters = mixes ? g_new0(SfkPowerMeter, info->channels + 1) : NULL};
}

static void tracks_clear(Tracks *tracks) {
    for (int i = 0; i < tracks->count; i++) {
        g_free(tracks->samples[i]);
    }
    g_free((gpointer)tracks->samples);
    g_free(tracks->meters);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Tracks, tracks_clear)

static gboolean check_length(const Tracks *tracks, gsize frames, GError **error) {
    double rate_hz = tracks->info->samplerate;
    double most_s = fmin(SFK_MAX_TIME_S, (double)MAX_FRAMES / rate_hz);
    if ((double)frames / rate_hz > most_s) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_LIMIT,
                    _("the recording is too long: at %.0f Hz the limit is %.1f hours"), rate_hz,
                    most_s / 3600.0);
        return FALSE;
    }
    return sfk_check_sample_count((double)frames * (tracks->count + (tracks->count > 1)), error);
}

static gboolean check_header(const Tracks *tracks, GError **error) {
    const SF_INFO *info = tracks->info;
    if (info->samplerate < SFK_MIN_RATE_HZ || info->samplerate > SFK_MAX_RATE_HZ) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_LIMIT,
                    _("the sample rate of %d Hz is not between %d and %d Hz"), info->samplerate,
                    SFK_MIN_RATE_HZ, SFK_MAX_RATE_HZ);
        return FALSE;
    }
    if (tracks->choice > info->channels) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_UNSUITABLE,
                    _("there is no channel %d: the file has %d"), tracks->choice, info->channels);
        return FALSE;
    }
    return info->frames == SF_COUNT_MAX || check_length(tracks, info->frames, error);
}

static gboolean resize(Tracks *tracks, gsize capacity, GError **error) {
    for (int i = 0; i < tracks->count; i++) {
        float *resized = g_try_renew(float, tracks->samples[i], MAX(capacity, 1));
        if (!resized) {
            g_set_error_literal(error, SFK_ERROR, SFK_ERROR_LIMIT,
                                _("the recording does not fit in memory"));
            return FALSE;
        }
        tracks->samples[i] = resized;
    }
    tracks->capacity = capacity;
    return TRUE;
}

static gboolean make_room(Tracks *tracks, gsize frames, GError **error) {
    gsize needed = tracks->frames + frames;
    return needed <= tracks->capacity ||
           (check_length(tracks, needed, error) && resize(tracks, needed + needed / 2, error));
}

static gboolean is_usable(float sample) {
    return fabsf(sample) <= (float)SFK_MAX_AMPLITUDE;
}

static gboolean copy_channel(const Tracks *tracks, const float *block, gsize frames, int channel,
                             float *copy, GError **error) {
    gsize stride = tracks->info->channels;
    for (gsize i = 0; i < frames; i++) {
        copy[i] = block[i * stride + channel];
        if (G_UNLIKELY(!is_usable(copy[i]))) {
            g_set_error(error, SFK_ERROR, SFK_ERROR_FORMAT,
                        _("sample %zu of channel %d is not a number, or is absurdly large"),
                        tracks->frames + i, channel + 1);
            return FALSE;
        }
    }
    return TRUE;
}

static gboolean mix_block(Tracks *tracks, const float *block, gsize frames, GError **error) {
    int channels = tracks->info->channels;
    float *mix = memset(tracks->samples[0] + tracks->frames, 0, frames * sizeof(float));
    g_autofree float *one = g_new(float, frames);
    for (int channel = 0; channel < channels; channel++) {
        if (!copy_channel(tracks, block, frames, channel, one, error)) {
            return FALSE;
        }
        sfk_power_meter_add(&tracks->meters[channel], one, frames);
        sfk_mix_add(mix, one, frames, channels);
    }
    sfk_power_meter_add(&tracks->meters[channels], mix, frames);
    return TRUE;
}

static gboolean split_block(Tracks *tracks, const float *block, gsize frames, GError **error) {
    for (int i = 0; i < tracks->count; i++) {
        int channel = tracks->choice > 0 ? tracks->choice - 1 : i;
        if (!copy_channel(tracks, block, frames, channel, tracks->samples[i] + tracks->frames,
                          error)) {
            return FALSE;
        }
    }
    return TRUE;
}

/* Reads to the end, because the frame counts of MP3 and Ogg cannot be trusted. A header may claim
 * any length, so the first room made is no more than a sample for each byte. */
static gboolean read_samples(SfkAudioFile *audio, Tracks *tracks, SfkJob *job, GError **error) {
    const SF_INFO *info = &audio->info;
    if (!resize(tracks, MIN(info->frames, audio->size / info->channels), error)) {
        return FALSE;
    }
    g_autofree float *block = g_new(float, BLOCK_SAMPLES);
    sf_count_t got;
    while ((got = sf_readf_float(audio->file, block, BLOCK_SAMPLES / info->channels)) > 0) {
        if (!make_room(tracks, got, error) ||
            !(tracks->meters ? mix_block : split_block)(tracks, block, got, error) ||
            !sfk_job_step(job, (double)tracks->frames / (double)MAX(info->frames, 1), error)) {
            return FALSE;
        }
        tracks->frames += got;
    }
    if (audio->read_error) {
        g_propagate_error(error, g_steal_pointer(&audio->read_error));
        return FALSE;
    }
    return resize(tracks, tracks->frames, error);
}

static gboolean report_losses(const SfkReading *reading, const SfkAudioFile *audio,
                              const Tracks *tracks, GError **error) {
    int channels = audio->info.channels;
    if (sfk_audio_file_is_cut_short(audio, tracks->frames)) {
        if (tracks->frames == 0) {
            g_set_error_literal(error, SFK_ERROR, SFK_ERROR_FORMAT,
                                _("the file is truncated before its first sample"));
            return FALSE;
        }
        sfk_job_warn(reading->job, _("%s: the file is truncated; its first %.3f s were read"),
                     reading->name, (double)tracks->frames / audio->info.samplerate);
    }
    if (tracks->meters && sfk_mix_cancels(&tracks->meters[channels], tracks->meters, channels)) {
        sfk_job_warn(reading->job,
                     _("%s: the channels cancel when mixed; choose one channel, or each"),
                     reading->name);
    }
    return TRUE;
}

static const char *name_format(int format) {
    SF_FORMAT_INFO info = {.format = format};
    return sf_command(NULL, SFC_GET_FORMAT_INFO, &info, sizeof info) == 0 ? info.name : "?";
}

gboolean sfk_sndfile_read(const SfkReading *reading, SfkFileContents *contents, GError **error) {
    g_auto(SfkAudioFile) audio = {0};
    if (!sfk_audio_file_open(&audio, reading, error)) {
        return FALSE;
    }
    const SF_INFO *info = &audio.info;
    g_auto(Tracks) tracks = tracks_new(info, sfk_channel_choice_get(reading->options));
    if (!check_header(&tracks, error) || !read_samples(&audio, &tracks, reading->job, error) ||
        !report_losses(reading, &audio, &tracks, error)) {
        return FALSE;
    }
    g_autoptr(SfkMarkers) markers = sfk_sndfile_get_markers(audio.file, info->samplerate);
    g_autoptr(GPtrArray) channels = sfk_audio_array_new();
    for (int i = 0; i < tracks.count; i++) {
        g_ptr_array_add(channels, sfk_audio_new_take(g_steal_pointer(&tracks.samples[i]),
                                                     tracks.frames, info->samplerate, markers));
    }
    contents->audio = sfk_audio_new_mix(channels, error);
    contents->channels = info->channels;
    contents->format = g_strdup_printf("%s, %s", name_format(info->format & SF_FORMAT_TYPEMASK),
                                       name_format(info->format & SF_FORMAT_SUBMASK));
    return contents->audio != NULL;
}
