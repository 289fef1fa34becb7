/* MIDI's channel messages, and the bytes that carry them. */
#pragma once

#include <glib.h>

enum {
    SFK_MIDI_CHANNELS = 16
};

typedef enum {
    SFK_MIDI_NOTE_OFF = 0x80,
    SFK_MIDI_NOTE_ON = 0x90,
    SFK_MIDI_KEY_PRESSURE = 0xA0,
    SFK_MIDI_CONTROL = 0xB0,
    SFK_MIDI_PROGRAM = 0xC0,
    SFK_MIDI_PRESSURE = 0xD0,
    SFK_MIDI_BEND = 0xE0,
    SFK_MIDI_SYSTEM = 0xF0,
} SfkMidiKind;

typedef enum {
    SFK_MIDI_MODULATION = 1,
    SFK_MIDI_DATA = 6,
    SFK_MIDI_VOLUME = 7,
    SFK_MIDI_EXPRESSION = 11,
    SFK_MIDI_DATA_FINE = 38,
    SFK_MIDI_PEDAL = 64,
    SFK_MIDI_BRIGHTNESS = 74,
    SFK_MIDI_UNREGISTERED_FINE = 98,
    SFK_MIDI_UNREGISTERED = 99,
    SFK_MIDI_REGISTERED_FINE = 100,
    SFK_MIDI_REGISTERED = 101,
    SFK_MIDI_ALL_SOUND_OFF = 120,
    SFK_MIDI_RESET = 121,
    SFK_MIDI_ALL_NOTES_OFF = 123, /* the changes of mode after it do the same */
} SfkMidiControl;

typedef struct {
    guint8 status; /* the kind, plus the channel */
    guint8 data[2];
} SfkMidiMessage;

static inline SfkMidiKind sfk_midi_get_kind(guint8 status) {
    return status & 0xF0;
}

static inline guint sfk_midi_count_data(guint8 status) {
    SfkMidiKind kind = sfk_midi_get_kind(status);
    return kind == SFK_MIDI_PROGRAM || kind == SFK_MIDI_PRESSURE ? 1 : 2;
}

/* Starts as zeros. */
typedef struct {
    SfkMidiMessage message;
    guint filled;
} SfkMidiParser;

/* Takes one byte from a cable, and says whether the parser's message is now whole. System messages
 * are passed over. */
static inline gboolean sfk_midi_parse(SfkMidiParser *parser, guint8 byte) {
    const guint8 first_real_time = 0xF8;
    if (byte >= SFK_MIDI_NOTE_OFF && byte < first_real_time) {
        *parser = (SfkMidiParser){{byte < SFK_MIDI_SYSTEM ? byte : 0}};
    }
    if (byte >= SFK_MIDI_NOTE_OFF || parser->message.status == 0) {
        return FALSE;
    }
    parser->message.data[parser->filled] = byte;
    parser->filled = (parser->filled + 1) % sfk_midi_count_data(parser->message.status);
    return parser->filled == 0;
}
