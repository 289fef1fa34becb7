/* The page that shows the selected sound. */
#pragma once

#include "ui/pages/page.h"

#define SFK_TYPE_SOUND_PAGE (sfk_sound_page_get_type())
G_DECLARE_FINAL_TYPE(SfkSoundPage, sfk_sound_page, SFK, SOUND_PAGE, SfkPage)

SfkPage *sfk_sound_page_new(const SfkWorkspace *workspace);
