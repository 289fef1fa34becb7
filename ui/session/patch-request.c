#include "ui/session/patch-request.h"

#include <math.h>

/* Far less than can be heard; it saves making a new patch for every step of a drag. */
static const double NOISE_WIDTH_TOLERANCE = 0.03;

struct SfkPatchRequest {
    SfkProgram program;
    double rate_hz;
    double noise_width_hz;
    SfkPatch *patch;
    double duration_s;
};

SfkPatchRequest *sfk_patch_request_new(const SfkProgram *program, double rate_hz) {
    SfkPatchRequest *request = g_rc_box_new0(SfkPatchRequest);
    SfkProgram needed = {0};
    if (sfk_part_is_audio(program->part)) {
        needed.part = program->part;
        needed.recording = program->recording;
        needed.sound = program->part == SFK_PART_RESIDUAL ? program->sound : NULL;
    } else if (program->pair) {
        g_autoptr(SfkBlend) blend = sfk_blend_new(program->blend, program->pair);
        request->noise_width_hz = sfk_blend_noise_width_hz(blend, program->pair);
        needed.pair = program->pair;
    } else {
        needed.sound = program->sound;
    }
    request->program = sfk_program_copy(&needed);
    request->rate_hz = rate_hz;
    return request;
}

SfkPatchRequest *sfk_patch_request_ref(SfkPatchRequest *request) {
    return g_rc_box_acquire(request);
}

static void clear(gpointer data) {
    SfkPatchRequest *request = data;
    sfk_program_clear(&request->program);
    sfk_patch_free(request->patch);
}

void sfk_patch_request_unref(SfkPatchRequest *request) {
    if (request) {
        g_rc_box_release_full(request, clear);
    }
}

gboolean sfk_patch_request_matches(const SfkPatchRequest *first, const SfkPatchRequest *second) {
    const SfkProgram *a = &first->program;
    const SfkProgram *b = &second->program;
    return a->recording == b->recording && a->sound == b->sound && a->pair == b->pair &&
           first->rate_hz == second->rate_hz &&
           fabs(first->noise_width_hz - second->noise_width_hz) <=
               NOISE_WIDTH_TOLERANCE * first->noise_width_hz;
}

gboolean sfk_patch_request_make(gpointer data, SfkJob *job, GError **error) {
    SfkPatchRequest *request = data;
    const SfkProgram *program = &request->program;
    if (program->pair) {
        request->patch =
            sfk_patch_new_for_morph(program->pair, request->noise_width_hz, request->rate_hz);
    } else if (program->recording) {
        g_autoptr(SfkAudio) audio = sfk_program_make_audio(program, job, error);
        if (!audio) {
            return FALSE;
        }
        request->patch = sfk_patch_new_for_audio(audio, request->rate_hz);
    } else {
        request->patch = sfk_patch_new_for_sound(program->sound, request->rate_hz);
    }
    request->duration_s = sfk_patch_get_duration_s(request->patch);
    return TRUE;
}

SfkPatch *sfk_patch_request_steal_patch(SfkPatchRequest *request) {
    return g_steal_pointer(&request->patch);
}

double sfk_patch_request_get_duration_s(const SfkPatchRequest *request) {
    return request->duration_s;
}
