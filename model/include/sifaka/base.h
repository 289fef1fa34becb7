/* Conventions, limits and errors shared by the whole library.
 *
 * Types with _ref and _unref are immutable and may be shared between threads. A function that
 * returns a pointer to non-const hands the caller a reference; a pointer to const is borrowed from
 * the object that gave it. Text is UTF-8 but for paths, and is freed with g_free(). _ref, _unref
 * and _free accept NULL. A function with a GError returns NULL or FALSE when it fails.
 *
 * Later releases may add functions, values of enumerations, operations and options. Structures keep
 * their size and layout. */
#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

#define SFK_API __attribute__((visibility("default")))

#define SFK_MAX_TIME_S 86400.0
#define SFK_MAX_FREQUENCY_HZ 1e6
#define SFK_MAX_AMPLITUDE 1e6
#define SFK_MIN_RATE_HZ 1000
#define SFK_MAX_RATE_HZ 768000

/* Cancellation and file-system failures use G_IO_ERROR and G_FILE_ERROR instead. */
#define SFK_ERROR (sfk_error_quark())
typedef enum {
    SFK_ERROR_ARGUMENT,   /* an option is unknown, malformed or out of range */
    SFK_ERROR_FORMAT,     /* a file is damaged, or of a kind that cannot be used */
    SFK_ERROR_UNSUITABLE, /* the sound cannot do what was asked: it is silent, say */
    SFK_ERROR_LIMIT,      /* the input or the result is too large */
} SfkError;

SFK_API GQuark sfk_error_quark(void);

/* Of the library that is running, as "MAJOR.MINOR.MICRO". */
SFK_API const char *sfk_get_version(void);

G_END_DECLS
