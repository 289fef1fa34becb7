#include "model/morph/survey.h"

#include "model/morph/couples.h"
#include "model/ops/levels.h"
#include "model/ops/votes.h"
#include "model/partial-private.h"
#include "model/units.h"

#define HOP_S 0.01
/* The body leaves out this share of the summed loudness at each end. */
#define BODY_MARGIN 0.15
/* Loudness grows as this power of the intensity (Stevens, 1955). */
#define LOUDNESS_EXPONENT 0.3
/* A partner counts as audible down to this share of a partial's power. */
#define AUDIBLE_POWER 1e-3

/* The time by which a share of the sound's loudness has passed. */
static double find_share_s(const SfkLevels *levels, double share) {
    g_autofree SfkVote *votes = g_new(SfkVote, levels->frames);
    for (gsize i = 0; i < levels->frames; i++) {
        votes[i] = (SfkVote){(double)i * levels->hop_s,
                             pow(sfk_levels_total(levels, i), LOUDNESS_EXPONENT)};
    }
    return sfk_votes_quantile(votes, levels->frames, share);
}

static void find_body(SfkMorphPair *pair) {
    double start_s = 0.0;
    double end_s = 0.0;
    for (int side = 0; side < 2; side++) {
        g_autoptr(SfkLevels) levels = sfk_levels_measure(pair->sources[side], HOP_S, 1);
        start_s += 0.5 * find_share_s(levels, BODY_MARGIN);
        end_s += 0.5 * find_share_s(levels, 1.0 - BODY_MARGIN);
    }
    /* The user sees these two in the envelope editor, so they are round. */
    pair->body_start_s = round(start_s * 100.0) / 100.0;
    pair->body_end_s = MAX(round(end_s * 100.0) / 100.0, pair->body_start_s + HOP_S);
}

static double measure_paired_energy(const SfkCouple *couple, double b_to_a_power) {
    double start_s = sfk_partial_get_start_s(couple->partials[SFK_SIDE_A]);
    double span_s = sfk_partial_get_end_s(couple->partials[SFK_SIDE_A]) - start_s;
    gsize steps = MIN((gsize)(span_s / HOP_S) + 1,
                      couple->partials[SFK_SIDE_A]->count + couple->partials[SFK_SIDE_B]->count);
    gsize cursors[2] = {0, 0};
    double sum = 0.0;
    for (gsize i = 0; i < steps; i++) {
        double time_s = start_s + span_s * ((double)i + 0.5) / (double)steps;
        double a = sfk_partial_at_cursor(couple->partials[0], time_s, &cursors[0]).amplitude;
        double b = sfk_partial_at_cursor(couple->partials[1], time_s, &cursors[1]).amplitude;
        double a_power = a * a;
        double b_power = b * b * b_to_a_power;
        if (MIN(a_power, b_power) >= AUDIBLE_POWER * MAX(a_power, b_power)) {
            sum += a_power + b_power;
        }
    }
    return sum * span_s / (double)steps;
}

static void add_link(SfkMorphPair *pair, const SfkCouple *couple) {
    SfkMorphLink link = {couple->label, {0.0, 0.0}, {SFK_SILENCE_DB, SFK_SILENCE_DB}};
    for (int side = 0; side < 2; side++) {
        const SfkPartial *partial = couple->partials[side];
        link.mean_hz[side] = sfk_partial_get_mean_hz(partial ? partial : couple->partials[!side]);
        if (partial) {
            link.level_db[side] =
                sfk_power_to_db(sfk_partial_get_energy(partial) / MAX(pair->duration_s, HOP_S));
        }
    }
    g_array_append_val(pair->links, link);
}

void sfk_morph_pair_survey(SfkMorphPair *pair) {
    const SfkSound *a = pair->sources[SFK_SIDE_A];
    const SfkSound *b = pair->sources[SFK_SIDE_B];
    pair->duration_s = MAX(sfk_sound_get_duration_s(a), sfk_sound_get_duration_s(b));
    find_body(pair);

    g_autoptr(GArray) couples = sfk_couples_list(a, b);
    double paired_energy = 0.0;
    for (guint i = 0; i < couples->len; i++) {
        const SfkCouple *couple = &g_array_index(couples, SfkCouple, i);
        if (couple->label != 0) {
            add_link(pair, couple);
        }
        if (couple->partials[SFK_SIDE_A] && couple->partials[SFK_SIDE_B]) {
            paired_energy += measure_paired_energy(couple, pair->b_to_a_power);
        }
    }
    pair->paired_share = fmin(paired_energy / (2.0 * sfk_sound_energy(a)), 1.0);
}
