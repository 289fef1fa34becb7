/* The extremes of a recording, block by block, so that an hour is as quick to draw as a minute. */
#pragma once

#include <sifaka/audio.h>

typedef struct {
    float lowest;
    float highest;
    float energy; /* the sum of squares */
} SfkExtent;

typedef struct SfkOverview SfkOverview;

SfkOverview *sfk_overview_new(const SfkAudio *audio);
void sfk_overview_free(SfkOverview *overview);
/* Of the samples from `first` to before `end`, which lie in the recording. */
SfkExtent sfk_overview_measure(const SfkOverview *overview, gsize first, gsize end);
