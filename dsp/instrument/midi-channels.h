/* The controllers of MIDI's sixteen channels, which count from 0 here, and the zones of MPE.
 * Real-time safe. */
#pragma once

#include "model/perform/midi.h"
#include "model/perform/setup.h"

typedef struct {
    double bend;           /* -1 to 1 */
    double bend_semitones; /* NAN until it is stated */
    double timbre;         /* NAN until it is moved */
    double pressure;
    double volume;
    double expression;
    gboolean has_pedal;
    guint parameter; /* the registered one that data entry sets */
} SfkMidiChannel;

typedef struct {
    SfkMidiChannel channels[SFK_MIDI_CHANNELS];
    guint members[2]; /* of the lower and the upper zone */
    gboolean has_announced;
    double latest_timbre;
    SfkPerformControls controls;
} SfkMidiChannels;

/* What a channel's controllers do to its notes. */
typedef struct {
    double semitones;
    double timbre; /* NAN leaves it to another */
    double pressure;
    double gain;
} SfkExpression;

void sfk_midi_channels_init(SfkMidiChannels *state, const SfkPerformControls *controls);
void sfk_midi_channels_set_controls(SfkMidiChannels *state, const SfkPerformControls *controls);
/* Centres the bends, and lifts the pedals and the pressures. */
void sfk_midi_channels_reset(SfkMidiChannels *state);
/* Heeds controllers, bends and channel pressure. */
void sfk_midi_channels_apply(SfkMidiChannels *state, SfkMidiMessage message);

/* The channel that manages this one's zone, or the channel itself unless it is a member of one. */
guint sfk_midi_channels_find_manager(const SfkMidiChannels *state, guint channel);
gboolean sfk_midi_channels_has_zone(const SfkMidiChannels *state);
gboolean sfk_midi_channels_has_pedal(const SfkMidiChannels *state, guint channel);
SfkExpression sfk_midi_channels_express(const SfkMidiChannels *state, guint channel);
