/* Each target feeds any bytes to one reader, and aborts if the outcome breaks a promise. */
#pragma once

#include <sifaka/files.h>

typedef struct {
    const char *name;
    /* TRUE if the input was accepted. */
    gboolean (*run)(const guint8 *data, gsize size);
    /* Adds valid inputs, as GBytes, for mutation to start from. */
    void (*make_seeds)(GPtrArray *seeds);
} FuzzTarget;

/* NULL past the last. */
const FuzzTarget *fuzz_target_get(gsize index);
GPtrArray *fuzz_target_make_seeds(const FuzzTarget *target);

/* A file in a folder of this process, which is removed when it exits. */
const char *fuzz_scratch_path(const char *name);
const char *fuzz_write_scratch(const char *name, const guint8 *data, gsize size);
void fuzz_add_text_seed(GPtrArray *seeds, const char *text);

/* A refusal has a message in valid UTF-8, and an acceptance none. Gives `accepted` back. */
gboolean fuzz_check_outcome(gboolean accepted, const GError *error);
void fuzz_check_sound(const SfkSound *sound);
void fuzz_check_audio(const SfkAudio *audio);

extern const FuzzTarget fuzz_sdif, fuzz_spc, fuzz_spear, fuzz_utu, fuzz_csv, fuzz_render,
    fuzz_export;
extern const FuzzTarget fuzz_audio, fuzz_midi, fuzz_options, fuzz_manifest, fuzz_project;
