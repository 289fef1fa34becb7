/* What the user chooses for the instrument: where sounds lie in the timbre space, and how it plays.
 */
#pragma once

#include <sifaka/options.h>

enum {
    SFK_PERFORM_MAX_VOICES = 128,
    SFK_PERFORM_MAX_PARTIALS = 320,
    SFK_PERFORM_MAX_NOTE = 127,
};

typedef struct {
    double note;     /* a MIDI note number, 0 to 127 */
    double timbre;   /* 0 to 1 */
    double dynamics; /* 0 to 1 */
} SfkPosition;

/* A coordinate of NAN is automatic. A sound may be placed more than once. */
typedef struct {
    guint entry_id;
    SfkPosition position;
} SfkPlacement;

/* With no placements, every sound of the document is placed automatically. */
typedef struct {
    const SfkPlacement *placements;
    guint count;
    const SfkOptions *options; /* of sfk_perform_params() */
} SfkPerformSetup;

/* "timbre", "speed", "loop", "release", "damping", "level", "partials", "voices", ... All of them
 * act at once, on a prepared instrument. */
const SfkParam *sfk_perform_params(void);
/* "note", "timbre" and "dynamics": the coordinates of a placement. */
const SfkParam *sfk_position_params(void);
SfkPosition sfk_position_from_options(const SfkOptions *options);
SfkOptions *sfk_position_to_options(SfkPosition position);
gboolean sfk_position_equal(SfkPosition first, SfkPosition second);

/* Centres automatic dynamics, and spreads the automatic timbres of placements that nothing else
 * tells apart. An automatic note stays NAN: it is the sound's own pitch, which is found when the
 * instrument is prepared. */
void sfk_placements_resolve(SfkPlacement *placements, guint count);

typedef enum {
    SFK_LOOP_HELD, /* struck and plucked sounds die away */
    SFK_LOOP_ALL,
    SFK_LOOP_OFF,
} SfkLoopMode;

/* The options as plain values, for the audio thread. */
typedef struct {
    double timbre;       /* of every channel, until a controller moves it */
    double dynamics;     /* NAN follows velocity and pressure, which set the loudness either way */
    double pitch_timbre; /* where the pitch weights are taken; NAN follows the amplitude weights */
    double rate;
    SfkLoopMode loop;
    double release_s;
    double damping;
    double level_db;
    guint partials;
    guint voices;
    gboolean matches_loudness;
    double bend_semitones;
    gboolean assumes_mpe;
} SfkPerformControls;

/* `options` may be NULL. */
SfkPerformControls sfk_perform_controls(const SfkOptions *options);
