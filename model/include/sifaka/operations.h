/* Everything that turns one sound into another, each described once. */
#pragma once

#include <sifaka/job.h>
#include <sifaka/options.h>
#include <sifaka/sound.h>

G_BEGIN_DECLS

typedef struct SfkOperation SfkOperation;

/* NULL past the last. */
SFK_API const SfkOperation *sfk_operation_get(gsize index);
/* NULL when there is no such name. */
SFK_API const SfkOperation *sfk_operation_find(const char *name);

SFK_API const char *sfk_operation_get_name(const SfkOperation *operation);
/* Untranslated message ids. */
SFK_API const char *sfk_operation_get_label(const SfkOperation *operation);
SFK_API const char *sfk_operation_get_help(const SfkOperation *operation);
/* A parameter with the operation's own name is its argument, as in `--stretch 2`. Its fallback is
 * only an example: unless that is "auto", it must be set. Any other is optional, and its name is
 * unique among all operations. */
SFK_API const SfkParam *sfk_operation_get_params(const SfkOperation *operation);

/* The argument of such an operation only names the second sound, and need not be set. The caller
 * finds or loads that sound, and passes it as `second` below, which other operations ignore. */
SFK_API gboolean sfk_operation_takes_second_sound(const SfkOperation *operation);
/* `rules` select the part to act on, as in "band:400:480,harmonics:even"; NULL is everything. Rules
 * that select nothing give a warning, and change nothing. */
SFK_API SfkSound *sfk_operation_apply(const SfkOperation *operation, const SfkSound *sound,
                                      const SfkSound *second, const char *rules,
                                      const SfkOptions *options, SfkJob *job, GError **error);

G_END_DECLS
