/* Option text as people see and type it where the decimal mark is a comma. There, a list is
 * separated by semicolons: the envelope “0:0,1.5:1” is “0:0; 1,5:1”. */
#pragma once

#include <glib.h>

gboolean sfk_locale_has_decimal_comma(void);
/* Text that would not read back the same, such as a file's name, stays as it is. */
char *sfk_text_to_decimal_commas(const char *text);
/* Text with decimal points is understood too, and stays as it is. */
char *sfk_text_from_decimal_commas(const char *typed);
