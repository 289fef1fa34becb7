#include "model/io/text-numbers.h"
#include "model/job-private.h"
#include "model/units.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    MAX_NUMBER_BYTES = 400,
    GROUP_DIGITS = 3,
    /* A double holds whole numbers of this many digits, and powers of ten this high, exactly. So
     * one over the other is just what strtod() would give. */
    EXACT_DIGITS = 15,
    EXACT_POWER = 22,
};

#define EXACT_LIMIT 1e15
#define MINUS_SIGN 0x2212
#define RIGHT_QUOTE 0x2019

/* Digits, with a sign and a point at most: nearly every number in nearly every file. */
static gboolean read_simple(const char *word, gsize size, double *value, char *mark) {
    const char *end = word + size;
    gboolean is_negative = size > 0 && *word == '-';
    guint64 whole = 0;
    double scale = 1.0;
    int digits = 0;
    for (const char *at = word + is_negative; at < end; at++) {
        if (*at >= '0' && *at <= '9' && ++digits <= EXACT_DIGITS) {
            whole = whole * 10 + (*at - '0');
            scale *= *mark ? 10.0 : 1.0;
        } else if (*at == '.' && !*mark) {
            *mark = '.';
        } else {
            return FALSE;
        }
    }
    *value = (double)whole / (is_negative ? -scale : scale);
    return digits > 0;
}

/* Into ASCII, with a space for each kind of space or apostrophe. */
static gboolean transliterate(const char *word, gsize size, char *plain) {
    for (const char *at = word; at < word + size; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        if (character == MINUS_SIGN) {
            *plain++ = '-';
        } else if (g_unichar_isspace(character) || character == '\'' || character == RIGHT_QUOTE) {
            *plain++ = ' ';
        } else if (g_unichar_isdigit(character)) {
            *plain++ = (char)('0' + g_unichar_digit_value(character));
        } else if (character < 0x80 && strchr(".,eE+-", (int)character)) {
            *plain++ = (char)character;
        } else {
            return FALSE;
        }
    }
    *plain = '\0';
    return TRUE;
}

/* The last point or comma is the decimal mark, unless there are several of it. */
static gboolean remove_grouping(char *plain, char *mark) {
    char *decimal = NULL;
    for (char *at = plain; (at = strpbrk(at, ".,")); at++) {
        decimal = at;
    }
    decimal = decimal && strchr(plain, *decimal) == decimal ? decimal : NULL;
    *mark = decimal ? *decimal : '\0';
    char *to = plain;
    for (const char *from = plain; *from; from++) {
        if (from == decimal || !strchr("., ", *from)) {
            *to++ = from == decimal ? '.' : *from;
        } else if (to == plain || !g_ascii_isdigit(to[-1]) || (decimal && from > decimal) ||
                   strspn(from + 1, "0123456789") != GROUP_DIGITS) {
            return FALSE;
        }
    }
    *to = '\0';
    return TRUE;
}

static gboolean read_any(const char *word, gsize size, double *value, char *mark) {
    char buffer[MAX_NUMBER_BYTES + 1];
    if (size > MAX_NUMBER_BYTES || !transliterate(word, size, buffer)) {
        return FALSE;
    }
    char *plain = g_strstrip(buffer);
    if (!remove_grouping(plain, mark)) {
        return FALSE;
    }
    char *end;
    *value = g_ascii_strtod(plain, &end);
    return end != plain && !*end && isfinite(*value);
}

static gboolean could_mark_thousands(const char *word, gsize size, char mark, double value) {
    return fabs(value) >= 1.0 && fabs(value) < 1000.0 && size > GROUP_DIGITS &&
           word[size - GROUP_DIGITS - 1] == mark;
}

gboolean sfk_text_read_number(SfkText *text, const char *word, gsize size, double *value,
                              GError **error) {
    char mark = '\0';
    gboolean is_number =
        read_simple(word, size, value, &mark) || read_any(word, size, value, &mark);
    if (is_number && (!mark || !text->decimal_mark || mark == text->decimal_mark)) {
        text->decimal_mark = mark ? mark : text->decimal_mark;
        text->is_mark_certain =
            text->is_mark_certain || (mark && !could_mark_thousands(word, size, mark, *value));
        return TRUE;
    }
    g_autofree char *quote = sfk_text_quote(word, size);
    return sfk_text_fail(text, error,
                         is_number
                             ? _("“%s” is ambiguous, because the file has both decimal points "
                                 "and commas; use one kind, and no thousands separators")
                             : _("“%s” is not a number"),
                         quote);
}

void sfk_text_warn_of_doubtful_mark(const SfkText *text) {
    if (text->decimal_mark && !text->is_mark_certain) {
        sfk_job_warn(text->reading->job,
                     _("%s: “%c” was read as a decimal mark; if it separates thousands, remove it"),
                     text->reading->name, text->decimal_mark);
    }
}

static void put_decimal(GString *buffer, gboolean is_negative, guint64 whole, int decimals) {
    char digits[EXACT_POWER + sizeof "-0."];
    char *at = digits + sizeof digits;
    for (int place = 0; place <= decimals || whole > 0; place++, whole /= 10) {
        if (place == decimals && place > 0) {
            *--at = '.';
        }
        *--at = (char)('0' + whole % 10);
    }
    if (is_negative) {
        *--at = '-';
    }
    g_string_append_len(buffer, at, digits + sizeof digits - at);
}

static void put_number(GString *buffer, double value, gboolean is_float) {
    double size = fabs(value);
    double scale = 1.0;
    for (int decimals = 0; decimals <= EXACT_POWER && size * scale < EXACT_LIMIT; decimals++) {
        double whole = sfk_round(size * scale);
        if ((is_float ? (double)(float)(whole / scale) : whole / scale) == size) {
            put_decimal(buffer, value < 0.0, (guint64)whole, decimals);
            return;
        }
        scale *= 10.0;
    }
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append(buffer, g_ascii_formatd(text, sizeof text, is_float ? "%.9g" : "%.17g", value));
}

void sfk_text_put_double(GString *buffer, double value, char separator) {
    put_number(buffer, value, FALSE);
    g_string_append_c(buffer, separator);
}

void sfk_text_put_float(GString *buffer, float value, char separator) {
    put_number(buffer, value, TRUE);
    g_string_append_c(buffer, separator);
}
