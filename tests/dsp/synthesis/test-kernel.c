#include "dsp/synthesis/kernel.h"
#include "tests/support/check.h"

enum {
    BUFFER_FRAMES = 16 + SFK_KERNEL_MAX_FRAMES + SFK_KERNEL_PADDING
};
static const double TOLERANCE = 1e-5;

/* Whatever its length, a ramp bends by a few cycles and changes its level by a tenth or so. */
static SfkRamp random_ramp(GRand *random, const float *modulator, gsize frames) {
    double per_frame = 1.0 / (double)frames;
    return (SfkRamp){
        .phase = g_rand_int(random),
        .phase_step = g_rand_int(random) / 2,
        .square = (float)(g_rand_double_range(random, -2, 2) * per_frame * per_frame),
        .cube = (float)(g_rand_double_range(random, -1, 1) * per_frame * per_frame * per_frame),
        .tone = (float)g_rand_double_range(random, 0.2, 0.5),
        .tone_step = (float)(g_rand_double_range(random, -0.13, 0.13) * per_frame),
        .noise = (float)g_rand_double_range(random, 0.2, 0.4),
        .noise_step = (float)(g_rand_double_range(random, -0.13, 0.13) * per_frame),
        .modulator = g_rand_boolean(random) ? modulator + g_rand_int_range(random, 0, 16) : NULL,
    };
}

static void test_matches_plain(gconstpointer data) {
    const SfkKernel *kernel = data;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    float modulator[BUFFER_FRAMES];
    for (gsize i = 0; i < BUFFER_FRAMES; i++) {
        modulator[i] = (float)g_rand_double_range(random, -1.0, 1.0);
    }
    for (gsize frames = 1; frames <= SFK_KERNEL_MAX_FRAMES; frames++) {
        for (gsize offset = 0; offset < 16; offset++) {
            float wanted[BUFFER_FRAMES];
            float got[BUFFER_FRAMES];
            for (gsize i = 0; i < BUFFER_FRAMES; i++) {
                wanted[i] = got[i] = 0.25F;
            }
            SfkRamp ramp = random_ramp(random, modulator, frames);
            sfk_kernel_plain(&ramp, wanted + offset, frames);
            kernel->run(&ramp, got + offset, frames);
            for (gsize i = 0; i < BUFFER_FRAMES; i++) {
                assert_near(got[i], wanted[i], i >= offset && i < offset + frames ? TOLERANCE : 0);
            }
        }
    }
}

static void test_environment_chooses(void) {
    SfkKernel kernels[SFK_MAX_KERNELS];
    gsize count = sfk_kernel_list(kernels);
    for (gsize i = 0; i < count; i++) {
        g_setenv("SIFAKA_KERNEL", kernels[i].name, TRUE);
        g_assert_true(sfk_kernel_choose().run == kernels[i].run);
    }
    g_unsetenv("SIFAKA_KERNEL");
    g_assert_true(sfk_kernel_choose().run == kernels[count - 1].run);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    SfkKernel kernels[SFK_MAX_KERNELS];
    gsize count = sfk_kernel_list(kernels);
    for (gsize i = 1; i < count; i++) {
        g_autofree char *path = g_strconcat("/kernel/matches-plain/", kernels[i].name, NULL);
        g_test_add_data_func(path, &kernels[i], test_matches_plain);
    }
    g_test_add_func("/kernel/environment-chooses", test_environment_chooses);
    return g_test_run();
}
