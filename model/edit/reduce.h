/* Making do with fewer partials and fewer breakpoints. */
#pragma once

#include <sifaka/job.h>
#include <sifaka/sound.h>

/* Cuts partials so that no more than `count` sound at any moment. */
SfkSound *sfk_keep_strongest(const SfkSound *sound, guint count, SfkJob *job, GError **error);

/* Drops breakpoints while, at each one dropped, frequency and level stay within the tolerances. */
SfkSound *sfk_thin(const SfkSound *sound, double cents, double level_db, SfkJob *job,
                   GError **error);
