/* The lane of the result, or the reason why there is none. */
#pragma once

#include "ui/morph/alignment.h"

#include <adwaita.h>

#define SFK_TYPE_RESULT_VIEW (sfk_result_view_get_type())
G_DECLARE_FINAL_TYPE(SfkResultView, sfk_result_view, SFK, RESULT_VIEW, AdwBin)

GtkWidget *sfk_result_view_new(const SfkWorkspace *workspace, SfkAlignment *alignment);
