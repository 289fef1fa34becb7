/* What is being listened to or exported: a morph, or a sound and perhaps its recording. */
#pragma once

#include "model/document/document.h"

typedef enum {
    SFK_PART_MODEL,
    SFK_PART_SINES,
    SFK_PART_NOISE,
    SFK_PART_ORIGINAL,
    SFK_PART_RESIDUAL,
} SfkPart;

/* In the order of SfkPart. */
extern const SfkChoice sfk_part_choices[];

/* Any pointer may be NULL. With a pair, `sound` is not used. */
typedef struct {
    const SfkAudio *recording;
    const SfkSound *sound;
    const SfkMorphPair *pair;
    const SfkOptions *blend;
    SfkPart part;

    /* The fields above are of one channel. These give all: a morph's, or else an entry's group. */
    const GPtrArray *pairs;
    const SfkDocument *document;
    guint entry_id;
} SfkProgram;

/* A copy has its own references, and must be cleared. */
SfkProgram sfk_program_copy(const SfkProgram *program);
void sfk_program_clear(SfkProgram *program);

guint sfk_program_count_channels(const SfkProgram *program);
/* A mono program that borrows from this one. */
SfkProgram sfk_program_get_channel(const SfkProgram *program, guint index);

/* Whether every channel has what that part is made from. */
gboolean sfk_program_has_part(const SfkProgram *program, SfkPart part);
gboolean sfk_part_is_audio(SfkPart part);
/* The original or the residual, whichever the program asks for. Slow. */
SfkAudio *sfk_program_make_audio(const SfkProgram *program, SfkJob *job, GError **error);
