#include "model/edit/mix.h"

#include "model/job-private.h"
#include "model/ops/deform.h"
#include "model/ops/levels.h"
#include "model/ops/rewrite.h"
#include "model/partial-private.h"
#include "model/phase.h"
#include "model/sound-channels.h"

#include <glib/gi18n-lib.h>

#define ROUNDING_S 1e-9
#define NOTABLE_WIDTH_RATIO 2.0

double sfk_sound_find_start_s(const SfkSound *sound) {
    double start_s = INFINITY;
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        start_s = fmin(start_s, sfk_partial_get_start_s(sfk_sound_get_partial(sound, i)));
    }
    return isinf(start_s) ? 0.0 : start_s;
}

static SfkPartial *move_partial(const SfkPartial *partial, gconstpointer by_s) {
    SfkPartial *moved = sfk_partial_new(partial->label, partial->points, partial->count);
    for (gsize i = 0; i < moved->count; i++) {
        moved->points[i].time_s += *(const double *)by_s;
    }
    return moved;
}

static double move_marker(double time_s, gconstpointer by_s) {
    return fmax(time_s + *(const double *)by_s, 0.0);
}

SfkSound *sfk_move(const SfkSound *sound, double by_s, SfkJob *job, GError **error) {
    if (by_s == 0.0) {
        return sfk_sound_ref(sound);
    }
    double start_s = sfk_sound_find_start_s(sound);
    if (sfk_sound_count_partials(sound) > 0 && fmax(start_s, 0.0) + by_s < -ROUNDING_S) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_UNSUITABLE,
                    _("what starts at %.3f s cannot move %g s earlier"), start_s, -by_s);
        return NULL;
    }
    SfkSound *moved = sfk_rewrite_partials(sound, move_partial, &by_s, job, error);
    return sfk_sound_move_markers(moved, move_marker, &by_s, error);
}

static double measure_noise(const SfkSound *sound) {
    double energy = 0.0;
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        energy += sfk_partial_energy_between(sfk_sound_get_partial(sound, i), -SFK_MAX_TIME_S,
                                             SFK_MAX_TIME_S, &(gsize){0})
                      .noise;
    }
    return energy;
}

static double choose_width_hz(const SfkSound *const sounds[2], gboolean first_leads, SfkJob *job) {
    double first_hz = sfk_sound_get_noise_width_hz(sounds[0]);
    double second_hz = sfk_sound_get_noise_width_hz(sounds[1]);
    double second_noise = first_hz == second_hz ? 0.0 : measure_noise(sounds[1]);
    if (second_noise == 0.0) {
        return first_hz;
    }
    double first_noise = measure_noise(sounds[0]);
    if (first_noise == 0.0) {
        return second_hz;
    }
    double share = first_leads ? 0.0 : second_noise / (first_noise + second_noise);
    double width_hz = first_hz * pow(second_hz / first_hz, share);
    if (fmax(first_hz / second_hz, second_hz / first_hz) > NOTABLE_WIDTH_RATIO) {
        sfk_job_warn(job, _("Noise widths of %.0f Hz and %.0f Hz have both become %.0f Hz."),
                     first_hz, second_hz, width_hz);
    }
    return width_hz;
}

static SfkSoundBuilder *combine(const SfkSound *first, const SfkSound *second, gboolean first_leads,
                                SfkJob *job) {
    const SfkSound *const sounds[] = {first, second};
    gboolean trusted = sfk_sound_get_phases_trusted(first) || sfk_sound_get_phases_trusted(second);
    SfkSoundBuilder *builder = sfk_sound_builder_new(first);
    sfk_sound_builder_set_phases_trusted(builder, trusted);
    sfk_sound_builder_set_noise_width_hz(builder, choose_width_hz(sounds, first_leads, job));
    for (gsize side = 0; side < G_N_ELEMENTS(sounds); side++) {
        gboolean derives = trusted && !sfk_sound_get_phases_trusted(sounds[side]);
        for (gsize i = 0; i < sfk_sound_count_partials(sounds[side]); i++) {
            const SfkPartial *partial = sfk_sound_get_partial(sounds[side], i);
            sfk_sound_builder_take(builder, derives ? sfk_partial_with_derived_phases(partial)
                                                    : sfk_partial_ref(partial));
        }
    }
    return builder;
}

static void append_markers(GArray *all, const SfkSound *sound) {
    gsize count;
    const SfkMarker *markers = sfk_markers_get(sfk_sound_get_markers(sound), &count);
    g_array_append_vals(all, markers, count);
}

SfkSound *sfk_mix(const SfkSound *first, const SfkSound *second, SfkJob *job, GError **error) {
    g_autoptr(SfkSoundBuilder) builder = combine(first, second, FALSE, job);
    g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(SfkMarker));
    append_markers(all, first);
    append_markers(all, second);
    g_autoptr(SfkMarkers) markers = sfk_markers_new((SfkMarker *)all->data, all->len);
    sfk_sound_builder_set_markers(builder, markers);
    return sfk_job_check(job, error) ? sfk_sound_builder_build(builder) : NULL;
}

SfkSound *sfk_mix_down(const GPtrArray *channels, SfkJob *job, GError **error) {
    g_autoptr(SfkSound) sum = sfk_channels_merge(channels);
    g_autoptr(SfkEnvelope) gain_db = sfk_envelope_new_constant(-sfk_amplitude_to_db(channels->len));
    return sfk_apply_gain(sum, gain_db, job, error);
}

SfkSelection *sfk_paste(const SfkSound *sound, const SfkSound *clip, double by_s, SfkJob *job,
                        GError **error) {
    g_autoptr(SfkSound) moved = sfk_move(clip, by_s, job, error);
    if (!moved) {
        return NULL;
    }
    g_autoptr(SfkSoundBuilder) builder = combine(sound, moved, TRUE, job);
    g_autoptr(SfkSound) both = sfk_sound_builder_build(builder);
    return sfk_selection_new_run(both, sfk_sound_count_partials(sound),
                                 sfk_sound_count_partials(both));
}
