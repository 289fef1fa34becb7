#include "ui/plot/waveform.h"

#include "model/partial-private.h"

#define PEAK_ALPHA 0.55
#define LEAST_SAMPLES_PER_COLUMN 3.0
#define LINE_WIDTH 1.25
#define PEAK_SEARCH_POINTS 1024

/* The sum of squared amplitudes at the middle of each of `count` equal parts of the times. */
static float *sum_partials(const SfkSound *sound, const SfkScale *times, gsize count) {
    float *power = g_new0(float, count);
    double step_s = (times->high - times->low) / (double)count;
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        double from = ceil((sfk_partial_get_start_s(partial) - times->low) / step_s - 0.5);
        double to =
            fmin((sfk_partial_get_end_s(partial) - times->low) / step_s - 0.5, (double)(count - 1));
        gsize cursor = 0;
        for (gsize at = (gsize)fmax(from, 0.0); (double)at <= to; at++) {
            double time_s = times->low + ((double)at + 0.5) * step_s;
            float amplitude = sfk_partial_at_cursor(partial, time_s, &cursor).amplitude;
            power[at] += amplitude * amplitude;
        }
    }
    return power;
}

double sfk_measure_envelope_peak(const SfkSound *sound) {
    SfkScale times = {SFK_SCALE_SECONDS, 0.0, sfk_sound_get_duration_s(sound) + SFK_PARTIAL_FADE_S};
    g_autofree float *power = sum_partials(sound, &times, PEAK_SEARCH_POINTS);
    float most = 0.0F;
    for (gsize i = 0; i < PEAK_SEARCH_POINTS; i++) {
        most = fmaxf(most, power[i]);
    }
    return sqrtf(most);
}

static void measure_sound(const SfkSound *sound, const SfkScale *times, SfkExtent *columns,
                          gsize count) {
    g_autofree float *power = sum_partials(sound, times, count);
    for (gsize i = 0; i < count; i++) {
        columns[i] = (SfkExtent){-sqrtf(power[i]), sqrtf(power[i]), 0.5F * power[i]};
    }
}

static void measure_recording(const SfkOverview *overview, const SfkScale *times,
                              SfkExtent *columns, gsize count) {
    for (gsize i = 0; i < count; i++) {
        columns[i] = sfk_overview_measure(
            overview, sfk_scale_from_fraction(times, (double)i / (double)count),
            sfk_scale_from_fraction(times, (double)(i + 1) / (double)count));
    }
}

static double edge_y(const SfkPlotFrame *frame, const SfkExtent *column, gboolean rms,
                     gboolean upper) {
    float value = upper ? column->highest : column->lowest;
    if (rms) {
        value =
            CLAMP((upper ? 1.0F : -1.0F) * sqrtf(column->power), column->lowest, column->highest);
    }
    return sfk_confine_position(sfk_frame_to_y(frame, value)) + (upper ? -0.5 : 0.5);
}

static void fill_outline(cairo_t *cr, const SfkPlotFrame *frame, const SfkExtent *columns,
                         gsize count, gboolean rms) {
    double width = frame->width / (double)count;
    for (gsize i = 0; i < count; i++) {
        cairo_line_to(cr, ((double)i + 0.5) * width, edge_y(frame, &columns[i], rms, TRUE));
    }
    for (gsize i = count; i-- > 0;) {
        cairo_line_to(cr, ((double)i + 0.5) * width, edge_y(frame, &columns[i], rms, FALSE));
    }
    sfk_color_use(cr, sfk_color_with_alpha(frame->theme->waveform, rms ? 1.0 : PEAK_ALPHA));
    cairo_fill(cr);
}

static void stroke_samples(cairo_t *cr, const SfkPlotFrame *frame, const SfkAudio *recording) {
    double rate_hz = sfk_audio_get_rate_hz(recording);
    gsize frames;
    const float *samples = sfk_audio_get_samples(recording, &frames);
    gsize end = MIN((gsize)fmax(frame->x.high * rate_hz + 2.0, 0.0), frames);
    for (gsize i = (gsize)fmax(frame->x.low * rate_hz, 0.0); i < end; i++) {
        cairo_line_to(cr, sfk_confine_position(sfk_frame_to_x(frame, (double)i / rate_hz)),
                      sfk_confine_position(sfk_frame_to_y(frame, samples[i])));
    }
    sfk_color_use(cr, frame->theme->waveform);
    cairo_set_line_width(cr, LINE_WIDTH);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
    cairo_stroke(cr);
}

SfkPaintResult sfk_paint_waveform(cairo_t *cr, const SfkPaintRequest *request,
                                  SfkJob *job G_GNUC_UNUSED) {
    const SfkScene *scene = request->scene;
    const SfkPlotFrame *frame = &request->frame;
    gsize count = (gsize)ceil(frame->width * frame->pixel_ratio);
    if (scene->recording &&
        (frame->x.high - frame->x.low) * sfk_audio_get_rate_hz(scene->recording) <
            LEAST_SAMPLES_PER_COLUMN * (double)count) {
        stroke_samples(cr, frame, scene->recording);
        return SFK_PAINT_DONE;
    }
    g_autofree SfkExtent *columns = g_new0(SfkExtent, count);
    if (scene->recording) {
        measure_recording(sfk_scene_get_survey(scene)->overview, &frame->x, columns, count);
    } else {
        measure_sound(scene->sound, &frame->x, columns, count);
    }
    fill_outline(cr, frame, columns, count, FALSE);
    fill_outline(cr, frame, columns, count, TRUE);
    return SFK_PAINT_DONE;
}
