/* SDIF's 1FQ0 frames: another program's estimate of the fundamental frequency. */
#pragma once

#include <sifaka/envelope.h>
#include <sifaka/job.h>

/* In Hz, from the first stream that has any. Unvoiced frames, below 1 Hz, are left out. An error
 * names the file. */
SfkEnvelope *sfk_sdif_read_fundamental(const char *path, SfkJob *job, GError **error);
