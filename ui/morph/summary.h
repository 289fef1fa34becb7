/* What the preparation of a morph came to, in words for the user. Free each with g_free(). */
#pragma once

#include "model/morph/pair.h"

char *sfk_summarize_pairing(const SfkMorphPair *pair, const SfkOptions *prepare);
char *sfk_summarize_timing(const SfkMorphPair *pair, const SfkOptions *prepare);
/* NULL when the pitches suggest no label multiple, or the options have it already. */
char *sfk_summarize_suggestion(const SfkMorphPair *pair, const SfkOptions *prepare);
void sfk_accept_suggestion(const SfkMorphPair *pair, SfkOptions *prepare);

/* The automatic choices as prepare options, for sfk_options_editor_set_automatic(). */
SfkOptions *sfk_list_automatic_choices(const SfkMorphPair *pair);
