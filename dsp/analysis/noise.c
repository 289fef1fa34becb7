#include "dsp/analysis/noise.h"

#include "dsp/analysis/noise-bands.h"
#include "model/job-private.h"
#include "model/parallel.h"
#include "model/partial-private.h"
#include "model/units.h"

/* Noise on a brief partial would flutter as it came and went. */
#define LASTING_S 0.15
#define LASTING_POINTS 30

typedef struct {
    const SfkNoiseMap *map;
    const SfkAnalysisSettings *settings;
    GPtrArray *carriers; /* for each frame, an array of SfkCarrier */
} Association;

static gboolean is_lasting(const SfkPartial *partial) {
    return partial->count >= LASTING_POINTS &&
           sfk_partial_get_end_s(partial) - sfk_partial_get_start_s(partial) >= LASTING_S;
}

/* The frames after the partial's start, up to its end. */
static guint frames_within(const SfkPartial *partial, const GArray *frames, guint *end) {
    *end = sfk_frames_find(frames, sfk_partial_get_end_s(partial)) + 1;
    return sfk_frames_find(frames, sfk_partial_get_start_s(partial)) +
           (partial->points[0].amplitude == 0.0F);
}

static GPtrArray *list_carriers(const GArray *frames, const SfkAnalysisSettings *settings,
                                const GPtrArray *partials) {
    GPtrArray *carriers = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (guint frame = 0; frame < frames->len; frame++) {
        GArray *row = g_array_sized_new(FALSE, FALSE, sizeof(SfkCarrier), settings->noise_bands);
        for (guint band = 0; band < settings->noise_bands; band++) {
            SfkCarrier carrier = {(float)sfk_noise_band_hz(band, settings->noise_width_hz)};
            g_array_append_val(row, carrier);
        }
        g_ptr_array_add(carriers, row);
    }
    for (guint i = 0; i < partials->len; i++) {
        const SfkPartial *partial = partials->pdata[i];
        if (!is_lasting(partial)) {
            continue;
        }
        guint end;
        gsize point = 0;
        for (guint frame = frames_within(partial, frames, &end); frame < end; frame++) {
            point = sfk_partial_find(partial, sfk_frame_at(frames, frame)->time_s, point);
            SfkCarrier carrier = {partial->points[point].frequency_hz};
            g_array_append_val(carriers->pdata[frame], carrier);
        }
    }
    return carriers;
}

static void share_frame(gsize frame, G_GNUC_UNUSED guint worker, gpointer user_data) {
    const Association *association = user_data;
    GArray *row = association->carriers->pdata[frame];
    sfk_share_noise(association->map, frame, association->settings->noise_width_hz,
                    (SfkCarrier *)row->data, association->settings->noise_bands, row->len);
}

/* Partials come in the order in which they were listed, and `cursors` holds the place of this one
 * in each frame's row. */
static double noise_power_at(const Association *association, const guint *cursors, guint first,
                             guint end, guint frame, double time_s) {
    guint pair[] = {CLAMP(frame, first, end - 1), CLAMP(frame + 1, first, end - 1)};
    double powers[2];
    double times_s[2];
    for (int i = 0; i < 2; i++) {
        const GArray *row = association->carriers->pdata[pair[i]];
        guint place = association->settings->noise_bands + cursors[pair[i]];
        powers[i] = g_array_index(row, SfkCarrier, place).power;
        times_s[i] = sfk_frame_at(association->map->frames, pair[i])->time_s;
    }
    if (pair[0] == pair[1]) {
        return powers[0];
    }
    return sfk_lerp(powers[0], powers[1], (time_s - times_s[0]) / (times_s[1] - times_s[0]));
}

static void apply_to_partial(const Association *association, SfkPartial *partial, guint *cursors) {
    const GArray *frames = association->map->frames;
    guint end = 0;
    guint first = is_lasting(partial) ? frames_within(partial, frames, &end) : 0;
    guint frame = sfk_frames_find(frames, partial->points[0].time_s);
    for (SfkBreakpoint *point = partial->points; point < partial->points + partial->count;
         point++) {
        while (frame + 1 < frames->len &&
               sfk_frame_at(frames, frame + 1)->time_s <= point->time_s) {
            frame++;
        }
        if (point->amplitude > 0.0F) {
            double tone =
                point->amplitude * sfk_noise_map_gain(association->map, frame, point->frequency_hz);
            double noise =
                first < end ? noise_power_at(association, cursors, first, end, frame, point->time_s)
                            : 0.0;
            sfk_breakpoint_set_powers(point, tone * tone, MAX(noise, 0.0));
        }
    }
    for (frame = first; frame < end; frame++) {
        cursors[frame]++;
    }
}

gboolean sfk_associate_noise(const SfkAnalysisSettings *settings, SfkSines *sines, SfkJob *job,
                             GError **error) {
    SfkJob mapping = sfk_job_stage(job, 0.0, 0.5);
    g_autoptr(SfkNoiseMap) map = sfk_noise_map_new(settings, sines, &mapping, error);
    if (!map) {
        return FALSE;
    }
    g_autoptr(GPtrArray) carriers = list_carriers(map->frames, settings, sines->partials);
    Association association = {map, settings, carriers};
    SfkJob sharing = sfk_job_stage(job, 0.5, 0.9);
    if (!sfk_parallel_for(&sharing, carriers->len, share_frame, &association, error)) {
        return FALSE;
    }
    g_autofree guint *cursors = g_new0(guint, carriers->len);
    for (guint i = 0; i < sines->partials->len; i++) {
        apply_to_partial(&association, sines->partials->pdata[i], cursors);
    }
    for (guint band = 0; band < settings->noise_bands; band++) {
        sfk_add_noise_band(sines->partials, map->frames, carriers, band, settings);
    }
    return sfk_job_step(job, 1.0, error);
}
