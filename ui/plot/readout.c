#include "ui/plot/readout.h"

#include "dsp/spectrogram/slice.h"
#include "model/units.h"
#include "ui/plot/envelopes.h"
#include "ui/plot/format.h"

#include <glib/gi18n-lib.h>

#define REACH 4.0
#define LOWEST_NAMED_HZ 8.0

static void add_field(GString *text, char *field) {
    g_string_append(text, text->len > 0 ? "    " : "");
    g_string_append(text, field);
    g_free(field);
}

static void add_frequency(GString *text, double hz) {
    add_field(text, sfk_format_hz(hz));
    if (hz >= LOWEST_NAMED_HZ) {
        add_field(text, sfk_format_pitch(hz));
    }
}

static void add_level(GString *text, double level_db) {
    add_field(text, level_db > SFK_SILENCE_DB ? sfk_format_db(level_db) : g_strdup(_("silence")));
}

static void add_noisiness(GString *text, double noisiness) {
    add_field(text, g_strdup_printf(_("%.0f%% noise"), 100.0 * CLAMP(noisiness, 0.0, 1.0)));
}

static void add_partial(GString *text, const SfkPartial *partial, double time_s) {
    SfkBreakpoint point = sfk_partial_at(partial, time_s);
    add_frequency(text, point.frequency_hz);
    add_level(text, sfk_amplitude_to_db(point.amplitude));
    add_noisiness(text, point.noisiness);
    if (sfk_partial_get_label(partial) != 0) {
        add_field(text, g_strdup_printf(_("label %d"), sfk_partial_get_label(partial)));
    }
}

static double measure_spectrum_db(const SfkPaintRequest *request, double time_s, double hz) {
    const SfkScene *scene = request->scene;
    g_autoptr(GArray) slice = sfk_slice_compute(
        scene->recording, sfk_scene_get_survey(scene)->window, &(SfkPruning){0}, time_s);
    double y = sfk_frame_to_y(&request->frame, hz);
    return sfk_slice_measure_db(slice, sfk_frame_from_y(&request->frame, y + REACH),
                                sfk_frame_from_y(&request->frame, y - REACH));
}

static double measure_peak_db(const SfkPaintRequest *request, double time_s) {
    const SfkPlotFrame *frame = &request->frame;
    double reach_s = REACH * (frame->x.high - frame->x.low) / frame->width;
    SfkExtent extent = sfk_overview_measure(sfk_scene_get_survey(request->scene)->overview,
                                            time_s - reach_s, time_s + reach_s);
    return sfk_amplitude_to_db(fmaxf(extent.highest, -extent.lowest));
}

static const SfkPartial *find_partial(SfkPane pane, const SfkPaintRequest *request, double time_s,
                                      double value) {
    return sfk_pane_shows_envelopes(pane, request->scene)
               ? sfk_find_envelope(request->scene, &request->frame, time_s, value, REACH)
               : NULL;
}

char *sfk_describe_point(SfkPane pane, const SfkPaintRequest *request, double time_s,
                         double value) {
    const SfkPlotFrame *frame = &request->frame;
    GString *text = g_string_new(NULL);
    add_field(text, sfk_format_time(time_s, frame->x.high - frame->x.low < 0.5 ? 4 : 3));
    value = CLAMP(value, frame->y.low, frame->y.high);
    const SfkPartial *partial = find_partial(pane, request, time_s, value);
    if (partial) {
        add_partial(text, partial, time_s);
    } else if (pane == SFK_PANE_FREQUENCY) {
        add_frequency(text, value);
        if (request->scene->recording) {
            add_level(text, measure_spectrum_db(request, time_s, value));
        }
    } else if (pane == SFK_PANE_AMPLITUDE) {
        add_field(text, sfk_format_db(value));
    } else if (pane == SFK_PANE_NOISE) {
        add_noisiness(text, value);
    } else if (request->scene->recording) {
        add_level(text, measure_peak_db(request, time_s));
    }
    return g_string_free(text, FALSE);
}
