/* The one place that decodes text files, however they were saved. */
#pragma once

#include "model/io/formats.h"

#define SFK_BYTE_ORDER_MARK "\xef\xbb\xbf"

typedef struct {
    const SfkReading *reading;
    char *start; /* UTF-8, with a line feed alone between lines, and a NUL at the end alone */
    const char *end;
    const char *at; /* the reader moves this, and errors name its line */
    const char *next_report;
    char decimal_mark;        /* of the numbers so far, or 0 */
    gboolean is_mark_certain; /* it was in a number where it could not have marked thousands */
} SfkText;

/* `text` starts as zeros, and is cleared even after a failure. */
gboolean sfk_text_open(SfkText *text, const SfkReading *reading, GError **error);
void sfk_text_clear(SfkText *text);
/* An SfkParam check for "text-encoding". */
gboolean sfk_text_check_encoding(const char *name, GError **error);
/* The first bytes of a file, decoded likewise. Empty if they are not text. */
char *sfk_text_decode_head(const guint8 *bytes, gsize size);
/* A name or a table inside a binary file. It ends at the first NUL, if that comes sooner. */
char *sfk_text_decode_field(const guint8 *bytes, gsize size);

/* Reports progress now and then, and checks for cancellation. */
gboolean sfk_text_step(SfkText *text, GError **error);
/* Sets an SFK_ERROR_FORMAT that gives the line, and returns FALSE. */
gboolean sfk_text_fail(const SfkText *text, GError **error, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
/* A piece of a file, made short and plain enough for a message. */
char *sfk_text_quote(const char *piece, gsize size);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SfkText, sfk_text_clear)
