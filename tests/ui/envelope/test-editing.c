#include "tests/support/check.h"
#include "ui/envelope/shapes.h"
#include "ui/envelope/snap.h"
#include "ui/envelope/stroke.h"

/* A pixel is 2 ms wide and 1 % high. */
static const SfkPlotFrame frame = {
    {SFK_SCALE_SECONDS, 0.0, 2.0}, {SFK_SCALE_PERCENT, 0.0, 1.0}, 1000.0, 100.0};

static SfkSketch *make_sketch(const char *text) {
    g_autoptr(SfkEnvelope) envelope = sfk_envelope_parse(text, NULL);
    return sfk_sketch_new(&frame.y, envelope);
}

static char *to_text(const SfkSketch *sketch) {
    g_autoptr(SfkEnvelope) envelope = sfk_sketch_to_envelope(sketch);
    return sfk_envelope_to_text(envelope);
}

#define assert_sketch(sketch, wanted)                                                              \
    G_STMT_START {                                                                                 \
        g_autofree char *sketch_text = to_text(sketch);                                            \
        g_assert_cmpstr(sketch_text, ==, wanted);                                                  \
    }                                                                                              \
    G_STMT_END

static void drag_with(SfkSketch *sketch, SfkPointer pointer, double to_x, double to_y) {
    g_autoptr(SfkStroke) stroke = sfk_stroke_begin(sketch, &pointer);
    pointer.x = 0.5 * (pointer.x + to_x);
    pointer.y = 0.5 * (pointer.y + to_y);
    sfk_stroke_move(stroke, &pointer);
    pointer.x = to_x;
    pointer.y = to_y;
    sfk_stroke_move(stroke, &pointer);
    sfk_stroke_release(stroke, &pointer);
}

static void drag(SfkSketch *sketch, double x, double y, double to_x, double to_y) {
    drag_with(sketch, (SfkPointer){&frame, x, y, .end_s = 2.0}, to_x, to_y);
}

static void test_click(void) {
    g_autoptr(SfkSketch) sketch = make_sketch("0:0,2:1");
    drag(sketch, 250, 20, 251, 21);
    assert_sketch(sketch, "0:0,0.5:0.8,2:1");
    drag(sketch, 3, 97, 3, 97);
    assert_sketch(sketch, "0:0,0.5:0.8,2:1");
    g_assert_cmpint(sfk_sketch_find_selected(sketch), ==, 0);
}

static void test_drag(void) {
    g_autoptr(SfkSketch) sketch = make_sketch("0.2:0,1:0.5,1.5:1");
    drag(sketch, 504, 53, 554, 33);
    assert_sketch(sketch, "0.2:0,1.1:0.7,1.5:1");
    drag(sketch, 550, 30, 990, 400);
    assert_sketch(sketch, "0.2:0,1.5:0,1.5:1");
    drag(sketch, 750, 0, 5000, -50);
    drag(sketch, 100, 100, -300, 100);
    assert_sketch(sketch, "0:0,1.5:0,2:1");
    drag_with(sketch, (SfkPointer){&frame, 750, 100, .end_s = 2.0, .is_shifted = TRUE}, 760, 60);
    assert_sketch(sketch, "0:0,1.5:0.4,2:1");
}

static void test_drag_from_line(void) {
    g_autoptr(SfkSketch) sketch = make_sketch("0:0,2:1");
    drag(sketch, 200, 80, 300, 10);
    assert_sketch(sketch, "0:0,0.6:0.9,2:1");
}

static void test_box(void) {
    g_autoptr(SfkSketch) sketch = make_sketch("0:0,0.5:0.6,1:0.8,1.5:0");
    drag(sketch, 600, 5, 200, 60);
    assert_sketch(sketch, "0:0,0.5:0.6,1:0.8,1.5:0");
    drag(sketch, 250, 40, 900, -100);
    assert_sketch(sketch, "0:0,1:0.8,1.5:1,1.5:0");
    sfk_sketch_remove_selected(sketch);
    assert_sketch(sketch, "0:0,1.5:0");
    sfk_sketch_select_all(sketch, TRUE);
    sfk_sketch_remove_selected(sketch);
    assert_sketch(sketch, "0");
}

static void test_bend(void) {
    g_autoptr(SfkSketch) sketch = make_sketch("0:1,2:0");
    drag(sketch, 500, 50, 500, 80);
    g_autoptr(SfkEnvelope) bent = sfk_sketch_to_envelope(sketch);
    assert_near(sfk_envelope_at(bent, 1.0), 0.2, 1e-3);
    assert_near(sfk_sketch_get_middle(sketch, 0).value, sfk_envelope_at(bent, 1.0), 1e-12);
    drag(sketch, 500, 80, 500, 51);
    assert_sketch(sketch, "0:1,2:0");
    drag(sketch, 500, 50, 500, 900);
    assert_sketch(sketch, "0:1:-20,2:0");
}

static void test_point_on_curve_keeps_shape(void) {
    g_autoptr(SfkSketch) sketch = make_sketch("0:0:4,2:1");
    g_autoptr(SfkEnvelope) before = sfk_sketch_to_envelope(sketch);
    sfk_sketch_add(sketch, 1.3, sfk_envelope_at(before, 1.3));
    g_autoptr(SfkEnvelope) after = sfk_sketch_to_envelope(sketch);
    for (int i = 0; i <= 20; i++) {
        assert_near(sfk_envelope_at(after, 0.1 * i), sfk_envelope_at(before, 0.1 * i), 1e-9);
    }
}

static void test_snapping(void) {
    static const double times_s[] = {0.61234, 0.62};
    g_autoptr(GArray) landmarks = g_array_new(FALSE, FALSE, sizeof(double));
    g_array_append_vals(landmarks, times_s, G_N_ELEMENTS(times_s));
    g_autoptr(SfkSketch) sketch = make_sketch("0.2:0.5");
    drag_with(sketch, (SfkPointer){&frame, 100, 50, landmarks, 2.0}, 303, 50);
    assert_sketch(sketch, "0.61234:0.5");
    assert_near(sfk_snap_time(&frame, 330.3, landmarks), 0.661, 0.0);
}

static void test_log_values_keep_ratios(void) {
    const SfkScale limits = {SFK_SCALE_LOG_HZ, 20.0, 2000.0};
    g_autoptr(SfkEnvelope) hz = sfk_envelope_parse("0:100,1:150", NULL);
    g_autoptr(SfkSketch) sketch = sfk_sketch_new(&limits, hz);
    sfk_sketch_select_all(sketch, TRUE);
    sfk_sketch_move(sketch, 0, 0.0, 200.0, 2.0);
    assert_sketch(sketch, "0:200,1:300");
}

static void test_shapes(void) {
    const SfkScale values = {SFK_SCALE_DB, -12.0, 12.0};
    for (const SfkShape *shape = sfk_shapes; shape->label; shape++) {
        g_autoptr(SfkEnvelope) made = sfk_shape_make(shape, 1.0, 3.0, &values);
        g_autoptr(SfkEnvelope) inverted = sfk_envelope_invert(made, &values);
        g_autoptr(SfkEnvelope) reversed = sfk_envelope_reverse(made);
        for (int i = 0; i <= 40; i++) {
            double value = sfk_envelope_at(made, 0.1 * i);
            assert_between(value, -12.0, 12.0);
            assert_near(sfk_envelope_at(inverted, 0.1 * i), -value, 1e-9);
            assert_near(sfk_envelope_at(reversed, 4.0 - 0.1 * i), value, 1e-9);
        }
    }
}

static void test_random_strokes(void) {
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    g_autoptr(SfkSketch) sketch = make_sketch("0:0,2:1");
    for (int i = 0; i < 3000; i++) {
        SfkPointer pointer = {&frame, g_rand_double_range(random, -6, 1010),
                              g_rand_double_range(random, -4, 104), .end_s = 2.0,
                              .is_shifted = i % 5 == 0};
        double reach = i % 3 ? 300.0 : 1.0;
        drag_with(sketch, pointer, pointer.x + g_rand_double_range(random, -reach, reach),
                  pointer.y + g_rand_double_range(random, -reach, reach));
        if (i % 7 == 0) {
            sfk_sketch_remove_selected(sketch);
        }
        for (guint k = 0; k < sketch->points->len; k++) {
            const SfkSketchPoint *point = sfk_sketch_point(sketch, k);
            assert_between(point->at.time_s, k ? point[-1].at.time_s : 0.0, 2.0);
            assert_between(point->at.value, 0.0, 1.0);
            assert_between(point->at.curve, -SFK_MAX_CURVE, SFK_MAX_CURVE);
        }
    }
    g_autofree char *text = to_text(sketch);
    g_autoptr(SfkEnvelope) read = sfk_envelope_parse(text, NULL);
    g_assert_true(sfk_sketch_matches(sketch, read));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/envelope/click", test_click);
    g_test_add_func("/envelope/drag", test_drag);
    g_test_add_func("/envelope/drag-from-line", test_drag_from_line);
    g_test_add_func("/envelope/box", test_box);
    g_test_add_func("/envelope/bend", test_bend);
    g_test_add_func("/envelope/point-on-curve-keeps-shape", test_point_on_curve_keeps_shape);
    g_test_add_func("/envelope/snapping", test_snapping);
    g_test_add_func("/envelope/log-values-keep-ratios", test_log_values_keep_ratios);
    g_test_add_func("/envelope/shapes", test_shapes);
    g_test_add_func("/envelope/random-strokes", test_random_strokes);
    return g_test_run();
}
