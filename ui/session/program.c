#include "ui/session/program.h"

#include "dsp/analysis/closeness.h"

#include <glib/gi18n.h>

const SfkChoice sfk_part_choices[] = {
    [SFK_PART_MODEL] = {"model", N_("Model")},
    [SFK_PART_SINES] = {"sines", N_("Sines")},
    [SFK_PART_NOISE] = {"noise", N_("Noise")},
    [SFK_PART_ORIGINAL] = {"original", N_("Original")},
    [SFK_PART_RESIDUAL] = {"residual", N_("Residual")},
    {NULL},
};

SfkProgram sfk_program_copy(const SfkProgram *program) {
    return (SfkProgram){
        .recording = sfk_audio_ref(program->recording),
        .sound = sfk_sound_ref(program->sound),
        .pair = program->pair ? sfk_morph_pair_ref(program->pair) : NULL,
        .blend = sfk_options_copy(program->blend),
        .part = program->part,
    };
}

void sfk_program_clear(SfkProgram *program) {
    sfk_audio_unref((SfkAudio *)program->recording);
    sfk_sound_unref((SfkSound *)program->sound);
    sfk_morph_pair_unref((SfkMorphPair *)program->pair);
    sfk_options_free((SfkOptions *)program->blend);
    *program = (SfkProgram){0};
}

gboolean sfk_part_is_audio(SfkPart part) {
    return part == SFK_PART_ORIGINAL || part == SFK_PART_RESIDUAL;
}

gboolean sfk_program_has_part(const SfkProgram *program, SfkPart part) {
    if (sfk_part_is_audio(part)) {
        return program->recording && (part == SFK_PART_ORIGINAL || program->sound);
    }
    return program->sound || program->pair;
}

SfkAudio *sfk_program_make_audio(const SfkProgram *program, SfkJob *job, GError **error) {
    return program->part == SFK_PART_ORIGINAL
               ? sfk_audio_ref(program->recording)
               : sfk_residual(program->recording, program->sound, job, error);
}
