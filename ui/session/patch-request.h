/* Just the parts of a program that its patch depends on, and the making of that patch. */
#pragma once

#include "dsp/realtime/patch.h"
#include "ui/session/program.h"

typedef struct SfkPatchRequest SfkPatchRequest;

/* The program must have its part. */
SfkPatchRequest *sfk_patch_request_new(const SfkProgram *program, double rate_hz);
SfkPatchRequest *sfk_patch_request_ref(SfkPatchRequest *request);
void sfk_patch_request_unref(SfkPatchRequest *request);

/* Whether one's patch would do for the other. */
gboolean sfk_patch_request_matches(const SfkPatchRequest *first, const SfkPatchRequest *second);

/* The `work` of an SfkWork. */
gboolean sfk_patch_request_make(gpointer data, SfkJob *job, GError **error);
SfkPatch *sfk_patch_request_steal_patch(SfkPatchRequest *request);
/* Known once the patch has been made. */
double sfk_patch_request_get_duration_s(const SfkPatchRequest *request);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkPatchRequest, sfk_patch_request_unref)
