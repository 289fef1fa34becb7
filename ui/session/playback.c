#include "ui/session/playback.h"

#include "model/options-private.h"
#include "ui/session/patch-request.h"
#include "ui/signals.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    POLL_MS = 16,
    /* The audio thread lets go of a replaced patch a little later, and only a poll frees it. */
    POLLS_AFTER_A_CHANGE = 20
};
static const double END_SLACK_S = 0.02;

struct _SfkPlayback {
    GObject parent_instance;
    SfkSession *session;
    SfkPlayer *player;
    double rate_hz;
    char *problem;

    SfkProgram program;
    SfkPatchRequest *loaded; /* what the player has; NULL when that is not worth hearing */
    SfkActivity *activity;

    gboolean wants_playing;
    gboolean is_started; /* the player has been told to play */
    gboolean is_scrubbing;
    gboolean is_looping;
    double loop_s[2];
    double speed;
    double pitch_cents;
    double position_s;
    double peak;
    gboolean has_explained_limiting;
    guint poll_source;
    int polls_left;
};

G_DEFINE_FINAL_TYPE(SfkPlayback, sfk_playback, G_TYPE_OBJECT)

static guint changed_signal;
static guint moved_signal;
static guint output_wanted_signal;

static gboolean is_scrub_heard(SfkPlayback *self) {
    return self->is_scrubbing && !sfk_part_is_audio(self->program.part);
}

static gboolean wants_sound(SfkPlayback *self) {
    return self->wants_playing || is_scrub_heard(self);
}

/* Once is enough: after that, the meter's colour is understood. */
static void explain_limiting(SfkPlayback *self) {
    if (self->peak > 1.0 && !self->has_explained_limiting) {
        self->has_explained_limiting = TRUE;
        sfk_session_say(self->session, _("This passes full scale, and is turned down to play. "
                                         "Normalise it when you export."));
    }
}

static gboolean poll_player(gpointer data) {
    SfkPlayback *self = data;
    SfkPlayerStatus status = sfk_player_poll(self->player);
    self->peak = status.peak;
    explain_limiting(self);
    if (self->is_started) {
        self->position_s = is_scrub_heard(self) ? self->position_s : MAX(status.position_s, 0.0);
        self->polls_left = POLLS_AFTER_A_CHANGE;
    }
    if (self->is_started && !status.is_playing) {
        self->is_started = self->wants_playing = FALSE;
        g_signal_emit(self, changed_signal, 0);
    }
    g_signal_emit(self, moved_signal, 0);
    if (--self->polls_left > 0) {
        return G_SOURCE_CONTINUE;
    }
    self->poll_source = 0;
    return G_SOURCE_REMOVE;
}

static void rewind_if_at_end(SfkPlayback *self) {
    double duration_s = sfk_patch_request_get_duration_s(self->loaded);
    gboolean is_reversed = self->speed < 0.0 && !sfk_part_is_audio(self->program.part);
    double left_s = is_reversed ? self->position_s : duration_s - self->position_s;
    if (left_s < END_SLACK_S && !self->is_scrubbing) {
        self->position_s = is_reversed ? duration_s : 0.0;
    }
}

static void send_controls(SfkPlayback *self) {
    SfkPlayer *player = self->player;
    if (!player) {
        return;
    }
    SfkPart part = self->program.part;
    sfk_player_set_loop(player, self->is_looping, self->loop_s[0], self->loop_s[1]);
    sfk_player_set_speed(player, self->speed);
    sfk_player_set_pitch_cents(player, self->pitch_cents);
    sfk_player_set_parts(player, part != SFK_PART_NOISE, part != SFK_PART_SINES);

    sfk_player_scrub(player, is_scrub_heard(self) ? self->position_s : NAN);

    gboolean can_play = wants_sound(self) && self->loaded;
    if (can_play != self->is_started) {
        if (can_play) {
            rewind_if_at_end(self);
            sfk_player_seek(player, self->position_s);
        }
        self->is_started = can_play;
        sfk_player_set_playing(player, can_play);
    }
    self->polls_left = POLLS_AFTER_A_CHANGE;
    if (!self->poll_source) {
        self->poll_source = g_timeout_add(POLL_MS, poll_player, self);
    }
}

static void update_patch(SfkPlayback *self);

static void load_patch(gpointer owner, gpointer data, const GError *error) {
    SfkPlayback *self = owner;
    g_clear_object(&self->activity);
    if (sfk_session_report(self->session, error)) {
        sfk_playback_set_playing(self, FALSE);
        return;
    }
    sfk_player_set_patch(self->player, sfk_patch_request_steal_patch(data));
    sfk_patch_request_unref(self->loaded);
    self->loaded = sfk_patch_request_ref(data);
    update_patch(self);
    send_controls(self);
}

/* Patches are made only for playing. One that is under way is finished even if it is out of date,
 * so that a drag is heard while it goes on. */
static void update_patch(SfkPlayback *self) {
    static const SfkWork work = {sfk_patch_request_make, load_patch,
                                 (GDestroyNotify)sfk_patch_request_unref};
    if (!self->player || !sfk_program_has_part(&self->program, self->program.part)) {
        sfk_activity_abandon(&self->activity);
        g_clear_pointer(&self->loaded, sfk_patch_request_unref);
        return;
    }
    g_autoptr(SfkPatchRequest) wanted = sfk_patch_request_new(&self->program, self->rate_hz);
    if (self->loaded && sfk_patch_request_matches(self->loaded, wanted)) {
        return;
    }
    if (!wants_sound(self)) {
        sfk_activity_abandon(&self->activity);
        g_clear_pointer(&self->loaded, sfk_patch_request_unref);
    } else if (!self->activity) {
        self->activity = sfk_activity_start(self, &work, g_steal_pointer(&wanted), NULL);
    }
}

static void send_blend(SfkPlayback *self) {
    const SfkProgram *program = &self->program;
    if (!self->player || !program->pair) {
        return;
    }
    gboolean is_stereo = sfk_program_count_channels(program) == 2;
    SfkBlend *blend =
        sfk_blend_new(program->blend, is_stereo ? program->pairs->pdata[0] : program->pair);
    if (is_stereo) {
        sfk_blend_set_right(blend, sfk_blend_new(program->blend, program->pairs->pdata[1]));
    }
    sfk_player_set_blend(self->player, blend);
}

void sfk_playback_set_program(SfkPlayback *self, const SfkProgram *program) {
    SfkProgram old = self->program;
    self->program = sfk_program_copy(program);
    if (old.pair != program->pair || !sfk_options_equal(old.blend, program->blend)) {
        send_blend(self);
    }
    sfk_program_clear(&old);
    update_patch(self);
    send_controls(self);
}

void sfk_playback_set_output(SfkPlayback *self, SfkPlayer *player, double rate_hz,
                             const char *problem) {
    g_clear_handle_id(&self->poll_source, g_source_remove);
    sfk_activity_abandon(&self->activity);
    g_clear_pointer(&self->loaded, sfk_patch_request_unref);
    g_free(self->problem);
    self->problem = g_strdup(problem);
    self->player = player;
    self->rate_hz = rate_hz;
    self->is_started = FALSE;
    self->peak = 0.0;
    if (problem && self->wants_playing) {
        self->wants_playing = FALSE;
        g_autoptr(GError) error =
            g_error_new(G_IO_ERROR, G_IO_ERROR_NOT_FOUND, _("Nothing can be played: %s"), problem);
        sfk_session_report(self->session, error);
    }
    send_blend(self);
    update_patch(self);
    send_controls(self);
    g_signal_emit(self, changed_signal, 0);
    g_signal_emit(self, moved_signal, 0);
}

const char *sfk_playback_get_problem(SfkPlayback *self) {
    return self->problem;
}

void sfk_playback_set_playing(SfkPlayback *self, gboolean is_playing) {
    if (is_playing == self->wants_playing) {
        return;
    }
    self->wants_playing = is_playing;
    if (is_playing && !self->player) {
        g_signal_emit(self, output_wanted_signal, 0);
    }
    update_patch(self);
    send_controls(self);
    g_signal_emit(self, changed_signal, 0);
}

gboolean sfk_playback_is_playing(SfkPlayback *self) {
    return self->wants_playing;
}

void sfk_playback_seek(SfkPlayback *self, double time_s) {
    self->position_s = time_s;
    if (self->is_started) {
        (is_scrub_heard(self) ? sfk_player_scrub : sfk_player_seek)(self->player, time_s);
    }
    g_signal_emit(self, moved_signal, 0);
}

void sfk_playback_set_scrubbing(SfkPlayback *self, gboolean is_scrubbing) {
    self->is_scrubbing = is_scrubbing;
    update_patch(self);
    send_controls(self);
}

double sfk_playback_get_position_s(SfkPlayback *self) {
    return self->position_s;
}

double sfk_playback_get_peak(SfkPlayback *self) {
    return self->peak;
}

void sfk_playback_set_loop(SfkPlayback *self, gboolean is_on, double from_s, double to_s) {
    self->is_looping = is_on;
    self->loop_s[0] = from_s;
    self->loop_s[1] = to_s;
    send_controls(self);
}

void sfk_playback_set_speed(SfkPlayback *self, double speed) {
    self->speed = speed;
    send_controls(self);
}

void sfk_playback_set_pitch_cents(SfkPlayback *self, double cents) {
    self->pitch_cents = cents;
    send_controls(self);
}

static void sfk_playback_finalize(GObject *object) {
    SfkPlayback *self = SFK_PLAYBACK(object);
    g_clear_handle_id(&self->poll_source, g_source_remove);
    sfk_activity_abandon(&self->activity);
    sfk_patch_request_unref(self->loaded);
    sfk_program_clear(&self->program);
    g_free(self->problem);
    g_object_unref(self->session);
    G_OBJECT_CLASS(sfk_playback_parent_class)->finalize(object);
}

static void sfk_playback_class_init(SfkPlaybackClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_playback_finalize;
    changed_signal = sfk_signal_new(class, "changed");
    moved_signal = sfk_signal_new(class, "moved");
    output_wanted_signal = sfk_signal_new(class, "output-wanted");
}

static void sfk_playback_init(SfkPlayback *self) {
    self->speed = 1.0;
}

SfkPlayback *sfk_playback_new(SfkSession *session) {
    SfkPlayback *self = g_object_new(SFK_TYPE_PLAYBACK, NULL);
    self->session = g_object_ref(session);
    return self;
}
