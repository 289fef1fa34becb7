#include "model/io/text.h"
#include "model/job-private.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    PROGRESS_BYTES = 1 << 18,
    MAX_QUOTED_CHARACTERS = 32,
    SNIFFED_BYTES = 64,
    DOS_END_OF_FILE = 0x1a,
};

typedef enum {
    NO_DOUBT,
    STRAY_BYTES,
    CODE_PAGE,
} Doubt;

/* NULL for the encodings of one byte to a unit. Without a byte-order mark, UTF-16 shows by the
 * zeros beside its ASCII. */
static const char *find_wide_encoding(const guint8 *bytes, gsize size) {
    static const struct {
        const char *mark;
        gsize size;
        const char *name;
    } marks[] = {
        {"\xff\xfe\0\0", 4, "UTF-32LE"},
        {"\0\0\xfe\xff", 4, "UTF-32BE"},
        {"\xff\xfe", 2, "UTF-16LE"},
        {"\xfe\xff", 2, "UTF-16BE"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(marks); i++) {
        if (size >= marks[i].size && memcmp(bytes, marks[i].mark, marks[i].size) == 0) {
            return marks[i].name;
        }
    }
    gsize sniffed = MIN(size, SNIFFED_BYTES);
    gsize zeros[2] = {0};
    for (gsize i = 0; i < sniffed; i++) {
        zeros[i % 2] += bytes[i] == 0;
    }
    if (MAX(zeros[0], zeros[1]) - MIN(zeros[0], zeros[1]) <= sniffed / 4) {
        return NULL;
    }
    return zeros[0] > zeros[1] ? "UTF-16BE" : "UTF-16LE";
}

/* Windows-1252 leaves five bytes undefined, and Latin-1 none. */
static char *from_code_page(const char *bytes, gsize *size) {
    gsize source_size = *size;
    char *text = g_convert(bytes, (gssize)source_size, "UTF-8", "WINDOWS-1252", NULL, size, NULL);
    return text ? text
                : g_convert(bytes, (gssize)source_size, "UTF-8", "ISO-8859-1", NULL, size, NULL);
}

/* A file may have been cut in the middle of a character. */
static gboolean keep_if_utf8(const char *bytes, gsize *size) {
    const char *fault;
    if (!g_utf8_validate_len(bytes, *size, &fault) && *fault &&
        g_utf8_get_char_validated(fault, bytes + *size - fault) != (gunichar)-2) {
        return FALSE;
    }
    *size = *fault ? (gsize)(fault - bytes) : *size;
    return TRUE;
}

/* In a code page, few bytes make a character of UTF-8 by chance. */
static gboolean is_mostly_utf8(const char *bytes, gsize size) {
    gssize balance = 0;
    for (const char *at = bytes; at < bytes + size;) {
        gboolean is_valid = (gint32)g_utf8_get_char_validated(at, bytes + size - at) >= 0;
        balance += *at & 0x80 ? (is_valid ? 1 : -1) : 0;
        at = is_valid ? g_utf8_next_char(at) : at + 1;
    }
    return balance > 0;
}

/* Drops byte-order marks and what DOS or a crash left at the end, and makes all line ends alike. */
static gsize tidy(char *text, gsize size) {
    const char *from = text;
    const char *end = text + size;
    while (end - from >= 3 && memcmp(from, SFK_BYTE_ORDER_MARK, 3) == 0) {
        from += strlen(SFK_BYTE_ORDER_MARK);
    }
    while (end > from && (end[-1] == '\0' || end[-1] == DOS_END_OF_FILE)) {
        end--;
    }
    char *to = text;
    for (const char *stop; (stop = memchr(from, '\r', end - from)); from = stop + 1) {
        to = (char *)memmove(to, from, stop - from) + (stop - from);
        if (stop[1] != '\n') {
            *to++ = '\n';
        }
    }
    to = (char *)memmove(to, from, end - from) + (end - from);
    *to = '\0';
    return to - text;
}

/* Takes over `bytes`, which have a NUL after them. `stated` is the encoding of text that is not
 * Unicode, or NULL. On failure `size` is the place of the fault. */
static char *decode(char *bytes, gsize *size, const char *stated, Doubt *doubt) {
    const char *encoding = find_wide_encoding((const guint8 *)bytes, *size);
    gboolean is_utf8 = !encoding && keep_if_utf8(bytes, size);
    encoding = encoding || is_utf8 ? encoding : stated;
    char *text = bytes;
    *doubt = NO_DOUBT;
    if (encoding) {
        gsize used = 0;
        text = g_convert(bytes, (gssize)*size, "UTF-8", encoding, &used, size, NULL);
        *size = text ? *size : used;
    } else if (!is_utf8 && is_mostly_utf8(bytes, *size)) {
        *doubt = STRAY_BYTES;
        text = g_utf8_make_valid(bytes, (gssize)*size);
        *size = strlen(text);
    } else if (!is_utf8) {
        *doubt = CODE_PAGE;
        text = from_code_page(bytes, size);
    }
    if (text != bytes) {
        g_free(bytes);
    }
    if (text) {
        *size = tidy(text, *size);
    }
    return text;
}

char *sfk_text_decode_head(const guint8 *bytes, gsize size) {
    Doubt doubt;
    char *copy = memcpy(g_malloc0(size + 1), bytes, size);
    g_autofree char *text = decode(copy, &size, NULL, &doubt);
    for (gsize i = 0; text && i < size; i++) {
        if (g_ascii_iscntrl(text[i]) && !g_ascii_isspace(text[i])) {
            /* The reader can name the place of damage that follows a line of text. */
            return g_strndup(text, memchr(text, '\n', i) ? i : 0);
        }
    }
    return text ? g_steal_pointer(&text) : g_strdup("");
}

char *sfk_text_decode_field(const guint8 *bytes, gsize size) {
    const char *field = (const char *)bytes;
    size = strnlen(field, size);
    char *text =
        g_utf8_validate_len(field, size, NULL) ? NULL : from_code_page(field, &(gsize){size});
    return text ? text : g_strndup(field, size);
}

gboolean sfk_text_open(SfkText *text, const SfkReading *reading, GError **error) {
    gsize size = reading->size;
    g_autofree char *bytes = g_try_malloc(size + 1);
    if (!bytes) {
        return sfk_fail_for_memory(error);
    }
    if (!g_seekable_seek(G_SEEKABLE(reading->stream), 0, G_SEEK_SET, NULL, error) ||
        !g_input_stream_read_all(reading->stream, bytes, size, &size, NULL, error)) {
        return FALSE;
    }
    bytes[size] = '\0';
    Doubt doubt;
    char *start = decode(g_steal_pointer(&bytes), &size,
                         sfk_options_get_text(reading->options, "text-encoding"), &doubt);
    if (!start) {
        return sfk_fail_at_byte(error, size, _("the text does not fit its encoding"));
    }
    *text = (SfkText){reading, start, start + size, start + strlen(start), start};
    if (text->at != text->end) {
        return sfk_text_fail(text, error, _("the text holds a zero byte"));
    }
    text->at = start;
    if (doubt == STRAY_BYTES) {
        sfk_job_warn(reading->job, _("%s: some bytes are not UTF-8, and were replaced"),
                     reading->name);
    } else if (doubt == CODE_PAGE) {
        sfk_job_warn(reading->job,
                     _("%s: the text is not Unicode, and was read as Western (Windows-1252); if "
                       "names look wrong, save it as UTF-8 or state its text-encoding"),
                     reading->name);
    }
    return TRUE;
}

gboolean sfk_text_check_encoding(const char *name, GError **error) {
    /* After a slash, iconv takes orders to guess or to skip. */
    GIConv converter = *name && !strchr(name, '/') ? g_iconv_open("UTF-8", name) : (GIConv)-1;
    if (converter == (GIConv)-1) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT, _("“%s” is not a known encoding"), name);
        return FALSE;
    }
    g_iconv_close(converter);
    return TRUE;
}

void sfk_text_clear(SfkText *text) {
    g_free(text->start);
}

gboolean sfk_text_step(SfkText *text, GError **error) {
    if (text->at <= text->next_report) {
        return TRUE;
    }
    text->next_report = text->at + MIN(PROGRESS_BYTES, text->end - text->at);
    return sfk_job_step(text->reading->job,
                        (double)(text->at - text->start) / (double)(text->end - text->start),
                        error);
}

gboolean sfk_text_fail(const SfkText *text, GError **error, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    gsize line = 1;
    for (const char *at = text->start; (at = memchr(at, '\n', text->at - at)); at++) {
        line++;
    }
    g_set_error(error, SFK_ERROR, SFK_ERROR_FORMAT, _("%s, on line %zu"), cause, line);
    return FALSE;
}

char *sfk_text_quote(const char *piece, gsize size) {
    g_autofree char *valid =
        g_utf8_make_valid(piece, (gssize)MIN(size, (gsize)MAX_QUOTED_CHARACTERS * 8));
    GString *quote = g_string_new(NULL);
    const char *at = valid;
    for (int i = 0; *at && i < MAX_QUOTED_CHARACTERS; i++, at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        g_string_append_unichar(quote, g_unichar_iscntrl(character) ? ' ' : character);
    }
    return g_string_free(g_string_append(quote, *at ? "…" : ""), FALSE);
}
