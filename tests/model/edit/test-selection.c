#include "model/edit/figures.h"
#include "model/edit/region.h"
#include "tests/model/edit/support.h"

static double hz_as_y(const SfkBreakpoint *point, gconstpointer unused) {
    return point->frequency_hz;
}

/* A pixel is a millisecond wide and one hertz high. */
static const SfkProjection plot = {0.0, 1000.0, hz_as_y};

static void assert_span(const SfkSelection *selection, gsize index, double from_s, double to_s) {
    gsize count;
    const SfkSpan *spans = sfk_selection_get_spans(selection, &count);
    g_assert_cmpuint(index, <, count);
    assert_near(fmax(spans[index].from_s, 0.0), from_s, 1e-4);
    assert_near(fmin(spans[index].to_s, 1.0), to_s, 1e-4);
}

static SfkSelection *select_rectangle(const SfkSound *sound, const SfkProjection *projection,
                                      SfkPlace corner, SfkPlace opposite) {
    SfkPlace outline[] = {corner, {opposite.x, corner.y}, opposite, {corner.x, opposite.y}};
    return sfk_select_inside(sound, projection, outline, G_N_ELEMENTS(outline));
}

static void test_regions(void) {
    g_autoptr(SfkSound) sound = make_sound_from(make_steady_partial(0, 100, 0.1, 0, 0, 1),
                                                make_shaped_partial("0:200,1:400", 1, "0.1", 0, 1),
                                                make_steady_partial(0, 900, 0.1, 0, 0, 1), NULL);
    g_autoptr(SfkSelection) box =
        select_rectangle(sound, &plot, (SfkPlace){803, 50}, (SfkPlace){-10, 300});
    assert_selected(box, "0 1");
    assert_span(box, 0, 0.0, 0.803);
    assert_span(box, 1, 0.0, 0.5);

    const SfkPlace cup[] = {{100, 80}, {200, 80}, {200, 120}, {600, 120},
                            {600, 80}, {700, 80}, {700, 150}, {100, 150}};
    g_autoptr(SfkSelection) lasso = sfk_select_inside(sound, &plot, cup, G_N_ELEMENTS(cup));
    assert_selected(lasso, "0 0");
    assert_span(lasso, 0, 0.1, 0.2);
    assert_span(lasso, 1, 0.6, 0.7);

    const SfkPlace stroke[] = {{500, 850}, {500, 950}};
    g_autoptr(SfkSelection) rubbed = sfk_select_along(sound, &plot, stroke, 2, 6.0);
    assert_selected(rubbed, "2");
    assert_span(rubbed, 0, 0.494, 0.506);
}

static void test_region_within_one_segment(void) {
    const SfkBreakpoint ends[] = {{0, 100, 0.1F}, {1, 100, 0.1F}};
    g_autoptr(SfkSound) sound = make_sound_of(sfk_partial_new(0, ends, 2));
    const SfkProjection close_up = {0.4, 1e5, hz_as_y};
    g_autoptr(SfkSelection) box =
        select_rectangle(sound, &close_up, (SfkPlace){100, 90}, (SfkPlace){600, 110});
    assert_span(box, 0, 0.401, 0.406);
}

static void test_hit(void) {
    g_autoptr(SfkSound) sound = make_sound_from(make_steady_partial(0, 100, 0.3, 0, 0, 1),
                                                make_steady_partial(0, 104, 1e-4, 0, 0, 1),
                                                make_steady_partial(0, 300, 1e-4, 0, 0, 1), NULL);
    SfkPartialHit hit;
    g_assert_true(sfk_hit_test(sound, NULL, &plot, (SfkPlace){507, 103}, 6.0, &hit));
    g_assert_cmpuint(hit.partial, ==, 0);
    g_assert_cmpuint(hit.point, ==, 51);
    assert_near(hit.time_s, 0.507, 1e-6);

    g_autoptr(SfkSelection) quiet = sfk_selection_new_run(sound, 1, 3);
    g_assert_true(sfk_hit_test(sound, quiet, &plot, (SfkPlace){507, 103}, 6.0, &hit));
    g_assert_cmpuint(hit.partial, ==, 1);
    g_assert_false(sfk_hit_test(sound, NULL, &plot, (SfkPlace){500, 200}, 6.0, &hit));
    SfkProjection floored = plot;
    floored.least_amplitude = 1e-3;
    g_assert_false(sfk_hit_test(sound, NULL, &floored, (SfkPlace){500, 300}, 6.0, &hit));
}

static SfkSelection *select_at_random(const SfkSound *sound, GRand *random) {
    GArray *spans = sfk_spans_new();
    for (int i = 0; i < 12; i++) {
        double from_s = 0.05 * g_rand_int_range(random, -2, 20);
        sfk_spans_add(spans, g_rand_int_range(random, 0, 4), from_s,
                      from_s + 0.05 * g_rand_int_range(random, 0, 8));
    }
    return sfk_selection_new_take(sound, spans);
}

static void test_sets(void) {
    g_autoptr(SfkSound) sound = make_harmonic_sound(100, 5, 1.0);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int round = 0; round < 100; round++) {
        g_autoptr(SfkSelection) a = select_at_random(sound, random);
        g_autoptr(SfkSelection) b = select_at_random(sound, random);
        g_autoptr(SfkSelection) sum = sfk_selection_combine(a, SFK_COMBINE_ADD, b);
        g_autoptr(SfkSelection) less = sfk_selection_combine(a, SFK_COMBINE_SUBTRACT, b);
        g_autoptr(SfkSelection) both = sfk_selection_combine(a, SFK_COMBINE_INTERSECT, b);
        g_autoptr(SfkSelection) other = sfk_selection_invert(a);
        for (gsize i = 0; i < 100; i++) {
            double time_s = 0.025 + 0.05 * (double)(i % 20);
            gboolean in_a = sfk_selection_holds(a, i / 20, time_s);
            gboolean in_b = sfk_selection_holds(b, i / 20, time_s);
            g_assert_cmpint(sfk_selection_holds(sum, i / 20, time_s), ==, in_a || in_b);
            g_assert_cmpint(sfk_selection_holds(less, i / 20, time_s), ==, in_a && !in_b);
            g_assert_cmpint(sfk_selection_holds(both, i / 20, time_s), ==, in_a && in_b);
            g_assert_cmpint(sfk_selection_holds(other, i / 20, time_s), ==, !in_a);
        }
        g_autoptr(SfkSelection) all = sfk_selection_combine(a, SFK_COMBINE_ADD, other);
        g_assert_true(sfk_selection_is_all(all));
    }
}

static void test_rules(void) {
    g_autoptr(SfkSound) sound = make_sound_from(
        make_steady_partial(1, 100, 0.3, 0, 0, 1), make_steady_partial(2, 200, 0.0005, 0, 0, 1),
        make_steady_partial(3, 300, 0.1, 0, 0.5, 0.52), make_steady_partial(4, 400, 0.2, 0, 0, 0.4),
        make_steady_partial(0, 555, 0.01, 0, 0, 1), NULL);
    const char *const cases[][2] = {
        {"all", "0 1 2 3 4"},
        {"quieter:-60", "1"},
        {"shorter:0.05", "2"},
        {"band:150:450", "1 2 3"},
        {"label:0", "4"},
        {"label:2:3", "1 2"},
        {"label:even", "1 3"},
        {"label:odd", "0 2"},
        {"loudest:2", "0 3"},
        {"time:0.45:0.6", "0 1 2 4"},
        {"time:0.5:0.52,loudest:2", "0 2"},
        {"band:150:450,-loudest:1", "1 2"},
        {"label:1, +quieter:-60, invert", "2 3 4"},
        {"label:1,harmonics", "0 1 2 3"},
        {"label:1,harmonics:even", "1 3"},
        {"label:2,harmonics:odd", "1"},
        {"label:9,harmonics", ""},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(SfkSelection) selection = select_by(sound, cases[i][0]);
        assert_selected(selection, cases[i][1]);
    }
}

static void test_bad_rules(void) {
    const char *const cases[][2] = {
        {"", "no rule"},         {"loud:3", "no rule “loud”"}, {"quieter", "needs a value"},
        {"band:9:1", "above"},   {"label:red", "red"},         {"loudest:0", "loudest"},
        {"all,,all", "no rule"}, {"harmonics:most", "most"},   {"\xff", "no rule"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_false(sfk_selection_check(cases[i][0], &error));
        g_assert_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT);
        g_assert_nonnull(strstr(error->message, cases[i][1]));
    }
}

/* The fundamental glides, the series is stretched, and another note lies between its harmonics. */
static void test_stretched_harmonics(void) {
    const double stretch = 6e-4;
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    for (int n = 1; n <= 20; n++) {
        double ratio = n * sqrt((1.0 + stretch * n * n) / (1.0 + stretch));
        sfk_sound_builder_take(builder, make_shaped_partial("0:200,1:230", ratio, "0.01", 0, 1));
        sfk_sound_builder_take(builder,
                               make_shaped_partial("0:200,1:230", ratio + 0.5, "0.003", 0, 1));
    }
    g_autoptr(SfkSound) sound = sfk_sound_builder_build(builder);
    g_autoptr(SfkSelection) even = select_by(sound, "band:200:230,harmonics:even");
    assert_selected(even, "2 6 10 14 18 22 26 30 34 38");
}

static void test_figures(void) {
    g_autoptr(SfkSound) sound = make_sound_from(make_steady_partial(2, 100, 0.2, 0.5, 0, 1),
                                                make_steady_partial(5, 300, 0.2, 0, 0, 1), NULL);
    g_autoptr(SfkSelection) middle = select_by(sound, "time:0.205:0.705");
    SfkFigures figures = sfk_selection_measure(middle);
    g_assert_cmpuint(figures.breakpoints, ==, 100);
    assert_near(figures.lowest_hz, 100, 0);
    assert_near(figures.highest_hz, 300, 0);
    assert_near(figures.mean_hz, 200, 0.01);
    assert_near(figures.peak_amplitude, 0.2, 1e-6);
    assert_near(figures.noisiness, 0.25, 1e-4);
    g_assert_cmpint(figures.lowest_label, ==, 2);
    g_assert_cmpint(figures.highest_label, ==, 5);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/selection/regions", test_regions);
    g_test_add_func("/selection/region-within-one-segment", test_region_within_one_segment);
    g_test_add_func("/selection/hit", test_hit);
    g_test_add_func("/selection/sets", test_sets);
    g_test_add_func("/selection/rules", test_rules);
    g_test_add_func("/selection/bad-rules", test_bad_rules);
    g_test_add_func("/selection/stretched-harmonics", test_stretched_harmonics);
    g_test_add_func("/selection/figures", test_figures);
    return g_test_run();
}
