/* Reads a recording at another sample rate, from any time. */
#pragma once

#include <sifaka/audio.h>
#include <sifaka/job.h>

typedef struct SfkTape SfkTape;

SfkTape *sfk_tape_new(const SfkAudio *audio, double rate_hz);
void sfk_tape_free(SfkTape *tape);
/* Adds to `out`. Outside the recording there is silence. Real-time safe. */
void sfk_tape_play(const SfkTape *tape, double from_s, float *out, gsize frames);

/* The whole recording at another rate. */
SfkAudio *sfk_audio_resample(const SfkAudio *audio, double rate_hz, SfkJob *job, GError **error);
