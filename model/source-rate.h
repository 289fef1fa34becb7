/* Partials remember their recording's sample rate in their metadata, as SPEAR's files do. */
#pragma once

#include <sifaka/sound.h>

/* 44,100 Hz when it is missing or unusable. */
double sfk_sound_get_source_rate_hz(const SfkSound *sound);
SfkSound *sfk_sound_with_source_rate(const SfkSound *sound, double rate_hz);
