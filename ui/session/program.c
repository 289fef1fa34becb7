#include "ui/session/program.h"

#include "dsp/analysis/closeness.h"
#include "model/document/groups.h"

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
        .pair = sfk_morph_pair_ref(program->pair),
        .blend = sfk_options_copy(program->blend),
        .part = program->part,
        .pairs = program->pairs ? g_ptr_array_ref((GPtrArray *)program->pairs) : NULL,
        .document = sfk_document_ref(program->document),
        .entry_id = program->entry_id,
    };
}

void sfk_program_clear(SfkProgram *program) {
    sfk_audio_unref((SfkAudio *)program->recording);
    sfk_sound_unref((SfkSound *)program->sound);
    sfk_morph_pair_unref((SfkMorphPair *)program->pair);
    sfk_options_free((SfkOptions *)program->blend);
    if (program->pairs) {
        g_ptr_array_unref((GPtrArray *)program->pairs);
    }
    sfk_document_unref((SfkDocument *)program->document);
    *program = (SfkProgram){0};
}

guint sfk_program_count_channels(const SfkProgram *program) {
    if (program->document) {
        g_autoptr(GPtrArray) group =
            sfk_document_list_group(program->document, program->entry_id, NULL);
        return group->len;
    }
    return program->pairs ? program->pairs->len : 1;
}

SfkProgram sfk_program_get_channel(const SfkProgram *program, guint index) {
    SfkProgram channel = {program->recording, program->sound, program->pair, program->blend,
                          program->part};
    if (program->document) {
        g_autoptr(GPtrArray) group =
            sfk_document_list_group(program->document, program->entry_id, NULL);
        channel.recording = ((const SfkEntry *)group->pdata[index])->recording;
        channel.sound = ((const SfkEntry *)group->pdata[index])->sound;
    } else if (program->pairs) {
        channel.pair = program->pairs->pdata[index];
    }
    return channel;
}

gboolean sfk_part_is_audio(SfkPart part) {
    return part == SFK_PART_ORIGINAL || part == SFK_PART_RESIDUAL;
}

static gboolean channel_has_part(const SfkProgram *program, SfkPart part) {
    if (sfk_part_is_audio(part)) {
        return program->recording && (part == SFK_PART_ORIGINAL || program->sound);
    }
    return program->sound || program->pair;
}

gboolean sfk_program_has_part(const SfkProgram *program, SfkPart part) {
    for (guint i = sfk_program_count_channels(program); i-- > 0;) {
        SfkProgram channel = sfk_program_get_channel(program, i);
        if (!channel_has_part(&channel, part)) {
            return FALSE;
        }
    }
    return TRUE;
}

SfkAudio *sfk_program_make_audio(const SfkProgram *program, SfkJob *job, GError **error) {
    return program->part == SFK_PART_ORIGINAL
               ? sfk_audio_ref(program->recording)
               : sfk_residual(program->recording, program->sound, job, error);
}
