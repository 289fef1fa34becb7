/* Numbers in options and files mean the same in every locale. */
#pragma once

#include <sifaka/base.h>

/* The whole text, but for spaces around it, must be one finite number. */
gboolean sfk_number_parse(const char *text, double *value, GError **error);
/* Short text that reads back as exactly this value. */
char *sfk_number_to_text(double value);
