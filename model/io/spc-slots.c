#include "model/io/spc-slots.h"
#include "model/io/losses.h"
#include "model/io/sampler.h"
#include "model/io/spc.h"
#include "model/job-private.h"
#include "model/order.h"

#include <glib/gi18n-lib.h>

enum {
    MASK_BITS = 64,
    MASKS = SFK_SPC_MAX_SLOTS / MASK_BITS,
};

typedef struct {
    guint64 masks[MASKS];
} Occupied;

typedef struct {
    double negated_energy;
    const SfkPartial *partial;
} Candidate;

/* Takes the lowest slot from `lowest` up that is free throughout, and returns its label, or 0. */
static int occupy(Occupied *frames, gint64 first, gint64 last, guint lowest) {
    Occupied taken = {0};
    guint64 common = 0;
    for (gint64 frame = first; frame <= last && common != G_MAXUINT64; frame++) {
        common = G_MAXUINT64;
        for (int i = 0; i < MASKS; i++) {
            taken.masks[i] |= frames[frame].masks[i];
            common &= taken.masks[i];
        }
    }
    for (guint slot = lowest; slot < SFK_SPC_MAX_SLOTS; slot++) {
        guint64 bit = G_GUINT64_CONSTANT(1) << slot % MASK_BITS;
        if (!(taken.masks[slot / MASK_BITS] & bit)) {
            for (gint64 frame = first; frame <= last; frame++) {
                frames[frame].masks[slot / MASK_BITS] |= bit;
            }
            return (int)slot + 1;
        }
    }
    return 0;
}

static void warn_of_left_out(const SfkWriting *writing, gsize count, double share) {
    sfk_job_warn(writing->job,
                 g_dngettext(GETTEXT_PACKAGE,
                             "%s: SPC holds 256 partials at once, so %zu partial with %.2g%% of "
                             "the energy was left out",
                             "%s: SPC holds 256 partials at once, so %zu partials with %.2g%% of "
                             "the energy were left out",
                             count),
                 writing->name, count, 100.0 * share);
}

static void place_candidates(SfkSpcSlots *slots, const SfkWriting *writing, GArray *candidates,
                             double interval_s, double energy, SfkSoundBuilder *builder) {
    g_autofree Occupied *frames = g_new0(Occupied, slots->frames);
    guint lowest = slots->highest_label;
    gsize left_out = 0;
    double lost_energy = 0.0;
    g_array_sort(candidates, sfk_compare_doubles);
    for (guint i = 0; i < candidates->len; i++) {
        const Candidate *candidate = &g_array_index(candidates, Candidate, i);
        const SfkPartial *partial = candidate->partial;
        int label = partial->label > SFK_SPC_MAX_SLOTS
                        ? 0
                        : occupy(frames, MAX(sfk_sampler_first_frame(partial, interval_s), 0),
                                 sfk_sampler_last_frame(partial, interval_s), lowest);
        if (label) {
            sfk_sound_builder_take(builder, sfk_partial_with_label(partial, label));
            slots->highest_label = MAX(slots->highest_label, (guint)label);
        } else {
            left_out++;
            lost_energy -= candidate->negated_energy;
        }
    }
    if (left_out > 0) {
        warn_of_left_out(writing, left_out, energy > 0.0 ? lost_energy / energy : 0.0);
    }
    if (lowest > 0 && slots->highest_label > lowest) {
        sfk_job_warn(writing->job, _("%s: unlabelled partials were given the labels above %u"),
                     writing->name, lowest);
    }
}

gboolean sfk_spc_slots_assign(SfkSpcSlots *slots, const SfkWriting *writing, const SfkSound *sound,
                              double interval_s, GError **error) {
    g_autoptr(SfkSound) distilled = sfk_distill_for_export(writing, sound, error);
    if (!distilled) {
        return FALSE;
    }
    *slots = (SfkSpcSlots){.frames = 1};
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
    double energy = 0.0;
    for (gsize i = 0; i < sfk_sound_count_partials(distilled); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(distilled, i);
        Candidate candidate = {-sfk_partial_get_energy(partial), partial};
        energy -= candidate.negated_energy;
        slots->frames = MAX(slots->frames, sfk_sampler_last_frame(partial, interval_s) + 1);
        if (partial->label >= 1 && partial->label <= SFK_SPC_MAX_SLOTS) {
            sfk_sound_builder_add(builder, partial);
            slots->highest_label = MAX(slots->highest_label, (guint)partial->label);
        } else {
            g_array_append_val(candidates, candidate);
        }
    }
    if (!sfk_sampler_check_count((double)slots->frames * SFK_SPC_MIN_SLOTS, interval_s, error)) {
        return FALSE;
    }
    place_candidates(slots, writing, candidates, interval_s, energy, builder);
    slots->sound = sfk_sound_builder_build(builder);
    return TRUE;
}
