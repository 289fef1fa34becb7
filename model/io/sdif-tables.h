/* Name/value tables (1NVT). Ours are two: the traits of the sound, which also mark the file as
 * ours, and then its metadata, with percent escapes for the characters that SDIF reserves. */
#pragma once

#include <sifaka/sound.h>

char *sfk_sdif_describe_traits(const SfkSound *sound);
/* Empty when there is no metadata. */
char *sfk_sdif_describe_metadata(const SfkSound *sound);

/* `is_ours` starts as FALSE, and is kept between the tables of a file. */
void sfk_sdif_read_table(const char *text, SfkSoundBuilder *builder, gboolean *is_ours);
