/* Each frame offers a few guesses, and the cheapest path through them is the pitch. */
#include "model/ops/pitch.h"

#include "model/job-private.h"
#include "model/ops/pitch-frame.h"
#include "model/ops/votes.h"
#include "model/parallel.h"
#include "model/units.h"

#include <string.h>

#define HOP_S 0.01
#define MAX_FRAMES 131072.0
#define AUDIBLE_DB 50.0
#define CLEAR_ABOVE 0.76

/* Costs are in units of one frame's confidence. */
#define VOICED_ABOVE 0.45
#define VOICING_COST 0.6
#define OCTAVE_COST 3.0
#define LEAP_COST 1.2
#define HOLES_COST 0.5
#define SALIENCE_COST 1.5

#define LEAP_CENTS 300.0
#define FEWEST_PERIODS 4.0
#define FEWEST_QUIET_PERIODS 12.0
#define QUIET_DB 15.0

#define MIN_INHARMONICITY 2e-5
#define MAX_INHARMONICITY 0.02

enum {
    UNVOICED = SFK_PITCH_GUESSES,
    STATES,
    BATCH_FRAMES = 64,
};

typedef struct {
    SfkPitch *pitch;
    const SfkPitchPeaks *peaks;
    SfkPitchGuesses *guesses;
    double loudest_power;
} Tracker;

double sfk_harmonic_ratio(double number, double inharmonicity) {
    return number * sqrt((1.0 + inharmonicity * number * number) / (1.0 + inharmonicity));
}

double sfk_harmonic_number(double ratio, double inharmonicity) {
    double square = ratio * ratio * (1.0 + inharmonicity);
    return sqrt(2.0 * square / (1.0 + sqrt(1.0 + 4.0 * inharmonicity * square)));
}

static gboolean is_within(const Tracker *tracker, gsize frame, double range_db) {
    return tracker->peaks[frame].heard_power >
           tracker->loudest_power * sfk_db_to_amplitude(-2.0 * range_db);
}

static void guess_batch(gsize batch, G_GNUC_UNUSED guint worker, gpointer data) {
    const Tracker *tracker = data;
    gsize end = MIN((batch + 1) * BATCH_FRAMES, tracker->pitch->count);
    for (gsize i = batch * BATCH_FRAMES; i < end; i++) {
        if (is_within(tracker, i, AUDIBLE_DB)) {
            tracker->guesses[i] =
                sfk_pitch_guess(&tracker->peaks[i], tracker->pitch->inharmonicity);
        }
    }
}

static double state_cost(const SfkPitchGuesses *frame, int state) {
    if (state == UNVOICED) {
        return 0.0;
    }
    if (state >= frame->count) {
        return INFINITY;
    }
    const SfkPitchGuess *guess = &frame->guesses[state];
    /* A subharmonic must not win by the little more that it catches. */
    double confidence = MIN(guess->confidence, frame->guesses[0].confidence);
    return VOICED_ABOVE - confidence + HOLES_COST * (1.0 - guess->coverage) +
           SALIENCE_COST * (1.0 - guess->salience / frame->guesses[0].salience);
}

static double move_cost(const SfkPitchGuesses *frame, int from, int to) {
    if (from == UNVOICED || to == UNVOICED) {
        return from == to ? 0.0 : VOICING_COST;
    }
    double octaves = fabsf(log2f(frame->guesses[to].hz / frame[-1].guesses[from].hz));
    return MIN(OCTAVE_COST * octaves, LEAP_COST);
}

/* Viterbi's algorithm. Returns the state of each frame. */
static guint8 *find_path(const SfkPitchGuesses *guesses, gsize count) {
    g_autofree guint8 *came_from = g_new0(guint8, count * STATES);
    double costs[2][STATES];
    for (int state = 0; state < STATES; state++) {
        costs[0][state] = state_cost(guesses, state) + (state == UNVOICED ? 0.0 : VOICING_COST);
    }
    for (gsize i = 1; i <= count; i++) {
        const double *before = costs[(i - 1) % 2];
        for (int to = i < count ? 0 : UNVOICED; to < STATES; to++) {
            double own = state_cost(&guesses[MIN(i, count - 1)], to);
            double best = INFINITY;
            for (int from = 0; from < STATES && isfinite(own); from++) {
                double cost = isfinite(before[from])
                                  ? before[from] + move_cost(guesses + i, from, to)
                                  : INFINITY;
                if (cost < best) {
                    best = cost;
                    came_from[(i - 1) * STATES + to] = (guint8)from;
                }
            }
            costs[i % 2][to] = best + own;
        }
    }
    guint8 *path = g_new(guint8, count);
    guint8 state = UNVOICED;
    for (gsize i = count; i-- > 0;) {
        state = path[i] = came_from[i * STATES + state];
    }
    return path;
}

static double path_hz(const Tracker *tracker, const guint8 *path, gsize frame) {
    gboolean voiced = frame < tracker->pitch->count && path[frame] != UNVOICED;
    return voiced ? tracker->guesses[frame].guesses[path[frame]].hz : 0.0;
}

/* Rumble looks periodic for a few cycles at a time, and shows wherever the sound is quiet. */
static void drop_brief_runs(const Tracker *tracker, guint8 *path) {
    gsize first = 0;
    double periods = 0.0;
    gboolean is_loud = FALSE;
    for (gsize i = 0; i < tracker->pitch->count; i++) {
        double hz = path_hz(tracker, path, i);
        double next_hz = path_hz(tracker, path, i + 1);
        periods += hz * tracker->pitch->hop_s;
        is_loud |= is_within(tracker, i, QUIET_DB);
        if (hz > 0.0 && next_hz > 0.0 && fabs(sfk_ratio_to_cents(next_hz / hz)) < LEAP_CENTS) {
            continue;
        }
        if (periods < (is_loud ? FEWEST_PERIODS : FEWEST_QUIET_PERIODS)) {
            memset(path + first, UNVOICED, i + 1 - first);
        }
        first = i + 1;
        periods = 0.0;
        is_loud = FALSE;
    }
}

static double quantile(GArray *votes, double share) {
    return sfk_votes_quantile((SfkVote *)votes->data, votes->len, share);
}

static void follow_path(const Tracker *tracker, const guint8 *path) {
    SfkPitch *pitch = tracker->pitch;
    g_autoptr(GArray) votes = g_array_new(FALSE, FALSE, sizeof(SfkVote));
    g_autoptr(GArray) clarities = g_array_new(FALSE, FALSE, sizeof(SfkVote));
    for (gsize i = 0; i < pitch->count; i++) {
        gboolean voiced = path[i] != UNVOICED;
        const SfkPitchGuess *guess = &tracker->guesses[i].guesses[voiced ? path[i] : 0];
        float power = tracker->peaks[i].power;
        pitch->frames[i] = (SfkPitchFrame){(double)i * pitch->hop_s, voiced ? guess->hz : 0.0F,
                                           guess->confidence, power, voiced};
        g_array_append_val(clarities, ((SfkVote){voiced ? guess->clarity : 0.0, power}));
        if (voiced) {
            g_array_append_val(votes, ((SfkVote){guess->hz, sqrtf(power)}));
        }
    }
    pitch->typical_hz = quantile(votes, 0.5);
    pitch->clarity = quantile(clarities, 0.5);
}

static gboolean track(Tracker *tracker, SfkJob *job, GError **error) {
    gsize count = tracker->pitch->count;
    if (!sfk_parallel_for(job, (count + BATCH_FRAMES - 1) / BATCH_FRAMES, guess_batch, tracker,
                          error)) {
        return FALSE;
    }
    g_autofree guint8 *path = find_path(tracker->guesses, count);
    drop_brief_runs(tracker, path);
    follow_path(tracker, path);
    return TRUE;
}

/* Errors of measurement scatter about zero, but a stiff string is stiff in every frame. */
static double find_inharmonicity(const Tracker *tracker) {
    g_autoptr(GArray) votes = g_array_new(FALSE, FALSE, sizeof(SfkVote));
    for (gsize i = 0; i < tracker->pitch->count; i++) {
        const SfkPitchFrame *frame = &tracker->pitch->frames[i];
        if (frame->voiced) {
            double fit = sfk_pitch_fit_inharmonicity(&tracker->peaks[i], frame->hz);
            g_array_append_val(votes, ((SfkVote){fit, sqrtf(frame->power)}));
        }
    }
    double median = quantile(votes, 0.5);
    gboolean is_steady = quantile(votes, 0.25) > 0.25 * median;
    return is_steady && tracker->pitch->clarity > 0.0 && median > MIN_INHARMONICITY
               ? MIN(median, MAX_INHARMONICITY)
               : 0.0;
}

SfkPitch *sfk_pitch_track(const SfkSound *sound, SfkJob *job, GError **error) {
    double duration_s = sfk_sound_get_duration_s(sound);
    g_autoptr(SfkPitch) pitch = g_new0(SfkPitch, 1);
    pitch->hop_s = MAX(HOP_S, duration_s / MAX_FRAMES);
    pitch->count = (gsize)(duration_s / pitch->hop_s) + 1;
    pitch->frames = g_new0(SfkPitchFrame, pitch->count);

    g_autofree SfkPitchPeaks *peaks =
        sfk_pitch_gather_peaks(sound, pitch->hop_s, pitch->count, job);
    g_autofree SfkPitchGuesses *guesses = g_new0(SfkPitchGuesses, pitch->count);
    Tracker tracker = {pitch, peaks, guesses};
    for (gsize i = 0; i < pitch->count; i++) {
        tracker.loudest_power = MAX(tracker.loudest_power, peaks[i].heard_power);
    }

    SfkJob first_pass = sfk_job_stage(job, 0.0, 0.7);
    SfkJob second_pass = sfk_job_stage(job, 0.7, 1.0);
    if (!track(&tracker, &first_pass, error)) {
        return NULL;
    }
    pitch->inharmonicity = find_inharmonicity(&tracker);
    gboolean ok = pitch->inharmonicity > 0.0 ? track(&tracker, &second_pass, error)
                                             : sfk_job_step(job, 1.0, error);
    return ok ? g_steal_pointer(&pitch) : NULL;
}

void sfk_pitch_free(SfkPitch *pitch) {
    if (pitch) {
        g_free(pitch->frames);
        g_free(pitch);
    }
}

gboolean sfk_pitch_is_clear(const SfkPitch *pitch) {
    return pitch->clarity > CLEAR_ABOVE;
}

SfkEnvelope *sfk_pitch_to_envelope(const SfkPitch *pitch) {
    g_autofree SfkEnvelopePoint *points = g_new(SfkEnvelopePoint, pitch->count);
    gsize count = 0;
    for (gsize i = 0; i < pitch->count; i++) {
        if (pitch->frames[i].voiced) {
            points[count++] = (SfkEnvelopePoint){pitch->frames[i].time_s, pitch->frames[i].hz};
        }
    }
    return count ? sfk_envelope_new(points, count) : NULL;
}
