/* Two sounds with their time points, the envelopes that lead from one to the other, and the result.
 */
#pragma once

#include "ui/pages/page.h"

#define SFK_TYPE_MORPH_PAGE (sfk_morph_page_get_type())
G_DECLARE_FINAL_TYPE(SfkMorphPage, sfk_morph_page, SFK, MORPH_PAGE, SfkPage)

SfkPage *sfk_morph_page_new(const SfkWorkspace *workspace);
