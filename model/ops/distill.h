/* Ways to have fewer partials. All fail only when cancelled. */
#pragma once

#include <sifaka/job.h>
#include <sifaka/sound.h>

/* Leaves one partial for each label, in order of label, and then the unlabelled ones as they were.
 * Where partials overlap the strongest wins, and the energy of the others becomes its noise. Gaps
 * are bridged by silent breakpoints. The noise width may change. */
SfkSound *sfk_distill(const SfkSound *sound, SfkJob *job, GError **error);
/* Takes the label from each partial that overlaps a stronger one of the same label. */
SfkSound *sfk_sift(const SfkSound *sound, SfkJob *job, GError **error);
/* Joins unlabelled partials end to end into as few as possible, which sound the same. */
SfkSound *sfk_collate(const SfkSound *sound, SfkJob *job, GError **error);
