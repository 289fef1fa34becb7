/* Gives partials their places among the slots of an SPC frame. */
#pragma once

#include "model/io/formats.h"

typedef struct {
    SfkSound *sound; /* each partial is labelled with its slot, from 1 */
    guint highest_label;
    gint64 frames; /* from time zero, and at least one */
} SfkSpcSlots;

/* A label is its slot. The other partials take turns in the slots above the highest label,
 * strongest first, and a warning tells of those that find no room. */
gboolean sfk_spc_slots_assign(SfkSpcSlots *slots, const SfkWriting *writing, const SfkSound *sound,
                              double interval_s, GError **error);
