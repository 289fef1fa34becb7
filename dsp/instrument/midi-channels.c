#include "dsp/instrument/midi-channels.h"

#include <math.h>

#define MEMBER_BEND_SEMITONES 48.0

enum {
    LAST_CHANNEL = SFK_MIDI_CHANNELS - 1,
    BEND_CENTRE = 8192,
    PEDAL_DOWN = 64,

    PARAMETER_BEND_RANGE = 0,
    PARAMETER_ZONE = 6,
    PARAMETER_NONE = 0x3FFF,
};

static void reset_channel(SfkMidiChannel *channel) {
    *channel = (SfkMidiChannel){
        .bend_semitones = channel->bend_semitones,
        .timbre = NAN,
        .volume = channel->volume,
        .expression = 1.0,
        .parameter = PARAMETER_NONE,
    };
}

void sfk_midi_channels_reset(SfkMidiChannels *state) {
    for (guint i = 0; i < SFK_MIDI_CHANNELS; i++) {
        state->channels[i].volume = 1.0;
        reset_channel(&state->channels[i]);
    }
    state->latest_timbre = state->controls.timbre;
}

void sfk_midi_channels_init(SfkMidiChannels *state, const SfkPerformControls *controls) {
    *state = (SfkMidiChannels){.controls = *controls};
    for (guint i = 0; i < SFK_MIDI_CHANNELS; i++) {
        state->channels[i].bend_semitones = NAN;
    }
    sfk_midi_channels_reset(state);
}

void sfk_midi_channels_set_controls(SfkMidiChannels *state, const SfkPerformControls *controls) {
    for (guint i = 0; i < SFK_MIDI_CHANNELS && controls->timbre != state->controls.timbre; i++) {
        state->channels[i].timbre = NAN;
        state->latest_timbre = controls->timbre;
    }
    state->has_announced =
        state->has_announced && controls->assumes_mpe <= state->controls.assumes_mpe;
    state->controls = *controls;
}

guint sfk_midi_channels_find_manager(const SfkMidiChannels *state, guint channel) {
    if (!state->has_announced && state->controls.assumes_mpe) {
        return 0;
    }
    if (channel <= state->members[0] && state->members[0] > 0) {
        return 0;
    }
    return channel >= LAST_CHANNEL - state->members[1] ? LAST_CHANNEL : channel;
}

gboolean sfk_midi_channels_has_zone(const SfkMidiChannels *state) {
    return sfk_midi_channels_find_manager(state, 1) != 1 ||
           sfk_midi_channels_find_manager(state, LAST_CHANNEL - 1) != LAST_CHANNEL - 1;
}

/* A new zone takes what it needs from the other, and starts with MPE's own bend ranges. */
static void announce_zone(SfkMidiChannels *state, guint manager, guint members) {
    guint zone = manager == LAST_CHANNEL;
    state->has_announced = TRUE;
    state->members[zone] = MIN(members, LAST_CHANNEL);
    guint left = LAST_CHANNEL - MIN(members + 1, LAST_CHANNEL);
    state->members[!zone] = members > 0 ? MIN(state->members[!zone], left) : state->members[!zone];
    for (guint i = 0; i < SFK_MIDI_CHANNELS; i++) {
        if (members == 0 ? !sfk_midi_channels_has_zone(state)
                         : sfk_midi_channels_find_manager(state, i) == manager) {
            state->channels[i].bend_semitones = NAN;
        }
    }
}

static double get_bend_semitones(const SfkMidiChannels *state, guint channel) {
    double stated = state->channels[channel].bend_semitones;
    if (!isnan(stated)) {
        return stated;
    }
    return sfk_midi_channels_find_manager(state, channel) == channel
               ? state->controls.bend_semitones
               : MEMBER_BEND_SEMITONES;
}

/* The members of a zone share their range. */
static void set_bend_range(SfkMidiChannels *state, guint channel, double semitones) {
    guint manager = sfk_midi_channels_find_manager(state, channel);
    for (guint i = 0; i < SFK_MIDI_CHANNELS; i++) {
        if (i == channel || (manager != channel && manager != i &&
                             sfk_midi_channels_find_manager(state, i) == manager)) {
            state->channels[i].bend_semitones = semitones;
        }
    }
}

static void enter_data(SfkMidiChannels *state, guint channel, guint value, gboolean is_fine) {
    guint parameter = state->channels[channel].parameter;
    if (parameter == PARAMETER_BEND_RANGE) {
        set_bend_range(state, channel,
                       is_fine ? floor(get_bend_semitones(state, channel)) + MIN(value, 99) / 100.0
                               : value);
    } else if (parameter == PARAMETER_ZONE && !is_fine &&
               (channel == 0 || channel == LAST_CHANNEL)) {
        announce_zone(state, channel, value);
    }
}

static void apply_control(SfkMidiChannels *state, guint number, SfkMidiControl control,
                          guint value) {
    SfkMidiChannel *channel = &state->channels[number];
    switch (control) {
    case SFK_MIDI_MODULATION:
    case SFK_MIDI_BRIGHTNESS:
        state->latest_timbre = channel->timbre = value / 127.0;
        break;
    case SFK_MIDI_VOLUME:
        channel->volume = value / 127.0;
        break;
    case SFK_MIDI_EXPRESSION:
        channel->expression = value / 127.0;
        break;
    case SFK_MIDI_PEDAL:
        channel->has_pedal = value >= PEDAL_DOWN;
        break;
    case SFK_MIDI_DATA:
    case SFK_MIDI_DATA_FINE:
        enter_data(state, number, value, control == SFK_MIDI_DATA_FINE);
        break;
    case SFK_MIDI_UNREGISTERED:
    case SFK_MIDI_UNREGISTERED_FINE:
        channel->parameter = PARAMETER_NONE;
        break;
    case SFK_MIDI_REGISTERED:
        channel->parameter = value << 7 | (channel->parameter & 0x7F);
        break;
    case SFK_MIDI_REGISTERED_FINE:
        channel->parameter = (channel->parameter & ~0x7FU) | value;
        break;
    case SFK_MIDI_RESET:
        for (guint i = 0; i < SFK_MIDI_CHANNELS; i++) {
            if (i == number || sfk_midi_channels_find_manager(state, i) == number) {
                reset_channel(&state->channels[i]);
            }
        }
        break;
    default:
        break;
    }
}

void sfk_midi_channels_apply(SfkMidiChannels *state, SfkMidiMessage message) {
    guint number = message.status % SFK_MIDI_CHANNELS;
    SfkMidiKind kind = sfk_midi_get_kind(message.status);
    if (kind == SFK_MIDI_CONTROL) {
        apply_control(state, number, message.data[0], message.data[1]);
    } else if (kind == SFK_MIDI_PRESSURE) {
        state->channels[number].pressure = message.data[0] / 127.0;
    } else if (kind == SFK_MIDI_BEND) {
        int bend = (message.data[1] << 7 | message.data[0]) - BEND_CENTRE;
        state->channels[number].bend = (double)bend / BEND_CENTRE;
    }
}

gboolean sfk_midi_channels_has_pedal(const SfkMidiChannels *state, guint channel) {
    return state->channels[channel].has_pedal ||
           state->channels[sfk_midi_channels_find_manager(state, channel)].has_pedal;
}

SfkExpression sfk_midi_channels_express(const SfkMidiChannels *state, guint channel) {
    const SfkMidiChannel *own = &state->channels[channel];
    double gain = own->volume * own->expression;
    return (SfkExpression){own->bend * get_bend_semitones(state, channel), own->timbre,
                           own->pressure, gain * gain};
}
