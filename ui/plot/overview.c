#include "ui/plot/overview.h"

#include <math.h>

#define BLOCK_FRAMES 256

struct SfkOverview {
    SfkAudio *audio;
    SfkExtent *blocks;
};

static const SfkExtent nothing = {INFINITY, -INFINITY, 0.0F};

/* Powers are summed here, and divided at the end. */
static void include(SfkExtent *extent, SfkExtent part) {
    extent->lowest = MIN(extent->lowest, part.lowest);
    extent->highest = MAX(extent->highest, part.highest);
    extent->power += part.power;
}

static SfkExtent measure_samples(const float *samples, gsize first, gsize end) {
    SfkExtent extent = nothing;
    for (gsize i = first; i < end; i++) {
        include(&extent, (SfkExtent){samples[i], samples[i], samples[i] * samples[i]});
    }
    return extent;
}

SfkOverview *sfk_overview_new(const SfkAudio *audio) {
    gsize frames;
    const float *samples = sfk_audio_get_samples(audio, &frames);
    SfkOverview *overview = g_new(SfkOverview, 1);
    *overview = (SfkOverview){sfk_audio_ref(audio), g_new(SfkExtent, frames / BLOCK_FRAMES)};
    for (gsize i = 0; i < frames / BLOCK_FRAMES; i++) {
        overview->blocks[i] = measure_samples(samples, i * BLOCK_FRAMES, (i + 1) * BLOCK_FRAMES);
    }
    return overview;
}

void sfk_overview_free(SfkOverview *overview) {
    if (overview) {
        sfk_audio_unref(overview->audio);
        g_free(overview->blocks);
        g_free(overview);
    }
}

static SfkExtent measure_frames(const SfkOverview *overview, const float *samples, gsize first,
                                gsize end) {
    gsize first_block = (first + BLOCK_FRAMES - 1) / BLOCK_FRAMES;
    gsize end_block = end / BLOCK_FRAMES;
    if (first_block >= end_block) {
        return measure_samples(samples, first, end);
    }
    SfkExtent extent = measure_samples(samples, first, first_block * BLOCK_FRAMES);
    for (gsize i = first_block; i < end_block; i++) {
        include(&extent, overview->blocks[i]);
    }
    include(&extent, measure_samples(samples, end_block * BLOCK_FRAMES, end));
    return extent;
}

SfkExtent sfk_overview_measure(const SfkOverview *overview, double from_s, double to_s) {
    double rate_hz = sfk_audio_get_rate_hz(overview->audio);
    gsize frames;
    const float *samples = sfk_audio_get_samples(overview->audio, &frames);
    gsize first = (gsize)fmax(from_s * rate_hz + 0.5, 0.0);
    gsize end = MIN((gsize)fmax(to_s * rate_hz + 1.5, 0.0), frames);
    if (first >= end) {
        return (SfkExtent){0};
    }
    SfkExtent extent = measure_frames(overview, samples, first, end);
    extent.power /= (float)(end - first);
    return extent;
}
