/* The loop begins with a morph from what followed its end to its start. Those two stretches are
 * chosen to be alike in pitch and level, which keeps a vibrato in step, and what is left of the
 * difference in level is spread over the whole loop. */
#include "model/perform/loop.h"

#include "model/units.h"

#include <string.h>

#define MAX_JOIN_S 0.25
/* Shares of the body. */
#define MAX_JOIN 0.25
#define EARLIEST_START 0.1
#define LATEST_START 0.35
#define EARLIEST_END 0.6
#define LATEST_JOIN 0.95
/* A mismatch of this much in pitch counts as one decibel does. */
#define CENTS_PER_DB 5.0
#define MAX_LEVELLING_DB 12.0
/* Loose partials that are closer than this are taken to be one. */
#define SAME_RATIO 1.03F

enum {
    MOST_STARTS = 400,
    MOST_ENDS = 24,
    SWITCH_ROWS = 3,
};

typedef struct {
    guint start;
    guint end;
    guint join; /* the length of the morph */
} Loop;

typedef struct {
    double level_db;
    double cents;
} Feature;

double sfk_timbre_measure_power(const SfkTimbre *timbre, guint row) {
    const float *amplitudes = sfk_timbre_get_row(timbre, row).amplitudes;
    double power = 0.0;
    for (guint slot = 0; slot < timbre->slots; slot++) {
        power += (double)amplitudes[slot] * amplitudes[slot];
    }
    return power;
}

static double measure_mismatch(const Feature *features, Loop loop) {
    double mismatch = 0.0;
    for (guint i = 0; i < loop.join; i++) {
        const Feature *early = &features[loop.start + i];
        const Feature *late = &features[loop.end + i];
        double level = early->level_db - late->level_db;
        double pitch = (early->cents - late->cents) / CENTS_PER_DB;
        /* Two silences are alike too, but make no sustain. */
        mismatch += level * level + pitch * pitch - late->level_db;
    }
    return mismatch;
}

static Loop choose_loop(const SfkTimbre *timbre, guint first_row, guint last_row) {
    guint body = last_row - first_row;
    guint join = (guint)MIN(MAX_JOIN * body, MAX_JOIN_S / timbre->hop_s);
    g_autofree Feature *features = g_new0(Feature, last_row + 1);
    for (guint row = first_row; row <= last_row; row++) {
        features[row] = (Feature){sfk_power_to_db(sfk_timbre_measure_power(timbre, row)),
                                  sfk_ratio_to_cents(timbre->swings[row])};
    }
    guint starts[] = {(guint)(EARLIEST_START * body), (guint)(LATEST_START * body)};
    guint ends[] = {(guint)(EARLIEST_END * body), (guint)(LATEST_JOIN * body) - join};
    /* A body too short for a join is frozen. */
    Loop best = {first_row, first_row, 0};
    double least = INFINITY;
    for (guint end = ends[0]; join > 0 && end <= ends[1];
         end += (ends[1] - ends[0]) / MOST_ENDS + 1) {
        for (guint start = starts[0]; start <= starts[1] && start + join <= end;
             start += (starts[1] - starts[0]) / MOST_STARTS + 1) {
            Loop loop = {first_row + start, first_row + end, join};
            double mismatch = measure_mismatch(features, loop);
            if (mismatch < least) {
                least = mismatch;
                best = loop;
            }
        }
    }
    return best;
}

static double measure_rise_db(const SfkTimbre *timbre, Loop loop) {
    double early = 0.0;
    double late = 0.0;
    for (guint i = 0; i < loop.join; i++) {
        early += sfk_timbre_measure_power(timbre, loop.start + i);
        late += sfk_timbre_measure_power(timbre, loop.end + i);
    }
    double rise_db = sfk_power_to_db(late) - sfk_power_to_db(early);
    return CLAMP(rise_db, -MAX_LEVELLING_DB, MAX_LEVELLING_DB);
}

static void copy_row(SfkTimbre *timbre, guint from, guint to, float gain) {
    float *amplitudes = sfk_timbre_get_row(timbre, to).amplitudes;
    memcpy(amplitudes, sfk_timbre_get_row(timbre, from).amplitudes,
           3 * sizeof(float) * timbre->slots);
    for (guint slot = 0; slot < timbre->slots; slot++) {
        amplitudes[slot] *= gain;
    }
    timbre->swings[to] = timbre->swings[from];
}

/* A loose slot may hold unrelated partials at the two ends, so it does not glide but changes over,
 * each slot at a moment of its own. `out` holds the start already. */
static void join_loose(const SfkTimbre *timbre, Loop loop, guint offset, SfkSpectrumRow out) {
    SfkSpectrumRow late = sfk_timbre_get_row(timbre, loop.end + offset);
    for (guint slot = timbre->harmonics; slot < timbre->slots; slot++) {
        guint change = (guint)(loop.join * (0.1 + 0.8 * fmod(slot * G_SQRT2, 1.0)));
        float ratio = sfk_timbre_get_row(timbre, loop.end + change).ratios[slot] /
                      sfk_timbre_get_row(timbre, loop.start + change).ratios[slot];
        float past = CLAMP(((float)offset - (float)change) / SWITCH_ROWS, -1.0F, 1.0F);
        if (ratio < SAME_RATIO && ratio > 1.0F / SAME_RATIO) {
            out.amplitudes[slot] =
                (float)sfk_lerp(late.amplitudes[slot], out.amplitudes[slot], 0.5 + 0.5 * past);
        } else {
            float depth = MAX(fabsf(past) * SWITCH_ROWS - 1.0F, 0.0F) / (SWITCH_ROWS - 1);
            out.amplitudes[slot] = depth * (past < 0.0F ? late : out).amplitudes[slot];
        }
        if (past < 0.0F) {
            out.ratios[slot] = late.ratios[slot];
            out.noisiness[slot] = late.noisiness[slot];
        }
    }
}

static void join_row(SfkTimbre *timbre, Loop loop, guint offset) {
    guint row = timbre->rows + offset;
    float share = (float)(0.5 - 0.5 * cos(G_PI * offset / loop.join));
    SfkSpectrumRow out = sfk_timbre_get_row(timbre, row);
    SfkSpectrumRow late = sfk_timbre_get_row(timbre, loop.end + offset);
    const SfkBlendSource sources[] = {
        {{late, late}, 0.0F, timbre->harmonics, 1.0F, 1.0F - share, 1.0F - share},
        {{out, out}, 0.0F, timbre->harmonics, 1.0F, share, share},
    };
    sfk_blend_many(sources, G_N_ELEMENTS(sources), timbre->harmonics, out);
    join_loose(timbre, loop, offset, out);
    timbre->swings[row] =
        (float)sfk_lerp(timbre->swings[loop.end + offset], timbre->swings[row], share);
}

void sfk_timbre_add_loop(SfkTimbre *timbre, guint first_row, guint last_row) {
    Loop loop = choose_loop(timbre, first_row, last_row);
    double rise_db = measure_rise_db(timbre, loop);
    timbre->loop_from_row = loop.end;
    timbre->loop_rows = MAX(loop.end - loop.start, 1);
    for (guint offset = 1; offset < timbre->loop_rows; offset++) {
        double left = 1.0 - (double)offset / timbre->loop_rows;
        copy_row(timbre, loop.start + offset, timbre->rows + offset,
                 (float)sfk_db_to_amplitude(rise_db * left));
        if (offset < loop.join) {
            join_row(timbre, loop, offset);
        }
    }
    copy_row(timbre, loop.end, timbre->rows, 1.0F);
    copy_row(timbre, loop.end, timbre->rows + timbre->loop_rows, 1.0F);
}
