/* One sound as an instrument plays it: a table with a row for each moment, at a standard level and
 * without its pitch. Immutable and reference-counted. */
#pragma once

#include "model/morph/blend-many.h"

#include <sifaka/job.h>
#include <sifaka/sound.h>

/* The sounds of a morph go through these together. */
typedef enum {
    SFK_STAGE_ATTACK,
    SFK_STAGE_BODY,
    SFK_STAGE_TAIL,
    SFK_STAGE_COUNT,
} SfkStage;

/* A row has a slot for each harmonic, and then the loose ones, strongest first. Those hold the
 * partials of an unpitched sound that have no harmonic to pair with. */
typedef struct {
    SfkSound *sound;
    double pitch_hz;    /* 0 when it has none */
    double root_hz;     /* the note that plays it untransposed */
    double gain;        /* back to the sound's own level */
    double noise_width; /* over `root_hz` */
    gboolean is_held;

    double hop_s;
    double stage_rows[SFK_STAGE_COUNT + 1]; /* where each starts, and the last ends */
    guint loop_from_row;                    /* where a looping note leaves the sound */
    guint loop_rows;                        /* they follow the sound's, and one more closes them */
    guint rows;                             /* the sound's own */
    guint harmonics;
    guint slots;
    float *cells;
    float *swings; /* of each row: its fundamental over the note, which is the vibrato */
} SfkTimbre;

/* The sound is not silent. If it has no pitch, `unpitched_root_hz` is its root. Fails when it is
 * cancelled or there is too little memory. */
SfkTimbre *sfk_timbre_new(const SfkSound *sound, double unpitched_root_hz, SfkJob *job,
                          GError **error);
SfkTimbre *sfk_timbre_ref(const SfkTimbre *timbre);
void sfk_timbre_unref(SfkTimbre *timbre);

static inline SfkSpectrumRow sfk_timbre_get_row(const SfkTimbre *timbre, gsize row) {
    gsize slots = timbre->slots;
    float *cells = timbre->cells + 3 * slots * row;
    return (SfkSpectrumRow){cells, cells + slots, cells + 2 * slots};
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkTimbre, sfk_timbre_unref)
