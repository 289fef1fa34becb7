/* Every fitting kernel against the plain one, on odd lengths and alignments. */
#include "dsp/analysis/segment.h"
#include "dsp/synthesis/kernel.h"
#include "model/units.h"
#include "tests/support/check.h"

enum {
    FRAMES = 5000,
    PADDED = FRAMES + SFK_SEGMENT_PADDING,
    ROUNDS = 300,
    STEEP_ROUNDS = 100,
};

/* It bends about as far as a partial in noise does. */
static void shape_at_random(SfkSegment *segment, double cycles, GRand *random) {
    double miss = g_rand_double_range(random, -0.1, 0.1);
    segment->start = g_rand_double_range(random, -0.5, 0.5);
    segment->cycles = cycles + miss;
    segment->square = (float)(g_rand_double_range(random, -0.1, 0.1) + 3.0 * miss);
    segment->cube = (float)(-2.0 * miss);
    segment->amplitude = (float)g_rand_double_range(random, 0.3, 1.0);
    segment->rise = (float)g_rand_double(random) - segment->amplitude;
}

/* As a long hop or a large drift allows. */
static void steepen(SfkSegment *segment, GRand *random) {
    segment->square +=
        (float)(pow(50.0, g_rand_double(random)) * (g_rand_boolean(random) ? 1 : -1));
}

static SfkSegment make_segment(GRand *random) {
    double length = 1.0 + 4900.0 * pow(g_rand_double(random), 4.0);
    double from = g_rand_double_range(random, 0.0, 40.0);
    SfkSegment segment = {(gint64)ceil(from), (gint64)ceil(from + length),
                          (ceil(from) - from) / length, 1.0 / length};
    shape_at_random(&segment, g_rand_double_range(random, 0.0, 0.5) * length, random);
    return segment;
}

static void test_replace(gconstpointer kernel) {
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int round = 0; round < ROUNDS + STEEP_ROUNDS; round++) {
        SfkSegment old = make_segment(random);
        SfkSegment segment = old;
        shape_at_random(&segment, old.cycles, random);
        if (round >= ROUNDS) {
            steepen(round % 4 == 1 ? &old : &segment, random);
        }
        float wanted[PADDED];
        float got[PADDED];
        for (int i = 0; i < PADDED; i++) {
            wanted[i] = got[i] = (float)(i % 7);
        }
        sfk_segment_kernel_plain.replace(round % 2 ? &old : NULL, &segment, 1, wanted);
        ((const SfkSegmentKernel *)kernel)->replace(round % 2 ? &old : NULL, &segment, 1, got);
        double miss = 0.0;
        for (int i = 0; i < PADDED; i++) {
            g_assert_true((i >= old.first && i < old.end) || got[i] == wanted[i]);
            miss += pow(got[i] - wanted[i], 2.0);
        }
        assert_between(sqrt(miss / (double)(old.end - old.first)), 0.0, sfk_db_to_amplitude(-45.0));
    }
}

static void test_measure(gconstpointer kernel) {
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int round = 0; round < ROUNDS + STEEP_ROUNDS; round++) {
        SfkSegment segment = make_segment(random);
        SfkSegment misfit = segment;
        shape_at_random(&misfit, segment.cycles, random);
        if (round >= ROUNDS) {
            steepen(&segment, random);
            misfit.square = segment.square;
        }
        float residual[PADDED];
        for (int i = 0; i < PADDED; i++) {
            residual[i] = i >= segment.first && i < segment.end ? 0.0F : 1e6F;
        }
        sfk_segment_kernel_plain.replace(NULL, &misfit, 1, residual);
        SfkLean wanted;
        SfkLean got;
        SfkLean exact;
        sfk_segment_kernel_plain.measure(&segment, 1, residual, &wanted);
        ((const SfkSegmentKernel *)kernel)->measure(&segment, 1, residual, &got);
        ((const SfkSegmentKernel *)kernel)->measure_exactly(&segment, 1, residual, &exact);
        for (int kind = 0; kind <= SFK_LEAN_LAST_AMPLITUDE; kind++) {
            assert_near(got.on[kind] * segment.step_u, wanted.on[kind] * segment.step_u, 0.02);
            assert_near(exact.on[kind] * segment.step_u, wanted.on[kind] * segment.step_u, 1e-3);
        }
    }
}

static void test_each_can_be_chosen(void) {
    g_assert_true(sfk_segment_kernel_for("plain") == &sfk_segment_kernel_plain);
    g_assert_true(sfk_segment_kernel_for("vector") == &sfk_segment_kernel_vector);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    SfkKernel kernels[SFK_MAX_KERNELS];
    for (gsize i = sfk_kernel_list(kernels) - 1; i > 0; i--) {
        g_autofree char *replace = g_strdup_printf("/segment/replace/%s", kernels[i].name);
        g_autofree char *measure = g_strdup_printf("/segment/measure/%s", kernels[i].name);
        g_test_add_data_func(replace, sfk_segment_kernel_for(kernels[i].name), test_replace);
        g_test_add_data_func(measure, sfk_segment_kernel_for(kernels[i].name), test_measure);
    }
    g_test_add_func("/segment/each-can-be-chosen", test_each_can_be_chosen);
    return g_test_run();
}
