/* The small parts on which the analyser's speed rests, each against the slow and obvious way. */
#include "dsp/analysis/rumble.h"
#include "dsp/analysis/thinning.h"
#include "tests/dsp/analysis/signals.h"

enum {
    MOST_CANDIDATES = 200,
    MARGIN = SFK_LOW_RATE_REACH,
};

static void test_ranking(void) {
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    SfkRanking ranking = {0};
    for (gsize count = 0; count < 2000; count = 3 * count + 1) {
        sfk_ranking_reserve(&ranking, count);
        for (gsize i = 0; i < count; i++) {
            ranking.keys[i] = i % 9 ? (float)exp(g_rand_double_range(random, -60.0, 60.0)) : 0.0F;
        }
        const guint *order = sfk_ranking_sort(&ranking, count);
        g_autofree guint8 *seen = g_new0(guint8, count + 1);
        for (gsize i = 0; i < count; i++) {
            g_assert_cmpuint(seen[order[i]]++, ==, 0);
            assert_between(ranking.keys[order[i - (i > 0)]], 0.0, 1.004 * ranking.keys[order[i]]);
        }
    }
    sfk_ranking_clear(&ranking);
}

/* A candidate is kept just when no stronger one nearby is. */
static void test_thinning(void) {
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    SfkRanking ranking = {0};
    SfkCandidate room[MOST_CANDIDATES + 2 * SFK_THINNING_MARGIN];
    SfkCandidate *candidates = room + SFK_THINNING_MARGIN;
    guint bins[MOST_CANDIDATES + 1];
    for (guint count = 0; count <= MOST_CANDIDATES; count += 25) {
        float hz = 0.0F;
        for (guint i = 0; i < count; i++) {
            hz += (float)g_rand_double_range(random, 1.0, 60.0);
            candidates[i] = (SfkCandidate){hz, powf(1.1F, (float)(i * 37 % 211)), i};
        }
        gsize left = sfk_thin_candidates(candidates, count, 70.0F, count, &ranking, bins);
        gsize place = 0;
        for (guint i = 0; i < count; i++) {
            gboolean is_masked = FALSE;
            for (gsize k = 0; k < left; k++) {
                const SfkCandidate *kept = &candidates[bins[k]];
                is_masked |=
                    fabsf(kept->hz - candidates[i].hz) < 70.0F && kept->power > candidates[i].power;
            }
            g_assert_true(is_masked || (place < left && bins[place++] == i));
        }
        g_assert_cmpuint(place, ==, left);
    }
    sfk_ranking_clear(&ranking);
}

static float *make_tone(double hz, double rate_hz) {
    float *samples = g_new(float, (gsize)rate_hz);
    for (gsize i = 0; i < (gsize)rate_hz; i++) {
        samples[i] = (float)cos(SFK_TAU * hz * (double)i / rate_hz);
    }
    return samples;
}

/* The amplitude of the difference, away from the ends of one second, from the tone times `gain`. */
static double measure_miss(const float *samples, double rate_hz, double hz, double gain) {
    double miss = 0.0;
    for (gsize i = (gsize)(0.4 * rate_hz); i < (gsize)(0.6 * rate_hz); i++) {
        miss += pow(samples[i] - gain * cos(SFK_TAU * hz * (double)i / rate_hz), 2.0);
    }
    return sqrt(miss / (0.1 * rate_hz));
}

static const double rates_hz[] = {SFK_MIN_RATE_HZ, 8000.0, 11025.0, RATE_HZ, 192000.0};

static void test_low_rate(void) {
    for (gsize i = 0; i < G_N_ELEMENTS(rates_hz); i++) {
        gsize count = (gsize)rates_hz[i];
        g_autofree SfkLowRate *low_rate = sfk_low_rate_new(rates_hz[i]);
        g_autofree float *low = g_new(float, sfk_low_rate_count(low_rate, count, MARGIN));
        g_autofree float *bass = make_tone(40.0, rates_hz[i]);
        sfk_low_rate_take(low_rate, bass, count, MARGIN, low);
        assert_between(measure_miss(low + MARGIN, low_rate->rate_hz, 40.0, 1.0), 0.0, 1e-3);
        sfk_low_rate_subtract(low_rate, low, MARGIN, bass, count);
        assert_between(measure_miss(bass, rates_hz[i], 0.0, 0.0), 0.0, 1e-3);
        if (low_rate->factor > 1) {
            g_autofree float *alias = make_tone(low_rate->rate_hz - 40.0, rates_hz[i]);
            sfk_low_rate_take(low_rate, alias, count, 0, low);
            assert_between(measure_miss(low, low_rate->rate_hz, 0.0, 0.0), 0.0, 1e-5);
        }
    }
}

/* Forwards and backwards, the filter's gain is its Butterworth power. */
static void test_rumble(void) {
    const double tones_hz[] = {5.0, 18.0, 40.0, 300.0};
    for (gsize i = 0; i < G_N_ELEMENTS(rates_hz); i++) {
        g_autofree SfkLowRate *low_rate = sfk_low_rate_new(rates_hz[i]);
        for (gsize k = 0; k < G_N_ELEMENTS(tones_hz); k++) {
            g_autofree float *tone = make_tone(tones_hz[k], rates_hz[i]);
            sfk_remove_rumble(tone, (gsize)rates_hz[i], low_rate);
            double gain = 1.0 / (1.0 + pow(18.0 / tones_hz[k], 8.0));
            assert_between(measure_miss(tone, rates_hz[i], tones_hz[k], gain), 0.0, 2e-4);
        }
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/parts/ranking", test_ranking);
    g_test_add_func("/parts/thinning", test_thinning);
    g_test_add_func("/parts/low-rate", test_low_rate);
    g_test_add_func("/parts/rumble", test_rumble);
    return g_test_run();
}
