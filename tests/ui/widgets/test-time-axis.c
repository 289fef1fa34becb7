#include "tests/support/check.h"
#include "ui/widgets/time-axis.h"

static void count(int *calls) {
    (*calls)++;
}

static SfkTimeAxis *make_axis(const char *signal, int *calls) {
    SfkTimeAxis *axis = sfk_time_axis_new();
    sfk_time_axis_set_duration_s(axis, 10.0);
    g_signal_connect_swapped(axis, signal, G_CALLBACK(count), calls);
    return axis;
}

static void assert_visible(SfkTimeAxis *axis, double start_s, double end_s) {
    SfkScale visible = sfk_time_axis_get_scale(axis);
    assert_near(visible.low, start_s, 1e-9);
    assert_near(visible.high, end_s, 1e-9);
}

static void test_zoom_and_pan(void) {
    int changes = 0;
    g_autoptr(SfkTimeAxis) axis = make_axis("view-changed", &changes);
    sfk_time_axis_pan(axis, 0.5);
    sfk_time_axis_zoom(axis, 0.5, 3.0);
    g_assert_cmpint(changes, ==, 0);
    sfk_time_axis_zoom(axis, 5.0, 2.5);
    assert_visible(axis, 2.0, 4.0);
    sfk_time_axis_pan(axis, 100.0);
    assert_visible(axis, 8.0, 10.0);
    sfk_time_axis_zoom(axis, 1e12, 9.0);
    assert_visible(axis, 8.999, 9.001);
    sfk_time_axis_reveal(axis, 1.0);
    assert_between(1.0 - sfk_time_axis_get_scale(axis).low, 0.0, 0.0002);
    sfk_time_axis_zoom_to_fit(axis);
    assert_visible(axis, 0.0, 10.0);
    g_assert_cmpint(changes, ==, 5);
}

static void test_new_duration(void) {
    int changes = 0;
    g_autoptr(SfkTimeAxis) axis = make_axis("loop-changed", &changes);
    sfk_time_axis_set_duration_s(axis, 20.0);
    assert_visible(axis, 0.0, 20.0);
    sfk_time_axis_set_visible(axis, 4.0, 6.0);
    sfk_time_axis_set_duration_s(axis, 30.0);
    assert_visible(axis, 4.0, 6.0);

    sfk_time_axis_set_playhead_s(axis, 25.0);
    sfk_time_axis_set_loop(axis, 7.0, 9.0);
    sfk_time_axis_set_duration_s(axis, 5.0);
    assert_visible(axis, 3.0, 5.0);
    assert_near(sfk_time_axis_get_playhead_s(axis), 5.0, 0.0);
    double start_s;
    double end_s;
    g_assert_false(sfk_time_axis_get_loop(axis, &start_s, &end_s));
    assert_near(end_s - start_s, 5.0, 0.0);
    g_assert_cmpint(changes, ==, 2);
}

static void test_only_the_user_seeks(void) {
    int seeks = 0;
    g_autoptr(SfkTimeAxis) axis = make_axis("seek", &seeks);
    sfk_time_axis_set_playhead_s(axis, 1.0);
    g_assert_cmpint(seeks, ==, 0);
    sfk_time_axis_seek(axis, -1.0);
    g_assert_cmpint(seeks, ==, 1);
    assert_near(sfk_time_axis_get_playhead_s(axis), 0.0, 0.0);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/time-axis/zoom-and-pan", test_zoom_and_pan);
    g_test_add_func("/time-axis/new-duration", test_new_duration);
    g_test_add_func("/time-axis/seek", test_only_the_user_seeks);
    return g_test_run();
}
