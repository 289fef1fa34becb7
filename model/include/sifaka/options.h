/* Each part of the library describes its parameters once, in a table. Command-line options, the
 * editor's rows and range checks all come from that table. */
#pragma once

#include <sifaka/envelope.h>

G_BEGIN_DECLS

typedef enum {
    SFK_PARAM_NUMBER,
    SFK_PARAM_INTEGER,
    SFK_PARAM_SWITCH,   /* "on" or "off" */
    SFK_PARAM_CHOICE,   /* one of `choices` */
    SFK_PARAM_ENVELOPE, /* a number or an envelope, with every value in range */
    SFK_PARAM_TEXT,     /* whatever `check` accepts */
} SfkParamKind;

typedef struct {
    const char *name;
    const char *label;
    gpointer reserved[2];
} SfkChoice;

/* Labels and help are untranslated message ids of the domain "sifaka". A table, of parameters or of
 * choices, ends with an entry whose name is NULL. Find entries by name: their order may change.
 * `reserved` is zero, and is where later fields go, so that an entry keeps its size. */
typedef struct {
    const char *name; /* as on the command line, without the dashes */
    const char *label;
    const char *help;
    SfkParamKind kind;
    const char *unit; /* "Hz", "s", "dB", "cents", or NULL; for text, a sketch of its form */
    double minimum;
    double maximum;
    const char *fallback; /* the value while unset, as text; NULL when chosen automatically */
    const SfkChoice *choices;
    gboolean (*check)(const char *text, GError **error);
    gboolean advanced;
    gpointer reserved[4];
} SfkParam;

/* Values for one table. Mutable: give another thread a copy. A function that takes options
 * accepts NULL for the defaults. */
typedef struct SfkOptions SfkOptions;

/* The table must outlive the options, as the library's own do. */
SFK_API SfkOptions *sfk_options_new(const SfkParam *params);
SFK_API SfkOptions *sfk_options_copy(const SfkOptions *options);
SFK_API void sfk_options_free(SfkOptions *options);
/* NULL when the table has no such name. */
SFK_API const SfkParam *sfk_params_find(const SfkParam *params, const char *name);

/* A refused value is an SFK_ERROR_ARGUMENT that starts with the name, and changes nothing.
 * NULL text unsets the option; so does "auto" where there is no fallback. */
SFK_API gboolean sfk_options_set(SfkOptions *options, const char *name, const char *text,
                                 GError **error);
SFK_API gboolean sfk_options_set_number(SfkOptions *options, const char *name, double value,
                                        GError **error);
SFK_API gboolean sfk_options_set_envelope(SfkOptions *options, const char *name,
                                          const SfkEnvelope *envelope, GError **error);

/* The name must be in the table. An unset option gives its fallback, or else NULL or NAN. */
SFK_API gboolean sfk_options_is_set(const SfkOptions *options, const char *name);
SFK_API const char *sfk_options_get_text(const SfkOptions *options, const char *name);
SFK_API double sfk_options_get_number(const SfkOptions *options, const char *name);
SFK_API gboolean sfk_options_get_switch(const SfkOptions *options, const char *name);
SFK_API const SfkEnvelope *sfk_options_get_envelope(const SfkOptions *options, const char *name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkOptions, sfk_options_free)

G_END_DECLS
