#include "model/io/csv-cells.h"

#include <string.h>

static gboolean is_padding(char character, char delimiter) {
    return (character == ' ' || character == '\t') && character != delimiter;
}

static const char *find_closing_quote(const char *at) {
    while ((at = strchr(at, '"')) && at[1] == '"') {
        at += 2;
    }
    return at;
}

static const char *take_cell(const char *at, char delimiter, SfkCsvCell *cell) {
    while (is_padding(*at, delimiter)) {
        at++;
    }
    const char *closing = *at == '"' ? find_closing_quote(at + 1) : at;
    if (!closing) {
        return NULL;
    }
    const char *stop = closing;
    while (*stop && *stop != delimiter && *stop != '\n') {
        stop++;
    }
    const char *end = stop;
    while (end > at && is_padding(end[-1], delimiter)) {
        end--;
    }
    gboolean is_quoted = closing != at && end == closing + 1;
    *cell = (SfkCsvCell){at + is_quoted, end - at - (is_quoted ? 2 : 0), is_quoted};
    return stop;
}

const char *sfk_csv_split_row(const char *at, char delimiter, GArray *cells) {
    g_array_set_size(cells, 0);
    for (SfkCsvCell cell; (at = take_cell(at, delimiter, &cell)); at++) {
        g_array_append_val(cells, cell);
        if (*at != delimiter) {
            break;
        }
    }
    return at;
}

static gboolean looks_like_formula(const char *text) {
    text += strspn(text, "' ");
    return *text && strchr("=+-@\t\r\n", *text);
}

char *sfk_csv_get_text(const SfkCsvCell *cell) {
    GString *text = g_string_sized_new(cell->size);
    for (gsize i = 0; i < cell->size; i++) {
        g_string_append_c(text, cell->start[i]);
        i += cell->is_quoted && cell->start[i] == '"';
    }
    if (text->str[0] == '\'' && looks_like_formula(text->str)) {
        g_string_erase(text, 0, 1);
    }
    return g_string_free(text, FALSE);
}

void sfk_csv_put_text(GString *buffer, const char *text) {
    g_string_append(buffer, looks_like_formula(text) ? "\"'" : "\"");
    for (const char *at = text; *at; at++) {
        g_string_append_len(buffer, *at == '"' ? "\"\"" : at, *at == '"' ? 2 : 1);
    }
    g_string_append_c(buffer, '"');
}
