/* 1TRC frames sample all the partials at even times. A partial runs from the last frame at or
 * before its start to the first at or after its end, and so begins and ends in silence. */
#include "model/io/sdif-write.h"
#include "model/job-private.h"
#include "model/partial-private.h"

#include <glib/gi18n-lib.h>

#define INTERVAL_STEP_S 0.001
#define MAX_AUTOMATIC_INTERVAL_S 0.01

enum {
    COLUMNS = 4
};

typedef struct {
    double span_s; /* summed over the partials */
    gboolean has_noise;
    gboolean has_labels;
} Survey;

static Survey survey_sound(const SfkSound *sound) {
    Survey survey = {0};
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        survey.span_s += sfk_partial_get_end_s(partial) - sfk_partial_get_start_s(partial);
        survey.has_labels |= partial->label != 0;
        for (gsize point = 0; point < partial->count && !survey.has_noise; point++) {
            survey.has_noise = sfk_breakpoint_noise(&partial->points[point]) > 0.0F;
        }
    }
    return survey;
}

static double choose_interval_s(const SfkSdifWriter *writer, const Survey *survey) {
    double asked_s = sfk_options_get_number(writer->writing->options, "sdif-interval");
    if (!isnan(asked_s)) {
        return asked_s;
    }
    gsize segments =
        sfk_sound_count_breakpoints(writer->sound) - sfk_sound_count_partials(writer->sound);
    double steps = round(survey->span_s / (double)MAX(segments, 1) / INTERVAL_STEP_S);
    return CLAMP(steps * INTERVAL_STEP_S, INTERVAL_STEP_S, MAX_AUTOMATIC_INTERVAL_S);
}

static void report_losses(const SfkSdifWriter *writer, const Survey *survey, double interval_s) {
    g_autoptr(GString) lost = g_string_new(_("exact breakpoint times"));
    const char *others[] = {
        survey->has_noise ? _("noisiness") : NULL,
        survey->has_labels ? _("labels") : NULL,
        sfk_sound_get_markers(writer->sound) ? _("markers") : NULL,
    };
    for (gsize i = 0; i < G_N_ELEMENTS(others); i++) {
        if (others[i]) {
            g_string_append_printf(lost, ", %s", others[i]);
        }
    }
    sfk_job_warn(writer->writing->job, _("%s: 1TRC has a frame every %g ms, and drops: %s"),
                 writer->writing->name, interval_s * 1000.0, lost->str);
}

/* Not before time zero, unless the partial itself is. */
static gint64 first_frame(const SfkSdifCursor *cursor, double interval_s) {
    double from_s = cursor->time_s - SFK_PARTIAL_FADE_S;
    return (gint64)floor((cursor->time_s >= 0.0 ? MAX(from_s, 0.0) : from_s) / interval_s);
}

/* Adds a row for each partial, and removes those that have faded out. */
static void fill_frame(GArray *cells, double time_s, GArray *sounding) {
    guint kept = 0;
    for (guint i = 0; i < sounding->len; i++) {
        SfkSdifCursor cursor = g_array_index(sounding, SfkSdifCursor, i);
        SfkBreakpoint point = sfk_partial_at_cursor(cursor.partial, time_s, &cursor.point);
        double row[COLUMNS] = {cursor.index, point.frequency_hz, point.amplitude, point.phase_rad};
        g_array_append_vals(cells, row, COLUMNS);
        if (time_s < sfk_partial_get_end_s(cursor.partial) || point.amplitude > 0.0F) {
            g_array_index(sounding, SfkSdifCursor, kept++) = cursor;
        }
    }
    g_array_set_size(sounding, kept);
}

static gboolean put_frames(SfkSdifWriter *writer, double interval_s, GError **error) {
    g_autoptr(GArray) sounding = g_array_new(FALSE, FALSE, sizeof(SfkSdifCursor));
    const SfkSdifCursor *waiting = (SfkSdifCursor *)writer->waiting->data;
    guint next = 0;
    for (gint64 frame = 0; sounding->len > 0 || next < writer->waiting->len; frame++) {
        if (sounding->len == 0) {
            frame = first_frame(&waiting[next], interval_s);
        }
        while (next < writer->waiting->len && first_frame(&waiting[next], interval_s) <= frame) {
            /* Numbered from 1 in order of birth, so that every frame's indices rise. */
            SfkSdifCursor cursor = waiting[next++];
            cursor.index = next;
            g_array_append_val(sounding, cursor);
        }
        double time_s = (double)frame * interval_s;
        fill_frame(writer->cells, time_s, sounding);
        if (!sfk_sdif_put_rows(writer, "1TRC", time_s, COLUMNS, error)) {
            return FALSE;
        }
    }
    return TRUE;
}

gboolean sfk_sdif_put_1trc(SfkSdifWriter *writer, GError **error) {
    Survey survey = survey_sound(writer->sound);
    double interval_s = choose_interval_s(writer, &survey);
    if (survey.span_s / interval_s > SFK_MAX_FILE_BREAKPOINTS) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_LIMIT,
                    _("a 1TRC frame every %g ms would make too many breakpoints"),
                    interval_s * 1000.0);
        return FALSE;
    }
    if (!put_frames(writer, interval_s, error)) {
        return FALSE;
    }
    report_losses(writer, &survey, interval_s);
    return TRUE;
}
