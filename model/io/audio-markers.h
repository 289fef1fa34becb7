/* Markers in audio files. */
#pragma once

#include "model/io/formats.h"

#include <sndfile.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SNDFILE, sf_close)

SfkMarkers *sfk_sndfile_get_markers(SNDFILE *file, double rate_hz);
/* Call before writing any samples. Warns of markers that the file cannot hold. */
void sfk_sndfile_set_markers(const SfkWriting *writing, SNDFILE *file, const SF_INFO *info,
                             const SfkMarkers *markers);
