#include "model/ops/operation-private.h"
#include "model/options-private.h"
#include "model/sound-private.h"
#include "tests/model/ops/support.h"

static SfkSound *make_busy_sound(guint32 seed) {
    g_autoptr(SfkSound) tone = make_harmonic_sound(220.0, 6, 1.0);
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    sfk_sound_builder_add_all(builder, tone);
    add_scatter(builder, seed, 400, 0.01, 5);
    return with_markers(sfk_sound_builder_build(builder), 0.2, 0.7);
}

static void test_names_are_unique(void) {
    g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);
    for (gsize i = 0; sfk_operation_get(i); i++) {
        const SfkOperation *operation = sfk_operation_get(i);
        const char *name = sfk_operation_get_name(operation);
        g_assert_true(sfk_operation_find(name) == operation);
        g_assert_true(g_hash_table_add(names, (gpointer)name));
        for (const SfkParam *param = sfk_operation_get_params(operation); param->name; param++) {
            g_assert_true(g_str_equal(param->name, name)
                              ? param->fallback != NULL
                              : g_hash_table_add(names, (gpointer)param->name));
        }
    }
    g_assert_null(sfk_operation_find("nothing"));
}

static void test_identity_shares_every_partial(void) {
    const char *const identities[][2] = {
        {"shift", "0"},
        {"frequency-shift", "0"},
        {"formant-shift", "0"},
        {"gain", "0:0,1:0"},
        {"noisiness", "0"},
        {"stretch", "1"},
        {"crop", "0:9"},
        {"scale-labels", "1"},
        {"dilate", "0.3:0.3,0.61:0.61"},
        {"relabel", "2:2"},
        {"dilate-markers", "one:0.2"},
    };
    g_autoptr(SfkSound) sound = make_busy_sound(1);
    for (gsize i = 0; i < G_N_ELEMENTS(identities); i++) {
        g_autoptr(SfkSound) same = apply_amount(sound, identities[i][0], identities[i][1]);
        for (gsize k = 0; k < sfk_sound_count_partials(sound); k++) {
            g_assert_true(sfk_sound_get_partial(same, k) == sfk_sound_get_partial(sound, k));
        }
        g_assert_cmpfloat(marker_time_s(same, 1), ==, 0.7);
        g_assert_cmpfloat(sfk_sound_get_noise_width_hz(same), ==, SFK_DEFAULT_NOISE_WIDTH_HZ);
    }
}

static void assert_valid_and_equal(const SfkSound *first, const SfkSound *second) {
    g_assert_cmpuint(sfk_sound_count_partials(first), ==, sfk_sound_count_partials(second));
    for (gsize i = 0; i < sfk_sound_count_partials(first); i++) {
        const SfkPartial *a = sfk_sound_get_partial(first, i);
        const SfkPartial *b = sfk_sound_get_partial(second, i);
        g_assert_true(sfk_breakpoints_check(a->points, a->count, NULL));
        g_assert_cmpint(a->label, ==, b->label);
        g_assert_cmpmem(a->points, a->count * sizeof *a->points, b->points,
                        b->count * sizeof *b->points);
    }
}

static SfkSound *apply_on_threads(const SfkOperation *operation, const SfkSound *sound,
                                  const SfkOptions *options, guint threads) {
    g_autoptr(SfkSound) second = make_harmonic_sound(150.0, 9, 0.3);
    g_autoptr(SfkJob) job = sfk_job_new(NULL);
    sfk_job_set_threads(job, threads);
    g_autoptr(GError) error = NULL;
    SfkSound *result =
        sfk_operation_run(operation, (SfkOperands){sound, second, options, job}, &error);
    if (!result) {
        g_assert_error(error, SFK_ERROR, SFK_ERROR_UNSUITABLE);
    }
    return result;
}

/* An envelope with a step and a curve, in a small part of the parameter's range. */
static void draw_envelopes(SfkOptions *options, GRand *random) {
    for (const SfkParam *param = sfk_options_get_params(options); param->name; param++) {
        if (param->kind != SFK_PARAM_ENVELOPE) {
            continue;
        }
        SfkEnvelopePoint points[] = {{0.1, 0, 3}, {0.4}, {0.4}, {0.9}};
        for (gsize i = 0; i < G_N_ELEMENTS(points); i++) {
            points[i].value =
                g_rand_double_range(random, fmax(param->minimum, -3.0), fmin(param->maximum, 3.0));
        }
        g_autoptr(SfkEnvelope) envelope = sfk_envelope_new(points, G_N_ELEMENTS(points));
        g_assert_true(sfk_options_set_envelope(options, param->name, envelope, NULL));
    }
}

static void test_random_chains(void) {
    gint32 count = 0;
    while (sfk_operation_get(count)) {
        count++;
    }
    for (guint32 seed = 0; seed < 30; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(SfkSound) sound = make_busy_sound(seed);
        for (int step = 0; step < 6; step++) {
            const SfkOperation *operation = sfk_operation_get(g_rand_int_range(random, 0, count));
            g_autoptr(SfkOptions) options = sfk_options_new(sfk_operation_get_params(operation));
            draw_envelopes(options, random);
            g_autoptr(SfkSound) alone = apply_on_threads(operation, sound, options, 1);
            g_autoptr(SfkSound) shared = apply_on_threads(operation, sound, options, 3);
            if (alone) {
                assert_valid_and_equal(alone, shared);
                sfk_sound_unref(sound);
                sound = g_steal_pointer(&alone);
            }
        }
    }
}

static void test_odd_sounds(void) {
    const SfkBreakpoint odd[][2] = {
        {{0, 0, 0}, {0, 0, 0}},
        {{0, 0, 1}, {0, 0, 1}},
        {{-2, 100, 1}, {-1, 100, 1}},
        {{-1, 1e6F, 1e-30F, 1}, {100, 1e-30F, 1e3F}},
    };
    for (gsize i = 0; i <= G_N_ELEMENTS(odd); i++) {
        g_autoptr(SfkSound) sound = i < G_N_ELEMENTS(odd)
                                        ? make_sound_from(sfk_partial_new(1, odd[i], 2),
                                                          sfk_partial_new(1, odd[i], 1), NULL)
                                        : make_sound_of(NULL);
        for (gsize k = 0; sfk_operation_get(k); k++) {
            g_autoptr(SfkSound) result = apply_on_threads(sfk_operation_get(k), sound, NULL, 1);
            if (result) {
                assert_valid_and_equal(result, result);
            }
        }
    }
}

static void test_cancelling(void) {
    g_autoptr(SfkSound) sound = make_busy_sound(1);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(SfkJob) job = sfk_job_new(cancellable);
    g_cancellable_cancel(cancellable);
    for (gsize i = 0; sfk_operation_get(i); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(sfk_operation_run(sfk_operation_get(i),
                                        (SfkOperands){sound, sound, NULL, job}, &error));
        g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    }
}

static void test_an_argument_is_needed(void) {
    g_autoptr(SfkSound) sound = make_busy_sound(1);
    const SfkOperation *crop = sfk_operation_find("crop");
    g_autoptr(SfkOptions) unset = sfk_options_new(sfk_operation_get_params(crop));
    for (int i = 0; i < 2; i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(sfk_operation_apply(crop, sound, NULL, i ? "all" : NULL, i ? unset : NULL,
                                          NULL, &error));
        g_assert_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT);
    }
    const char *const can_do_without[] = {"channelize", "mix", "reverse"};
    for (gsize i = 0; i < G_N_ELEMENTS(can_do_without); i++) {
        g_autoptr(SfkSound) result = sfk_operation_apply(sfk_operation_find(can_do_without[i]),
                                                         sound, sound, NULL, NULL, NULL, NULL);
        g_assert_nonnull(result);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/registry/names-are-unique", test_names_are_unique);
    g_test_add_func("/registry/identity", test_identity_shares_every_partial);
    g_test_add_func("/registry/random-chains", test_random_chains);
    g_test_add_func("/registry/odd-sounds", test_odd_sounds);
    g_test_add_func("/registry/cancelling", test_cancelling);
    g_test_add_func("/registry/an-argument-is-needed", test_an_argument_is_needed);
    return g_test_run();
}
