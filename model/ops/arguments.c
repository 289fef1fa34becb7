#include "model/ops/arguments.h"

#include "model/number-text.h"

#include <glib/gi18n-lib.h>

gboolean sfk_parse_fields(const char *text, const char *form, double maximum, double *values,
                          guint count, GError **error) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_auto(GStrv) fields = g_strsplit(valid, ":", -1);
    if (g_strv_length(fields) != count) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT, _("“%s” does not have the form %s"),
                    valid, form);
        return FALSE;
    }
    for (guint i = 0; i < count; i++) {
        if (!sfk_number_parse(fields[i], &values[i], error)) {
            return FALSE;
        }
        if (values[i] < 0.0 || values[i] > maximum) {
            g_set_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT, _("%s is not between 0 and %.10g"),
                        fields[i], maximum);
            return FALSE;
        }
    }
    return TRUE;
}

gboolean sfk_parse_range(const char *text, const char *form, double maximum, double range[2],
                         GError **error) {
    if (!sfk_parse_fields(text, form, maximum, range, 2, error)) {
        return FALSE;
    }
    if (range[1] <= range[0]) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT,
                    _("in “%s” the second number must be above the first"), text);
        return FALSE;
    }
    return TRUE;
}

GArray *sfk_parse_rows(const char *text, const char *form, double maximum, guint count,
                       GError **error) {
    /* Splitting empty text gives no parts, and so nothing to refuse. */
    g_auto(GStrv) parts = g_strsplit(*text ? text : " ", ",", -1);
    g_autoptr(GArray) rows = g_array_new(FALSE, TRUE, count * sizeof(double));
    g_array_set_size(rows, g_strv_length(parts));
    for (gsize i = 0; parts[i]; i++) {
        double *row = &g_array_index(rows, double, i *count);
        if (!sfk_parse_fields(parts[i], form, maximum, row, count, error)) {
            return NULL;
        }
    }
    return g_steal_pointer(&rows);
}
