#include "model/morph/prepare.h"

#include "model/job-private.h"
#include "model/morph/align.h"
#include "model/morph/couples.h"
#include "model/morph/match.h"
#include "model/morph/settings.h"
#include "model/morph/side.h"
#include "model/morph/survey.h"
#include "model/ops/deform.h"
#include "model/ops/distill.h"
#include "model/ops/levels.h"
#include "model/ops/relabel.h"
#include "model/options-private.h"
#include "model/units.h"

#include <glib/gi18n-lib.h>

/* Unlabelled partials beside labelled ones are cross-faded, unless they are so close that they
 * would beat. */
#define LEFTOVER_SWEEP_CENTS 50.0
#define LOUDNESS_HOP_S 0.05

typedef struct {
    SfkMorphSide sides[2];
    SfkMorphPair *pair;
    const SfkOptions *options;
    const SfkMorphLead *lead;
} Work;

typedef gboolean (*Step)(Work *work, SfkJob *job, GError **error);

gboolean sfk_morph_check_source(const SfkSound *sound, SfkSide side, GError **error) {
    if (sfk_sound_energy(sound) > 0.0) {
        return TRUE;
    }
    g_set_error(error, SFK_ERROR, SFK_ERROR_UNSUITABLE,
                sfk_sound_count_partials(sound) == 0
                    ? _("source %s is empty or silent: it has no partials to morph")
                    : _("source %s is silent: all its partials have no amplitude"),
                sfk_side_get_name(side));
    return FALSE;
}

static gboolean check_sources(Work *work, G_GNUC_UNUSED SfkJob *job, GError **error) {
    return sfk_morph_check_source(work->sides[SFK_SIDE_A].sound, SFK_SIDE_A, error) &&
           sfk_morph_check_source(work->sides[SFK_SIDE_B].sound, SFK_SIDE_B, error);
}

static gboolean choose_time_points(Work *work, SfkJob *job, GError **error) {
    g_autoptr(GArray) points = work->lead
                                   ? g_array_ref(work->lead->time_points)
                                   : sfk_morph_align(work->sides[0].sound, work->sides[1].sound,
                                                     work->options, job, error);
    if (points) {
        g_array_append_vals(work->pair->time_points, points->data, points->len);
    }
    return points != NULL;
}

static gboolean label_sides(Work *work, SfkJob *job, GError **error) {
    return sfk_morph_label_sides(work->sides, work->pair, work->options, job, error);
}

static gboolean dilate_side(Work *work, SfkSide which, SfkJob *job, GError **error) {
    const GArray *points = work->pair->time_points;
    g_autofree SfkTimePair *map = g_new(SfkTimePair, points->len);
    gboolean moves = FALSE;
    for (guint i = 0; i < points->len; i++) {
        const SfkTimePoint *point = &g_array_index(points, SfkTimePoint, i);
        map[i] = (SfkTimePair){point->source_s[which], point->result_s};
        moves = moves || fabs(map[i].from_s - map[i].to_s) > 1e-9;
    }
    SfkMorphSide *side = &work->sides[which];
    if (moves && side->series.hz) {
        sfk_series_dilate(&side->series, map, points->len);
    }
    return !moves ||
           sfk_morph_side_update(side, sfk_dilate(side->sound, map, points->len, job, error));
}

static gboolean dilate_sides(Work *work, SfkJob *job, GError **error) {
    return dilate_side(work, SFK_SIDE_A, job, error) && dilate_side(work, SFK_SIDE_B, job, error);
}

static gboolean retune_side(Work *work, SfkSide which, const SfkSeries *target, SfkJob *job,
                            GError **error) {
    SfkMorphSide *side = &work->sides[which];
    if (!side->series.hz) {
        sfk_job_warn(job, _("source %s has no clear pitch, so it is not retuned"),
                     sfk_side_get_name(which));
        return TRUE;
    }
    g_autoptr(SfkEnvelope) cents =
        sfk_series_retuning(&side->series, target, sfk_sound_get_duration_s(side->sound));
    sfk_series_shift(&side->series, cents);
    return sfk_morph_side_update(side, sfk_shift_pitch(side->sound, cents, job, error));
}

static gboolean hold_pitch(Work *work, SfkJob *job, GError **error) {
    const char *pitch = sfk_options_get_text(work->options, "pitch");
    if (g_ascii_strcasecmp(pitch, "glide") == 0) {
        return TRUE;
    }
    for (int which = 0; which < 2; which++) {
        if (g_ascii_strcasecmp(pitch, sfk_side_get_name(which)) != 0) {
            continue;
        }
        if (!work->sides[which].series.hz) {
            g_set_error(error, SFK_ERROR, SFK_ERROR_UNSUITABLE,
                        _("source %s has no clear pitch to hold; give it a reference"),
                        sfk_side_get_name(which));
            return FALSE;
        }
        return retune_side(work, !which, &work->sides[which].series, job, error);
    }
    g_autoptr(SfkEnvelope) hz = sfk_envelope_new_constant(g_ascii_strtod(pitch, NULL));
    const SfkSeries target = {.hz = hz, .multiple = 1};
    return retune_side(work, SFK_SIDE_A, &target, job, error) &&
           retune_side(work, SFK_SIDE_B, &target, job, error);
}

/* The mean power weighted by itself, so that silence and long tails do not count. */
double sfk_morph_measure_loudness_db(const SfkSound *sound) {
    g_autoptr(SfkLevels) levels = sfk_levels_measure(sound, LOUDNESS_HOP_S, 1);
    double sum = 0.0;
    double squares = 0.0;
    for (gsize i = 0; i < levels->frames; i++) {
        sum += sfk_levels_total(levels, i);
        squares += pow(sfk_levels_total(levels, i), 2.0);
    }
    return sfk_power_to_db(sum > 0.0 ? squares / sum : 0.0);
}

static gboolean balance_levels(Work *work, SfkJob *job, GError **error) {
    SfkMorphSide *sides = work->sides;
    if (sfk_options_get_switch(work->options, "match-loudness")) {
        double excess_db = work->lead ? work->lead->b_excess_db
                                      : sfk_morph_measure_loudness_db(sides[1].sound) -
                                            sfk_morph_measure_loudness_db(sides[0].sound);
        SfkSide louder = excess_db > 0.0 ? SFK_SIDE_B : SFK_SIDE_A;
        work->pair->sides[louder].gain_db = -fabs(excess_db);
        g_autoptr(SfkEnvelope) gain_db = sfk_envelope_new_constant(-fabs(excess_db));
        if (!sfk_morph_side_update(&sides[louder],
                                   sfk_apply_gain(sides[louder].sound, gain_db, job, error))) {
            return FALSE;
        }
    }
    double ratio = sfk_sound_energy(sides[0].sound) / sfk_sound_energy(sides[1].sound);
    work->pair->b_to_a_power = isnormal(ratio) ? ratio : 1.0;
    return TRUE;
}

static int find_highest_label(const SfkSound *sound) {
    int highest = 0;
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        highest = MAX(highest, sfk_partial_get_label(sfk_sound_get_partial(sound, i)));
    }
    return highest;
}

static int no_label(G_GNUC_UNUSED const SfkPartial *partial, G_GNUC_UNUSED gconstpointer data) {
    return 0;
}

static gboolean match_unlabelled(Work *work, SfkJob *job, GError **error) {
    gboolean matches_all = work->pair->correspondence == SFK_CORRESPONDENCE_MATCH;
    SfkSound *sounds[2];
    int highest = 0;
    for (int which = 0; which < 2; which++) {
        g_autoptr(SfkSound) sound = g_steal_pointer(&work->sides[which].sound);
        sounds[which] = matches_all ? sfk_relabel(sound, no_label, NULL) : sfk_sound_ref(sound);
        highest = MAX(highest, find_highest_label(sounds[which]));
    }
    const SfkMatchSettings settings = {
        matches_all ? sfk_options_get_number(work->options, "max-sweep") : LEFTOVER_SWEEP_CENTS,
        work->pair->b_to_a_power, MIN(highest, G_MAXINT - 1) + 1};
    work->pair->first_matched_label = settings.first_label;
    gboolean is_done = sfk_morph_match(sounds, &settings, job, error);
    for (int which = 0; which < 2; which++) {
        sfk_morph_side_update(&work->sides[which], sounds[which]);
    }
    return is_done;
}

static const char *get_label_map(const Work *work, SfkSide which) {
    return sfk_options_get_text(work->options, sfk_morph_side_option(SFK_SIDE_RELABEL, which));
}

static gboolean relabel_and_distill(Work *work, SfkJob *job, GError **error) {
    for (int which = 0; which < 2; which++) {
        SfkMorphSide *side = &work->sides[which];
        const char *map = get_label_map(work, which);
        if (map && !sfk_morph_side_update(side, sfk_map_labels(side->sound, map, error))) {
            return FALSE;
        }
        if (!sfk_morph_side_update(side, sfk_distill(side->sound, job, error))) {
            return FALSE;
        }
    }
    return TRUE;
}

static gboolean complete_pair(Work *work, G_GNUC_UNUSED SfkJob *job, G_GNUC_UNUSED GError **error) {
    SfkMorphPair *pair = work->pair;
    const SfkSeries series[] = {work->sides[0].series, work->sides[1].series};
    gboolean is_harmonic =
        pair->correspondence != SFK_CORRESPONDENCE_MATCH && series[0].hz && series[1].hz;
    if (is_harmonic && !get_label_map(work, SFK_SIDE_A) && !get_label_map(work, SFK_SIDE_B)) {
        pair->interval = sfk_series_interval(&series[SFK_SIDE_A], &series[SFK_SIDE_B]);
    }
    for (int which = 0; which < 2; which++) {
        pair->sources[which] = g_steal_pointer(&work->sides[which].sound);
    }
    sfk_couples_complete(pair->sources, is_harmonic ? series : NULL, pair->first_matched_label);
    sfk_morph_pair_survey(pair);
    return TRUE;
}

static const struct {
    Step run;
    double progress; /* when it is done */
} steps[] = {
    {check_sources, 0.01},    {choose_time_points, 0.1},  {label_sides, 0.5},
    {dilate_sides, 0.6},      {hold_pitch, 0.65},         {balance_levels, 0.7},
    {match_unlabelled, 0.85}, {relabel_and_distill, 0.9}, {complete_pair, 1.0},
};

SfkMorphPair *sfk_morph_prepare_led(SfkSound *a, SfkSound *b, const SfkMorphLead *lead,
                                    const SfkOptions *options, SfkJob *job, GError **error) {
    g_autoptr(SfkOptions) settings = sfk_options_copy_or_new(options, sfk_morph_prepare_params());
    g_autoptr(SfkMorphPair) pair = sfk_morph_pair_new();
    Work work = {{{a}, {b}}, pair, settings, lead};
    gboolean is_going = TRUE;
    for (gsize i = 0; is_going && i < G_N_ELEMENTS(steps); i++) {
        SfkJob stage = sfk_job_stage(job, i ? steps[i - 1].progress : 0.0, steps[i].progress);
        is_going = steps[i].run(&work, &stage, error) && sfk_job_step(&stage, 1.0, error);
    }
    sfk_morph_side_clear(&work.sides[SFK_SIDE_A]);
    sfk_morph_side_clear(&work.sides[SFK_SIDE_B]);
    return is_going ? g_steal_pointer(&pair) : NULL;
}

SfkMorphPair *sfk_morph_prepare(const SfkSound *a, const SfkSound *b, const SfkOptions *options,
                                SfkJob *job, GError **error) {
    return sfk_morph_prepare_led(sfk_sound_ref(a), sfk_sound_ref(b), NULL, options, job, error);
}
