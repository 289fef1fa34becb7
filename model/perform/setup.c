#include "model/perform/setup.h"

#include "model/options-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static const SfkChoice loops[] = {
    [SFK_LOOP_HELD] = {"held", N_("Held sounds")},
    [SFK_LOOP_ALL] = {"all", N_("All sounds")},
    [SFK_LOOP_OFF] = {"off", N_("Off")},
    {NULL},
};

static const SfkParam params[] = {
    {"timbre", N_("Timbre"), N_("Where notes lie in timbre until a controller moves them"),
     SFK_PARAM_NUMBER, .maximum = 1, .fallback = "0.5"},
    {"dynamics", N_("Dynamics"),
     N_("Where notes lie in dynamics; by default velocity and pressure decide"), SFK_PARAM_NUMBER,
     .maximum = 1, .advanced = TRUE},
    {"pitch-timbre", N_("Pitch timbre"),
     N_("The timbre whose frequencies and vibrato are used; by default that of the amplitudes"),
     SFK_PARAM_NUMBER, .maximum = 1, .advanced = TRUE},
    {"speed", N_("Rate"), N_("How quickly a note moves through its sounds"), SFK_PARAM_NUMBER,
     .minimum = 0.05, .maximum = 8, .fallback = "1"},
    {"loop", N_("Sustain loop"), N_("Which sounds go on for as long as the key is down"),
     SFK_PARAM_CHOICE, .fallback = "held", .choices = loops},
    {"release", N_("Release"), N_("The time in which a released note falls by 60 dB"),
     SFK_PARAM_NUMBER, "s", 0.01, 20, "0.4"},
    {"damping", N_("Damping"), N_("How much faster high partials fall in the release"),
     SFK_PARAM_NUMBER, .maximum = 1, .fallback = "0.3"},
    {"level", N_("Level"), N_("The gain of the whole instrument"), SFK_PARAM_NUMBER, "dB", -60, 24,
     "0"},
    {"partials", N_("Partials"), N_("The most partials in one voice"), SFK_PARAM_INTEGER,
     .minimum = 1, .maximum = SFK_PERFORM_MAX_PARTIALS, .fallback = "160"},
    {"voices", N_("Voices"), N_("The most notes that sound at once"), SFK_PARAM_INTEGER,
     .minimum = 1, .maximum = SFK_PERFORM_MAX_VOICES, .fallback = "32"},
    {"match-loudness", N_("Match loudness"), N_("Bring all the sounds to one level"),
     SFK_PARAM_SWITCH, .fallback = "on", .advanced = TRUE},
    {"bend-range", N_("Bend range"),
     N_("The semitones of a full pitch bend, until the controller states its own"),
     SFK_PARAM_NUMBER, .maximum = 96, .fallback = "2", .advanced = TRUE},
    {"mpe", N_("Assume MPE"), N_("Treat a controller as MPE even if it does not announce a zone"),
     SFK_PARAM_SWITCH, .fallback = "off", .advanced = TRUE},
    {NULL},
};

static const SfkParam coordinates[] = {
    {"note", N_("Note"), N_("The MIDI note at which the sound lies; by default its own pitch"),
     SFK_PARAM_NUMBER, .maximum = SFK_PERFORM_MAX_NOTE},
    {"timbre", N_("Timbre"), N_("Where the sound lies in timbre"), SFK_PARAM_NUMBER, .maximum = 1},
    {"dynamics", N_("Dynamics"), N_("Where the sound lies from soft (0) to loud (1)"),
     SFK_PARAM_NUMBER, .maximum = 1},
    {NULL},
};

const SfkParam *sfk_perform_params(void) {
    return params;
}

const SfkParam *sfk_position_params(void) {
    return coordinates;
}

SfkPosition sfk_position_from_options(const SfkOptions *options) {
    return (SfkPosition){sfk_options_get_number(options, "note"),
                         sfk_options_get_number(options, "timbre"),
                         sfk_options_get_number(options, "dynamics")};
}

SfkOptions *sfk_position_to_options(SfkPosition position) {
    SfkOptions *options = sfk_options_new(coordinates);
    const double values[] = {position.note, position.timbre, position.dynamics};
    for (gsize i = 0; i < G_N_ELEMENTS(values); i++) {
        if (!isnan(values[i])) {
            sfk_options_set_number(options, coordinates[i].name,
                                   CLAMP(values[i], 0.0, coordinates[i].maximum), NULL);
        }
    }
    return options;
}

static gboolean is_same(double first, double second) {
    return first == second || (isnan(first) && isnan(second));
}

gboolean sfk_position_equal(SfkPosition first, SfkPosition second) {
    return is_same(first.note, second.note) && is_same(first.timbre, second.timbre) &&
           is_same(first.dynamics, second.dynamics);
}

static double spread_timbre(const SfkPlacement *placements, guint count, guint index) {
    const SfkPosition *own = &placements[index].position;
    guint before = 0;
    guint others = 0;
    for (guint i = 0; i < count; i++) {
        const SfkPosition *other = &placements[i].position;
        if (i != index && is_same(other->note, own->note) && other->dynamics == own->dynamics) {
            before += i < index;
            others++;
        }
    }
    return others > 0 ? (double)before / others : 0.5;
}

void sfk_placements_resolve(SfkPlacement *placements, guint count) {
    for (guint i = 0; i < count; i++) {
        if (isnan(placements[i].position.dynamics)) {
            placements[i].position.dynamics = 0.5;
        }
    }
    for (guint i = 0; i < count; i++) {
        if (isnan(placements[i].position.timbre)) {
            placements[i].position.timbre = spread_timbre(placements, count, i);
        }
    }
}

SfkPerformControls sfk_perform_controls(const SfkOptions *options) {
    g_autoptr(SfkOptions) values = sfk_options_copy_or_new(options, params);
    return (SfkPerformControls){
        .timbre = sfk_options_get_number(values, "timbre"),
        .dynamics = sfk_options_get_number(values, "dynamics"),
        .pitch_timbre = sfk_options_get_number(values, "pitch-timbre"),
        .rate = sfk_options_get_number(values, "speed"),
        .loop = sfk_options_get_choice(values, "loop"),
        .release_s = sfk_options_get_number(values, "release"),
        .damping = sfk_options_get_number(values, "damping"),
        .level_db = sfk_options_get_number(values, "level"),
        .partials = (guint)sfk_options_get_number(values, "partials"),
        .voices = (guint)sfk_options_get_number(values, "voices"),
        .matches_loudness = sfk_options_get_switch(values, "match-loudness"),
        .bend_semitones = sfk_options_get_number(values, "bend-range"),
        .assumes_mpe = sfk_options_get_switch(values, "mpe"),
    };
}
