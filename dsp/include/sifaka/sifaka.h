/* libsifaka: analyse recordings into partials, transform and morph them, and render them.
 * Include this header alone. base.h gives the conventions that hold throughout. */
#pragma once

#include <sifaka/analysis.h>
#include <sifaka/files.h>
#include <sifaka/morph.h>
#include <sifaka/operations.h>
#include <sifaka/render.h>
