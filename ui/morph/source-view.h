/* One source of the morph: its lane, or in its place a lane for drawing its reference. */
#pragma once

#include "model/morph/pair.h"
#include "ui/morph/alignment.h"

#include <adwaita.h>

#define SFK_TYPE_SOURCE_VIEW (sfk_source_view_get_type())
G_DECLARE_FINAL_TYPE(SfkSourceView, sfk_source_view, SFK, SOURCE_VIEW, AdwBin)

SfkSourceView *sfk_source_view_new(const SfkWorkspace *workspace, SfkAlignment *alignment,
                                   SfkSide side);
/* The drawing starts from the reference in force, and replaces it at the first edit. */
void sfk_source_view_draw_reference(SfkSourceView *self);
