#include "model/units.h"
#include "tests/support/check.h"
#include "tests/support/made-sounds.h"
#include "ui/plot/readout.h"

#include <sifaka/render.h>

#define WIDTH 200
#define HEIGHT 150

static SfkSound *make_tone(int label, double noisiness) {
    return make_sound_of(make_steady_partial(label, 440.0, 0.1, noisiness, 0.2, 0.8));
}

static SfkPaintRequest make_request(const SfkScene *scene, SfkPane pane) {
    SfkScale times = {SFK_SCALE_SECONDS, 0.0, 1.0};
    return (SfkPaintRequest){
        .scene = scene,
        .frame = {pane == SFK_PANE_SPECTRUM ? sfk_scene_get_frequencies(scene) : times,
                  sfk_pane_get_scale(pane, scene), WIDTH, HEIGHT, 1.0, sfk_theme_get(TRUE)},
        .time_s = 0.5,
        .viewpoint = scene->style.viewpoint,
    };
}

/* HEIGHT rows of WIDTH pixels. */
static guint32 *paint(SfkPainter painter, const SfkPaintRequest *request) {
    guint32 *pixels = g_new0(guint32, (gsize)WIDTH * HEIGHT);
    cairo_surface_t *image = cairo_image_surface_create_for_data(
        (guchar *)pixels, CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT, WIDTH * sizeof *pixels);
    cairo_t *cr = cairo_create(image);
    g_assert_cmpint(painter(cr, request, NULL), !=, SFK_PAINT_CANCELLED);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    cairo_surface_destroy(image);
    return pixels;
}

static guint32 *paint_layer(const SfkPaintRequest *request, SfkPane pane, int layer) {
    return paint(sfk_pane_get_painter(pane, request->scene, layer), request);
}

/* The middle of what is brighter than the top of a column, or NAN if nothing is. */
static double find_ink(const guint32 *pixels, int x) {
    double sum = 0.0;
    double moment = 0.0;
    for (int y = 0; y < HEIGHT; y++) {
        double ink = fdim(pixels[y * WIDTH + x] >> 8 & 0xff, pixels[x] >> 8 & 0xff);
        sum += ink * ink;
        moment += ink * ink * (y + 0.5);
    }
    return sum > 0.0 ? moment / sum : NAN;
}

static void test_envelopes_lie_at_their_values(void) {
    static const struct {
        SfkPane pane;
        int layer;
        double value;
    } cases[] = {
        {SFK_PANE_FREQUENCY, 1, 440.0}, {SFK_PANE_AMPLITUDE, 0, -20.0}, {SFK_PANE_NOISE, 0, 0.3}};
    g_autoptr(SfkSound) sound = make_tone(0, 0.3);
    g_autoptr(SfkScene) scene = sfk_scene_new(NULL, sound, NULL, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        SfkPaintRequest request = make_request(scene, cases[i].pane);
        double y = sfk_frame_to_y(&request.frame, cases[i].value);
        g_autofree guint32 *whole = paint_layer(&request, cases[i].pane, cases[i].layer);
        g_assert_true(isnan(find_ink(whole, WIDTH / 10)));
        assert_near(find_ink(whole, WIDTH / 2), y, 0.5);

        request.frame.x = (SfkScale){SFK_SCALE_SECONDS, 0.503, 0.505};
        g_autofree guint32 *between_points = paint_layer(&request, cases[i].pane, cases[i].layer);
        request.frame.x = (SfkScale){SFK_SCALE_SECONDS, 0.0, 20.0};
        g_autofree guint32 *from_afar = paint_layer(&request, cases[i].pane, cases[i].layer);
        for (int x = 0; x < WIDTH; x++) {
            assert_near(find_ink(between_points, x), y, 0.5);
        }
        assert_near(find_ink(from_afar, WIDTH / 40), y, 0.5);
    }
}

static void test_layers_agree_on_every_axis(void) {
    g_autoptr(SfkSound) sound = make_tone(0, 0.0);
    g_autoptr(SfkAudio) audio = sfk_render(sound, NULL, NULL, NULL);
    for (const SfkChoice *axis = sfk_params_find(sfk_view_params(), "frequency-axis")->choices;
         axis->name; axis++) {
        g_autoptr(SfkOptions) options =
            make_options(sfk_view_params(), "frequency-axis", axis->name, "plot-highest", "2000",
                         "show-fundamental", "on", NULL);
        g_autoptr(SfkScene) scene = sfk_scene_new(audio, sound, options, NULL);
        SfkPaintRequest request = make_request(scene, SFK_PANE_FREQUENCY);
        for (int layer = 0; layer < SFK_PANE_LAYERS; layer++) {
            g_autofree guint32 *pixels = paint_layer(&request, SFK_PANE_FREQUENCY, layer);
            assert_near(find_ink(pixels, WIDTH / 2), sfk_frame_to_y(&request.frame, 440.0), 0.6);
        }
    }
}

static void test_close_spectrogram_has_no_specks(void) {
    g_autoptr(SfkSound) sound = make_tone(0, 1.0);
    g_autoptr(SfkAudio) audio = sfk_render(sound, NULL, NULL, NULL);
    g_autoptr(SfkScene) scene = sfk_scene_new(audio, NULL, NULL, NULL);
    SfkPaintRequest request = make_request(scene, SFK_PANE_FREQUENCY);
    request.frame.x = (SfkScale){SFK_SCALE_SECONDS, 0.5, 0.502};
    request.effort = SFK_EFFORT_SCREEN;
    g_autofree guint32 *pixels = paint_layer(&request, SFK_PANE_FREQUENCY, 0);
    int jumps = 0;
    for (int i = 1; i < WIDTH * HEIGHT; i++) {
        jumps += i % WIDTH > 0 && abs((int)(pixels[i] & 0xff) - (int)(pixels[i - 1] & 0xff)) > 16;
    }
    g_assert_false(isnan(find_ink(pixels, WIDTH / 2)));
    g_assert_cmpint(jumps, <, WIDTH * HEIGHT / 1000);
}

static void assert_partial_color(const char *color_by, SfkColor wanted) {
    g_autoptr(SfkSound) sound = make_tone(3, 1.0);
    g_autoptr(SfkOptions) options = make_options(sfk_view_params(), "color-by", color_by, NULL);
    g_autoptr(SfkScene) scene = sfk_scene_new(NULL, sound, options, NULL);
    SfkPaintRequest request = make_request(scene, SFK_PANE_AMPLITUDE);
    g_autofree guint32 *pixels = paint_layer(&request, SFK_PANE_AMPLITUDE, 0);
    guint32 pixel = pixels[(int)sfk_frame_to_y(&request.frame, -20.0) * WIDTH + WIDTH / 2];
    double alpha = pixel >> 24;
    assert_near((pixel >> 16 & 0xff) / alpha, wanted.red, 0.03);
    assert_near((pixel >> 8 & 0xff) / alpha, wanted.green, 0.03);
    assert_near((pixel & 0xff) / alpha, wanted.blue, 0.03);
}

static void test_colorings(void) {
    const SfkTheme *theme = sfk_theme_get(TRUE);
    assert_partial_color("level", sfk_colormap_at(&theme->line_levels, 1.0));
    assert_partial_color("label", theme->series[2]);
    assert_partial_color("noisiness", sfk_colormap_at(&theme->noisiness, 1.0));
}

static void assert_readout(const SfkScene *scene, SfkPane pane, double value, const char *wanted) {
    SfkPaintRequest request = make_request(scene, pane);
    g_autofree char *text = sfk_describe_point(pane, &request, 0.5, value);
    g_assert_cmpstr(text, ==, wanted);
}

static void test_readout(void) {
    g_autoptr(SfkSound) sound = make_tone(2, 0.0);
    g_autoptr(SfkAudio) audio = sfk_render(sound, NULL, NULL, NULL);
    g_autoptr(SfkScene) recording = sfk_scene_new(audio, NULL, NULL, NULL);
    g_autoptr(SfkScene) partials = sfk_scene_new(NULL, sound, NULL, NULL);
    const char *partial = "0.500 s    440.0 Hz    A4 +0¢    −20.0 dB    0% noise    label 2";
    assert_readout(recording, SFK_PANE_FREQUENCY, 440.0,
                   "0.500 s    440.0 Hz    A4 +0¢    −20.0 dB");
    assert_readout(recording, SFK_PANE_WAVEFORM, 0.0, "0.500 s    −20.0 dB");
    assert_readout(partials, SFK_PANE_FREQUENCY, 450.0, partial);
    assert_readout(partials, SFK_PANE_AMPLITUDE, -21.0, partial);
    assert_readout(partials, SFK_PANE_FREQUENCY, 880.0, "0.500 s    880.0 Hz    A5 +0¢");
}

static void test_overview_misses_no_sample(void) {
    const gsize frames = 5000;
    const double rate_hz = 1000.0;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 200; trial++) {
        gint32 spike = g_rand_int_range(random, 0, (gint32)frames);
        gint32 first = g_rand_int_range(random, 0, (gint32)frames);
        gint32 last = g_rand_int_range(random, first, (gint32)frames);
        float *samples = g_new0(float, frames);
        samples[spike] = -1.0F;
        g_autoptr(SfkAudio) audio = sfk_audio_new_take(samples, frames, rate_hz, NULL);
        SfkOverview *overview = sfk_overview_new(audio);
        SfkExtent extent = sfk_overview_measure(overview, first / rate_hz, last / rate_hz);
        double inside = spike >= first && spike <= last ? 1.0 : 0.0;
        assert_near(extent.lowest, -inside, 0.0);
        assert_near(extent.power, inside / (last - first + 1), 1e-6);
        sfk_overview_free(overview);
    }
}

static SfkSound *make_wild_sound(GRand *random) {
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    for (int left = g_rand_int_range(random, 0, 6); left > 0; left--) {
        static const float frequencies[] = {0.0F, 440.0F, 441.0F, SFK_MAX_FREQUENCY_HZ};
        static const float amplitudes[] = {0.0F, 1e-30F, 0.1F, SFK_MAX_AMPLITUDE};
        static const double gaps_s[] = {0.0, 1e-9, 0.3, 20000.0};
        SfkBreakpoint points[4];
        double time_s = -0.2;
        for (gsize i = 0; i < G_N_ELEMENTS(points); i++) {
            time_s += gaps_s[g_rand_int_range(random, 0, 4)];
            points[i] = (SfkBreakpoint){time_s, frequencies[g_rand_int_range(random, 0, 4)],
                                        amplitudes[g_rand_int_range(random, 0, 4)],
                                        (float)g_rand_int_range(random, 0, 2)};
        }
        sfk_sound_builder_take(builder, sfk_partial_new(g_rand_int_range(random, -2, 3), points,
                                                        g_rand_int_range(random, 1, 5)));
    }
    return sfk_sound_builder_build(builder);
}

static SfkOptions *make_wild_options(GRand *random) {
    SfkOptions *options = sfk_options_new(sfk_view_params());
    for (const SfkParam *param = sfk_view_params(); param->name; param++) {
        gboolean high = g_rand_boolean(random);
        if (g_rand_boolean(random)) {
            continue;
        }
        if (param->kind == SFK_PARAM_NUMBER) {
            g_assert_true(sfk_options_set_number(options, param->name,
                                                 high ? param->maximum : param->minimum, NULL));
        } else if (param->kind == SFK_PARAM_CHOICE) {
            g_assert_true(sfk_options_set(options, param->name, param->choices[high].name, NULL));
        }
    }
    return options;
}

/* paint() asserts that Cairo stays sound, and the sanitizers watch the rest. */
static void test_extremes(void) {
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (int trial = 0; trial < 60; trial++) {
        gsize frames = trial % 4 == 0 ? 0 : g_rand_int_range(random, 1, 900);
        float *samples = g_new0(float, frames + 1);
        samples[frames / 2] = (float)(trial % 3) * 1e5F;
        g_autoptr(SfkAudio) audio = sfk_audio_new_take(samples, frames, SFK_MIN_RATE_HZ, NULL);
        g_autoptr(SfkSound) sound = make_wild_sound(random);
        g_autoptr(SfkOptions) options = make_wild_options(random);
        g_autoptr(SfkScene) scene =
            sfk_scene_new(g_rand_boolean(random) ? audio : NULL, sound, options, NULL);
        for (SfkPane pane = 0; pane < SFK_PANE_COUNT; pane++) {
            SfkPaintRequest request = make_request(scene, pane);
            assert_between(request.frame.y.high - request.frame.y.low, 1e-9, 1e9);
            for (int layer = 0; layer < SFK_PANE_LAYERS; layer++) {
                SfkPainter painter = sfk_pane_get_painter(pane, scene, layer);
                g_free(painter ? paint(painter, &request) : NULL);
            }
        }
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/painters/envelopes", test_envelopes_lie_at_their_values);
    g_test_add_func("/painters/layers", test_layers_agree_on_every_axis);
    g_test_add_func("/painters/close", test_close_spectrogram_has_no_specks);
    g_test_add_func("/painters/colorings", test_colorings);
    g_test_add_func("/painters/readout", test_readout);
    g_test_add_func("/painters/overview", test_overview_misses_no_sample);
    g_test_add_func("/painters/extremes", test_extremes);
    return g_test_run();
}
