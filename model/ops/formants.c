#include "model/ops/formants.h"

#include "model/job-private.h"
#include "model/ops/deform.h"
#include "model/ops/levels.h"
#include "model/ops/rewrite.h"
#include "model/ops/spectral-envelope.h"
#include "model/units.h"

#include <glib/gi18n-lib.h>

#define MAX_BOOST_DB 40.0
#define LEVEL_HOP_S 0.01
#define FINE_S 0.03

/* Gives a sound the envelope that `source` has at another time and frequency. */
typedef struct {
    const SfkSpectralEnvelope *own;
    const SfkSpectralEnvelope *source;
    const SfkEnvelope *cents;      /* by which the source's envelope is raised, or NULL */
    const SfkEnvelope *amount;     /* or NULL for all of it */
    const SfkLevels *source_level; /* or NULL to keep the sound's own */
    double source_speed;
} Filter;

typedef struct {
    const Filter *filter;
    const SfkLevels *before;
    const SfkLevels *after;
} Leveller;

static double amount_at(const Filter *filter, double time_s) {
    return filter->amount ? sfk_envelope_at(filter->amount, time_s) : 1.0;
}

static void filter_point(SfkBreakpoint *point, gconstpointer data) {
    const Filter *filter = data;
    double time_s = point->time_s;
    double hz = point->frequency_hz;
    double ratio = filter->cents ? sfk_cents_to_ratio(sfk_envelope_at(filter->cents, time_s)) : 1.0;
    double gain_db =
        sfk_spectral_envelope_db(filter->source, time_s * filter->source_speed, hz / ratio) -
        sfk_spectral_envelope_db(filter->own, time_s, hz);
    point->amplitude *=
        (float)sfk_db_to_amplitude(amount_at(filter, time_s) * fmin(gain_db, MAX_BOOST_DB));
}

static double level_db(const SfkLevels *levels, double time_s) {
    double place = CLAMP(time_s / levels->hop_s, 0.0, (double)levels->frames);
    gsize frame = (gsize)place;
    double here = frame < levels->frames ? levels->power[frame] : 0.0;
    double next = frame + 1 < levels->frames ? levels->power[frame + 1] : 0.0;
    return sfk_power_to_db(sfk_lerp(here, next, place - (double)frame));
}

static void level_point(SfkBreakpoint *point, gconstpointer data) {
    const Leveller *leveller = data;
    const Filter *filter = leveller->filter;
    double own_db = level_db(leveller->before, point->time_s);
    double gain_db = own_db - level_db(leveller->after, point->time_s);
    if (filter->source_level) {
        double source_db = level_db(filter->source_level, point->time_s * filter->source_speed);
        gain_db += amount_at(filter, point->time_s) * fmin(source_db - own_db, MAX_BOOST_DB);
    }
    point->amplitude *= (float)sfk_db_to_amplitude(gain_db);
}

static SfkSound *apply_filter(const SfkSound *sound, const Filter *filter, SfkJob *job,
                              GError **error) {
    g_autoptr(SfkLevels) before = sfk_levels_measure(sound, LEVEL_HOP_S, 1);
    /* A sound with few breakpoints needs more to follow the filter. */
    g_autoptr(GArray) knots_s = g_array_new(FALSE, FALSE, sizeof(double));
    for (gsize i = 0; i < before->frames; i += 2) {
        g_array_append_val(knots_s, (double){(double)i * before->hop_s});
    }
    SfkJob filtering = sfk_job_stage(job, 0.5, 0.8);
    SfkJob levelling = sfk_job_stage(job, 0.8, 1.0);
    g_autoptr(SfkSound) filtered = sfk_rewrite_points(
        sound, &(SfkPointChange){filter_point, filter, knots_s, FINE_S}, &filtering, error);
    if (!filtered) {
        return NULL;
    }
    g_autoptr(SfkLevels) after = sfk_levels_measure(filtered, LEVEL_HOP_S, 1);
    Leveller leveller = {filter, before, after};
    return sfk_rewrite_points(filtered, &(SfkPointChange){level_point, &leveller}, &levelling,
                              error);
}

SfkSound *sfk_shift_formants(const SfkSound *sound, const SfkEnvelope *cents, SfkJob *job,
                             GError **error) {
    if (sfk_envelope_is_always(cents, 0.0)) {
        return sfk_sound_ref(sound);
    }
    SfkJob measuring = sfk_job_stage(job, 0.0, 0.5);
    g_autoptr(SfkSpectralEnvelope) own = sfk_spectral_envelope_new(sound, &measuring, error);
    Filter filter = {.own = own, .source = own, .cents = cents, .source_speed = 1.0};
    return own ? apply_filter(sound, &filter, job, error) : NULL;
}

static SfkEnvelope *negate(const SfkEnvelope *envelope) {
    gsize count;
    const SfkEnvelopePoint *points = sfk_envelope_get_points(envelope, &count);
    g_autofree SfkEnvelopePoint *negated = g_memdup2(points, count * sizeof *points);
    for (gsize i = 0; i < count; i++) {
        negated[i].value = -points[i].value;
    }
    return sfk_envelope_new(negated, count);
}

SfkSound *sfk_shift_pitch_keeping_formants(const SfkSound *sound, const SfkEnvelope *cents,
                                           SfkJob *job, GError **error) {
    SfkJob countering = sfk_job_stage(job, 0.0, 0.8);
    SfkJob shifting = sfk_job_stage(job, 0.8, 1.0);
    g_autoptr(SfkEnvelope) opposite = negate(cents);
    g_autoptr(SfkSound) countered = sfk_shift_formants(sound, opposite, &countering, error);
    return countered ? sfk_shift_pitch(countered, cents, &shifting, error) : NULL;
}

SfkSound *sfk_cross_synthesize(const SfkSound *sound, const SfkCrossing *crossing, SfkJob *job,
                               GError **error) {
    if (sfk_sound_energy(crossing->source) == 0.0) {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_UNSUITABLE,
                            _("the second sound is silent, so it has no spectral envelope"));
        return NULL;
    }
    if (sfk_envelope_is_always(crossing->amount, 0.0)) {
        return sfk_sound_ref(sound);
    }
    SfkJob first = sfk_job_stage(job, 0.0, 0.25);
    SfkJob second = sfk_job_stage(job, 0.25, 0.5);
    g_autoptr(SfkSpectralEnvelope) own = sfk_spectral_envelope_new(sound, &first, error);
    g_autoptr(SfkSpectralEnvelope) source =
        own ? sfk_spectral_envelope_new(crossing->source, &second, error) : NULL;
    if (!source) {
        return NULL;
    }
    g_autoptr(SfkLevels) source_level =
        crossing->keep_level ? NULL : sfk_levels_measure(crossing->source, LEVEL_HOP_S, 1);
    Filter filter = {own, source, NULL, crossing->amount, source_level, crossing->speed};
    return apply_filter(sound, &filter, job, error);
}
