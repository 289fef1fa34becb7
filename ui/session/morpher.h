/* Keeps the session's current morph prepared and blended, on a worker. While a drag changes the
 * set-up faster than that, it goes straight to the latest. Signal: "changed". */
#pragma once

#include "ui/session/session.h"

#define SFK_TYPE_MORPHER (sfk_morpher_get_type())
G_DECLARE_FINAL_TYPE(SfkMorpher, sfk_morpher, SFK, MORPHER, GObject)

SfkMorpher *sfk_morpher_new(SfkSession *session);
/* It rests, and does no work, until it is made active. */
void sfk_morpher_set_active(SfkMorpher *self, gboolean is_active);

/* The latest that are ready, which may lag behind the set-up but are always of the chosen sounds.
 * NULL while there are none. */
const SfkMorphPair *sfk_morpher_get_pair(SfkMorpher *self);
const SfkSound *sfk_morpher_get_result(SfkMorpher *self);
/* Those two are of the channel that is chosen as a source. These are of every channel. */
const GPtrArray *sfk_morpher_get_pairs(SfkMorpher *self);
const GPtrArray *sfk_morpher_get_results(SfkMorpher *self);
/* Why the set-up gives no morph, or NULL. */
const char *sfk_morpher_get_problem(SfkMorpher *self);
/* Whether the result is that of the set-up as it stands. */
gboolean sfk_morpher_is_current(SfkMorpher *self);
/* A name for the result, or NULL while there is no morph. */
char *sfk_morpher_make_name(SfkMorpher *self);
