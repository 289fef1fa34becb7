#include "ui/plot/spectrogram.h"

#include "model/job-private.h"
#include "model/partial-private.h"
#include "model/units.h"

#define LEAST_DRAFT_COLUMNS 64
/* Points are reassigned in steps that finer columns would show as specks. */
#define MOST_COLUMNS_PER_WINDOW 400.0

static const double most_samples[] = {
    [SFK_EFFORT_DRAFT] = 2.5e6,
    [SFK_EFFORT_SCREEN] = 2e8,
    [SFK_EFFORT_PRINT] = 0.0,
};

static void add_partial(SfkSpectrogram *spectrogram, const SfkPlotFrame *frame,
                        const SfkPartial *partial) {
    double columns = (double)spectrogram->grid.columns;
    double rows = (double)spectrogram->grid.rows;
    double from = columns * sfk_scale_to_fraction(&frame->x, sfk_partial_get_start_s(partial));
    double to = columns * sfk_scale_to_fraction(&frame->x, sfk_partial_get_end_s(partial));
    gsize cursor = 0;
    for (gsize column = (gsize)fmax(from, 0.0); (double)column < fmin(to, columns); column++) {
        double time_s = sfk_scale_from_fraction(&frame->x, ((double)column + 0.5) / columns);
        SfkBreakpoint point = sfk_partial_at_cursor(partial, time_s, &cursor);
        double row = rows * sfk_scale_to_fraction(&frame->y, point.frequency_hz);
        if (row >= 0.0 && row < rows) {
            sfk_spectrogram_column(spectrogram, column)[(gsize)row] +=
                point.amplitude * point.amplitude;
        }
    }
}

SfkSpectrogram *sfk_request_spectrogram(const SfkPaintRequest *request, gsize columns, gsize rows,
                                        SfkJob *job) {
    const SfkScene *scene = request->scene;
    const SfkPlotFrame *frame = &request->frame;
    SfkSpectrogramGrid grid = {
        frame->x.low, frame->x.high, frame->y.low, frame->y.high, sfk_scale_is_log(&frame->y),
        columns,      rows};
    if (scene->recording) {
        SfkSpectrogramMethod method = {sfk_scene_get_survey(scene)->window, scene->style.reassigned,
                                       scene->style.pruning, most_samples[request->effort],
                                       request->effort != SFK_EFFORT_DRAFT};
        return sfk_spectrogram_compute(scene->recording, &method, &grid, job, NULL);
    }
    g_autoptr(SfkSpectrogram) spectrogram = sfk_spectrogram_new(&grid);
    for (gsize i = 0; i < sfk_sound_count_partials(scene->sound); i++) {
        if (!sfk_job_check(job, NULL)) {
            return NULL;
        }
        add_partial(spectrogram, frame, sfk_sound_get_partial(scene->sound, i));
    }
    return g_steal_pointer(&spectrogram);
}

static cairo_surface_t *color_in(const SfkSpectrogram *spectrogram, const SfkScale *levels,
                                 const SfkColormap *map) {
    const SfkSpectrogramGrid *grid = &spectrogram->grid;
    guint32 palette[SFK_COLORMAP_SIZE];
    for (int i = 0; i < SFK_COLORMAP_SIZE; i++) {
        palette[i] = sfk_color_to_pixel(map->colors[i]);
    }
    float floor_power = (float)sfk_db_to_power(levels->low);
    float per_neper = (float)(10.0 / G_LN10 / (levels->high - levels->low));
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)grid->columns, (int)grid->rows);
    guint32 *pixels = (guint32 *)cairo_image_surface_get_data(image);
    for (gsize column = 0; pixels && column < grid->columns; column++) {
        const float *power = sfk_spectrogram_column(spectrogram, column);
        for (gsize row = 0; row < grid->rows; row++) {
            float level = power[row] > floor_power ? logf(power[row] / floor_power) : 0.0F;
            pixels[(grid->rows - 1 - row) * grid->columns + column] =
                palette[sfk_colormap_index(level * per_neper)];
        }
    }
    return image;
}

const SfkColormap *sfk_spectrogram_choose_colors(const SfkViewStyle *style, const SfkTheme *theme) {
    return style->shows_partials ? &theme->backdrop_levels : &theme->levels;
}

SfkPaintResult sfk_paint_spectrogram(cairo_t *cr, const SfkPaintRequest *request, SfkJob *job) {
    const SfkPlotFrame *frame = &request->frame;
    const SfkSurvey *survey = sfk_scene_get_survey(request->scene);
    gsize columns = (gsize)ceil(frame->width * frame->pixel_ratio);
    double windows = (frame->x.high - frame->x.low) *
                     sfk_audio_get_rate_hz(request->scene->recording) /
                     (double)survey->window->length;
    columns = (gsize)fmin((double)columns, ceil(MOST_COLUMNS_PER_WINDOW * windows));
    if (request->effort == SFK_EFFORT_DRAFT) {
        gsize affordable = (gsize)most_samples[SFK_EFFORT_DRAFT] / survey->window->length;
        columns = MIN(columns, MAX(affordable, LEAST_DRAFT_COLUMNS));
    }
    g_autoptr(SfkSpectrogram) spectrogram = sfk_request_spectrogram(
        request, columns, (gsize)ceil(frame->height * frame->pixel_ratio), job);
    if (!spectrogram) {
        return SFK_PAINT_CANCELLED;
    }
    const SfkColormap *map = sfk_spectrogram_choose_colors(&request->scene->style, frame->theme);
    sfk_frame_take_image(cr, frame, color_in(spectrogram, &survey->levels, map));
    return spectrogram->sparse || request->effort == SFK_EFFORT_DRAFT ? SFK_PAINT_ROUGH
                                                                      : SFK_PAINT_DONE;
}
