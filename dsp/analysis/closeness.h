/* How close a model is to its recording. These fail only when cancelled or too large to render. */
#pragma once

#include <sifaka/audio.h>
#include <sifaka/job.h>
#include <sifaka/sound.h>

typedef struct {
    double snr_db;        /* of the sines alone; higher is closer */
    double band_error_db; /* of sines and noise together; lower is closer */
} SfkCloseness;

gboolean sfk_closeness_measure(const SfkAudio *recording, const SfkSound *sound, SfkCloseness *out,
                               SfkJob *job, GError **error);
/* The recording less the sound's sines, with the recording's length, rate and markers. */
SfkAudio *sfk_residual(const SfkAudio *recording, const SfkSound *sound, SfkJob *job,
                       GError **error);

/* In both of these the rates are equal, and a copy that is too short goes on in silence. */

/* The energy of the original over that of the difference, at most 200 dB. */
double sfk_snr_db(const SfkAudio *original, const SfkAudio *copy);
/* The mean difference in level, over ERB-wide bands from 50 Hz to 16 kHz and stretches of about
 * 60 ms, where either is within 60 dB of the original's loudest. It is deaf to phase, so it judges
 * noise too, and a copy that is `stretch` times as long. */
double sfk_band_error_db(const SfkAudio *original, const SfkAudio *copy, double stretch);
