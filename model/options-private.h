#pragma once

#include <sifaka/options.h>

/* A copy of `options`, or the defaults of `params` when it is NULL. */
SfkOptions *sfk_options_copy_or_new(const SfkOptions *options, const SfkParam *params);
const SfkParam *sfk_options_get_params(const SfkOptions *options);
gboolean sfk_options_equal(const SfkOptions *first, const SfkOptions *second);
/* The index in `choices`, or -1. It is private because their order may change. */
int sfk_options_get_choice(const SfkOptions *options, const char *name);
