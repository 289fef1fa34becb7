#include "dsp/instrument/notes.h"

#include "dsp/instrument/midi-channels.h"
#include "dsp/instrument/voice.h"
#include "model/units.h"

/* The time constant in which the velocity of an MPE note gives way to its pressure. */
#define STRIKE_S 0.06

enum {
    /* A stolen voice fades out beside the note that took its place. */
    NOTE_COUNT = SFK_PERFORM_MAX_VOICES + 32,
    FIRST_TOUCH_KEY = 128,
};

typedef struct {
    SfkVoice voice;
    guint64 order;
    guint channel;
    guint key;
    SfkPosition played; /* the dynamics are its velocity */
    double key_pressure;
    SfkExpression own; /* of an MPE note; it stays as it was when the key came up */
    gboolean follows_pressure;
} Note;

struct SfkNotes {
    Note notes[NOTE_COUNT];
    guint64 started;
    SfkMidiChannels channels;
    SfkStreamFrame frame;
};

SfkNotes *sfk_notes_new(void) {
    SfkNotes *notes = g_new0(SfkNotes, 1);
    SfkPerformControls defaults = sfk_perform_controls(NULL);
    sfk_midi_channels_init(&notes->channels, &defaults);
    notes->frame = sfk_stream_frame_new(SFK_PERFORM_MAX_PARTIALS);
    for (guint i = 0; i < NOTE_COUNT; i++) {
        sfk_voice_init(&notes->notes[i].voice, i);
    }
    return notes;
}

void sfk_notes_free(SfkNotes *notes) {
    for (guint i = 0; i < NOTE_COUNT; i++) {
        sfk_voice_clear(&notes->notes[i].voice);
    }
    sfk_stream_frame_clear(&notes->frame);
    g_free(notes);
}

/* Released notes go before pedalled ones, and those before held ones; then the oldest. */
static gboolean is_less_needed(const Note *note, const Note *other) {
    if (note->voice.state != other->voice.state) {
        return note->voice.state > other->voice.state;
    }
    if (note->voice.release_gain != other->voice.release_gain) {
        return note->voice.release_gain < other->voice.release_gain;
    }
    return note->order < other->order;
}

/* Of those before this state. `count` says how many there are. */
static Note *find_least_needed(SfkNotes *notes, SfkVoiceState before, guint *count) {
    Note *least = NULL;
    *count = 0;
    for (Note *note = notes->notes; note < notes->notes + NOTE_COUNT; note++) {
        if (note->voice.state < before) {
            least = !least || is_less_needed(note, least) ? note : least;
            ++*count;
        }
    }
    return least;
}

static void steal_down_to(SfkNotes *notes, guint most) {
    guint count;
    Note *note = find_least_needed(notes, SFK_VOICE_STOLEN, &count);
    while (note && count > most) {
        sfk_voice_let_go(&note->voice, SFK_VOICE_STOLEN);
        note = find_least_needed(notes, SFK_VOICE_STOLEN, &count);
    }
}

/* In a flood of notes, one that is still fading is taken over, and its bank glides. */
static Note *find_free(SfkNotes *notes) {
    Note *found = notes->notes;
    for (Note *note = found; note < notes->notes + NOTE_COUNT; note++) {
        if (note->voice.state == SFK_VOICE_FREE) {
            return note;
        }
        found = is_less_needed(note, found) ? note : found;
    }
    return found;
}

static Note *find_key(SfkNotes *notes, guint channel, guint key) {
    for (Note *note = notes->notes; note < notes->notes + NOTE_COUNT; note++) {
        if (note->voice.state <= SFK_VOICE_SUSTAINED && note->channel == channel &&
            note->key == key) {
            return note;
        }
    }
    return NULL;
}

static gboolean is_member(const SfkNotes *notes, guint channel) {
    return sfk_midi_channels_find_manager(&notes->channels, channel) != channel;
}

static void read_own_channel(const SfkNotes *notes, Note *note) {
    if (note->voice.state != SFK_VOICE_DOWN || !is_member(notes, note->channel)) {
        return;
    }
    note->own = sfk_midi_channels_express(&notes->channels, note->channel);
    if (!note->follows_pressure && note->own.pressure > 0.0) {
        note->follows_pressure = TRUE;
        /* A Continuum starts every note at full velocity, which then means nothing. */
        if (!note->voice.has_sounded || note->played.dynamics == 1.0) {
            note->played.dynamics = 0.0;
        }
    }
}

static void press(SfkNotes *notes, guint channel, guint key, SfkPosition played) {
    Note *note = find_key(notes, channel, key);
    if (note) {
        sfk_voice_let_go(&note->voice, SFK_VOICE_RELEASED);
    }
    const SfkPerformControls *controls = &notes->channels.controls;
    steal_down_to(notes, CLAMP(controls->voices, 1, SFK_PERFORM_MAX_VOICES) - 1);
    note = find_free(notes);
    *note = (Note){note->voice, notes->started++, channel,
                   key,         played,           .own = {.timbre = NAN, .gain = 1.0}};
    sfk_voice_start(&note->voice, controls->loop);
    read_own_channel(notes, note);
}

static void lift(SfkNotes *notes, Note *note) {
    if (note) {
        read_own_channel(notes, note);
        gboolean has_pedal = sfk_midi_channels_has_pedal(&notes->channels, note->channel);
        sfk_voice_let_go(&note->voice, has_pedal ? SFK_VOICE_SUSTAINED : SFK_VOICE_RELEASED);
    }
}

static void heed_control(SfkNotes *notes, guint channel, guint control) {
    for (Note *note = notes->notes; note < notes->notes + NOTE_COUNT; note++) {
        if (note->voice.state == SFK_VOICE_FREE ||
            (note->channel != channel &&
             sfk_midi_channels_find_manager(&notes->channels, note->channel) != channel)) {
            continue;
        }
        if (control == SFK_MIDI_ALL_SOUND_OFF) {
            sfk_voice_let_go(&note->voice, SFK_VOICE_STOLEN);
        } else if (control >= SFK_MIDI_ALL_NOTES_OFF || note->voice.state == SFK_VOICE_SUSTAINED) {
            lift(notes, note);
        }
    }
}

void sfk_notes_apply(SfkNotes *notes, SfkMidiMessage message) {
    guint channel = message.status % SFK_MIDI_CHANNELS;
    guint key = message.data[0];
    double amount = message.data[1] / 127.0;
    SfkMidiKind kind = sfk_midi_get_kind(message.status);
    sfk_midi_channels_apply(&notes->channels, message);
    if (kind == SFK_MIDI_NOTE_ON && amount > 0.0) {
        press(notes, channel, key, (SfkPosition){key, NAN, amount});
    } else if (kind == SFK_MIDI_NOTE_ON || kind == SFK_MIDI_NOTE_OFF) {
        lift(notes, find_key(notes, channel, key));
    } else if (kind == SFK_MIDI_KEY_PRESSURE) {
        Note *note = find_key(notes, channel, key);
        if (note) {
            note->key_pressure = amount;
        }
    } else if (kind == SFK_MIDI_CONTROL) {
        heed_control(notes, channel, key);
    }
}

void sfk_notes_touch(SfkNotes *notes, guint id, SfkPosition position) {
    Note *note = find_key(notes, 0, FIRST_TOUCH_KEY + id);
    if (note && note->voice.state == SFK_VOICE_DOWN) {
        note->played = position;
        return;
    }
    /* The pedal keeps it, since an id need not be one pitch. */
    if (note && note->played.note != position.note) {
        note->key = G_MAXUINT;
    }
    press(notes, 0, FIRST_TOUCH_KEY + id, position);
}

void sfk_notes_lift(SfkNotes *notes, guint id) {
    lift(notes, find_key(notes, 0, FIRST_TOUCH_KEY + id));
}

static void let_all_go(SfkNotes *notes, SfkVoiceState state) {
    for (guint i = 0; i < NOTE_COUNT; i++) {
        sfk_voice_let_go(&notes->notes[i].voice, state);
    }
}

void sfk_notes_release_all(SfkNotes *notes) {
    let_all_go(notes, SFK_VOICE_RELEASED);
    for (guint i = 0; i < SFK_MIDI_CHANNELS; i++) {
        notes->channels.channels[i].has_pedal = FALSE;
    }
}

void sfk_notes_stop_all(SfkNotes *notes) {
    let_all_go(notes, SFK_VOICE_STOLEN);
}

void sfk_notes_reset_controllers(SfkNotes *notes) {
    sfk_midi_channels_reset(&notes->channels);
}

void sfk_notes_set_controls(SfkNotes *notes, const SfkPerformControls *controls) {
    sfk_midi_channels_set_controls(&notes->channels, controls);
    steal_down_to(notes, controls->voices);
}

static double first_number(double first, double second) {
    return isnan(first) ? second : first;
}

static void play_note(SfkNotes *notes, Note *note, const SfkVoiceBlock *block) {
    read_own_channel(notes, note);
    SfkExpression shared = sfk_midi_channels_express(
        &notes->channels, sfk_midi_channels_find_manager(&notes->channels, note->channel));
    double dynamics = note->played.dynamics;
    if (note->follows_pressure) {
        dynamics = MAX(dynamics, note->own.pressure);
        if (note->voice.state == SFK_VOICE_DOWN) {
            note->played.dynamics *= exp(-SFK_VOICE_FRAMES / block->instrument->rate_hz / STRIKE_S);
        }
    }
    /* Aftertouch can only add to a key's velocity. */
    dynamics = sfk_lerp(dynamics, 1.0, MAX(note->key_pressure, shared.pressure));
    double timbre = first_number(note->played.timbre, note->own.timbre);
    const SfkPosition position = {
        note->played.note + note->own.semitones + shared.semitones,
        first_number(timbre, first_number(shared.timbre, block->controls->timbre)),
        first_number(block->controls->dynamics, dynamics),
    };
    sfk_voice_play(&note->voice, block, position,
                   dynamics * dynamics * note->own.gain * shared.gain);
}

void sfk_notes_play(SfkNotes *notes, const SfkInstrument *instrument, float *out) {
    SfkVoiceBlock block = {instrument, &notes->channels.controls, &notes->frame};
    block.out = out;
    for (Note *note = notes->notes; note < notes->notes + NOTE_COUNT; note++) {
        if (instrument && note->voice.state != SFK_VOICE_FREE) {
            play_note(notes, note, &block);
        } else if (note->voice.state != SFK_VOICE_DOWN) {
            sfk_voice_let_go(&note->voice, SFK_VOICE_STOLEN);
        }
    }
}

void sfk_notes_describe(const SfkNotes *notes, SfkPerformerStatus *status) {
    status->timbre = notes->channels.latest_timbre;
    status->is_mpe = sfk_midi_channels_has_zone(&notes->channels);
    status->voice_count = 0;
    for (guint i = 0; i < NOTE_COUNT && status->voice_count < SFK_PERFORM_MAX_VOICES; i++) {
        const SfkVoice *voice = &notes->notes[i].voice;
        if (voice->state < SFK_VOICE_STOLEN && voice->has_sounded) {
            status->voices[status->voice_count++] =
                (SfkVoiceStatus){voice->position, voice->state <= SFK_VOICE_SUSTAINED,
                                 voice->loudness * voice->release_gain};
        }
    }
}

gboolean sfk_notes_is_silent(const SfkNotes *notes) {
    for (guint i = 0; i < NOTE_COUNT; i++) {
        if (notes->notes[i].voice.state != SFK_VOICE_FREE) {
            return FALSE;
        }
    }
    return TRUE;
}
