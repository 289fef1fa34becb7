/* The source of a stream: it reads a sound at any time, in any order. */
#pragma once

#include "dsp/realtime/stream.h"

#include <sifaka/sound.h>

typedef struct SfkReader SfkReader;

/* Indexes the sound, which takes time and memory in proportion to it. */
SfkReader *sfk_reader_new(const SfkSound *sound);
void sfk_reader_free(SfkReader *reader);
gsize sfk_reader_get_capacity(const SfkReader *reader);

/* The frame is the reader's own, may be changed, and lasts until the next call. Real-time safe. */
SfkStreamFrame *sfk_reader_read(SfkReader *reader, double time_s);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkReader, sfk_reader_free)
