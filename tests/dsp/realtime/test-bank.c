#include "dsp/realtime/bank.h"
#include "model/units.h"
#include "tests/support/check.h"

static const double RATE_HZ = 8000.0;

/* Plays one partial that glides from `hz`, and compares the last second with the ideal. */
static double error_db(float hz, double hz_per_s, gsize block_frames, double duration_s) {
    const SfkOscillator oscillator = {sfk_kernel_choose().run, RATE_HZ, .tone_gain = 1.0F};
    SfkStreamPartial partial = {.label = 1, .point = {.frequency_hz = hz, .amplitude = 1.0F}};
    const SfkStreamFrame frame = {&partial, 1, 1};
    g_autoptr(SfkBank) bank = sfk_bank_new(1);
    g_autofree float *out = g_new(float, block_frames + SFK_KERNEL_PADDING);
    sfk_bank_start(bank, &frame, NULL);
    double error = 0.0;
    double compared = 0.0;
    for (gsize first = 0; (double)first < duration_s * RATE_HZ; first += block_frames) {
        double end_s = (double)(first + block_frames) / RATE_HZ;
        for (gsize i = 0; i < block_frames + SFK_KERNEL_PADDING; i++) {
            out[i] = 0.0F;
        }
        partial.point.frequency_hz = (float)(hz + hz_per_s * end_s);
        sfk_bank_play(bank, &oscillator, &frame, FALSE, out, block_frames);
        for (gsize i = 0; end_s > duration_s - 1.0 && i < block_frames; i++) {
            double time_s = (double)(first + i) / RATE_HZ;
            error += pow(out[i] - cos(SFK_TAU * (hz + 0.5 * hz_per_s * time_s) * time_s), 2.0);
            compared++;
        }
    }
    return sfk_power_to_db(2.0 * error / compared);
}

/* 125 Hz a second is 1/64 Hz a frame, so every frequency on the way is exact in a float. */
static void test_any_block_size_is_pure(void) {
    const gsize sizes[] = {1, 7, 128, 513, 10000};
    for (gsize i = 0; i < G_N_ELEMENTS(sizes); i++) {
        assert_between(error_db(997.25F, 0.0, sizes[i], 2.0), -200, -110);
        assert_between(error_db(997.25F, 125.0, sizes[i], 2.0), -200, -100);
    }
}

static void test_phase_holds_for_ten_minutes(void) {
    assert_between(error_db(997.3F, 0.0, 128, 600.0), -200, -100);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/bank/any-block-size-is-pure", test_any_block_size_is_pure);
    g_test_add_func("/bank/phase-holds-for-ten-minutes", test_phase_holds_for_ten_minutes);
    return g_test_run();
}
