#include "model/number-text.h"

#include <glib/gi18n-lib.h>
#include <math.h>

gboolean sfk_number_parse(const char *text, double *value, GError **error) {
    char *end;
    *value = g_ascii_strtod(text, &end);
    gboolean has_digits = end != text;
    while (g_ascii_isspace(*end)) {
        end++;
    }
    if (!has_digits || *end || !isfinite(*value)) {
        g_autofree char *shown = g_utf8_make_valid(text, -1);
        g_set_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT, _("“%s” is not a number"), shown);
        return FALSE;
    }
    return TRUE;
}

char *sfk_number_to_text(double value) {
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(text, sizeof text, "%.15g", value);
    if (g_ascii_strtod(text, NULL) != value) {
        g_ascii_dtostr(text, sizeof text, value);
    }
    return g_strdup(text);
}
