#include "ui/session/performance.h"

#include "model/perform/midi.h"
#include "ui/signals.h"

#include <glib/gi18n.h>
#include <stdatomic.h>

enum {
    SHOWN_POLL_MS = 33,
    HIDDEN_POLL_MS = 200,
    MIDI_GLOW_US = 120000,
    /* For so long after MIDI has come, the instrument follows edits on the other pages. */
    MIDI_INTEREST_US = 120 * G_USEC_PER_SEC
};

struct _SfkPerformance {
    GObject parent_instance;
    SfkSession *session;
    SfkInstrumentMaker *maker;
    gboolean is_shown;
    guint poll_source;

    /* MIDI's threads take turns at the performer, which changes only under this lock. */
    GMutex midi_lock;
    SfkPerformer *performer;
    double rate_hz;
    SfkInstrument *sent_instrument;
    double setup_timbre;
    double timbre;
    SfkPerformerStatus status;

    atomic_bool has_new_midi;
    gint64 midi_time_us;
    GMenu *midi_menu;
    char *midi_state;

    SfkRecorder *recorder;
    GFile *recording;
};

G_DEFINE_FINAL_TYPE(SfkPerformance, sfk_performance, G_TYPE_OBJECT)

static guint changed_signal;
static guint moved_signal;
static guint output_wanted_signal;

static void send_controls(SfkPerformance *self) {
    const SfkDocument *document = sfk_session_get_document(self->session);
    SfkPerformControls controls = sfk_perform_controls(sfk_document_get_perform(document)->options);
    if (controls.timbre != self->setup_timbre) {
        self->setup_timbre = self->timbre = controls.timbre;
    }
    controls.timbre = self->timbre;
    if (self->performer) {
        sfk_performer_set_controls(self->performer, &controls);
    }
}

static void update(SfkPerformance *self) {
    send_controls(self);
    const SfkInstrument *instrument = sfk_instrument_maker_get(self->maker);
    if (self->performer && instrument != self->sent_instrument) {
        sfk_instrument_unref(self->sent_instrument);
        self->sent_instrument = sfk_instrument_ref(instrument);
        sfk_performer_set_instrument(self->performer, instrument);
    }
    g_signal_emit(self, changed_signal, 0);
}

static gboolean has_had_midi_within(SfkPerformance *self, gint64 span_us) {
    return self->midi_time_us != 0 && g_get_monotonic_time() - self->midi_time_us < span_us;
}

static void collect_recording(SfkPerformance *self) {
    g_autofree char *path = NULL;
    g_autoptr(GError) error = NULL;
    if (!sfk_recorder_collect(self->recorder, &path, &error)) {
        return;
    }
    sfk_session_report(self->session, error);
    if (path) {
        g_clear_object(&self->recording);
        self->recording = g_file_new_for_path(path);
        g_autofree char *name = g_filename_display_name(path);
        sfk_session_say(self->session, _("Recorded %s"), name);
    }
    g_signal_emit(self, changed_signal, 0);
}

static gboolean poll(gpointer data) {
    SfkPerformance *self = data;
    if (self->performer) {
        sfk_performer_poll(self->performer, &self->status);
    } else {
        self->status = (SfkPerformerStatus){.timbre = self->timbre};
    }
    if (atomic_exchange(&self->has_new_midi, FALSE)) {
        self->midi_time_us = g_get_monotonic_time();
    }
    sfk_instrument_maker_set_wanted(self->maker,
                                    self->is_shown || has_had_midi_within(self, MIDI_INTEREST_US));
    collect_recording(self);
    if (self->is_shown || sfk_recorder_is_recording(self->recorder)) {
        g_signal_emit(self, moved_signal, 0);
    }
    return G_SOURCE_CONTINUE;
}

void sfk_performance_set_shown(SfkPerformance *self, gboolean is_shown) {
    self->is_shown = is_shown;
    g_clear_handle_id(&self->poll_source, g_source_remove);
    self->poll_source = g_timeout_add(is_shown ? SHOWN_POLL_MS : HIDDEN_POLL_MS, poll, self);
}

gboolean sfk_performance_is_shown(SfkPerformance *self) {
    return self->is_shown;
}

SfkInstrumentMaker *sfk_performance_get_maker(SfkPerformance *self) {
    return self->maker;
}

void sfk_performance_set_output(SfkPerformance *self, SfkPerformer *performer, double rate_hz) {
    sfk_recorder_stop(self->recorder);
    if (performer) {
        sfk_instrument_maker_set_rate_hz(self->maker, rate_hz);
    }
    g_mutex_lock(&self->midi_lock);
    self->performer = performer;
    g_mutex_unlock(&self->midi_lock);
    self->rate_hz = rate_hz;
    g_clear_pointer(&self->sent_instrument, sfk_instrument_unref);
    update(self);
}

const SfkPerformerStatus *sfk_performance_get_status(SfkPerformance *self) {
    return &self->status;
}

void sfk_performance_play(SfkPerformance *self, guint id, SfkPosition position) {
    if (self->performer) {
        sfk_performer_play(self->performer, id, position);
    }
}

void sfk_performance_release(SfkPerformance *self, guint id) {
    if (self->performer) {
        sfk_performer_release(self->performer, id);
    } else {
        g_signal_emit(self, output_wanted_signal, 0);
    }
}

void sfk_performance_silence(SfkPerformance *self) {
    if (self->performer) {
        sfk_performer_silence(self->performer);
    }
}

void sfk_performance_set_pedal(SfkPerformance *self, gboolean is_down) {
    const guint8 message[] = {SFK_MIDI_CONTROL, SFK_MIDI_PEDAL, is_down ? G_MAXINT8 : 0};
    if (self->performer) {
        sfk_performer_send(self->performer, SFK_INPUT_MAIN, message, sizeof message);
    }
}

void sfk_performance_steer_timbre(SfkPerformance *self, double timbre) {
    self->timbre = timbre;
    send_controls(self);
}

void sfk_performance_receive_midi(SfkPerformance *self, const guint8 *message, gsize size) {
    g_mutex_lock(&self->midi_lock);
    if (self->performer) {
        sfk_performer_send(self->performer, SFK_INPUT_DEVICE, message, size);
    }
    g_mutex_unlock(&self->midi_lock);
    self->has_new_midi = TRUE;
}

gboolean sfk_performance_is_midi_arriving(SfkPerformance *self) {
    return has_had_midi_within(self, MIDI_GLOW_US);
}

GMenu *sfk_performance_get_midi_menu(SfkPerformance *self) {
    return self->midi_menu;
}

void sfk_performance_set_midi_state(SfkPerformance *self, const char *text) {
    if (g_strcmp0(text, self->midi_state) != 0) {
        g_free(self->midi_state);
        self->midi_state = g_strdup(text);
        g_signal_emit(self, changed_signal, 0);
    }
}

const char *sfk_performance_get_midi_state(SfkPerformance *self) {
    return self->midi_state;
}

SfkRecorder *sfk_performance_get_recorder(SfkPerformance *self) {
    return self->recorder;
}

static char *make_recording_stem(void) {
    const char *music = g_get_user_special_dir(G_USER_DIRECTORY_MUSIC);
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *time = g_date_time_format(now, "%F %H.%M.%S");
    /* Translators: the name of a file, with the date and time. */
    g_autofree char *name = g_strdup_printf(_("Performance %s"), time);
    return g_build_filename(music ? music : g_get_home_dir(), "Sifaka", name, NULL);
}

gboolean sfk_performance_can_record(SfkPerformance *self) {
    return self->performer &&
           sfk_recorder_is_busy(self->recorder) == sfk_recorder_is_recording(self->recorder);
}

void sfk_performance_set_recording(SfkPerformance *self, gboolean is_recording) {
    if (!is_recording) {
        sfk_recorder_stop(self->recorder);
    } else if (sfk_performance_can_record(self) && !sfk_recorder_is_busy(self->recorder)) {
        g_autofree char *stem = make_recording_stem();
        sfk_recorder_start(self->recorder, stem, self->rate_hz);
    }
    g_signal_emit(self, changed_signal, 0);
}

GFile *sfk_performance_get_recording(SfkPerformance *self) {
    return self->recording;
}

static void sfk_performance_finalize(GObject *object) {
    SfkPerformance *self = SFK_PERFORMANCE(object);
    g_source_remove(self->poll_source);
    sfk_recorder_free(self->recorder);
    sfk_instrument_unref(self->sent_instrument);
    g_clear_object(&self->recording);
    g_object_unref(self->midi_menu);
    g_free(self->midi_state);
    g_mutex_clear(&self->midi_lock);
    g_object_unref(self->maker);
    g_object_unref(self->session);
    G_OBJECT_CLASS(sfk_performance_parent_class)->finalize(object);
}

static void sfk_performance_class_init(SfkPerformanceClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_performance_finalize;
    changed_signal = sfk_signal_new(class, "changed");
    moved_signal = sfk_signal_new(class, "moved");
    output_wanted_signal = sfk_signal_new(class, "output-wanted");
}

static void sfk_performance_init(SfkPerformance *self) {
    g_mutex_init(&self->midi_lock);
    self->recorder = sfk_recorder_new();
    self->midi_menu = g_menu_new();
    self->midi_state = g_strdup(_("Built without MIDI"));
    sfk_performance_set_shown(self, FALSE);
}

SfkPerformance *sfk_performance_new(SfkSession *session) {
    SfkPerformance *self = g_object_new(SFK_TYPE_PERFORMANCE, NULL);
    self->session = g_object_ref(session);
    self->maker = sfk_instrument_maker_new(session);
    /* The maker passes on every change of the session. */
    g_signal_connect_object(self->maker, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
    send_controls(self);
    self->status.timbre = self->timbre;
    return self;
}
