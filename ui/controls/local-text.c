#include "ui/controls/local-text.h"

#include <locale.h>
#include <string.h>

gboolean sfk_locale_has_decimal_comma(void) {
    return g_str_equal(localeconv()->decimal_point, ",");
}

/* Numbers alone, or a list in which markers may be named; never the name of a file. */
static gboolean holds_numbers(const char *text) {
    return text[strspn(text, "0123456789+-eE.,:; ")] == '\0' ||
           (strchr(text, ':') && !strchr(text, G_DIR_SEPARATOR));
}

/* Every item of a list has a colon, which tells “0:0,1:1” from the range “0,5:1,5”. */
static gboolean is_list_with_commas(const char *text) {
    g_auto(GStrv) items = g_strsplit(text, ",", -1);
    for (char **item = items; *item; item++) {
        if (!strchr(*item, ':')) {
            return FALSE;
        }
    }
    return !strchr(text, ';');
}

char *sfk_text_from_decimal_commas(const char *typed) {
    if (!holds_numbers(typed) || is_list_with_commas(typed)) {
        return g_strdup(typed);
    }
    GString *text = g_string_new(NULL);
    for (const char *at = typed; *at; at++) {
        if (*at == ';') {
            g_string_append_c(text, ',');
            at += strspn(at + 1, " ");
        } else {
            g_string_append_c(text, *at == ',' && g_ascii_isdigit(at[1]) ? '.' : *at);
        }
    }
    return g_string_free(text, FALSE);
}

char *sfk_text_to_decimal_commas(const char *text) {
    g_autoptr(GString) shown = g_string_new(NULL);
    for (const char *at = text; *at; at++) {
        if (*at == ',') {
            g_string_append(shown, "; ");
        } else {
            g_string_append_c(shown, *at == '.' && g_ascii_isdigit(at[1]) ? ',' : *at);
        }
    }
    g_autofree char *read_back = sfk_text_from_decimal_commas(shown->str);
    return g_strdup(g_str_equal(read_back, text) ? shown->str : text);
}
