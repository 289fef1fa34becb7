/* How many gliding, noisy partials one core keeps up with: the bank alone, and behind a reader. */
#include "dsp/realtime/bank.h"
#include "dsp/realtime/reader.h"
#include "model/phase.h"

#include <time.h>

enum {
    PARTIALS = 25000,
    BLOCK_FRAMES = 128,
    BLOCKS = 75,
    POINTS = 40,
};
static const double RATE_HZ = 48000.0;
static const double HOP_S = 0.00625;

static double get_cpu_s(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static SfkSound *make_sound(void) {
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    for (int i = 0; i < PARTIALS; i++) {
        SfkBreakpoint points[POINTS];
        double hz = g_rand_double_range(random, 50.0, 20000.0);
        double start_s = -HOP_S * g_rand_double(random);
        for (int k = 0; k < POINTS; k++) {
            points[k] = (SfkBreakpoint){start_s + k * HOP_S,
                                        (float)(hz + g_rand_double_range(random, -10.0, 10.0)),
                                        (float)g_rand_double_range(random, 1e-4, 1e-3),
                                        (float)g_rand_double_range(random, 0.1, 0.9), 0.0F};
        }
        sfk_breakpoints_derive_phases(points, POINTS);
        sfk_sound_builder_take(builder, sfk_partial_new(0, points, POINTS));
    }
    return sfk_sound_builder_build(builder);
}

int main(void) {
    g_autoptr(SfkSound) sound = make_sound();
    g_autoptr(SfkReader) reader = sfk_reader_new(sound);
    g_autoptr(SfkBank) bank = sfk_bank_new(sfk_reader_get_capacity(reader));
    g_autofree SfkNoise *noise = sfk_noise_new(SFK_DEFAULT_NOISE_WIDTH_HZ, RATE_HZ, 0);
    const SfkOscillator oscillator = {sfk_kernel_choose().run, RATE_HZ, noise, 1.0F, 1.0F};
    sfk_bank_start(bank, sfk_reader_read(reader, 0.0), NULL);

    double reader_s = 0.0;
    double bank_s = 0.0;
    double played_s = 0.0;
    for (int block = 1; block <= BLOCKS; block++) {
        float out[BLOCK_FRAMES + SFK_KERNEL_PADDING] = {0};
        double start_s = get_cpu_s();
        const SfkStreamFrame *frame = sfk_reader_read(reader, block * BLOCK_FRAMES / RATE_HZ);
        double read_s = get_cpu_s();
        sfk_bank_play(bank, &oscillator, frame, TRUE, out, BLOCK_FRAMES);
        bank_s += get_cpu_s() - read_s;
        reader_s += read_s - start_s;
        played_s += (double)frame->count * BLOCK_FRAMES / RATE_HZ;
    }
    g_print("bank %.0f\nreader and bank %.0f\n", played_s / bank_s, played_s / (reader_s + bank_s));
    return 0;
}
