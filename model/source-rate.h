/* Partials remember their recording's sample rate in their metadata, as SPEAR's files do. Analysis
 * records it, what is made of two sounds takes the higher, and rendering follows it. */
#pragma once

#include <sifaka/sound.h>

/* 44,100 Hz when it is missing or unusable. */
double sfk_sound_get_source_rate_hz(const SfkSound *sound);
void sfk_sound_builder_set_source_rate_hz(SfkSoundBuilder *builder, double rate_hz);
SfkSound *sfk_sound_with_source_rate(const SfkSound *sound, double rate_hz);
double sfk_find_higher_rate_hz(const SfkSound *first, const SfkSound *second);
