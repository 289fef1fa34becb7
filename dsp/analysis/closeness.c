#include "dsp/analysis/closeness.h"

#include "dsp/analysis/bands.h"
#include "model/job-private.h"
#include "model/units.h"

#include <sifaka/render.h>

#define WINDOW_S 0.046
#define HOP_S 0.0116
#define LOWEST_HZ 50.0
#define HIGHEST_HZ 16000.0
#define RANGE 1e-6

enum {
    AVERAGED_FRAMES = 5
};

typedef struct {
    SfkSpectrum *spectrum;
    const SfkBands *bands;
    gsize hop;
    gsize row_count;
} Meter;

double sfk_snr_db(const SfkAudio *original, const SfkAudio *copy) {
    gsize frames;
    gsize copy_frames;
    const float *wanted = sfk_audio_get_samples(original, &frames);
    const float *got = sfk_audio_get_samples(copy, &copy_frames);
    double signal = 0.0;
    double miss = 0.0;
    for (gsize i = 0; i < frames; i++) {
        double difference = (double)wanted[i] - (i < copy_frames ? got[i] : 0.0);
        signal += (double)wanted[i] * wanted[i];
        miss += difference * difference;
    }
    return miss > 1e-20 * signal ? sfk_power_to_db(signal / miss) : -SFK_SILENCE_DB;
}

/* A row of band powers for each hop, summed with the rows that follow it. NULL when cancelled. */
static float *measure_rows(const Meter *meter, const SfkAudio *audio, double stretch, SfkJob *job,
                           GError **error) {
    gsize frames;
    const float *samples = sfk_audio_get_samples(audio, &frames);
    gsize width = meter->bands->count;
    gsize measured = meter->row_count + AVERAGED_FRAMES - 1;
    g_autofree float *rows = g_new(float, measured *width + 1);
    for (gsize row = 0; row < measured; row++) {
        if (!sfk_job_check(job, error)) {
            return NULL;
        }
        gssize centre = (gssize)((double)(row * meter->hop) * stretch);
        sfk_spectrum_compute(meter->spectrum, samples, frames, centre);
        sfk_bands_measure(meter->bands, meter->spectrum->bins[SFK_FORM_PLAIN], rows + row * width);
    }
    for (gsize cell = 0; cell < meter->row_count * width; cell++) {
        for (gsize later = 1; later < AVERAGED_FRAMES; later++) {
            rows[cell] += rows[cell + later * width];
        }
    }
    return g_steal_pointer(&rows);
}

static double compare_cells(const float *wanted, const float *got, gsize count) {
    double least = 1e-30;
    for (gsize i = 0; i < count; i++) {
        least = MAX(least, RANGE * wanted[i]);
    }
    double sum_db = 0.0;
    gsize audible = 0;
    for (gsize i = 0; i < count; i++) {
        if (wanted[i] > least || got[i] > least) {
            sum_db += fabs(sfk_power_to_db(MAX(wanted[i], least) / MAX(got[i], least)));
            audible++;
        }
    }
    return audible ? sum_db / (double)audible : 0.0;
}

static gboolean measure_band_error(const SfkAudio *original, const SfkAudio *copy, double stretch,
                                   double *error_db, SfkJob *job, GError **error) {
    double rate_hz = sfk_audio_get_rate_hz(original);
    gsize frames;
    sfk_audio_get_samples(original, &frames);
    g_autoptr(SfkWindow) window = sfk_window_new(SFK_WINDOW_HANN, (gsize)(WINDOW_S * rate_hz), 0.0);
    g_autoptr(SfkSpectrum) spectrum =
        sfk_spectrum_new(window, sfk_fft_good_size(window->length), rate_hz, SFK_SPECTRUM_PLAIN);
    g_autofree SfkBands *bands =
        sfk_bands_new(spectrum->bin_hz, spectrum->bin_count, LOWEST_HZ, HIGHEST_HZ, 1.0);
    gsize hop = (gsize)(HOP_S * rate_hz);
    gsize hops = MAX((frames + hop - 1) / hop, AVERAGED_FRAMES);
    Meter meter = {spectrum, bands, hop, hops - AVERAGED_FRAMES + 1};
    g_autofree float *wanted = measure_rows(&meter, original, 1.0, job, error);
    g_autofree float *got = wanted ? measure_rows(&meter, copy, stretch, job, error) : NULL;
    if (got) {
        *error_db = compare_cells(wanted, got, meter.row_count * bands->count);
    }
    return got != NULL;
}

double sfk_band_error_db(const SfkAudio *original, const SfkAudio *copy, double stretch) {
    double error_db = NAN;
    measure_band_error(original, copy, stretch, &error_db, NULL, NULL);
    return error_db;
}

static SfkAudio *render_like(const SfkAudio *recording, const SfkSound *sound, double noise_gain,
                             SfkJob *job, GError **error) {
    g_autoptr(SfkOptions) options = sfk_options_new(sfk_render_params());
    if (!sfk_options_set_number(options, "rate", sfk_audio_get_rate_hz(recording), error) ||
        !sfk_options_set_number(options, "noise", noise_gain, error)) {
        return NULL;
    }
    return sfk_render(sound, options, job, error);
}

gboolean sfk_closeness_measure(const SfkAudio *recording, const SfkSound *sound, SfkCloseness *out,
                               SfkJob *job, GError **error) {
    SfkJob stage = sfk_job_stage(job, 0.0, 0.4);
    g_autoptr(SfkAudio) copy = render_like(recording, sound, 0.0, &stage, error);
    if (!copy) {
        return FALSE;
    }
    out->snr_db = sfk_snr_db(recording, copy);
    sfk_audio_unref(copy);
    stage = sfk_job_stage(job, 0.4, 0.9);
    copy = render_like(recording, sound, 1.0, &stage, error);
    return copy && measure_band_error(recording, copy, 1.0, &out->band_error_db, job, error) &&
           sfk_job_step(job, 1.0, error);
}

SfkAudio *sfk_residual(const SfkAudio *recording, const SfkSound *sound, SfkJob *job,
                       GError **error) {
    g_autoptr(SfkAudio) sines = render_like(recording, sound, 0.0, job, error);
    if (!sines) {
        return NULL;
    }
    gsize frames;
    gsize sine_frames;
    const float *samples = sfk_audio_get_samples(recording, &frames);
    const float *sine_samples = sfk_audio_get_samples(sines, &sine_frames);
    float *residual = g_new(float, frames);
    for (gsize i = 0; i < frames; i++) {
        residual[i] = samples[i] - (i < sine_frames ? sine_samples[i] : 0.0F);
    }
    return sfk_audio_new_take(residual, frames, sfk_audio_get_rate_hz(recording),
                              sfk_audio_get_markers(recording));
}
