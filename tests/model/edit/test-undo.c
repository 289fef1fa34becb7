#include "model/document/history.h"
#include "model/edit/mix.h"
#include "model/edit/points.h"
#include "model/sound-private.h"
#include "tests/model/edit/support.h"
#include "tests/model/project/documents.h"

#include <malloc.h>

static gint32 pick(GRand *random, gsize count) {
    return g_rand_int_range(random, 0, (gint32)count);
}

static SfkSelection *select_at_random(const SfkSound *sound, GRand *random) {
    static const char *const rules[] = {"all", "quieter:-42", "label:odd", "loudest:1,harmonics"};
    gsize partials = sfk_sound_count_partials(sound);
    if (partials == 0 || pick(random, 3) == 0) {
        return select_by(sound, rules[pick(random, G_N_ELEMENTS(rules))]);
    }
    /* Spans end on breakpoints, a hair away from them, or anywhere. */
    GArray *spans = sfk_spans_new();
    for (int i = pick(random, 40); i >= 0; i--) {
        gsize index = pick(random, partials);
        const SfkPartial *partial = sfk_sound_get_partial(sound, index);
        double from_s =
            partial->points[pick(random, partial->count)].time_s + 0.0005 * (pick(random, 5) - 2);
        double length_s = pick(random, 2) ? 0.0005 * pick(random, 6) : g_rand_double(random);
        sfk_spans_add(spans, index, from_s, from_s + length_s);
    }
    return sfk_selection_new_take(sound, spans);
}

static SfkSelection *operate_at_random(const SfkSelection *selection, GRand *random) {
    gsize count = 0;
    while (sfk_operation_get(count)) {
        count++;
    }
    const SfkOperation *operation = sfk_operation_get(pick(random, count));
    g_autoptr(SfkOptions) options = sfk_options_new(sfk_operation_get_params(operation));
    for (const SfkParam *param = sfk_operation_get_params(operation); param->name; param++) {
        if (param->kind == SFK_PARAM_NUMBER || param->kind == SFK_PARAM_ENVELOPE) {
            double value =
                g_rand_double_range(random, fmax(param->minimum, -2.0), fmin(param->maximum, 2.0));
            g_assert_true(sfk_options_set_number(options, param->name, value, NULL));
        }
    }
    g_autoptr(SfkSound) second = make_harmonic_sound(150, 4, 0.3);
    g_autoptr(GError) error = NULL;
    SfkSelection *result = sfk_selection_apply(selection, operation, second, options, NULL, &error);
    if (!result) {
        g_assert_error(error, SFK_ERROR, SFK_ERROR_UNSUITABLE);
    }
    return result ? result : sfk_selection_ref(selection);
}

static SfkBreakpoint random_point(GRand *random) {
    return (SfkBreakpoint){g_rand_double_range(random, -0.2, 1.5),
                           g_rand_double_range(random, -50, 3000), g_rand_double(random),
                           g_rand_double_range(random, -1, 2)};
}

static SfkSelection *edit_at_random(const SfkSelection *selection, GRand *random) {
    const SfkSound *sound = sfk_selection_get_sound(selection);
    SfkBreakpoint points[] = {random_point(random), {0}, {0}};
    points[1] = random_point(random);
    points[2] = random_point(random);
    int kind = pick(random, 10);
    if (kind == 0 && sfk_sound_count_partials(sound) > 0) {
        gsize index = pick(random, sfk_sound_count_partials(sound));
        return sfk_set_breakpoint(sound, index,
                                  pick(random, sfk_sound_get_partial(sound, index)->count), points);
    }
    if (kind == 1) {
        return sfk_draw_partial(sound, points, 1 + pick(random, G_N_ELEMENTS(points)));
    }
    if (kind == 2) {
        g_autoptr(SfkSound) clip = sfk_selection_isolate(selection);
        return sfk_paste(sound, clip, g_rand_double(random), NULL, NULL);
    }
    if (kind == 3) {
        SfkMarker marker = {points->time_s, "né"};
        g_autoptr(SfkSound) marked =
            sfk_set_marker(sound, points[1].time_s > 0.7, pick(random, 3) ? &marker : NULL);
        return sfk_selection_carry(selection, marked);
    }
    return operate_at_random(selection, random);
}

static SfkHistory *history_of(const SfkSound *sound) {
    g_autoptr(SfkDocument) document = sfk_document_new();
    put_entry(&document, &(SfkEntry){.name = "sound", .sound = sound});
    return sfk_history_new(document);
}

static void commit(SfkHistory *history, const SfkSelection *selection) {
    SfkEntry entry = *sfk_document_get_entry(sfk_history_get_document(history), 0);
    entry.sound = sfk_selection_get_sound(selection);
    g_autoptr(SfkDocument) next =
        sfk_document_with_entry(sfk_history_get_document(history), &entry);
    sfk_history_commit(history, next, "Edit", NULL);
}

static void assert_valid(const SfkSound *sound) {
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        g_autoptr(GError) error = NULL;
        sfk_breakpoints_check(partial->points, partial->count, &error);
        g_assert_no_error(error);
    }
}

static void assert_described_by(const SfkDocument *document, const char *wanted) {
    g_autofree char *found = describe_document(document);
    g_assert_cmpstr(found, ==, wanted);
}

/* Each state is written down as it is made, so an edit that changed shared memory would show. */
static void check_sequence(guint32 seed, const char *path) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(SfkSound) tone = make_harmonic_sound(220, 4, 1.0);
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    sfk_sound_builder_add_all(builder, tone);
    add_scatter(builder, seed, 60, 0.01, 5);
    sfk_sound_builder_set_phases_trusted(builder, seed % 2);
    g_autoptr(SfkSound) sound = with_markers(sfk_sound_builder_build(builder), 0.2, 0.7);
    g_autoptr(SfkHistory) history = history_of(sound);
    g_autoptr(SfkSelection) selection = select_at_random(sound, random);
    g_autoptr(GPtrArray) states = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(states, describe_document(sfk_history_get_document(history)));
    for (int step = 0; step < 20; step++) {
        g_autoptr(SfkSelection) last = selection;
        g_autoptr(SfkSelection) input =
            pick(random, 3) ? select_at_random(sfk_selection_get_sound(last), random)
                            : sfk_selection_ref(last);
        selection = edit_at_random(input, random);
        assert_valid(sfk_selection_get_sound(selection));
        commit(history, selection);
        g_ptr_array_add(states, describe_document(sfk_history_get_document(history)));
    }
    save_project(sfk_history_get_document(history), path);
    g_autoptr(SfkDocument) loaded = open_project(path);
    assert_same_documents(loaded, sfk_history_get_document(history));

    guint state = states->len - 1;
    while (sfk_history_undo(history)) {
        assert_described_by(sfk_history_get_document(history), states->pdata[--state]);
    }
    g_assert_cmpuint(state, ==, 0);
    while (sfk_history_redo(history)) {
        assert_described_by(sfk_history_get_document(history), states->pdata[++state]);
    }
    g_assert_cmpuint(state, ==, states->len - 1);
}

static void test_any_sequence(Scratch *scratch) {
    for (guint32 seed = 0; seed < (g_test_thorough() ? 1000U : 40U); seed++) {
        check_sequence(seed, scratch_path(scratch, "edited.sifaka"));
    }
}

#ifdef __SANITIZE_ADDRESS__
size_t __sanitizer_get_current_allocated_bytes(void);
#endif

static double allocated_mb(void) {
#ifdef __SANITIZE_ADDRESS__
    return 1e-6 * (double)__sanitizer_get_current_allocated_bytes();
#else
    struct mallinfo2 heap = mallinfo2();
    return 1e-6 * (double)(heap.uordblks + heap.hblkhd);
#endif
}

static void test_memory(void) {
    static const char *const edits[][2] = {
        {"gain", "-3"}, {"shift", "50"}, {"move", "0.1"}, {"erase"}};
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    for (int i = 0; i < 200000; i++) {
        sfk_sound_builder_take(
            builder, make_steady_partial(0, 100 + i % 9000, 0.01, 0, 3e-4 * i, 3e-4 * i + 0.04));
    }
    g_autoptr(SfkSound) first = sfk_sound_builder_build(builder);
    g_assert_cmpuint(sfk_sound_count_breakpoints(first), >=, 1000000);
    g_autoptr(SfkHistory) history = history_of(first);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    double before_mb = allocated_mb();
    for (gsize i = 0; i < 1000; i++) {
        const SfkSound *sound = sfk_document_get_entry(sfk_history_get_document(history), 0)->sound;
        SfkSpan spans[3];
        for (gsize k = 0; k < G_N_ELEMENTS(spans); k++) {
            gsize index = pick(random, sfk_sound_count_partials(sound));
            double start_s = sfk_partial_get_start_s(sfk_sound_get_partial(sound, index));
            spans[k] = (SfkSpan){index, start_s + 0.01 * (double)k, INFINITY};
        }
        g_autoptr(SfkSelection) few = sfk_selection_new(sound, spans, G_N_ELEMENTS(spans));
        g_autoptr(SfkSelection) edited = edit(few, edits[i % 4][0], edits[i % 4][1]);
        commit(history, edited);
    }
    double added_mb = allocated_mb() - before_mb;
    g_test_message("a thousand edits added %.1f MB", added_mb);
    assert_between(added_mb, 1.0, 100.0);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    add_scratch_test("/undo/any-sequence", test_any_sequence);
    g_test_add_func("/undo/memory", test_memory);
    return g_test_run();
}
