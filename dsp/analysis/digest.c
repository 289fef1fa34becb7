#include "dsp/analysis/digest.h"

#include "dsp/fft.h"
#include "model/lanes.h"
#include "model/units.h"

#include <string.h>

#define EXCERPT_S 0.45
#define FADE_SHARE 0.2
/* Steps of this share of an excerpt are compared for loudness. */
#define STEPS_PER_EXCERPT 8
#define MAX_EXCERPTS 4
/* So that trials take less time than the analysis itself. */
#define RECORDING_S_PER_EXCERPT 1.4
/* And for that, a bright sound, whose rate cannot be lowered, gets less time. */
#define MOST_SAMPLE_SHARE 0.2
#define SHORTEST_EXCERPT_S 0.25
#define LOW_RATE_HZ 5000.0
#define KEPT_ENERGY 0.8

/* The start of the excerpt whose second quarter is loudest: that takes in an attack, if any. */
static gsize find_loudest(const float *samples, gsize first, gsize end, gsize length) {
    gsize best = first;
    double best_energy = 0.0;
    for (gsize start = first; start + length <= end; start += length / STEPS_PER_EXCERPT + 1) {
        SfkFloats sums = {0};
        for (gsize i = start + length / 4; i + SFK_LANES <= start + length / 2; i += SFK_LANES) {
            sums += sfk_lanes_load(samples + i) * sfk_lanes_load(samples + i);
        }
        double energy = sfk_lanes_sum(sums);
        if (energy > best_energy) {
            best_energy = energy;
            best = start;
        }
    }
    return best;
}

static void copy_faded(float *copy, const float *samples, gsize length) {
    for (gsize i = 0; i < length; i++) {
        double rise = (double)MIN(i + 1, length - i) / (FADE_SHARE * (double)length);
        copy[i] = rise < 1.0 ? (float)(samples[i] * (0.5 - 0.5 * cos(G_PI * rise))) : samples[i];
    }
}

static double energy_below(const SfkFft *fft, gsize end_bin) {
    double energy = 0.0;
    for (gsize bin = 0; bin < end_bin; bin++) {
        energy += sfk_bin_power(fft->bins[bin]);
    }
    return energy;
}

static SfkAudio *lower_rate(SfkFft *fft, gsize length, double rate_hz) {
    sfk_fft_forward(fft);
    double wanted = KEPT_ENERGY * energy_below(fft, fft->size / 2);
    gsize size = fft->size;
    gsize factor = 1;
    while (size % 4 == 0 && 0.5 * rate_hz / (double)factor >= LOW_RATE_HZ &&
           energy_below(fft, size / 4) >= wanted) {
        size /= 2;
        factor *= 2;
    }
    g_autoptr(SfkFft) low = sfk_fft_new(size);
    for (gsize bin = 0; bin < size / 2; bin++) {
        low->bins[bin] = fft->bins[bin] / (float)fft->size;
    }
    sfk_fft_inverse(low);

    gsize frames = (length + factor - 1) / factor;
    return sfk_audio_new_take(g_memdup2(low->samples, frames * sizeof(float)), frames,
                              round(rate_hz / (double)factor), NULL);
}

static SfkAudio *join_excerpts(const SfkAudio *audio, gsize count, double excerpt_s) {
    gsize frames;
    const float *samples = sfk_audio_get_samples(audio, &frames);
    double rate_hz = sfk_audio_get_rate_hz(audio);
    gsize length = MIN((gsize)(excerpt_s * rate_hz), frames);
    g_autoptr(SfkFft) fft = sfk_fft_new(sfk_fft_good_size(count * length));
    for (gsize i = 0; i < count; i++) {
        gsize start = find_loudest(samples, frames * i / count, frames * (i + 1) / count, length);
        copy_faded(fft->samples + i * length, samples + start, length);
    }
    return lower_rate(fft, count * length, rate_hz);
}

SfkAudio *sfk_make_digest(const SfkAudio *audio) {
    double duration_s = sfk_audio_get_duration_s(audio);
    double count = MIN(ceil(duration_s / RECORDING_S_PER_EXCERPT), MAX_EXCERPTS);
    SfkAudio *digest = join_excerpts(audio, (gsize)count, EXCERPT_S);
    double most_s = MOST_SAMPLE_SHARE * duration_s * sfk_audio_get_rate_hz(audio) /
                    sfk_audio_get_rate_hz(digest);
    if (sfk_audio_get_duration_s(digest) <= most_s) {
        return digest;
    }
    sfk_audio_unref(digest);
    count = CLAMP(round(most_s / EXCERPT_S), 1.0, count);
    return join_excerpts(audio, (gsize)count, CLAMP(most_s / count, SHORTEST_EXCERPT_S, EXCERPT_S));
}
