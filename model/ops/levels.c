#include "model/ops/levels.h"

#include "model/job-private.h"
#include "model/partial-private.h"
#include "model/units.h"

#define TOP_HZ 20000.0
#define MAX_FRAMES 262144.0
#define MAX_CELLS 16777216.0

/* The mean square of a ramp between two fractions of its length. */
static double ramp_power(double from, double to, double first, double last) {
    double a = sfk_lerp(from, to, first);
    double b = sfk_lerp(from, to, last);
    return (a * a + a * b + b * b) / 3.0;
}

static void add_segment(SfkEnergy *energy, const SfkBreakpoint *from, const SfkBreakpoint *to,
                        double from_s, double to_s) {
    from_s = MAX(from_s, from->time_s);
    to_s = MIN(to_s, to->time_s);
    if (to_s <= from_s) {
        return;
    }
    double per_s = 1.0 / (to->time_s - from->time_s);
    double first = (from_s - from->time_s) * per_s;
    double last = (to_s - from->time_s) * per_s;
    double tone = ramp_power(sfk_breakpoint_tone(from), sfk_breakpoint_tone(to), first, last);
    double noise = ramp_power(sfk_breakpoint_noise(from), sfk_breakpoint_noise(to), first, last);
    energy->tone += tone * (to_s - from_s);
    energy->noise += noise * (to_s - from_s);
    energy->hz += (tone + noise) * (to_s - from_s) *
                  sfk_lerp(from->frequency_hz, to->frequency_hz, 0.5 * (first + last));
}

SfkEnergy sfk_partial_energy_between(const SfkPartial *partial, double from_s, double to_s,
                                     gsize *cursor) {
    const SfkBreakpoint *first = &partial->points[0];
    const SfkBreakpoint *last = &partial->points[partial->count - 1];
    SfkEnergy energy = {0};
    if (from_s < first->time_s) {
        SfkBreakpoint silence = {first->time_s - SFK_PARTIAL_FADE_S, first->frequency_hz};
        add_segment(&energy, &silence, first, from_s, to_s);
    }
    *cursor = sfk_partial_find(partial, from_s, *cursor);
    for (const SfkBreakpoint *from = first + *cursor; from < last && from->time_s < to_s; from++) {
        add_segment(&energy, from, from + 1, from_s, to_s);
    }
    if (to_s > last->time_s) {
        SfkBreakpoint silence = {last->time_s + SFK_PARTIAL_FADE_S, last->frequency_hz};
        add_segment(&energy, last, &silence, from_s, to_s);
    }
    double total = energy.tone + energy.noise;
    energy.hz = total > 0.0 ? energy.hz / total : 0.0;
    return energy;
}

/* Either the caller's function, or the frequencies at which bands meet. */
typedef struct {
    SfkBandFunc func;
    gconstpointer user_data;
    const double *edges_hz; /* one fewer than the bands */
} Bands;

/* One partial on its way through the frames. */
typedef struct {
    SfkLevels *levels;
    const Bands *bands;
    gsize frame;
    guint band;
    double power; /* of the frame so far */
    double weighted_hz;
} Meter;

static guint find_band(const Meter *meter, double hz) {
    const Bands *bands = meter->bands;
    guint last = meter->levels->bands - 1;
    if (bands->func) {
        double band =
            bands->func(hz, (double)meter->frame * meter->levels->hop_s, bands->user_data);
        return (guint)CLAMP(band, 0.0, last);
    }
    guint band = meter->band;
    while (band < last && hz >= bands->edges_hz[band]) {
        band++;
    }
    while (band > 0 && hz < bands->edges_hz[band - 1]) {
        band--;
    }
    return band;
}

static inline void end_frame(Meter *meter) {
    SfkLevels *levels = meter->levels;
    if (meter->power > 0.0 && meter->frame < levels->frames) {
        if (levels->bands > 1) {
            meter->band = find_band(meter, meter->weighted_hz / meter->power);
        }
        levels->power[meter->frame * levels->bands + meter->band] += (float)meter->power;
    }
    meter->power = meter->weighted_hz = 0.0;
    meter->frame++;
}

/* Times are in frames, such that frame i runs from i to i + 1. */
typedef struct {
    double at;
    double hz;
    double tone;
    double noise;
} Knot;

static inline void add_ramp(Meter *meter, const Knot *from, const Knot *to) {
    double at = MAX(from->at, 0.0);
    if (to->at <= at) {
        return;
    }
    double per_frame = 1.0 / (to->at - from->at);
    double tone_rise = to->tone - from->tone;
    double noise_rise = to->noise - from->noise;
    /* Over the fraction x of the ramp, the power is steady + 2 * linear * x + 3 * square * x^2. */
    double steady = from->tone * from->tone + from->noise * from->noise;
    double linear = from->tone * tone_rise + from->noise * noise_rise;
    double square = (tone_rise * tone_rise + noise_rise * noise_rise) * (1.0 / 3.0);
    for (;;) {
        double edge = (double)(gssize)meter->frame + 1.0;
        double end = MIN(edge, to->at);
        double first = (at - from->at) * per_frame;
        double last = (end - from->at) * per_frame;
        double power = (end - at) * (steady + linear * (first + last) +
                                     square * (first * first + first * last + last * last));
        meter->power += power;
        meter->weighted_hz += power * sfk_lerp(from->hz, to->hz, 0.5 * (first + last));
        if (to->at <= edge) {
            return;
        }
        end_frame(meter);
        at = edge;
    }
}

static void add_partial(SfkLevels *levels, const SfkPartial *partial, const Bands *bands) {
    double per_s = 1.0 / levels->hop_s;
    const SfkBreakpoint *points = partial->points;
    Knot from = {(points[0].time_s - SFK_PARTIAL_FADE_S) * per_s + 0.5, points[0].frequency_hz};
    Meter meter = {levels, bands, (gsize)MAX(from.at, 0.0)};
    for (gsize i = 0; i <= partial->count; i++) {
        Knot to = {from.at + SFK_PARTIAL_FADE_S * per_s, from.hz};
        if (i < partial->count) {
            to = (Knot){points[i].time_s * per_s + 0.5, points[i].frequency_hz,
                        sfk_breakpoint_tone(&points[i]), sfk_breakpoint_noise(&points[i])};
        }
        add_ramp(&meter, &from, &to);
        from = to;
    }
    end_frame(&meter);
}

static SfkLevels *measure(const SfkSound *sound, double hop_s, guint count, const Bands *bands,
                          SfkJob *job, GError **error) {
    double duration_s = sfk_sound_get_duration_s(sound) + SFK_PARTIAL_FADE_S;
    g_autoptr(SfkLevels) levels = g_new(SfkLevels, 1);
    levels->bands = count;
    levels->hop_s = MAX(hop_s, duration_s / MIN(MAX_FRAMES, MAX_CELLS / count));
    levels->frames = (gsize)(duration_s / levels->hop_s + 0.5) + 1;
    levels->power = g_new0(float, levels->frames *count);
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        if (!sfk_job_check(job, error)) {
            return NULL;
        }
        add_partial(levels, sfk_sound_get_partial(sound, i), bands);
    }
    return g_steal_pointer(&levels);
}

SfkLevels *sfk_levels_measure_by(const SfkSound *sound, double hop_s, guint bands, SfkBandFunc func,
                                 gconstpointer user_data) {
    return measure(sound, hop_s, bands, &(Bands){func, user_data}, NULL, NULL);
}

/* The inverse of sfk_hz_to_erb(). */
static double erb_to_hz(double erb) {
    return (pow(10.0, erb / 21.4) - 1.0) / 0.00437;
}

SfkLevels *sfk_levels_measure_with(const SfkSound *sound, double hop_s, guint bands, SfkJob *job,
                                   GError **error) {
    g_autofree double *edges_hz = g_new(double, bands);
    for (guint i = 0; i < bands; i++) {
        edges_hz[i] = erb_to_hz(sfk_hz_to_erb(TOP_HZ) * (i + 1) / bands);
    }
    return measure(sound, hop_s, bands, &(Bands){.edges_hz = edges_hz}, job, error);
}

SfkLevels *sfk_levels_measure(const SfkSound *sound, double hop_s, guint bands) {
    return sfk_levels_measure_with(sound, hop_s, bands, NULL, NULL);
}

void sfk_levels_free(SfkLevels *levels) {
    if (levels) {
        g_free(levels->power);
        g_free(levels);
    }
}

double sfk_levels_total(const SfkLevels *levels, gsize frame) {
    double total = 0.0;
    for (guint band = 0; band < levels->bands; band++) {
        total += levels->power[frame * levels->bands + band];
    }
    return total;
}

double sfk_sound_energy(const SfkSound *sound) {
    double energy = 0.0;
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        energy += sfk_partial_get_energy(sfk_sound_get_partial(sound, i));
    }
    return energy;
}
