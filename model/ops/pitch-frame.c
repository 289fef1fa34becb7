/* A harmonic sieve. Every strong peak proposes the fundamentals of which it could be a harmonic,
 * and each is scored by how much more of the peaks it catches than it would by chance. */
#include "model/ops/pitch-frame.h"

#include "model/job-private.h"
#include "model/lanes.h"
#include "model/ops/pitch.h"
#include "model/partial-walk.h"

#define LOWEST_PEAK_HZ 22.0F
#define HIGHEST_PEAK_HZ 10000.0F
#define RUMBLE_HZ 50.0F
#define WEAKEST_PEAK 0.003F /* of the strongest */
#define STRONG_PEAK 0.05F   /* of the strongest */
#define FAINTEST_HARMONIC 0.03F
#define SAME_PITCH 0.015F

/* The sieve's holes, in fundamentals to either side of harmonic n: BASE + n * GROWTH. */
#define HOLE_BASE 0.11F
#define HOLE_GROWTH 0.012F
#define WIDEST_HOLE 0.3F

enum {
    PROPOSERS = 5,
    HIGHEST_PROPOSED = 10,
    HIGHEST_HARMONIC = 48,
    COVERED_HARMONICS = 16,
    FEWEST_STIFF_HARMONICS = 6,
};

typedef struct {
    const SfkPitchPeaks *frame;
    float inharmonicity;
    /* Of each peak, and zero past `count`. */
    float hz[SFK_PITCH_PEAKS];
    float weights[SFK_PITCH_PEAKS];
    float powers[SFK_PITCH_PEAKS];
    int count;
} Sieve;

static void offer_peak(SfkPitchPeaks *frame, SfkPitchPeak peak) {
    if (frame->count == SFK_PITCH_PEAKS &&
        peak.amplitude <= frame->peaks[SFK_PITCH_PEAKS - 1].amplitude) {
        return;
    }
    frame->count = MIN(frame->count + 1, SFK_PITCH_PEAKS);
    int place = frame->count - 1;
    for (; place > 0 && frame->peaks[place - 1].amplitude < peak.amplitude; place--) {
        frame->peaks[place] = frame->peaks[place - 1];
    }
    frame->peaks[place] = peak;
}

static void add_point(SfkPitchPeaks *frame, SfkStrength point) {
    float power = sfk_strength_power(point);
    frame->power += power;
    if (point.frequency_hz < LOWEST_PEAK_HZ || point.frequency_hz > HIGHEST_PEAK_HZ) {
        return;
    }
    float height = MIN(point.frequency_hz * (1.0F / RUMBLE_HZ), 1.0F);
    float gain = height * height;
    frame->heard_power += gain * gain * power;
    float tone = gain * point.tone;
    if (tone > 0.0F) {
        offer_peak(frame, (SfkPitchPeak){point.frequency_hz, tone});
    }
}

SfkPitchPeaks *sfk_pitch_gather_peaks(const SfkSound *sound, double hop_s, gsize frames,
                                      SfkJob *job) {
    SfkPitchPeaks *peaks = g_new0(SfkPitchPeaks, frames);
    for (gsize i = 0; i < sfk_sound_count_partials(sound) && sfk_job_check(job, NULL); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        double first = ceil(sfk_partial_get_start_s(partial) / hop_s);
        double last = MIN(sfk_partial_get_end_s(partial) / hop_s, (double)frames - 1.0);
        gsize cursor = 0;
        for (gsize frame = (gsize)MAX(first, 0.0); (double)frame <= last; frame++) {
            add_point(&peaks[frame], sfk_partial_walk_to(partial, (double)frame * hop_s, &cursor));
        }
    }
    return peaks;
}

/* What the sieve makes of several peaks. All is 0 for a peak that is near no harmonic. */
typedef struct {
    SfkFloats number; /* of the nearest harmonic */
    SfkFloats exact;  /* the peak's place in the series */
    SfkFloats fit;    /* 1 on the harmonic, and 0 outside its hole */
    SfkFloats excess; /* the fit beyond chance: its mean over random peaks is 0 */
} Catch;

G_ALWAYS_INLINE static inline Catch sift_peaks(const Sieve *sieve, int first, float hz) {
    SfkFloats exact = sfk_lanes_load(sieve->hz + first) * (1.0F / hz);
    if (sieve->inharmonicity > 0.0F) {
        /* As sfk_harmonic_number(). */
        SfkFloats square = exact * exact * (1.0F + sieve->inharmonicity);
        SfkFloats root = sfk_lanes_sqrt(1.0F + 4.0F * sieve->inharmonicity * square);
        exact = sfk_lanes_sqrt(2.0F * square / (1.0F + root));
    }
    SfkFloats number = sfk_lanes_round(exact);
    SfkInts is_near = (number >= 1.0F) & (number <= (float)HIGHEST_HARMONIC);
    SfkFloats hole = sfk_lanes_min(HOLE_BASE + HOLE_GROWTH * number, sfk_lanes_all(WIDEST_HOLE));
    SfkFloats miss = (exact - number) / hole;
    SfkFloats fit = 1.0F - miss * miss;
    fit = sfk_lanes_keep(is_near & (fit > 0.0F), fit);
    SfkFloats chance = hole * (4.0F / 3.0F);
    return (Catch){sfk_lanes_keep(is_near, number), sfk_lanes_keep(is_near, exact), fit,
                   sfk_lanes_keep(is_near, (fit - chance) / (1.0F - chance))};
}

/* Least squares over the peaks that are caught. */
static float refine(const Sieve *sieve, float hz) {
    SfkFloats moments = {0};
    SfkFloats totals = {0};
    for (int i = 0; i < sieve->count; i += SFK_LANES) {
        Catch caught = sift_peaks(sieve, i, hz);
        SfkFloats weight = caught.fit * sfk_lanes_load(sieve->powers + i);
        moments += weight * caught.exact;
        totals += weight * caught.number;
    }
    float total = sfk_lanes_sum(totals);
    return total > 0.0F ? hz * sfk_lanes_sum(moments) / total : hz;
}

/* Half the true fundamental catches all that it does, so low harmonics count for more. */
static float measure_salience(const Sieve *sieve, float hz) {
    SfkFloats salience = {0};
    for (int i = 0; i < sieve->count; i += SFK_LANES) {
        Catch caught = sift_peaks(sieve, i, hz);
        SfkFloats number = sfk_lanes_max(caught.number, sfk_lanes_all(1.0F));
        salience += sfk_lanes_load(sieve->weights + i) * caught.excess /
                    sfk_lanes_sqrt(sfk_lanes_sqrt(number));
    }
    return sfk_lanes_sum(salience);
}

/* The notes of a chord are harmonics of a low root too, but leave out 1, 7, 11 and 13. A tone
 * that lacks its fundamental has no holes above its lowest harmonic. */
static float measure_coverage(const float *harmonics) {
    float strongest = 0.0F;
    for (int n = 1; n <= COVERED_HARMONICS; n++) {
        strongest = MAX(strongest, harmonics[n]);
    }
    const float present = FAINTEST_HARMONIC * strongest;
    if (harmonics[1] >= present) {
        return 1.0F;
    }
    int lowest = 0;
    int highest = 0;
    int found = 0;
    for (int n = 2; n <= COVERED_HARMONICS; n++) {
        if (harmonics[n] >= present) {
            lowest = lowest ? lowest : n;
            highest = n;
            found++;
        }
    }
    float share = (float)found / (float)(highest - lowest + 1);
    return share * share;
}

static void judge(const Sieve *sieve, SfkPitchGuess *guess) {
    float harmonics[HIGHEST_HARMONIC + 1] = {0};
    float caught_sum = 0.0F;
    float sum = 0.0F;
    float power = 0.0F;
    float strong_caught = 0.0F;
    float strong = 0.0F;
    Catch caught = {0};
    for (int i = 0; i < sieve->count; i++) {
        int lane = i % SFK_LANES;
        if (lane == 0) {
            caught = sift_peaks(sieve, i, guess->hz);
        }
        int number = (int)caught.number[lane];
        float amplitude = sieve->frame->peaks[i].amplitude;
        float weight = amplitude * sieve->weights[i];
        caught_sum += weight * caught.excess[lane];
        sum += weight;
        power += amplitude * amplitude;
        if (amplitude >= STRONG_PEAK * sieve->frame->peaks[0].amplitude) {
            strong_caught += sieve->weights[i] * caught.excess[lane];
            strong += sieve->weights[i];
        }
        harmonics[number] = MAX(harmonics[number], amplitude * caught.fit[lane]);
    }
    float tonal_share = MIN(power / sieve->frame->heard_power, 1.0F);
    guess->confidence = sum > 0.0F ? MAX(caught_sum / sum, 0.0F) * sqrtf(tonal_share) : 0.0F;
    guess->coverage = measure_coverage(harmonics);
    guess->clarity = MAX(strong_caught / strong, 0.0F) * sqrtf(tonal_share) * guess->coverage;
}

static void offer_guess(SfkPitchGuesses *best, SfkPitchGuess guess) {
    int place = 0;
    while (place < best->count &&
           fabsf(best->guesses[place].hz - guess.hz) > SAME_PITCH * guess.hz) {
        place++;
    }
    place = MIN(place, SFK_PITCH_GUESSES - 1);
    if (place < best->count && best->guesses[place].salience >= guess.salience) {
        return;
    }
    best->count = MAX(best->count, place + 1);
    for (; place > 0 && best->guesses[place - 1].salience < guess.salience; place--) {
        best->guesses[place] = best->guesses[place - 1];
    }
    best->guesses[place] = guess;
}

static void propose(const Sieve *sieve, int peak, double number, SfkPitchGuesses *best) {
    double hz = sieve->frame->peaks[peak].hz / sfk_harmonic_ratio(number, sieve->inharmonicity);
    if (hz < SFK_PITCH_MIN_HZ || hz > SFK_PITCH_MAX_HZ) {
        return;
    }
    SfkPitchGuess guess = {.hz = refine(sieve, (float)hz)};
    guess.salience = measure_salience(sieve, guess.hz);
    if (guess.salience > 0.0F) {
        offer_guess(best, guess);
    }
}

SfkPitchGuesses sfk_pitch_guess(const SfkPitchPeaks *peaks, double inharmonicity) {
    Sieve sieve = {.frame = peaks, .inharmonicity = (float)inharmonicity};
    while (sieve.count < peaks->count &&
           peaks->peaks[sieve.count].amplitude > WEAKEST_PEAK * peaks->peaks[0].amplitude) {
        const SfkPitchPeak *peak = &peaks->peaks[sieve.count];
        sieve.hz[sieve.count] = peak->hz;
        sieve.weights[sieve.count] = sqrtf(peak->amplitude);
        sieve.powers[sieve.count] = peak->amplitude * peak->amplitude;
        sieve.count++;
    }
    SfkPitchGuesses best = {0};
    for (int i = 0; i < MIN(sieve.count, PROPOSERS); i++) {
        for (int number = 1; number <= HIGHEST_PROPOSED; number++) {
            propose(&sieve, i, number, &best);
        }
        /* When the strong harmonics are all high ones, their spacing gives their number. */
        float number = peaks->peaks[0].hz / fabsf(peaks->peaks[i].hz - peaks->peaks[0].hz);
        if (number > HIGHEST_PROPOSED && number < HIGHEST_HARMONIC) {
            propose(&sieve, 0, roundf(number), &best);
        }
    }
    for (int i = 0; i < best.count; i++) {
        best.guesses[i].hz = refine(&sieve, best.guesses[i].hz);
        judge(&sieve, &best.guesses[i]);
    }
    return best;
}

static const SfkPitchPeak *strongest_near(const SfkPitchPeaks *peaks, double hz, double reach_hz) {
    for (int i = 0; i < peaks->count; i++) {
        if (fabs(peaks->peaks[i].hz - hz) < reach_hz) {
            return &peaks->peaks[i];
        }
    }
    return NULL;
}

/* For a stiff string (f / n)^2 is a line in n^2 (Fletcher, 1964). The line through the harmonics
 * found so far says where to look for the next. */
double sfk_pitch_fit_inharmonicity(const SfkPitchPeaks *peaks, double hz) {
    double intercept = hz * hz;
    double slope = 0.0;
    double weights = 0.0;
    double sum_x = 0.0;
    double sum_y = 0.0;
    double sum_xx = 0.0;
    double sum_xy = 0.0;
    int found = 0;
    for (int n = 1; n <= HIGHEST_HARMONIC; n++) {
        double x = (double)n * n;
        double expected_hz = n * sqrt(intercept + MAX(slope, 0.0) * x);
        const SfkPitchPeak *peak = strongest_near(peaks, expected_hz, 0.5 * WIDEST_HOLE * hz);
        if (!peak) {
            continue;
        }
        double y = (double)peak->hz * peak->hz / x;
        double weight = (double)peak->amplitude * n;
        weights += weight;
        sum_x += weight * x;
        sum_y += weight * y;
        sum_xx += weight * x * x;
        sum_xy += weight * x * y;
        if (++found >= 3) {
            slope = (weights * sum_xy - sum_x * sum_y) / (weights * sum_xx - sum_x * sum_x);
            intercept = (sum_y - slope * sum_x) / weights;
        }
    }
    return found >= FEWEST_STIFF_HARMONICS && intercept > 0.0 ? slope / intercept : 0.0;
}
