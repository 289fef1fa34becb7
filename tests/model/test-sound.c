#include "tests/support/check.h"
#include "tests/support/made-sounds.h"

/* Each round removes and inserts a few partials, which leaves pages of every size. */
static void test_edits_keep_the_order(void) {
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(SfkSound) sound = make_harmonic_sound(10, 1500, 0.01);
    for (int round = 0; round < 50; round++) {
        g_autoptr(SfkSound) before = sound;
        g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(before);
        g_autoptr(GPtrArray) wanted = g_ptr_array_new();
        for (gsize i = 0; i < sfk_sound_count_partials(before); i++) {
            int luck = g_rand_int_range(random, 0, 1000);
            if (luck == 0) {
                g_ptr_array_add(wanted, make_steady_partial(0, 50, 1, 0, 0, 0.01));
                sfk_sound_builder_take(builder, wanted->pdata[wanted->len - 1]);
            }
            if (luck != 1) {
                g_ptr_array_add(wanted, (gpointer)sfk_sound_get_partial(before, i));
                sfk_sound_builder_add(builder, wanted->pdata[wanted->len - 1]);
            }
        }
        sound = sfk_sound_builder_build(builder);
        g_assert_cmpuint(sfk_sound_count_partials(sound), ==, wanted->len);
        g_assert_cmpuint(sfk_sound_count_breakpoints(sound), ==, (gsize)2 * wanted->len);
        for (guint i = 0; i < wanted->len; i++) {
            g_assert_true(sfk_sound_get_partial(sound, i) == wanted->pdata[i]);
        }
    }
}

static void test_traits_are_inherited_not_shared(void) {
    const SfkMarker unsorted[] = {{2, "end"}, {1, "start"}};
    g_autoptr(SfkMarkers) markers = sfk_markers_new(unsorted, 2);
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    sfk_sound_builder_set_markers(builder, markers);
    sfk_sound_builder_set_metadata(builder, "take", "1");
    sfk_sound_builder_set_noise_width_hz(builder, 80);
    g_autoptr(SfkSound) first = sfk_sound_builder_build(builder);

    g_autoptr(SfkSoundBuilder) next = sfk_sound_builder_new(first);
    sfk_sound_builder_set_metadata(next, "take", "2");
    sfk_sound_builder_take(next, make_steady_partial(0, 50, 1, 0, 1, 3));
    g_autoptr(SfkSound) second = sfk_sound_builder_build(next);
    gsize count;
    g_assert_cmpstr(sfk_markers_get(sfk_sound_get_markers(second), &count)[0].name, ==, "start");
    assert_near(sfk_sound_get_noise_width_hz(second), 80, 0);
    assert_near(sfk_sound_get_duration_s(second), 3, 0);
    g_assert_cmpstr(sfk_sound_get_metadata(second, "take"), ==, "2");
    g_assert_cmpstr(sfk_sound_get_metadata(first, "take"), ==, "1");
    g_assert_cmpuint(sfk_sound_count_partials(first), ==, 0);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sound/edits-keep-the-order", test_edits_keep_the_order);
    g_test_add_func("/sound/traits-are-inherited-not-shared", test_traits_are_inherited_not_shared);
    return g_test_run();
}
