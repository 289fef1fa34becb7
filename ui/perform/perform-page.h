/* The page on which the sounds are placed in a timbre space, and played as an instrument. */
#pragma once

#include "ui/pages/page.h"

#define SFK_TYPE_PERFORM_PAGE (sfk_perform_page_get_type())
G_DECLARE_FINAL_TYPE(SfkPerformPage, sfk_perform_page, SFK, PERFORM_PAGE, SfkPage)

SfkPage *sfk_perform_page_new(const SfkWorkspace *workspace);
