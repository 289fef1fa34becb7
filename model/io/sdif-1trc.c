/* 1TRC and 1HRM frames hold sinusoids at even times. */
#include "model/io/losses.h"
#include "model/io/sdif-write.h"
#include "model/job-private.h"
#include "model/order.h"

#include <glib/gi18n-lib.h>

typedef struct {
    double index;
    double frequency_hz;
    double amplitude;
    double phase_rad;
} Row;

typedef struct {
    SfkSdifWriter *writer;
    const SfkSound *harmonics; /* NULL for 1TRC */
    double interval_s;
    GArray *rows;
} Frames;

static gboolean put_rows(Frames *frames, gint64 frame, GError **error) {
    return sfk_sdif_put_rows(frames->writer, frames->harmonics ? "1HRM" : "1TRC",
                             (double)frame * frames->interval_s, (double *)frames->rows->data,
                             frames->rows->len, sizeof(Row) / sizeof(double), error);
}

/* Each harmonic's frequency over its number, weighted by power. */
static gboolean put_fundamental(Frames *frames, gint64 frame, GError **error) {
    double power = 0.0;
    double hz = 0.0;
    for (guint i = 0; i < frames->rows->len; i++) {
        const Row *row = &g_array_index(frames->rows, Row, i);
        power += row->amplitude * row->amplitude;
        hz += row->amplitude * row->amplitude * row->frequency_hz / row->index;
    }
    return power == 0.0 ||
           sfk_sdif_put_rows(frames->writer, "1FQ0", (double)frame * frames->interval_s,
                             &(double){hz / power}, 1, 1, error);
}

static gboolean put_frame(gint64 frame, const SfkSample *samples, gsize count, gpointer user_data,
                          GError **error) {
    Frames *frames = user_data;
    g_array_set_size(frames->rows, count);
    for (gsize i = 0; i < count; i++) {
        const SfkBreakpoint *point = &samples[i].point;
        double index = frames->harmonics
                           ? sfk_sound_get_partial(frames->harmonics, samples[i].index)->label
                           : samples[i].birth + 1.0;
        g_array_index(frames->rows, Row, i) =
            (Row){index, point->frequency_hz, point->amplitude, point->phase_rad};
    }
    if (!frames->harmonics) {
        return put_rows(frames, frame, error);
    }
    g_array_sort(frames->rows, sfk_compare_doubles);
    return put_rows(frames, frame, error) && put_fundamental(frames, frame, error);
}

static gboolean put_frames(SfkSdifWriter *writer, const SfkSound *harmonics, GError **error) {
    const SfkSound *sound = harmonics ? harmonics : writer->sound;
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(Row));
    Frames frames = {writer, harmonics, sfk_sampler_choose_interval_s(writer->writing, sound),
                     rows};
    if (!sfk_sampler_run(sound, frames.interval_s, put_frame, &frames, error)) {
        return FALSE;
    }
    sfk_report_losses(writer->writing, sound, harmonics ? "1HRM" : "1TRC", frames.interval_s,
                      SFK_LOSS_NOISINESS | SFK_LOSS_MARKERS | (harmonics ? 0 : SFK_LOSS_LABELS));
    return TRUE;
}

gboolean sfk_sdif_put_1trc(SfkSdifWriter *writer, GError **error) {
    return put_frames(writer, NULL, error);
}

gboolean sfk_sdif_put_1hrm(SfkSdifWriter *writer, GError **error) {
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(writer->sound);
    gsize count = sfk_sound_count_partials(writer->sound);
    for (gsize i = 0; i < count; i++) {
        const SfkPartial *partial = sfk_sound_get_partial(writer->sound, i);
        if (partial->label > 0 && partial->label < G_MAXINT32) {
            sfk_sound_builder_add(builder, partial);
        }
    }
    g_autoptr(SfkSound) labelled = sfk_sound_builder_build(builder);
    gsize dropped = count - sfk_sound_count_partials(labelled);
    if (dropped > 0 && dropped == count) {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_UNSUITABLE,
                            _("1HRM holds only labelled partials, so channelize the sound first"));
        return FALSE;
    }
    g_autoptr(SfkSound) harmonics = sfk_distill_for_export(writer->writing, labelled, error);
    if (!harmonics || !put_frames(writer, harmonics, error)) {
        return FALSE;
    }
    if (dropped > 0) {
        sfk_job_warn(writer->writing->job,
                     g_dngettext(GETTEXT_PACKAGE, "%s: %zu unlabelled partial was left out",
                                 "%s: %zu unlabelled partials were left out", dropped),
                     writer->writing->name, dropped);
    }
    return TRUE;
}
