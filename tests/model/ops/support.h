/* What the tests of operations share. */
#pragma once

#include "model/ops/levels.h"
#include "model/partial-private.h"
#include "model/units.h"
#include "tests/support/check.h"
#include "tests/support/made-sounds.h"

#include <sifaka/sifaka.h>

/* Applies an operation through the registry. Name and value pairs follow, and then NULL. */
#define apply(sound, name, ...)                                                                    \
    apply_options((sound), (name),                                                                 \
                  make_options(sfk_operation_get_params(sfk_operation_find(name)), __VA_ARGS__))
#define apply_amount(sound, name, amount) apply((sound), (name), (name), (amount), NULL)

/* Takes over the options, and asserts success. */
SfkSound *apply_options(const SfkSound *sound, const char *name, SfkOptions *options);
/* Asserts that the argument, or else the operation, is refused with this code and these words. */
void assert_refused(const SfkSound *sound, const char *name, const char *argument, int code,
                    const char *words);

/* A point every 5 ms, from envelopes given as text. */
SfkPartial *make_shaped_partial(const char *hz, double ratio, const char *amplitude, double start_s,
                                double end_s);
/* Takes over the partials, up to a NULL. */
#define make_sound_from(...) make_sound_from_list((SfkPartial *[]){__VA_ARGS__})
SfkSound *make_sound_from_list(SfkPartial *const *partials);
/* Short partials at random times and frequencies, with labels below `labels`. */
void add_scatter(SfkSoundBuilder *builder, guint32 seed, int count, double amplitude, int labels);
/* Takes over the sound, and adds the markers "one" and "two". */
SfkSound *with_markers(SfkSound *sound, double one_s, double two_s);

const SfkPartial *find_label(const SfkSound *sound, int label);
SfkBreakpoint point_at(const SfkSound *sound, gsize partial, double time_s);
double marker_time_s(const SfkSound *sound, gsize index);
SfkAudio *render(const SfkSound *sound);
/* The largest difference between the samples of two renders, up to a time. */
double largest_difference(const SfkSound *first, const SfkSound *second, double until_s);
