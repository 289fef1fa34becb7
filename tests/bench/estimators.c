/* The experiment of Marchand (2013): each estimator on a complex exponential in white noise, beside
 * the Cramer-Rao bound. Usage: bench-estimators PICTURE.png */
#include "dsp/analysis/estimator.h"
#include "model/units.h"
#include "tests/bench/chart.h"

#define RATE_HZ 44100.0
#define LOWEST_SNR_DB (-20.0)
#define SNR_STEP_DB 5.0

enum {
    LENGTH = 511,
    CENTRE = 768, /* the differentiator reaches beyond the window */
    SAMPLES = 2 * CENTRE + 1,
    SNRS = 25,
    FREQUENCIES = 99,
    PHASES = 9,
    GROWTHS = 5,
    CASES = FREQUENCIES * PHASES * GROWTHS,
    METHODS = 4,
    BOUND = METHODS,
};

enum {
    FREQUENCY,
    GROWTH,
    AMPLITUDE,
    PHASE,
    QUANTITIES
};

typedef struct {
    /* The estimators take real signals, but transforms are linear: one of each pair gets the real
     * part, and then has the other's spectra, of the imaginary part, added to its own. */
    SfkEstimator *pairs[METHODS][2];
    GRand *random;
    double errors[QUANTITIES][METHODS + 1][SNRS]; /* mean squares */
} Bench;

static void add_imaginary(SfkEstimator *real, const SfkEstimator *imaginary) {
    for (int i = 0; i < SFK_ESTIMATOR_SPECTRA && real->spectra[i]; i++) {
        SfkSpectrum *spectrum = real->spectra[i];
        for (guint form = 0; form < spectrum->depth; form++) {
            for (gsize bin = 0; bin < spectrum->bin_count; bin++) {
                spectrum->bins[form][bin] += I * imaginary->spectra[i]->bins[form][bin];
            }
        }
    }
}

typedef struct {
    double hz;
    double growth_per_s;
    double amplitude;
    double phase_rad;
} Sinusoid;

static Sinusoid estimate(SfkEstimator **pair, float parts[2][SAMPLES]) {
    for (int part = 0; part < 2; part++) {
        sfk_estimator_load(pair[part], parts[part], SAMPLES, CENTRE);
    }
    add_imaginary(pair[0], pair[1]);
    const SfkSpectrum *spectrum = pair[0]->spectra[0];
    gsize best = 1;
    for (gsize bin = 2; bin + 1 < spectrum->bin_count; bin++) {
        best = sfk_spectrum_power(spectrum, bin) > sfk_spectrum_power(spectrum, best) ? bin : best;
    }
    guint bins[SFK_LANES];
    for (int lane = 0; lane < SFK_LANES; lane++) {
        bins[lane] = (guint)best;
    }
    SfkSinusoids found = sfk_estimator_measure(pair[0], bins);
    /* A real sinusoid would have had half of its amplitude at negative frequency. */
    return (Sinusoid){(double)best * spectrum->bin_hz + found.slopes.detuning_hz[0],
                      found.slopes.growth_per_s[0], 0.5 * found.amplitude[0], found.phase_rad[0]};
}

/* From the inverse of Fisher's information, for unit amplitude (Zhou, Giannakis and Swami, 1996).
 */
static void add_bounds(Bench *bench, int snr, double growth_per_s, double noise_power) {
    double sums[3] = {0};
    for (int n = -LENGTH / 2; n <= LENGTH / 2; n++) {
        double time_s = n / RATE_HZ;
        double power = exp(2.0 * growth_per_s * time_s);
        sums[0] += power;
        sums[1] += power * time_s;
        sums[2] += power * time_s * time_s;
    }
    double scale = 0.5 * noise_power / (sums[0] * sums[2] - sums[1] * sums[1]) / GROWTHS;
    bench->errors[FREQUENCY][BOUND][snr] += scale * sums[0] / (SFK_TAU * SFK_TAU);
    bench->errors[GROWTH][BOUND][snr] += scale * sums[0];
    bench->errors[AMPLITUDE][BOUND][snr] += scale * sums[2];
    bench->errors[PHASE][BOUND][snr] += scale * sums[2];
}

static void run_case(Bench *bench, int snr, double noise_power, const Sinusoid *truth) {
    float parts[2][SAMPLES];
    double complex slope = (truth->growth_per_s + I * SFK_TAU * truth->hz) / RATE_HZ;
    double complex step = cexp(slope);
    double complex value = cexp(I * truth->phase_rad - CENTRE * slope);
    for (int i = 0; i < SAMPLES; i++, value *= step) {
        double size = sqrt(-noise_power * log(1.0 - g_rand_double(bench->random)));
        float angle = (float)(SFK_TAU * g_rand_double(bench->random));
        parts[0][i] = (float)(creal(value) + size * cosf(angle));
        parts[1][i] = (float)(cimag(value) + size * sinf(angle));
    }
    for (int method = 0; method < METHODS; method++) {
        Sinusoid found = estimate(bench->pairs[method], parts);
        double misses[] = {found.hz - truth->hz, found.growth_per_s - truth->growth_per_s,
                           found.amplitude - 1.0,
                           sfk_wrap_phase(found.phase_rad - truth->phase_rad)};
        for (int quantity = 0; quantity < QUANTITIES; quantity++) {
            bench->errors[quantity][method][snr] += misses[quantity] * misses[quantity] / CASES;
        }
    }
}

static void run_snr(Bench *bench, int snr) {
    double noise_power = pow(10.0, -0.1 * (LOWEST_SNR_DB + snr * SNR_STEP_DB));
    for (int growth = 0; growth < GROWTHS; growth++) {
        Sinusoid truth = {.growth_per_s = sfk_lerp(-100.0, 100.0, growth / (GROWTHS - 1.0))};
        add_bounds(bench, snr, truth.growth_per_s, noise_power);
        for (int frequency = 1; frequency <= FREQUENCIES; frequency++) {
            truth.hz = 0.375 * RATE_HZ * frequency / (FREQUENCIES + 1);
            for (int phase = 1; phase <= PHASES; phase++) {
                truth.phase_rad = SFK_TAU * phase / (PHASES + 1) - G_PI;
                run_case(bench, snr, noise_power, &truth);
            }
        }
    }
}

static int report(const Bench *bench, const char *path) {
    const char *titles[] = {
        "Frequency error against SNR (0 dB is 1 Hz)", "Amplitude modulation error (0 dB is 1/s)",
        "Amplitude error (0 dB is the amplitude)", "Phase error (0 dB is 1 rad)"};
    const double tops_db[] = {80.0, 80.0, 20.0, 20.0};
    const SfkChoice *methods = sfk_params_find(sfk_analysis_params(), "estimator")->choices;
    Chart chart = chart_begin(2, 2, 380.0, 260.0);
    for (int quantity = 0; quantity < QUANTITIES; quantity++) {
        chart_add_panel(&chart, titles[quantity], (SfkScale){SFK_SCALE_DB, LOWEST_SNR_DB, 100.0},
                        (SfkScale){SFK_SCALE_DB, tops_db[quantity] - 170.0, tops_db[quantity]});
        g_print("%s, at 0, 50 and 100 dB\n", titles[quantity]);
        for (int method = BOUND; method >= 0; method--) {
            double snrs_db[SNRS];
            double errors_db[SNRS];
            for (int snr = 0; snr < SNRS; snr++) {
                snrs_db[snr] = LOWEST_SNR_DB + snr * SNR_STEP_DB;
                errors_db[snr] = sfk_power_to_db(bench->errors[quantity][method][snr]);
            }
            const char *name = method == BOUND ? "Cramer-Rao bound" : methods[method].label;
            chart_add_line(&chart, (method + 1) % (BOUND + 1), quantity ? NULL : name, snrs_db,
                           errors_db, SNRS);
            g_print("  %-24s %7.1f %7.1f %7.1f\n", name, errors_db[4], errors_db[14],
                    errors_db[24]);
        }
    }
    return chart_save(&chart, path);
}

int main(int argc, char **argv) {
    g_autoptr(SfkWindow) window = sfk_window_new(SFK_WINDOW_HANN, LENGTH, 0.0);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    Bench bench = {.random = random};
    for (int i = 0; i < 2 * METHODS; i++) {
        SfkAnalysisSettings settings = {.estimator = i / 2,
                                        .modulation = SFK_MODULATION_AMPLITUDE,
                                        .padding = 1.0,
                                        .rate_hz = RATE_HZ};
        bench.pairs[i / 2][i % 2] = sfk_estimator_new(&settings, window);
    }
    for (int snr = 0; snr < SNRS; snr++) {
        run_snr(&bench, snr);
    }
    for (int i = 0; i < 2 * METHODS; i++) {
        sfk_estimator_free(bench.pairs[i / 2][i % 2]);
    }
    return report(&bench, argc > 1 ? argv[1] : "estimators.png");
}
