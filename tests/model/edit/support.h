/* What the tests of editing share. */
#pragma once

#include "model/edit/apply.h"
#include "model/edit/pieces.h"
#include "model/edit/rules.h"
#include "tests/model/ops/support.h"

/* Asserts that the rules are valid. */
SfkSelection *select_by(const SfkSound *sound, const char *rules);
/* Applies an operation to a selection, and asserts success. `argument` may be NULL. */
SfkSelection *edit(const SfkSelection *selection, const char *name, const char *argument);
/* `wanted` lists the indices of the selected partials, as in "0 2 3". */
void assert_selected(const SfkSelection *selection, const char *wanted);
