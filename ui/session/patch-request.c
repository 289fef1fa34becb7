#include "ui/session/patch-request.h"

#include <math.h>

/* Far less than can be heard; it saves making a new patch for every step of a drag. */
static const double NOISE_WIDTH_TOLERANCE = 0.03;

struct SfkPatchRequest {
    SfkProgram sides[2]; /* the second is empty unless it is stereo */
    gboolean is_stereo;
    double rate_hz;
    double noise_widths_hz[2];
    SfkPatch *patch;
    double duration_s;
};

static void set_side(SfkPatchRequest *request, int side, const SfkProgram *program) {
    SfkProgram needed = {0};
    if (sfk_part_is_audio(program->part)) {
        needed.part = program->part;
        needed.recording = program->recording;
        needed.sound = program->part == SFK_PART_RESIDUAL ? program->sound : NULL;
    } else if (program->pair) {
        g_autoptr(SfkBlend) blend = sfk_blend_new(program->blend, program->pair);
        request->noise_widths_hz[side] = sfk_blend_noise_width_hz(blend, program->pair);
        needed.pair = program->pair;
    } else {
        needed.sound = program->sound;
    }
    request->sides[side] = sfk_program_copy(&needed);
}

/* Of more than two channels, the one that is shown is heard. */
SfkPatchRequest *sfk_patch_request_new(const SfkProgram *program, double rate_hz) {
    SfkPatchRequest *request = g_rc_box_new0(SfkPatchRequest);
    request->is_stereo = sfk_program_count_channels(program) == 2;
    for (int side = 0; side <= request->is_stereo; side++) {
        SfkProgram channel = request->is_stereo ? sfk_program_get_channel(program, side) : *program;
        set_side(request, side, &channel);
    }
    request->rate_hz = rate_hz;
    return request;
}

SfkPatchRequest *sfk_patch_request_ref(SfkPatchRequest *request) {
    return g_rc_box_acquire(request);
}

static void clear(gpointer data) {
    SfkPatchRequest *request = data;
    sfk_program_clear(&request->sides[0]);
    sfk_program_clear(&request->sides[1]);
    sfk_patch_free(request->patch);
}

void sfk_patch_request_unref(SfkPatchRequest *request) {
    if (request) {
        g_rc_box_release_full(request, clear);
    }
}

static gboolean side_matches(const SfkPatchRequest *first, const SfkPatchRequest *second,
                             int side) {
    const SfkProgram *a = &first->sides[side];
    const SfkProgram *b = &second->sides[side];
    return a->recording == b->recording && a->sound == b->sound && a->pair == b->pair &&
           fabs(first->noise_widths_hz[side] - second->noise_widths_hz[side]) <=
               NOISE_WIDTH_TOLERANCE * first->noise_widths_hz[side];
}

gboolean sfk_patch_request_matches(const SfkPatchRequest *first, const SfkPatchRequest *second) {
    return first->rate_hz == second->rate_hz && side_matches(first, second, 0) &&
           side_matches(first, second, 1);
}

static SfkPatch *make_side(const SfkPatchRequest *request, int side, SfkJob *job, GError **error) {
    const SfkProgram *program = &request->sides[side];
    if (program->pair) {
        return sfk_patch_new_for_morph(program->pair, request->noise_widths_hz[side],
                                       request->rate_hz);
    }
    if (program->recording) {
        g_autoptr(SfkAudio) audio = sfk_program_make_audio(program, job, error);
        return audio ? sfk_patch_new_for_audio(audio, request->rate_hz) : NULL;
    }
    return sfk_patch_new_for_sound(program->sound, request->rate_hz);
}

gboolean sfk_patch_request_make(gpointer data, SfkJob *job, GError **error) {
    SfkPatchRequest *request = data;
    request->patch = make_side(request, 0, job, error);
    if (!request->patch) {
        return FALSE;
    }
    if (request->is_stereo) {
        SfkPatch *right = make_side(request, 1, job, error);
        if (!right) {
            return FALSE;
        }
        sfk_patch_set_right(request->patch, right);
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
