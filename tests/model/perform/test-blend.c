/* The blend of many spectra must be the morph's own rule. */
#include "model/morph/blend-many.h"
#include "model/morph/blend.h"
#include "model/morph/pair.h"
#include "tests/support/check.h"
#include "tests/support/made-sounds.h"

#include <math.h>

enum {
    HARMONICS = 16
};
static const double FUNDAMENTAL_HZ = 100.0;

typedef struct {
    float amplitudes[HARMONICS];
    float ratios[HARMONICS];
    float noisiness[HARMONICS];
} Spectrum;

static SfkSpectrumRow as_row(Spectrum *spectrum) {
    return (SfkSpectrumRow){spectrum->amplitudes, spectrum->ratios, spectrum->noisiness};
}

static SfkBreakpoint as_point(const Spectrum *spectrum, int i) {
    return (SfkBreakpoint){0.0, (float)FUNDAMENTAL_HZ * spectrum->ratios[i],
                           spectrum->amplitudes[i], spectrum->noisiness[i]};
}

static Spectrum make_spectrum(GRand *random, int count) {
    Spectrum spectrum = {0};
    for (int i = 0; i < HARMONICS; i++) {
        spectrum.ratios[i] = (float)(i + 1);
        if (i < count) {
            spectrum.amplitudes[i] = (float)pow(10.0, g_rand_double_range(random, -2.5, -0.5));
            spectrum.ratios[i] += (float)g_rand_double_range(random, -0.3, 0.3);
            spectrum.noisiness[i] = (float)g_rand_double(random);
        }
    }
    return spectrum;
}

static void compare(const SfkBlend *blend, Spectrum *a, Spectrum *b, guint b_count, float amplitude,
                    float frequency) {
    const SfkBlendSource sources[] = {
        {{as_row(a), as_row(a)}, 0.0F, HARMONICS, 1.0F, 1.0F - amplitude, 1.0F - frequency},
        {{as_row(b), as_row(b)}, 0.0F, b_count, 1.0F, amplitude, frequency},
    };
    Spectrum many;
    sfk_blend_many(sources, G_N_ELEMENTS(sources), HARMONICS, as_row(&many));

    SfkBlendMoment moment =
        sfk_blend_start(blend, (SfkMorphWeights){frequency, amplitude, amplitude}, 0.0);
    SfkBreakpoint points[HARMONICS][2];
    for (int i = 0; i < HARMONICS; i++) {
        points[i][0] = as_point(a, i);
        points[i][1] = as_point(b, i);
        sfk_blend_measure(blend, &moment, &points[i][0], &points[i][1]);
    }
    sfk_blend_settle(blend, &moment);
    for (int i = 0; i < HARMONICS; i++) {
        SfkBreakpoint wanted = sfk_blend_point(blend, &moment, i + 1, &points[i][0], &points[i][1]);
        assert_near(many.amplitudes[i], wanted.amplitude, 1e-6);
        assert_near(many.ratios[i], wanted.frequency_hz / FUNDAMENTAL_HZ, 1e-4);
        assert_near(many.noisiness[i], wanted.noisiness, 1e-5);
    }
}

static void test_matches_the_morph(void) {
    g_autoptr(SfkMorphPair) pair = sfk_morph_pair_new();
    pair->b_to_a_power = 1.0;
    pair->interval = sfk_envelope_new_constant(1.0);
    pair->first_matched_label = G_MAXINT;
    g_autoptr(SfkOptions) options =
        make_options(sfk_morph_blend_params(), "frequency-blend", "linear", NULL);
    g_autoptr(SfkBlend) blend = sfk_blend_new(options, pair);
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    for (int trial = 0; trial < 200; trial++) {
        int b_count = trial % 2 ? HARMONICS : HARMONICS / 2;
        Spectrum a = make_spectrum(random, HARMONICS);
        Spectrum b = make_spectrum(random, b_count);
        float amplitude = (float)g_rand_double_range(random, 0.07, 0.93);
        compare(blend, &a, &b, (guint)b_count, amplitude, (float)g_rand_double(random));
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/blend-many/matches-the-morph", test_matches_the_morph);
    return g_test_run();
}
