/* What the notes of one performance share, so that only the first pays for it: files, their
 * readers, and noise. Nothing here is real-time safe. */
#pragma once

#include "dsp/realtime/reader.h"
#include "dsp/synthesis/noise.h"

#include <sifaka/job.h>

typedef struct {
    SfkSound *sound; /* with its fades; see shelf_get_file() */
    double first_s;  /* everything is silent at these two times, and beyond */
    double last_s;
    gboolean has_pairable; /* some partial has a label of its own */
    GAsyncQueue *idle_readers;
} ShelfFile;

typedef struct Shelf Shelf;

Shelf *shelf_new(double rate_hz);
void shelf_free(Shelf *shelf);

/* Partials fade over `fade_s`. One with a label of its own runs on silently from `first_s` to
 * `last_s`, so that its partner in a morph does not jump when it starts or ends. */
const ShelfFile *shelf_get_file(Shelf *shelf, const char *path, double fade_s, SfkJob *job,
                                GError **error);
const SfkNoise *shelf_get_noise(Shelf *shelf, double width_hz);

SfkReader *shelf_file_borrow_reader(const ShelfFile *file);
void shelf_file_return_reader(const ShelfFile *file, SfkReader *reader);
