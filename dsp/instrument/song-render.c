#include "dsp/instrument/song-render.h"

#include "dsp/instrument/performer.h"
#include "dsp/instrument/voice.h"
#include "model/job-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_FRAMES 0x1p31
/* A release ends 80 dB down, and a note may take a moment more to leave the limiter. */
#define TAIL_RELEASES 1.4
#define TAIL_S 0.5

static void deliver(SfkPerformer *performer, SfkMidiMessage message) {
    const guint8 bytes[] = {message.status, message.data[0], message.data[1]};
    sfk_performer_send(performer, SFK_INPUT_MAIN, bytes, 1 + sfk_midi_count_data(message.status));
    sfk_performer_catch_up(performer);
}

static void release_all(SfkPerformer *performer) {
    for (guint channel = 0; channel < SFK_MIDI_CHANNELS; channel++) {
        guint8 status = (guint8)(SFK_MIDI_CONTROL + channel);
        deliver(performer, (SfkMidiMessage){status, {SFK_MIDI_PEDAL, 0}});
        deliver(performer, (SfkMidiMessage){status, {SFK_MIDI_ALL_NOTES_OFF, 0}});
    }
}

/* Sets `frames` to how many were needed. */
static gboolean play(SfkPerformer *performer, const SfkSong *song, double rate_hz, float *samples,
                     gsize *frames, SfkJob *job, GError **error) {
    const SfkSongEvent *events = (const SfkSongEvent *)song->events->data;
    g_autofree SfkPerformerStatus *status = g_new(SfkPerformerStatus, 1);
    gboolean has_ended = FALSE;
    gboolean has_limited = FALSE;
    guint next = 0;
    gsize done = 0;
    for (gboolean is_over = FALSE; !is_over && done + SFK_VOICE_FRAMES <= *frames;) {
        /* Each message goes to the block that starts nearest to it. */
        double until_s = ((double)done + 0.5 * SFK_VOICE_FRAMES) / rate_hz;
        for (; next < song->events->len && events[next].time_s < until_s; next++) {
            deliver(performer, events[next].message);
        }
        if (!has_ended && song->duration_s < until_s) {
            release_all(performer);
            has_ended = TRUE;
        }
        sfk_performer_process(performer, samples + done, SFK_VOICE_FRAMES);
        sfk_performer_poll(performer, status);
        done += SFK_VOICE_FRAMES;
        has_limited = has_limited || status->is_limiting;
        is_over = has_ended && status->voice_count == 0 && status->peak == 0.0;
        if (!sfk_job_step(job, (double)done / (double)*frames, error)) {
            return FALSE;
        }
    }
    if (has_limited) {
        sfk_job_warn(job, _("the loudest moments were turned down to fit; a lower level would "
                            "keep them as they are"));
    }
    *frames = done;
    return TRUE;
}

SfkAudio *sfk_song_render(const SfkSong *song, const SfkInstrument *instrument,
                          const SfkOptions *options, SfkJob *job, GError **error) {
    SfkPerformControls controls = sfk_perform_controls(options);
    double rate_hz = instrument->rate_hz;
    double most = (song->duration_s + TAIL_RELEASES * controls.release_s + TAIL_S) * rate_hz;
    g_autofree float *samples = most <= MAX_FRAMES ? g_try_new(float, (gsize)most) : NULL;
    if (!samples) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_LIMIT, _("%.0f s at %.0f Hz is too long to render"),
                    song->duration_s, rate_hz);
        return NULL;
    }
    g_autoptr(SfkPerformer) performer = sfk_performer_new(rate_hz);
    sfk_performer_set_instrument(performer, instrument);
    sfk_performer_set_controls(performer, &controls);
    gsize frames = (gsize)most;
    return play(performer, song, rate_hz, samples, &frames, job, error)
               ? sfk_audio_new_take(g_steal_pointer(&samples), frames, rate_hz, NULL)
               : NULL;
}
