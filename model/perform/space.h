/* Which sounds of a timbre space are heard at a position, and how much. */
#pragma once

#include "model/perform/setup.h"

enum {
    SFK_SPACE_MAX_SHARES = 8
};

typedef struct {
    guint index; /* among the positions that made the space */
    double weight;
} SfkShare;

typedef struct SfkSpace SfkSpace;

/* There is at least one position, and no coordinate is NAN. */
SfkSpace *sfk_space_new(const SfkPosition *positions, guint count);
void sfk_space_free(SfkSpace *space);

/* Returns how many shares there are. They add up to 1 and change continuously with the position;
 * a sound is alone at its own. Real-time safe. */
guint sfk_space_weigh(const SfkSpace *space, SfkPosition position,
                      SfkShare shares[SFK_SPACE_MAX_SHARES]);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkSpace, sfk_space_free)
