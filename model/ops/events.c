/* An onset is a rise in the loudness of some bands above what they and their neighbours had just
 * before, which vibrato does not cause; or a step in pitch; or a slow swell out of a deep trough.
 */
#include "model/ops/events.h"

#include "model/job-private.h"
#include "model/lanes.h"
#include "model/ops/pitch.h"
#include "model/parallel.h"
#include "model/units.h"

#define HOP_S 0.004
#define LOUDNESS_EXPONENT 0.3F /* of power: Stevens's law */
#define MIN_NOVELTY 0.22
#define MASKING_DB 30.0 /* sounds this far below the loudest count for half as novel */
#define AUDIBLE_DB 36.0
#define SWELL_DB 15.0
#define QUIETEST_SOFT_DB 24.0 /* further down, background noise makes swells and steps too */
#define FOOT_DB 30.0
#define TAIL_DB 40.0
#define ATTACK_REACH_DB 12.0
#define ATTACK_RISE_DB 2.0
#define RELEASE_DB 4.0
#define SEPARATION_DB 3.0
#define STEP_CENTS 70.0
#define STEP_SHARE 0.7
#define ONSET_PREFIX "onset "
#define RELEASE_PREFIX "release "

/* Lengths are in frames. */
enum {
    BANDS = 40,
    RISE_FRAMES = 5,
    MEMORY_FRAMES = 10,
    SPACING_FRAMES = 12,
    PLATEAU_FRAMES = 20,
    HELD_PITCH_FRAMES = 16, /* about one cycle of vibrato */
    STEP_PITCH_FRAMES = 3,
};

typedef struct {
    gssize frames;
    double hop_s;
    double *level_db;
    double *novelty;
    double peak_db;
} Curves;

static double highest(const Curves *curves, const double *values, gssize from, gssize to) {
    double most = -INFINITY;
    for (gssize i = MAX(from, 0); i < MIN(to, curves->frames); i++) {
        most = MAX(most, values[i]);
    }
    return most;
}

static double novelty_at(const SfkLevels *loudness, gssize frame, double masking) {
    float before[BANDS + 2] = {0};
    for (int band = 0; band < BANDS; band += SFK_LANES) {
        SfkFloats most = {0};
        for (gssize i = MAX(frame - MEMORY_FRAMES, 0); i < frame; i++) {
            most = sfk_lanes_max(most, sfk_lanes_load(&loudness->power[i * BANDS + band]));
        }
        sfk_lanes_store(&before[band + 1], most);
    }
    SfkFloats risen = {0};
    SfkFloats sums = {0};
    for (int band = 0; band < BANDS; band += SFK_LANES) {
        SfkFloats after = {0};
        for (gssize i = frame; i < MIN(frame + RISE_FRAMES, (gssize)loudness->frames); i++) {
            after += sfk_lanes_load(&loudness->power[i * BANDS + band]) * (1.0F / RISE_FRAMES);
        }
        SfkFloats beside =
            sfk_lanes_max(sfk_lanes_load(&before[band]), sfk_lanes_load(&before[band + 2]));
        SfkFloats rise = after - sfk_lanes_max(sfk_lanes_load(&before[band + 1]), beside);
        risen += sfk_lanes_keep(rise > 0.0F, rise);
        sums += after;
    }
    double total = masking + sfk_lanes_sum(sums);
    return total > 0.0 ? sfk_lanes_sum(risen) / total : 0.0;
}

static void convert_to_loudness(float *cells) {
    G_STATIC_ASSERT(BANDS % SFK_LANES == 0);
    for (int band = 0; band < BANDS; band += SFK_LANES) {
        SfkFloats power = sfk_lanes_load(cells + band);
        SfkFloats loudness = sfk_lanes_exp2(LOUDNESS_EXPONENT * sfk_lanes_log2(power));
        sfk_lanes_store(cells + band, sfk_lanes_keep(power > 0.0F, loudness));
    }
}

/* There are no frames if it is cancelled. */
static Curves measure_curves(const SfkSound *sound, SfkJob *job) {
    g_autoptr(SfkLevels) levels = sfk_levels_measure_with(sound, HOP_S, BANDS, job, NULL);
    if (!levels) {
        return (Curves){0};
    }
    Curves curves = {(gssize)levels->frames, levels->hop_s, g_new(double, levels->frames),
                     g_new(double, levels->frames), SFK_SILENCE_DB};
    double loudest = 0.0;
    for (gssize i = 0; i < curves.frames; i++) {
        curves.level_db[i] = sfk_power_to_db(sfk_levels_total(levels, i));
        curves.peak_db = MAX(curves.peak_db, curves.level_db[i]);
        convert_to_loudness(&levels->power[i * BANDS]);
        loudest = fmax(loudest, sfk_levels_total(levels, i));
    }
    double masking = loudest * sfk_db_to_amplitude(-2.0 * LOUDNESS_EXPONENT * MASKING_DB);
    for (gssize i = 0; i < curves.frames; i++) {
        curves.novelty[i] = novelty_at(levels, i, masking);
    }
    return curves;
}

/* The mean, in cents, of the frames from `first` on; NAN unless all are voiced. */
static double held_cents(const SfkPitchFrame *first) {
    double sum = 0.0;
    for (int i = 0; i < HELD_PITCH_FRAMES; i++) {
        sum += first[i].voiced ? sfk_ratio_to_cents(first[i].hz) : NAN;
    }
    return sum / HELD_PITCH_FRAMES;
}

/* A new note differs from the last in its mean pitch, and gets there at once, unlike a glide. */
static double step_cents(const SfkPitchFrame *frame) {
    const SfkPitchFrame *before = frame - STEP_PITCH_FRAMES;
    const SfkPitchFrame *after = frame + STEP_PITCH_FRAMES;
    double change = held_cents(after) - held_cents(before + 1 - HELD_PITCH_FRAMES);
    gboolean is_step = fabs(change) > STEP_CENTS &&
                       sfk_ratio_to_cents(after->hz / before->hz) / change > STEP_SHARE;
    return is_step ? fabs(change) : 0.0;
}

static void add_pitch_steps(Curves *curves, const SfkPitch *pitch) {
    const gsize margin = HELD_PITCH_FRAMES + STEP_PITCH_FRAMES;
    double weight = 0.0;
    double weighted_s = 0.0;
    for (gsize i = margin; sfk_pitch_is_clear(pitch) && i + margin < pitch->count; i++) {
        double cents = step_cents(&pitch->frames[i]);
        weight += cents;
        weighted_s += cents * pitch->frames[i].time_s;
        if (cents == 0.0 && weight > 0.0) {
            gsize frame = (gsize)(weighted_s / weight / curves->hop_s);
            if (curves->level_db[frame] > curves->peak_db - QUIETEST_SOFT_DB) {
                curves->novelty[frame] = fmax(curves->novelty[frame], MIN_NOVELTY);
            }
            weight = weighted_s = 0.0;
        }
    }
}

static gboolean is_sudden_onset(const Curves *curves, gssize frame) {
    double novelty = curves->novelty[frame];
    return novelty >= MIN_NOVELTY &&
           novelty > highest(curves, curves->novelty, frame - SPACING_FRAMES, frame) &&
           novelty >= highest(curves, curves->novelty, frame, frame + SPACING_FRAMES);
}

/* An onset needs the note before it to have stopped growing; else it is part of that attack. */
static GArray *find_onsets(const Curves *curves) {
    GArray *onsets = g_array_new(FALSE, FALSE, sizeof(gssize));
    double crest_db = SFK_SILENCE_DB;
    double trough_db = SFK_SILENCE_DB;
    gssize crest = 0;
    gssize trough = 0;
    for (gssize i = 0; i < curves->frames; i++) {
        double level_db = highest(curves, curves->level_db, i - RISE_FRAMES, i + 1);
        gboolean is_audible =
            highest(curves, curves->level_db, i, i + RISE_FRAMES) > curves->peak_db - AUDIBLE_DB;
        gboolean has_settled = crest_db - trough_db > SEPARATION_DB || i - crest > PLATEAU_FRAMES;
        gboolean swells = crest_db - trough_db > SWELL_DB && level_db - trough_db > SWELL_DB &&
                          level_db > curves->peak_db - QUIETEST_SOFT_DB &&
                          highest(curves, curves->novelty, i, i + SPACING_FRAMES) < MIN_NOVELTY;
        gboolean strikes = has_settled && is_sudden_onset(curves, i);
        if (is_audible && (onsets->len == 0 || strikes || swells)) {
            gssize onset = strikes || onsets->len == 0 ? i : trough;
            g_array_append_val(onsets, onset);
            crest_db = SFK_SILENCE_DB;
        }
        if (level_db > crest_db + ATTACK_RISE_DB) {
            crest_db = trough_db = level_db;
            crest = trough = i;
        } else if (level_db <= trough_db) {
            trough_db = level_db;
            trough = i;
        }
    }
    return onsets;
}

/* The level at which most of the energy is spent. */
static double body_db(const Curves *curves, gssize from, gssize to) {
    double sum = 0.0;
    double squares = 0.0;
    for (gssize i = from; i < to; i++) {
        double power = sfk_db_to_power(curves->level_db[i]);
        sum += power;
        squares += power * power;
    }
    return sfk_power_to_db(squares / sum);
}

static gssize last_above(const Curves *curves, gssize from, gssize to, double level_db) {
    gssize last = to - 1;
    while (last > from && curves->level_db[last] < level_db) {
        last--;
    }
    return last;
}

static gssize last_below(const Curves *curves, gssize from, gssize to, double level_db) {
    gssize last = to - 1;
    while (last > from && curves->level_db[last] >= level_db) {
        last--;
    }
    return last;
}

static SfkEvent describe(const Curves *curves, gssize onset, gssize next) {
    const double *level_db = curves->level_db;
    double peak_db = highest(curves, level_db, onset, next);
    gssize attack_end = onset;
    while (level_db[attack_end] < peak_db - ATTACK_REACH_DB ||
           level_db[attack_end] + ATTACK_RISE_DB <
               highest(curves, level_db, attack_end, MIN(attack_end + PLATEAU_FRAMES, next))) {
        attack_end++;
    }
    /* Walking outwards from the body, so that noise before and after is left out. */
    onset = last_below(curves, onset - 1, attack_end, peak_db - FOOT_DB) + 1;
    gssize release =
        last_above(curves, attack_end, next, body_db(curves, onset, next) - RELEASE_DB);
    gssize end = release;
    while (highest(curves, level_db, end + 1, MIN(end + MEMORY_FRAMES, next)) > peak_db - TAIL_DB) {
        end++;
    }
    double hop_s = curves->hop_s;
    return (SfkEvent){MAX((double)onset - 0.5, 0.0) * hop_s, (double)attack_end * hop_s,
                      (double)release * hop_s, ((double)end + 0.5) * hop_s, peak_db};
}

static GArray *list_events(const Curves *curves, double duration_s) {
    g_autoptr(GArray) onsets = find_onsets(curves);
    GArray *events = g_array_new(FALSE, FALSE, sizeof(SfkEvent));
    for (guint i = 0; i < onsets->len && curves->peak_db > SFK_SILENCE_DB; i++) {
        gssize onset = g_array_index(onsets, gssize, i);
        gssize next = i + 1 < onsets->len ? g_array_index(onsets, gssize, i + 1) : curves->frames;
        /* What is quiet and there from the start is the room. */
        double range_db = onset < RISE_FRAMES ? QUIETEST_SOFT_DB : AUDIBLE_DB;
        if (highest(curves, curves->level_db, onset, next) > curves->peak_db - range_db) {
            SfkEvent event = describe(curves, onset, next);
            event.end_s = MIN(event.end_s, duration_s);
            event.release_s = MIN(event.release_s, duration_s);
            event.attack_end_s = MIN(event.attack_end_s, duration_s);
            event.onset_s = MIN(event.onset_s, duration_s);
            g_array_append_val(events, event);
        }
    }
    return events;
}

typedef struct {
    const SfkSound *sound;
    SfkJob *job;
    Curves curves;
    SfkPitch *pitch;
} Evidence;

static void gather_evidence(gsize index, G_GNUC_UNUSED guint worker, gpointer user_data) {
    Evidence *evidence = user_data;
    if (index == 0) {
        evidence->curves = measure_curves(evidence->sound, evidence->job);
    } else {
        evidence->pitch = sfk_pitch_track(evidence->sound, evidence->job, NULL);
    }
}

static GArray *find_events(const SfkSound *sound, gboolean with_pitch, SfkJob *job,
                           GError **error) {
    Evidence evidence = {sound, job};
    SfkJob quiet_job = sfk_job_stage(job, 0.0, 0.0);
    GArray *events = NULL;
    if (sfk_parallel_for(&quiet_job, with_pitch ? 2 : 1, gather_evidence, &evidence, error)) {
        if (with_pitch) {
            add_pitch_steps(&evidence.curves, evidence.pitch);
        }
        events = list_events(&evidence.curves, sfk_sound_get_duration_s(sound));
    }
    sfk_pitch_free(evidence.pitch);
    g_free(evidence.curves.level_db);
    g_free(evidence.curves.novelty);
    return events;
}

GArray *sfk_find_events_with(const SfkSound *sound, SfkJob *job, GError **error) {
    return find_events(sound, TRUE, job, error);
}

GArray *sfk_find_events(const SfkSound *sound) {
    return find_events(sound, TRUE, &(SfkJob){.threads = 1}, NULL);
}

GArray *sfk_find_strokes(const SfkSound *sound) {
    return find_events(sound, FALSE, NULL, NULL);
}

SfkEvent sfk_events_outline(const GArray *events) {
    SfkEvent whole = g_array_index(events, SfkEvent, 0);
    for (guint i = 1; i < events->len; i++) {
        const SfkEvent *event = &g_array_index(events, SfkEvent, i);
        whole.release_s = event->release_s;
        whole.end_s = event->end_s;
        whole.peak_db = MAX(whole.peak_db, event->peak_db);
    }
    return whole;
}

/* The names are not translated: options refer to them, and morphs pair markers by name. */
SfkMarkers *sfk_events_to_markers(const GArray *events) {
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    g_autofree SfkMarker *markers = g_new(SfkMarker, 2 * (gsize)events->len);
    for (gsize i = 0; i < events->len; i++) {
        const SfkEvent *event = &g_array_index(events, SfkEvent, i);
        g_ptr_array_add(names, g_strdup_printf(ONSET_PREFIX "%u", (guint)i + 1));
        g_ptr_array_add(names, g_strdup_printf(RELEASE_PREFIX "%u", (guint)i + 1));
        markers[2 * i] = (SfkMarker){event->onset_s, names->pdata[2 * i]};
        markers[2 * i + 1] = (SfkMarker){event->release_s, names->pdata[2 * i + 1]};
    }
    return sfk_markers_new(markers, names->len);
}

static gboolean is_numbered(const char *name, const char *prefix) {
    return g_str_has_prefix(name, prefix) &&
           g_ascii_string_to_unsigned(name + strlen(prefix), 10, 1, G_MAXUINT, NULL, NULL);
}

gboolean sfk_marker_is_automatic(const SfkMarker *marker) {
    return is_numbered(marker->name, ONSET_PREFIX) || is_numbered(marker->name, RELEASE_PREFIX);
}
