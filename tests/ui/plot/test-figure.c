#include "tests/support/check.h"
#include "tests/support/made-sounds.h"
#include "ui/plot/figure.h"

#include <sifaka/render.h>

static SfkScene *make_scene(void) {
    g_autoptr(SfkSound) sound = make_harmonic_sound(1000.0, 1, 0.5);
    g_autoptr(SfkAudio) audio = sfk_render(sound, NULL, NULL, NULL);
    g_autoptr(SfkOptions) options =
        make_options(sfk_view_params(), "view", "spectrogram", "frequency-axis", "linear",
                     "plot-highest", "4000", NULL);
    return sfk_scene_new(audio, NULL, options, NULL);
}

static SfkFigure make_figure(const SfkScene *scene) {
    return (SfkFigure){scene,        sfk_theme_get(TRUE), .end_s = 0.5,
                       .width = 400, .height = 300,       .pixel_ratio = 1.0};
}

static cairo_status_t read_stream(void *stream, unsigned char *data, unsigned int length) {
    return g_input_stream_read(stream, data, length, NULL, NULL) == length
               ? CAIRO_STATUS_SUCCESS
               : CAIRO_STATUS_READ_ERROR;
}

static int green_at(cairo_surface_t *image, int x, int y) {
    const guint32 *pixels = (const guint32 *)cairo_image_surface_get_data(image);
    return (int)(pixels[y * cairo_image_surface_get_width(image) + x] >> 8 & 0xff);
}

static void test_tone_lies_at_its_frequency(void) {
    const int x = 290; /* right of the heading */
    g_autoptr(SfkScene) scene = make_scene();
    SfkFigure figure = make_figure(scene);
    g_autoptr(GBytes) png = sfk_figure_encode(&figure, SFK_FIGURE_PNG, NULL, NULL);
    g_autoptr(GInputStream) stream = g_memory_input_stream_new_from_bytes(png);
    cairo_surface_t *image = cairo_image_surface_create_from_png_stream(read_stream, stream);
    g_assert_cmpint(cairo_image_surface_get_height(image), ==, figure.height);

    /* The plot is darker than its surroundings. */
    int top = figure.height;
    int bottom = 0;
    for (int y = 0; y < figure.height; y++) {
        if (green_at(image, x, y) < green_at(image, x, 0)) {
            top = MIN(top, y);
            bottom = y + 1;
        }
    }
    int tone = top;
    for (int y = top; y < bottom; y++) {
        tone = green_at(image, x, y) > green_at(image, x, tone) ? y : tone;
    }
    assert_near(4000.0 * (bottom - tone - 0.5) / (bottom - top), 1000.0, 20.0);
    cairo_surface_destroy(image);
}

static void test_cancel(void) {
    g_autoptr(SfkScene) scene = make_scene();
    SfkFigure figure = make_figure(scene);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(SfkJob) job = sfk_job_new(cancellable);
    g_autoptr(GError) error = NULL;
    g_cancellable_cancel(cancellable);
    g_assert_null(sfk_figure_encode(&figure, SFK_FIGURE_PDF, job, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/figure/tone", test_tone_lies_at_its_frequency);
    g_test_add_func("/figure/cancel", test_cancel);
    return g_test_run();
}
