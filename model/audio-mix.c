#include "model/audio-mix.h"

#include <glib/gi18n-lib.h>
#include <unistd.h>

#define CANCELLED_POWER_RATIO 0.1
#define USABLE_MEMORY_SHARE 0.5

static gboolean parse_choice(const char *text, int *choice) {
    guint64 number = SFK_CHANNEL_MIX;
    if (g_ascii_strcasecmp(text, "each") == 0) {
        *choice = SFK_CHANNEL_EACH;
        return TRUE;
    }
    gboolean is_known = g_ascii_strcasecmp(text, "mix") == 0 ||
                        g_ascii_string_to_unsigned(text, 10, 1, SFK_MAX_CHANNELS, &number, NULL);
    *choice = (int)number;
    return is_known;
}

gboolean sfk_channel_choice_check(const char *text, GError **error) {
    if (parse_choice(text, &(int){0})) {
        return TRUE;
    }
    g_autofree char *shown = g_utf8_make_valid(text, -1);
    g_set_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT,
                _("“%s” is not mix, each or a number between 1 and %d"), shown, SFK_MAX_CHANNELS);
    return FALSE;
}

int sfk_channel_choice_get(const SfkOptions *options) {
    int choice;
    parse_choice(sfk_options_get_text(options, "channel"), &choice);
    return choice;
}

GPtrArray *sfk_audio_array_new(void) {
    return g_ptr_array_new_with_free_func((GDestroyNotify)sfk_audio_unref);
}

void sfk_mix_add(float *mix, const float *channel, gsize frames, gsize channel_count) {
    float share = 1.0F / (float)channel_count;
    for (gsize i = 0; i < frames; i++) {
        mix[i] += channel[i] * share;
    }
}

SfkAudio *sfk_audio_new_mix(GPtrArray *channels, GError **error) {
    const SfkAudio *first = channels->pdata[0];
    if (channels->len == 1) {
        return sfk_audio_ref(first);
    }
    gsize frames;
    sfk_audio_get_samples(first, &frames);
    g_autofree float *sum = g_try_new0(float, frames + 1);
    if (!sum) {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_LIMIT,
                            _("the recording does not fit in memory"));
        return NULL;
    }
    for (guint i = 0; i < channels->len; i++) {
        gsize length;
        const float *samples = sfk_audio_get_samples(channels->pdata[i], &length);
        sfk_mix_add(sum, samples, MIN(length, frames), channels->len);
    }
    SfkAudio *mix = sfk_audio_new_take(g_steal_pointer(&sum), frames, sfk_audio_get_rate_hz(first),
                                       sfk_audio_get_markers(first));
    sfk_audio_keep_channels(mix, channels);
    return mix;
}

void sfk_power_meter_add(SfkPowerMeter *meter, const float *samples, gsize frames) {
    double sum = 0.0;
    double squares = 0.0;
    for (gsize i = 0; i < frames; i++) {
        sum += samples[i];
        squares += (double)samples[i] * samples[i];
    }
    *meter = (SfkPowerMeter){meter->sum + sum, meter->squares + squares, meter->frames + frames};
}

/* What is left of a constant signal is rounding error, which must not count. */
static double get_energy(const SfkPowerMeter *meter) {
    double energy = meter->squares - meter->sum * meter->sum / (double)MAX(meter->frames, 1);
    return energy > 1e-9 * meter->squares ? energy : 0.0;
}

gboolean sfk_mix_cancels(const SfkPowerMeter *mix, const SfkPowerMeter *channels, gsize count) {
    double unrelated = 0.0;
    for (gsize i = 0; i < count; i++) {
        unrelated += get_energy(&channels[i]) / (double)(count * count);
    }
    return get_energy(mix) < CANCELLED_POWER_RATIO * unrelated;
}

static SfkPowerMeter measure(const SfkAudio *audio) {
    gsize frames;
    const float *samples = sfk_audio_get_samples(audio, &frames);
    SfkPowerMeter meter = {0};
    sfk_power_meter_add(&meter, samples, frames);
    return meter;
}

gboolean sfk_audio_mix_cancels(const SfkAudio *mix) {
    gsize count = sfk_audio_count_channels(mix);
    if (count == 1) {
        return FALSE;
    }
    g_autofree SfkPowerMeter *channels = g_new(SfkPowerMeter, count);
    for (gsize i = 0; i < count; i++) {
        channels[i] = measure(sfk_audio_get_channel(mix, i));
    }
    SfkPowerMeter whole = measure(mix);
    return sfk_mix_cancels(&whole, channels, count);
}

gboolean sfk_check_sample_count(double count, GError **error) {
    double memory_bytes = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    double bytes = count * sizeof(float);
    if (memory_bytes <= 0.0 || bytes <= USABLE_MEMORY_SHARE * memory_bytes) {
        return TRUE;
    }
    g_set_error(error, SFK_ERROR, SFK_ERROR_LIMIT,
                _("the audio would take %.1f GB, which is more than half of the memory"),
                bytes / 1e9);
    return FALSE;
}
