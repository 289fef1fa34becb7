/* A temporary folder, and a job that collects its warnings, for each test. */
#pragma once

#include "tests/support/check.h"
#include "tests/support/made-sounds.h"

#include <sifaka/files.h>

typedef struct {
    char *folder;
    GStringChunk *paths;
    GCancellable *cancellable;
    SfkJob *job;
    GString *warnings;
} Scratch;

void add_scratch_test(const char *name, void (*test)(Scratch *scratch));

/* Owned by the scratch. */
const char *scratch_path(Scratch *scratch, const char *name);
guint scratch_count_files(const Scratch *scratch);
GBytes *read_whole_file(const char *path);
/* Without the wait for the disk. */
void write_whole_file(const char *path, const void *data, gsize size);

/* These must succeed. */
SfkAudio *scratch_read_audio(Scratch *scratch, const char *path, const SfkOptions *options);
SfkSound *scratch_read_sound(Scratch *scratch, const char *path, const SfkOptions *options);
/* This must fail, with a message that names the file and holds `cause`. */
void assert_unreadable(const char *path, const SfkOptions *options, const char *cause);
void assert_holds(const char *text, const char *part);

SfkAudio *make_sine(double amplitude, gsize frames, const SfkMarkers *markers);
/* With labels, noise, markers, metadata, and times that are negative or repeated. */
SfkSound *make_random_sound(guint32 seed, gsize partials);
