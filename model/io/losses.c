#include "model/io/losses.h"
#include "model/job-private.h"
#include "model/ops/distill.h"
#include "model/ops/pitch.h"
#include "model/partial-private.h"
#include "model/units.h"

#include <glib/gi18n-lib.h>

static SfkLosses survey_partials(const SfkSound *sound) {
    SfkLosses held = 0;
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        held |= partial->label ? SFK_LOSS_LABELS : 0;
        for (const SfkBreakpoint *point = partial->points; point < partial->points + partial->count;
             point++) {
            held |= point->noisiness > 0.0F && point->amplitude > 0.0F ? SFK_LOSS_NOISINESS : 0;
            held |= point->phase_rad != 0.0F ? SFK_LOSS_PHASES : 0;
        }
    }
    return held;
}

static SfkLosses survey(const SfkSound *sound) {
    g_auto(GStrv) keys = sfk_sound_list_metadata(sound);
    SfkLosses held = survey_partials(sound);
    gboolean has_own_width = sfk_sound_get_noise_width_hz(sound) != SFK_DEFAULT_NOISE_WIDTH_HZ;
    held |= held & SFK_LOSS_NOISINESS && has_own_width ? SFK_LOSS_NOISE_WIDTH : 0;
    held |=
        held & SFK_LOSS_PHASES && sfk_sound_get_phases_trusted(sound) ? SFK_LOSS_PHASE_TRUST : 0;
    held |= sfk_sound_get_markers(sound) ? SFK_LOSS_MARKERS : 0;
    return held | (keys[0] ? SFK_LOSS_METADATA : 0);
}

void sfk_report_losses(const SfkWriting *writing, const SfkSound *sound, const char *format,
                       double interval_s, SfkLosses losses) {
    static const struct {
        SfkLosses loss;
        const char *name;
    } kinds[] = {
        {SFK_LOSS_PHASES, N_("phases")},
        {SFK_LOSS_PHASE_TRUST, N_("the note that the phases are exact")},
        {SFK_LOSS_NOISE_WIDTH, N_("noise width")},
        {SFK_LOSS_METADATA, N_("metadata")},
        {SFK_LOSS_NOISINESS, N_("noisiness")},
        {SFK_LOSS_LABELS, N_("labels")},
        {SFK_LOSS_MARKERS, N_("markers")},
    };
    losses &= survey(sound);
    g_autoptr(GString) lost = g_string_new(interval_s > 0.0 ? _("exact breakpoint times") : "");
    for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++) {
        if (losses & kinds[i].loss) {
            g_string_append_printf(lost, "%s%s", lost->len ? ", " : "", _(kinds[i].name));
        }
    }
    if (interval_s > 0.0) {
        sfk_job_warn(writing->job, _("%s: %s has a frame every %g ms, and drops: %s"),
                     writing->name, format, interval_s * 1000.0, lost->str);
    } else if (lost->len) {
        sfk_job_warn(writing->job, _("%s: %s drops: %s"), writing->name, format, lost->str);
    }
}

SfkSound *sfk_distill_for_export(const SfkWriting *writing, const SfkSound *sound, GError **error) {
    SfkJob unseen = sfk_job_stage(writing->job, 0.0, 0.0);
    SfkSound *distilled = sfk_distill(sound, &unseen, error);
    if (distilled && sfk_sound_count_partials(distilled) < sfk_sound_count_partials(sound)) {
        sfk_job_warn(writing->job, _("%s: partials that share a label were distilled into one"),
                     writing->name);
    }
    return distilled;
}

gboolean sfk_find_pitch_for_export(const SfkWriting *writing, const SfkSound *sound, double *hz,
                                   GError **error) {
    SfkJob unseen = sfk_job_stage(writing->job, 0.0, 0.0);
    g_autoptr(SfkPitch) pitch = sfk_pitch_track(sound, &unseen, error);
    *hz = pitch && pitch->typical_hz > 0.0 ? pitch->typical_hz : sfk_note_to_hz(SFK_MIDDLE_C_NOTE);
    return pitch != NULL;
}
