/* The forms of text that operations take. Each failure is an SFK_ERROR_ARGUMENT. */
#pragma once

#include <sifaka/base.h>

/* Exactly `count` numbers from 0 to `maximum`, parted by colons. `form`, such as "FROM:TO", is for
 * the message. */
gboolean sfk_parse_fields(const char *text, const char *form, double maximum, double *values,
                          guint count, GError **error);
/* Two such numbers, the second above the first. */
gboolean sfk_parse_range(const char *text, const char *form, double maximum, double range[2],
                         GError **error);
/* One or more groups of fields, parted by commas. An element of the array is `count` doubles. */
GArray *sfk_parse_rows(const char *text, const char *form, double maximum, guint count,
                       GError **error);
