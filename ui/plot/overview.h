/* The extremes of a recording, block by block, so that an hour is as quick to draw as a minute. */
#pragma once

#include <sifaka/audio.h>

typedef struct {
    float lowest;
    float highest;
    float power; /* the mean square */
} SfkExtent;

typedef struct SfkOverview SfkOverview;

SfkOverview *sfk_overview_new(const SfkAudio *audio);
void sfk_overview_free(SfkOverview *overview);
/* Of the samples nearest to a range of times. All zero outside the recording. */
SfkExtent sfk_overview_measure(const SfkOverview *overview, double from_s, double to_s);
