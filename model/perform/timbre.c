#include "model/perform/timbre.h"

#include "model/job-private.h"
#include "model/morph/prepare.h"
#include "model/ops/events.h"
#include "model/perform/loop.h"
#include "model/perform/slots.h"
#include "model/units.h"

#define HOP_S 0.0025
/* A minute; longer sounds get a longer hop. */
#define MAX_ROWS 24000.0
/* It leaves room for a chord of a few loud notes. */
#define STANDARD_LEVEL_DB (-16.0)
/* A partial with this share of the energy gives a bell or a drum its note. */
#define LEADING_SHARE 0.25
#define LOWEST_LEADING_HZ 50.0
#define LEAST_FADE_S 0.02
/* A sound is struck if its body is a smaller share of it than this, or if it starts at once and
 * falls from the first third of its body to the last. */
#define HELD_SHARE 0.25
#define STRUCK_ATTACK_S 0.03
#define STRUCK_FALL_DB 3.5
/* A struck sound has no release to align, so its body is given about the share of a held one's. */
#define STRUCK_BODY_SHARE 0.8

static void timbre_clear(gpointer data) {
    SfkTimbre *timbre = data;
    sfk_sound_unref(timbre->sound);
    g_free(timbre->cells);
    g_free(timbre->swings);
}

SfkTimbre *sfk_timbre_ref(const SfkTimbre *timbre) {
    return g_atomic_rc_box_acquire((gpointer)timbre);
}

void sfk_timbre_unref(SfkTimbre *timbre) {
    if (timbre) {
        g_atomic_rc_box_release_full(timbre, timbre_clear);
    }
}

static double find_leading_hz(const SfkSound *sound) {
    double most = LEADING_SHARE * sfk_sound_energy(sound);
    double hz = 0.0;
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        double energy = sfk_partial_get_energy(partial);
        if (energy > most && sfk_partial_get_mean_hz(partial) >= LOWEST_LEADING_HZ) {
            most = energy;
            hz = sfk_partial_get_mean_hz(partial);
        }
    }
    return hz;
}

static SfkEvent find_outline(const SfkSound *sound) {
    g_autoptr(GArray) events = sfk_find_strokes(sound);
    double duration_s = sfk_sound_get_duration_s(sound);
    return events->len > 0 ? sfk_events_outline(events)
                           : (SfkEvent){.release_s = duration_s, .end_s = duration_s};
}

static double measure_level_db(const SfkTimbre *timbre, guint first_row, guint count) {
    double power = 0.0;
    for (guint row = first_row; row < first_row + count; row++) {
        power += sfk_timbre_measure_power(timbre, row);
    }
    return sfk_power_to_db(power);
}

static gboolean is_held(const SfkTimbre *timbre, const SfkEvent *outline, guint attack_end,
                        guint release) {
    guint third = (release - attack_end) / 3;
    double fall_db = measure_level_db(timbre, attack_end, third) -
                     measure_level_db(timbre, release - third, third);
    return outline->release_s - outline->attack_end_s >
               HELD_SHARE * (outline->end_s - outline->attack_end_s) &&
           (outline->attack_end_s - outline->onset_s > STRUCK_ATTACK_S || fall_db < STRUCK_FALL_DB);
}

/* A recording may be cut off, or go on with the noise of its room. */
static void fade_out(SfkTimbre *timbre, double fade_s) {
    guint last = timbre->rows - 1;
    guint count = (guint)CLAMP(fade_s / timbre->hop_s, 1.0, last);
    for (guint i = 0; i < count; i++) {
        float *amplitudes = sfk_timbre_get_row(timbre, last - i).amplitudes;
        for (guint slot = 0; slot < timbre->slots; slot++) {
            amplitudes[slot] *= (float)i / (float)count;
        }
    }
}

static gboolean tabulate(SfkTimbre *timbre, const SfkMorphSide *side, SfkJob *job, GError **error) {
    SfkEvent outline = find_outline(timbre->sound);
    double stop_s = MIN(outline.end_s + 0.5 * (outline.end_s - outline.release_s) + LEAST_FADE_S,
                        sfk_sound_get_duration_s(timbre->sound));
    double span_s = MAX(stop_s - outline.onset_s, 0.0);
    timbre->hop_s = MAX(HOP_S, span_s / MAX_ROWS);

    /* Every stage lasts a row at least. */
    guint last = (guint)MAX(ceil(span_s / timbre->hop_s), SFK_STAGE_COUNT);
    guint attack_end =
        (guint)CLAMP((outline.attack_end_s - outline.onset_s) / timbre->hop_s, 1.0, last - 2);
    guint release = (guint)CLAMP((outline.release_s - outline.onset_s) / timbre->hop_s,
                                 attack_end + 1, last - 1);
    timbre->rows = last + 1;
    if (!sfk_timbre_fill(timbre, side, outline.onset_s, release - attack_end + 2, job, error)) {
        return FALSE;
    }
    timbre->is_held = is_held(timbre, &outline, attack_end, release);
    fade_out(timbre, MAX(stop_s - outline.end_s, MIN(LEAST_FADE_S, span_s / 4)));
    sfk_timbre_add_loop(timbre, attack_end, release);
    timbre->stage_rows[SFK_STAGE_BODY] = attack_end;
    timbre->stage_rows[SFK_STAGE_TAIL] =
        timbre->is_held ? release : MAX(release, sfk_lerp(attack_end, last, STRUCK_BODY_SHARE));
    timbre->stage_rows[SFK_STAGE_COUNT] = last;
    return TRUE;
}

SfkTimbre *sfk_timbre_new(const SfkSound *sound, double unpitched_root_hz, SfkJob *job,
                          GError **error) {
    g_autoptr(SfkTimbre) timbre = g_atomic_rc_box_new0(SfkTimbre);
    timbre->sound = sfk_sound_ref(sound);
    SfkMorphSide side = {sfk_sound_ref(sound)};
    SfkJob labelling = sfk_job_stage(job, 0.0, 0.7);
    gboolean is_done = sfk_morph_label_alone(&side, &labelling, error);
    if (is_done) {
        timbre->pitch_hz = side.series.hz ? sfk_series_get_typical_hz(&side.series, side.sound)
                                          : find_leading_hz(sound);
        timbre->root_hz = timbre->pitch_hz > 0.0 ? timbre->pitch_hz : unpitched_root_hz;
        timbre->gain =
            sfk_db_to_amplitude(sfk_morph_measure_loudness_db(sound) - STANDARD_LEVEL_DB);
        timbre->noise_width = sfk_sound_get_noise_width_hz(side.sound) / timbre->root_hz;
        is_done = tabulate(timbre, &side, job, error) && sfk_job_step(job, 1.0, error);
    }
    sfk_morph_side_clear(&side);
    return is_done ? g_steal_pointer(&timbre) : NULL;
}
