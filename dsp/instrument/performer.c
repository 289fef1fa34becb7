#include "dsp/instrument/performer.h"

#include "dsp/instrument/limiter.h"
#include "dsp/instrument/notes.h"
#include "dsp/instrument/voice.h"
#include "dsp/realtime/mailbox.h"

#include <math.h>
#include <string.h>

#define CEILING 0.95

enum {
    QUEUE_LENGTH = 4096,
    /* One status is being written, one is being read, and the third is passed between them. */
    STATUS_COUNT = 3,
    STATUS_IS_FRESH = 4,
};

typedef enum {
    EVENT_MIDI,
    EVENT_PLAY,
    EVENT_RELEASE,
    EVENT_SILENCE,
} EventKind;

typedef struct {
    EventKind kind;
    SfkMidiMessage message;
    guint16 id;
    SfkPosition position;
} Event;

typedef struct {
    Event events[QUEUE_LENGTH];
    atomic_uint written;
    atomic_uint read;
    atomic_bool has_overflowed;
    SfkMidiParser parser; /* the sender's */
} Queue;

/* A mailbox cannot carry NULL itself. */
typedef struct {
    SfkInstrument *instrument;
} Parcel;

struct SfkPerformer {
    /* Shared between the threads. */
    Queue queues[SFK_INPUT_COUNT];
    SfkMailbox parcels;
    SfkMailbox controls;
    SfkPerformerStatus statuses[STATUS_COUNT];
    atomic_uint passed_status;
    _Atomic float peak;

    guint read_status; /* the main thread's own */

    /* The audio thread's own. */
    Parcel *parcel;
    Parcel *next_parcel;
    SfkNotes *notes;
    SfkLimiter limiter;
    guint messages;
    guint written_status;
    float block[SFK_VOICE_FRAMES + SFK_KERNEL_PADDING];
    gsize block_used;
};

static void parcel_free(gpointer data) {
    Parcel *parcel = data;
    if (parcel) {
        sfk_instrument_unref(parcel->instrument);
        g_free(parcel);
    }
}

SfkPerformer *sfk_performer_new(double rate_hz) {
    SfkPerformer *performer = g_new0(SfkPerformer, 1);
    performer->parcels.free_item = parcel_free;
    performer->controls.free_item = g_free;
    performer->passed_status = 1;
    performer->written_status = 2;
    performer->parcel = g_new0(Parcel, 1);
    performer->notes = sfk_notes_new();
    performer->limiter = sfk_limiter_new(rate_hz, 1, CEILING);
    performer->block_used = SFK_VOICE_FRAMES;
    sfk_notes_describe(performer->notes, &performer->statuses[performer->read_status]);
    return performer;
}

void sfk_performer_free(SfkPerformer *performer) {
    if (performer) {
        sfk_mailbox_post(&performer->parcels, NULL);
        sfk_mailbox_post(&performer->controls, NULL);
        parcel_free(performer->parcel);
        parcel_free(performer->next_parcel);
        sfk_notes_free(performer->notes);
        g_free(performer);
    }
}

static void play_event(SfkPerformer *performer, const Event *event) {
    switch (event->kind) {
    case EVENT_MIDI:
        sfk_notes_apply(performer->notes, event->message);
        performer->messages++;
        break;
    case EVENT_PLAY:
        sfk_notes_touch(performer->notes, event->id, event->position);
        break;
    case EVENT_RELEASE:
        sfk_notes_lift(performer->notes, event->id);
        break;
    case EVENT_SILENCE:
        sfk_notes_stop_all(performer->notes);
        sfk_notes_reset_controllers(performer->notes);
        break;
    }
}

static void drain(SfkPerformer *performer, Queue *queue) {
    /* What was lost came after what is queued. */
    gboolean has_overflowed = atomic_exchange(&queue->has_overflowed, FALSE);
    guint written = queue->written;
    for (guint read = queue->read; read != written; read++) {
        play_event(performer, &queue->events[read % QUEUE_LENGTH]);
    }
    queue->read = written;
    if (has_overflowed) {
        sfk_notes_release_all(performer->notes);
    }
}

void sfk_performer_catch_up(SfkPerformer *performer) {
    SfkPerformControls *controls = sfk_mailbox_take(&performer->controls);
    if (controls) {
        sfk_notes_set_controls(performer->notes, controls);
        sfk_mailbox_retire(&performer->controls, controls);
    }
    for (int input = 0; input < SFK_INPUT_COUNT; input++) {
        drain(performer, &performer->queues[input]);
    }
}

/* An instrument that has no successor stays until its notes have faded. */
static void change_instrument(SfkPerformer *performer) {
    Parcel *next = performer->next_parcel;
    next = next ? next : sfk_mailbox_take(&performer->parcels);
    gboolean is_leaving = next && !next->instrument && performer->parcel->instrument;
    if (is_leaving) {
        sfk_notes_stop_all(performer->notes);
    }
    if (next && (!is_leaving || sfk_notes_is_silent(performer->notes))) {
        sfk_mailbox_retire(&performer->parcels, performer->parcel);
        performer->parcel = g_steal_pointer(&next);
    }
    performer->next_parcel = next;
}

static void make_block(SfkPerformer *performer) {
    sfk_performer_catch_up(performer);
    change_instrument(performer);
    memset(performer->block, 0, sizeof performer->block);
    sfk_notes_play(performer->notes, performer->parcel->instrument, performer->block);
    sfk_limiter_run(&performer->limiter, performer->block, SFK_VOICE_FRAMES);
    performer->block_used = 0;

    SfkPerformerStatus *status = &performer->statuses[performer->written_status];
    sfk_notes_describe(performer->notes, status);
    status->messages = performer->messages;
    status->is_limiting = performer->limiter.gain < 1.0;
    performer->written_status =
        atomic_exchange(&performer->passed_status, performer->written_status | STATUS_IS_FRESH) %
        STATUS_IS_FRESH;
}

void sfk_performer_process(SfkPerformer *performer, float *out, gsize frames) {
    float peak = 0.0F;
    for (gsize i = 0; i < frames; i++) {
        if (performer->block_used == SFK_VOICE_FRAMES) {
            make_block(performer);
        }
        out[i] = performer->block[performer->block_used++];
        peak = MAX(peak, fabsf(out[i]));
    }
    if (peak > performer->peak) {
        performer->peak = peak;
    }
}

static gboolean push(Queue *queue, Event event) {
    guint written = queue->written;
    if (written - queue->read == QUEUE_LENGTH) {
        queue->has_overflowed = TRUE;
        return FALSE;
    }
    queue->events[written % QUEUE_LENGTH] = event;
    queue->written = written + 1;
    return TRUE;
}

gboolean sfk_performer_send(SfkPerformer *performer, SfkPerformerInput input, const guint8 *bytes,
                            gsize count) {
    Queue *queue = &performer->queues[input];
    gboolean has_room = TRUE;
    for (gsize i = 0; i < count; i++) {
        if (sfk_midi_parse(&queue->parser, bytes[i])) {
            has_room = push(queue, (Event){EVENT_MIDI, queue->parser.message}) && has_room;
        }
    }
    return has_room;
}

void sfk_performer_play(SfkPerformer *performer, guint id, SfkPosition position) {
    position.note = fmin(fmax(position.note, 0.0), SFK_PERFORM_MAX_NOTE);
    position.timbre = CLAMP(position.timbre, 0.0, 1.0);
    position.dynamics = fmin(fmax(position.dynamics, 0.0), 1.0);
    push(&performer->queues[SFK_INPUT_MAIN],
         (Event){EVENT_PLAY, .id = (guint16)id, .position = position});
}

void sfk_performer_release(SfkPerformer *performer, guint id) {
    push(&performer->queues[SFK_INPUT_MAIN], (Event){EVENT_RELEASE, .id = (guint16)id});
}

void sfk_performer_silence(SfkPerformer *performer) {
    push(&performer->queues[SFK_INPUT_MAIN], (Event){EVENT_SILENCE});
}

void sfk_performer_poll(SfkPerformer *performer, SfkPerformerStatus *status) {
    sfk_mailbox_collect(&performer->parcels);
    sfk_mailbox_collect(&performer->controls);
    if (performer->passed_status & STATUS_IS_FRESH) {
        performer->read_status =
            atomic_exchange(&performer->passed_status, performer->read_status) % STATUS_IS_FRESH;
    }
    *status = performer->statuses[performer->read_status];
    status->peak = atomic_exchange(&performer->peak, 0.0F);
}

void sfk_performer_set_instrument(SfkPerformer *performer, const SfkInstrument *instrument) {
    Parcel *parcel = g_new(Parcel, 1);
    parcel->instrument = sfk_instrument_ref(instrument);
    sfk_mailbox_post(&performer->parcels, parcel);
}

void sfk_performer_set_controls(SfkPerformer *performer, const SfkPerformControls *controls) {
    sfk_mailbox_post(&performer->controls, g_memdup2(controls, sizeof *controls));
}
