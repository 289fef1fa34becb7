#include "model/file/sdif-fundamental.h"
#include "model/ops/pitch.h"
#include "tests/model/ops/support.h"

/* Takes over the sound. */
static void assert_labels(SfkSound *sound, const char *wanted) {
    g_autoptr(GString) labels = g_string_new(NULL);
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        g_string_append_printf(labels, "%s%d", i ? " " : "",
                               sfk_sound_get_partial(sound, i)->label);
    }
    g_assert_cmpstr(labels->str, ==, wanted);
    sfk_sound_unref(sound);
}

static void test_references(void) {
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    for (int n = 1; n <= 5; n++) {
        sfk_sound_builder_take(builder, make_shaped_partial("0:200,1:300", n, "0.2", 0.0, 1.0));
    }
    sfk_sound_builder_take(builder, make_steady_partial(7, 60.0, 0.01, 0.0, 0.0, 1.0));
    g_autoptr(SfkSound) glide = sfk_sound_builder_build(builder);
    assert_labels(apply_amount(glide, "channelize", "auto"), "1 2 3 4 5 0");
    assert_labels(apply_amount(glide, "channelize", "150:600"), "1 2 3 4 5 0");
    assert_labels(apply_amount(glide, "channelize", "0:200,1:300"), "1 2 3 4 5 0");
    assert_labels(apply(glide, "channelize", "channelize", "700:800", "reference-label", "3", NULL),
                  "1 2 3 4 5 0");

    g_autoptr(SfkSound) steady = make_harmonic_sound(200.0, 3, 0.5);
    assert_labels(apply_amount(steady, "channelize", "100"), "2 4 6");
}

static void test_greatest_share(void) {
    /* Its mean frequency, and most of its time, are in other channels. */
    const char *hz = "0.3:100,0.3:500";
    g_autoptr(SfkSound) sound =
        make_sound_of(make_shaped_partial(hz, 1, "0.3:0.2,0.3:0.1", 0.0, 1.0));
    assert_labels(apply_amount(sound, "channelize", "100"), "1");
}

static void test_stretched_harmonics(void) {
    g_autoptr(SfkSound) string = make_sound_from(
        make_steady_partial(0, 100.0 * sfk_harmonic_ratio(2, 0.001), 0.1, 0, 0, 1),
        make_steady_partial(0, 100.0 * sfk_harmonic_ratio(20, 0.001), 0.1, 0, 0, 1), NULL);
    assert_labels(apply_amount(string, "channelize", "100"), "2 24");
    assert_labels(apply(string, "channelize", "channelize", "100", "inharmonicity", "0.001", NULL),
                  "2 20");
}

static void test_imported_reference(void) {
    g_autofree char *path = test_data_path("partials/lic.sdif");
    if (!path) {
        return;
    }
    g_autoptr(SfkEnvelope) hz = sfk_sdif_read_fundamental(path, NULL, NULL);
    gsize count;
    const SfkEnvelopePoint *points = sfk_envelope_get_points(hz, &count);
    g_assert_cmpuint(count, >, 10);
    const SfkEnvelopePoint *middle = &points[count / 2];
    assert_between(middle->value, 50.0, 2000.0);
    g_autoptr(SfkSound) sound = make_sound_of(make_steady_partial(
        0, 3.0 * middle->value, 0.1, 0, middle->time_s, middle->time_s + 0.001));
    assert_labels(apply_amount(sound, "channelize", path), "3");

    g_autofree char *tracks = test_data_path("partials/tuningfork.sdif");
    assert_refused(sound, "channelize", tracks, SFK_ERROR_FORMAT, "tuningfork.sdif");
}

static void test_relabelling(void) {
    g_autoptr(SfkSound) plain = make_harmonic_sound(200.0, 4, 0.1);
    g_autoptr(SfkSound) sound = apply_amount(plain, "channelize", "200");
    assert_labels(apply_amount(sound, "scale-labels", "2"), "2 4 6 8");
    assert_labels(apply_amount(sound, "scale-labels", "0.5"), "0 1 0 2");
    assert_labels(apply_amount(sound, "scale-labels", "0.333"), "0 0 1 0");
    assert_labels(apply_amount(sound, "relabel", "4:0,1:2,2:1"), "2 1 3 0");
    assert_labels(apply_amount(sound, "label-range", "300:700:9,0:500:8"), "8 9 9 4");
}

static void test_refusals(void) {
    g_autoptr(SfkSound) sound = make_harmonic_sound(200.0, 4, 0.1);
    g_autoptr(SfkSound) empty = make_sound_of(NULL);
    assert_refused(empty, "channelize", "auto", SFK_ERROR_UNSUITABLE, "no pitch");
    assert_refused(sound, "channelize", "900:950", SFK_ERROR_UNSUITABLE, "no partial between");
    assert_refused(sound, "channelize", "500:100", SFK_ERROR_ARGUMENT, "above the first");
    assert_refused(sound, "channelize", "0", SFK_ERROR_ARGUMENT, "1 Hz");
    assert_refused(sound, "channelize", "atuo", SFK_ERROR_ARGUMENT, "give auto");
    assert_refused(sound, "relabel", "", SFK_ERROR_ARGUMENT, "FROM:TO");
    assert_refused(sound, "relabel", "1:2,1:3", SFK_ERROR_ARGUMENT, "twice");
    assert_refused(sound, "relabel", "1:2.5", SFK_ERROR_ARGUMENT, "whole");
    assert_refused(sound, "label-range", "400:200:1", SFK_ERROR_ARGUMENT, "empty");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/labels/references", test_references);
    g_test_add_func("/labels/greatest-share", test_greatest_share);
    g_test_add_func("/labels/stretched-harmonics", test_stretched_harmonics);
    g_test_add_func("/labels/imported-reference", test_imported_reference);
    g_test_add_func("/labels/relabelling", test_relabelling);
    g_test_add_func("/labels/refusals", test_refusals);
    return g_test_run();
}
