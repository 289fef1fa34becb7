#include "dsp/spectrogram/spectrogram.h"

#include "model/job-private.h"
#include "model/units.h"

#define FRAMES_PER_WINDOW 8.0
#define MOST_PADDING 6.0
#define LEAST_POWER 1e-20F
/* Energy comes into view from bins this far outside it, in bins of an unpadded transform. */
#define GUARD_BINS 8.0
#define MOST_SPREAD_BINS 1.25
/* A wider margin than this may get fewer frames to a column than the view does. */
#define FULL_MARGIN_COLUMNS 256.0

/* A bin's place among the rows, whose middles are at whole numbers. */
typedef struct {
    float row;
    float most_spread;
} BinPlace;

typedef struct {
    SfkSpectrogram *result;
    const SfkSpectrogramMethod *method;
    gboolean pruned;
    const float *samples;
    gsize frames;
    double column_s;
    double rows_per_unit; /* of Hz, or of its logarithm */
    SfkSpectrum *spectrum;
    gssize centre; /* of the frame that the spectrum holds */
    gsize first_bin;
    gsize end_bin;
    BinPlace *places;  /* for each bin */
    double *edge_bins; /* for the lower edge of each row, and the top of the last */
} Sweep;

SfkSpectrogram *sfk_spectrogram_new(const SfkSpectrogramGrid *grid) {
    SfkSpectrogram *spectrogram = g_new0(SfkSpectrogram, 1);
    spectrogram->grid = *grid;
    spectrogram->power = g_new0(float, grid->columns * grid->rows);
    return spectrogram;
}

void sfk_spectrogram_free(SfkSpectrogram *spectrogram) {
    if (spectrogram) {
        g_free(spectrogram->power);
        g_free(spectrogram);
    }
}

static double hz_at(const SfkSpectrogramGrid *grid, double fraction) {
    return grid->logarithmic ? grid->low_hz * pow(grid->high_hz / grid->low_hz, fraction)
                             : sfk_lerp(grid->low_hz, grid->high_hz, fraction);
}

static float row_at(const Sweep *sweep, double hz) {
    const SfkSpectrogramGrid *grid = &sweep->result->grid;
    double units =
        grid->logarithmic ? logf((float)(MAX(hz, 1e-3) / grid->low_hz)) : hz - grid->low_hz;
    return (float)(units * sweep->rows_per_unit - 0.5);
}

/* Pads until the bins are about as close as the middle rows. */
static gsize choose_fft_size(const SfkSpectrogramMethod *method, const SfkSpectrogramGrid *grid,
                             double rate_hz) {
    double row_hz = hz_at(grid, 0.5 + 1.0 / (double)grid->rows) - hz_at(grid, 0.5);
    double length = (double)method->window->length;
    double least = method->reassigned ? length : 2.0 * length;
    double size = CLAMP(rate_hz / row_hz, least, MOST_PADDING * length);
    return sfk_fft_good_size((gsize)(method->oversampled ? 2.0 * size : size));
}

static void sweep_init(Sweep *sweep, const SfkAudio *audio) {
    const SfkSpectrogramMethod *method = sweep->method;
    const SfkSpectrogramGrid *grid = &sweep->result->grid;
    double rate_hz = sfk_audio_get_rate_hz(audio);
    SfkSpectrumDepth depth = sfk_pruning_get_depth(&method->pruning);
    sweep->pruned = depth != SFK_SPECTRUM_PLAIN;
    sweep->samples = sfk_audio_get_samples(audio, &sweep->frames);
    sweep->column_s = (grid->end_s - grid->start_s) / (double)grid->columns;
    sweep->rows_per_unit =
        (double)grid->rows /
        (grid->logarithmic ? log(grid->high_hz / grid->low_hz) : grid->high_hz - grid->low_hz);
    sweep->spectrum =
        sfk_spectrum_new(method->window, choose_fft_size(method, grid, rate_hz), rate_hz,
                         method->reassigned ? MAX(depth, SFK_SPECTRUM_REASSIGNED) : depth);
    sweep->centre = G_MINSSIZE;

    double bin_hz = sweep->spectrum->bin_hz;
    double guard_hz = GUARD_BINS * rate_hz / (double)method->window->length;
    gsize bin_count = sweep->spectrum->bin_count;
    sweep->end_bin = MIN((gsize)((grid->high_hz + guard_hz) / bin_hz), bin_count);
    sweep->first_bin = MIN((gsize)(MAX(grid->low_hz - guard_hz, 0.0) / bin_hz), sweep->end_bin);
    sweep->places = g_new0(BinPlace, bin_count);
    for (gsize bin = sweep->first_bin; bin < sweep->end_bin; bin++) {
        double hz = (double)MAX(bin, 1) * bin_hz;
        sweep->places[bin].most_spread =
            row_at(sweep, hz + MOST_SPREAD_BINS * bin_hz) - row_at(sweep, hz);
    }
    sweep->edge_bins = g_new0(double, grid->rows + 1);
    for (gsize row = 0; row <= grid->rows; row++) {
        sweep->edge_bins[row] = hz_at(grid, (double)row / (double)grid->rows) / bin_hz;
    }
}

static void sweep_clear(Sweep *sweep) {
    sfk_spectrum_free(sweep->spectrum);
    g_free(sweep->places);
    g_free(sweep->edge_bins);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sweep, sweep_clear)

static float kept_power(const Sweep *sweep, gsize bin) {
    float power = sfk_spectrum_power(sweep->spectrum, bin);
    gboolean kept =
        power > LEAST_POWER &&
        (!sweep->pruned || sfk_pruning_keeps(&sweep->method->pruning, sweep->spectrum, bin));
    return kept ? power : 0.0F;
}

/* The highest of the bins in a row, or for a row between bins their interpolation. */
static float classical_power(const Sweep *sweep, double low_bin, double high_bin) {
    gsize last_bin = sweep->spectrum->bin_count - 1;
    if (low_bin >= (double)last_bin) {
        return 0.0F;
    }
    if (high_bin - low_bin < 1.0) {
        double middle = 0.5 * (low_bin + high_bin);
        gsize below = MIN((gsize)middle, last_bin - 1);
        double amplitude = sfk_lerp(sqrtf(kept_power(sweep, below)),
                                    sqrtf(kept_power(sweep, below + 1)), middle - (double)below);
        return (float)(amplitude * amplitude);
    }
    float most = 0.0F;
    for (gsize bin = (gsize)ceil(low_bin); bin <= MIN((gsize)high_bin, last_bin); bin++) {
        float power = kept_power(sweep, bin);
        most = MAX(most, power);
    }
    return most;
}

static void add_classical(Sweep *sweep, double position, double weight) {
    float *column = sfk_spectrogram_column(sweep->result, (gsize)position);
    for (gsize row = 0; row < sweep->result->grid.rows; row++) {
        column[row] += (float)weight *
                       classical_power(sweep, sweep->edge_bins[row], sweep->edge_bins[row + 1]);
    }
}

/* Shares power among the pixels under a box one column wide and `height` rows high. */
static void deposit(SfkSpectrogram *result, double column, float row, float height, float power) {
    const SfkSpectrogramGrid *grid = &result->grid;
    float bottom = row + 0.5F - 0.5F * height;
    float top = bottom + height;
    if (!(column > -1.0 && column < (double)grid->columns && top > 0.0F &&
          bottom < (float)grid->rows)) {
        return;
    }
    gssize left = (gssize)(column + 1.0) - 1;
    float right_share = (float)(column - (double)left);
    float left_share = left >= 0 ? 1.0F - right_share : 0.0F;
    right_share = left + 1 < (gssize)grid->columns ? right_share : 0.0F;
    float *left_pixels = sfk_spectrogram_column(result, MAX(left, 0));
    float *right_pixels = sfk_spectrogram_column(result, MIN((gsize)(left + 1), grid->columns - 1));
    float density = power / height;
    gssize end = MIN((gssize)top + 1, (gssize)grid->rows);
    for (gssize i = MAX((gssize)bottom, 0); i < end; i++) {
        float part = density * (MIN(top, (float)(i + 1)) - MAX(bottom, (float)i));
        left_pixels[i] += part * left_share;
        right_pixels[i] += part * right_share;
    }
}

/* Each bin is spread as far as its neighbours land from it. So a sinusoid stays one row high, and
 * an impulse has no gaps where the rows are closer than the bins. Near a zero of the transform,
 * neighbours fly apart in both directions. There a bin keeps the density it would have over that
 * whole area, rather than landing as a bright speck. */
static void add_reassigned(Sweep *sweep, double position, double weight) {
    const SfkSpectrum *spectrum = sweep->spectrum;
    BinPlace *places = sweep->places;
    for (gsize bin = sweep->first_bin; bin < sweep->end_bin; bin++) {
        places[bin].row = row_at(sweep, sfk_spectrum_hz(spectrum, bin));
    }
    double columns_per_s = 1.0 / sweep->column_s;
    for (gsize bin = sweep->first_bin + 1; bin + 1 < sweep->end_bin; bin++) {
        float power = kept_power(sweep, bin);
        if (power > 0.0F) {
            float spread = 0.5F * fabsf(places[bin + 1].row - places[bin - 1].row);
            if (spread > places[bin].most_spread) {
                float thinning = places[bin].most_spread / spread;
                power *= thinning * thinning;
                spread = places[bin].most_spread;
            }
            deposit(sweep->result,
                    position - 0.5 + sfk_spectrum_offset_s(spectrum, bin) * columns_per_s,
                    places[bin].row, MAX(spread, 1.0F), power * (float)weight);
        }
    }
}

/* By Parseval's theorem, what the bins of a sinusoid of amplitude 1 add up to. */
static double sum_main_lobe(const SfkSpectrum *spectrum) {
    const SfkWindow *window = spectrum->window;
    double energy = 0.0;
    for (gssize i = -window->reach; i <= window->reach; i++) {
        energy += (double)window->forms[SFK_FORM_PLAIN][i] * window->forms[SFK_FORM_PLAIN][i];
    }
    return 0.25 * energy * spectrum->rate_hz / spectrum->bin_hz;
}

/* Spreads `count` frames evenly from one column's edge to another's. */
static gboolean add_frames(Sweep *sweep, double from, double to, gsize count, SfkJob *job,
                           GError **error) {
    gboolean reassigned = sweep->method->reassigned;
    double hop = (to - from) / (double)count;
    double weight = reassigned ? hop / sum_main_lobe(sweep->spectrum) : hop;
    gssize reach = sweep->method->window->reach;
    for (gsize i = 0; i < count; i++) {
        if (!sfk_job_step(job, (double)i / (double)count, error)) {
            return FALSE;
        }
        double position = from + ((double)i + 0.5) * hop;
        double time_s = sweep->result->grid.start_s + position * sweep->column_s;
        gssize centre = llround(time_s * sweep->spectrum->rate_hz);
        if (centre < -reach || centre > (gssize)sweep->frames + reach) {
            continue;
        }
        if (centre != sweep->centre) {
            sfk_spectrum_compute(sweep->spectrum, sweep->samples, sweep->frames, centre);
            sweep->centre = centre;
        }
        (reassigned ? add_reassigned : add_classical)(sweep, position, weight);
    }
    return TRUE;
}

static double count_frames_per_column(Sweep *sweep, double window_columns) {
    double wanted =
        fmax(ceil(FRAMES_PER_WINDOW / window_columns), sweep->method->oversampled ? 2.0 : 1.0);
    double samples = (double)(sweep->spectrum->ffts[0]->size * sweep->result->grid.columns);
    double allowed = fmax(1.0, floor(sweep->method->most_samples / samples));
    sweep->result->sparse = sweep->method->most_samples > 0.0 && allowed < wanted;
    return sweep->result->sparse ? allowed : wanted;
}

SfkSpectrogram *sfk_spectrogram_compute(const SfkAudio *audio, const SfkSpectrogramMethod *method,
                                        const SfkSpectrogramGrid *grid, SfkJob *job,
                                        GError **error) {
    g_autoptr(SfkSpectrogram) result = sfk_spectrogram_new(grid);
    g_auto(Sweep) sweep = {.result = result, .method = method};
    sweep_init(&sweep, audio);
    double columns = (double)grid->columns;
    double window_columns =
        (double)method->window->length / sweep.spectrum->rate_hz / sweep.column_s;
    double density = count_frames_per_column(&sweep, window_columns);
    if (!add_frames(&sweep, 0.0, columns, (gsize)(density * columns), job, error)) {
        return NULL;
    }
    /* Frames up to half a window outside the view reassign energy into it. */
    double margin = ceil(0.5 * window_columns);
    gsize count = (gsize)(density * fmin(margin, fmax(ceil(0.5 * columns), FULL_MARGIN_COLUMNS)));
    SfkJob unseen = sfk_job_stage(job, 1.0, 1.0);
    if (method->reassigned &&
        !(add_frames(&sweep, -margin, 0.0, count, &unseen, error) &&
          add_frames(&sweep, columns, columns + margin, count, &unseen, error))) {
        return NULL;
    }
    return g_steal_pointer(&result);
}
