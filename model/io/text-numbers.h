/* Numbers in text files, which mean the same in every locale. */
#pragma once

#include "model/io/text.h"

/* Takes a decimal point or a decimal comma, but only one kind in a file: where they are mixed,
 * 1,234 could be either. Groups of three digits may be marked in a number that leaves no doubt. */
gboolean sfk_text_read_number(SfkText *text, const char *word, gsize size, double *value,
                              GError **error);
/* Once all are read: warns if every decimal mark could as well have marked thousands. */
void sfk_text_warn_of_doubtful_mark(const SfkText *text);

/* The fewest digits that read back as exactly this value, followed by `separator`. */
void sfk_text_put_double(GString *buffer, double value, char separator);
void sfk_text_put_float(GString *buffer, float value, char separator);
