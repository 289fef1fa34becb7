#include "ui/shell/transport.h"

#include "ui/controls/controls.h"
#include "ui/plot/format.h"
#include "ui/shell/meter.h"

#include <glib/gi18n.h>
#include <math.h>

struct _SfkTransport {
    GtkBox parent_instance;
    SfkPlayback *playback;
    GSimpleActionGroup *actions;
    SfkPage *page;
    SfkTimeAxis *axis;
    GSignalGroup *axis_signals;
    SfkPart wanted_part;
    gboolean is_scrubbing;

    GtkButton *play_button;
    GtkLabel *time_label;
    GtkWidget *speed_and_pitch;
    GtkAdjustment *speed; /* in octaves */
    GtkAdjustment *pitch; /* in semitones */
    GtkButton *speed_button;
    GtkButton *pitch_button;
    SfkMeter *meter;
    GtkWidget *problem_label;
};

G_DEFINE_FINAL_TYPE(SfkTransport, sfk_transport, GTK_TYPE_BOX)

static gboolean is_on(SfkTransport *self, const char *action) {
    g_autoptr(GVariant) state =
        g_action_group_get_action_state(G_ACTION_GROUP(self->actions), action);
    return g_variant_get_boolean(state);
}

static void send_loop(SfkTransport *self) {
    double from_s;
    double to_s;
    if (!sfk_time_axis_get_loop(self->axis, &from_s, &to_s)) {
        from_s = to_s = 0.0;
    }
    sfk_playback_set_loop(self->playback, is_on(self, "loop"), from_s, to_s);
}

/* Whoever marks a loop wants to hear it. */
static void on_loop_changed(SfkTransport *self) {
    double from_s;
    double to_s;
    if (sfk_time_axis_get_loop(self->axis, &from_s, &to_s)) {
        g_action_group_change_action_state(G_ACTION_GROUP(self->actions), "loop",
                                           g_variant_new_boolean(TRUE));
    }
    send_loop(self);
}

static void send_speed_and_pitch(SfkTransport *self) {
    double speed = exp2(gtk_adjustment_get_value(self->speed));
    double semitones = gtk_adjustment_get_value(self->pitch);
    sfk_playback_set_speed(self->playback, is_on(self, "reverse") ? -speed : speed);
    sfk_playback_set_pitch_cents(self->playback, 100.0 * semitones);
    g_autofree char *speed_text = g_strdup_printf("%.2f×", speed);
    g_autofree char *number = sfk_format_number(semitones, 1);
    /* Translators: a plus sign or nothing, and a number of semitones. */
    g_autofree char *pitch_text = g_strdup_printf(_("%s%s st"), semitones > 0.0 ? "+" : "", number);
    gtk_button_set_label(self->speed_button, speed_text);
    gtk_button_set_label(self->pitch_button, pitch_text);
}

static void reset_adjustment(GtkAdjustment *adjustment) {
    gtk_adjustment_set_value(adjustment, 0.0);
}

static void send_program(SfkTransport *self) {
    GActionMap *actions = G_ACTION_MAP(self->actions);
    SfkProgram program = sfk_page_get_program(self->page, TRUE);
    program.part = self->wanted_part;
    /* Only partials can be held still. */
    if (self->is_scrubbing && sfk_part_is_audio(program.part)) {
        program.part = SFK_PART_MODEL;
    }
    if (!sfk_program_has_part(&program, program.part)) {
        program.part = program.recording ? SFK_PART_ORIGINAL : SFK_PART_MODEL;
    }
    for (SfkPart part = 0; sfk_part_choices[part].name; part++) {
        g_autofree char *name = g_strconcat("hear-", sfk_part_choices[part].name, NULL);
        sfk_action_set_enabled(actions, name, sfk_program_has_part(&program, part));
        g_simple_action_set_state(G_SIMPLE_ACTION(g_action_map_lookup_action(actions, name)),
                                  g_variant_new_boolean(part == program.part));
    }
    gtk_widget_set_sensitive(self->speed_and_pitch, !sfk_part_is_audio(program.part));
    sfk_action_set_enabled(actions, "reverse", !sfk_part_is_audio(program.part));
    sfk_playback_set_program(self->playback, &program);
    sfk_meter_reset(self->meter);
}

static void begin_scrub(SfkTransport *self) {
    self->is_scrubbing = TRUE;
    send_program(self);
    sfk_playback_set_scrubbing(self->playback, TRUE);
}

static void end_scrub(SfkTransport *self) {
    self->is_scrubbing = FALSE;
    sfk_playback_set_scrubbing(self->playback, FALSE);
    send_program(self);
}

static void on_moved(SfkTransport *self) {
    double position_s = sfk_playback_get_position_s(self->playback);
    g_autofree char *text = sfk_format_clock(position_s, 3);
    gtk_label_set_label(self->time_label, text);
    sfk_meter_feed(self->meter, sfk_playback_get_peak(self->playback));
    if (!self->axis) {
        return;
    }
    /* The view follows the playhead, unless the user has gone to look at something else. */
    double from_s;
    double to_s;
    double before_s = sfk_time_axis_get_playhead_s(self->axis);
    sfk_time_axis_get_visible(self->axis, &from_s, &to_s);
    sfk_time_axis_set_playhead_s(self->axis, position_s);
    if (sfk_playback_is_playing(self->playback) && !is_on(self, "loop") && before_s >= from_s &&
        before_s <= to_s) {
        sfk_time_axis_reveal(self->axis, position_s);
    }
}

static void on_playback_changed(SfkTransport *self) {
    gboolean is_playing = sfk_playback_is_playing(self->playback);
    const char *name = is_playing ? _("Stop") : _("Play");
    gtk_button_set_icon_name(self->play_button, is_playing ? "media-playback-stop-symbolic"
                                                           : "media-playback-start-symbolic");
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->play_button), name);
    sfk_widget_set_accessible_name(GTK_WIDGET(self->play_button), name);
    if (is_playing) {
        sfk_meter_reset(self->meter);
    }

    const char *problem = sfk_playback_get_problem(self->playback);
    gtk_widget_set_visible(GTK_WIDGET(self->meter), !problem);
    gtk_widget_set_visible(self->problem_label, problem != NULL);
    gtk_widget_set_tooltip_text(self->problem_label, problem);
}

void sfk_transport_set_page(SfkTransport *self, SfkPage *page, gboolean can_play) {
    if (page != self->page) {
        self->page = page;
        self->axis = sfk_page_get_time_axis(page);
        g_signal_group_set_target(self->axis_signals, self->axis);
        self->is_scrubbing = FALSE;
        sfk_playback_set_scrubbing(self->playback, FALSE);
        sfk_playback_set_playing(self->playback, FALSE);
        sfk_playback_seek(self->playback, sfk_time_axis_get_playhead_s(self->axis));
        send_loop(self);
    }
    send_program(self);
    sfk_action_set_enabled(G_ACTION_MAP(self->actions), "play", can_play);
}

static void play(GSimpleAction *action, GVariant *unused, gpointer data) {
    SfkPlayback *playback = SFK_TRANSPORT(data)->playback;
    sfk_playback_set_playing(playback, !sfk_playback_is_playing(playback));
}

static void play_loop(GSimpleAction *action, GVariant *unused, gpointer data) {
    SfkTransport *self = data;
    g_action_group_change_action_state(G_ACTION_GROUP(self->actions), "loop",
                                       g_variant_new_boolean(TRUE));
    if (!sfk_playback_is_playing(self->playback)) {
        sfk_playback_set_playing(self->playback, TRUE);
    }
}

static void go_to_start(GSimpleAction *action, GVariant *unused, gpointer data) {
    SfkTimeAxis *axis = SFK_TRANSPORT(data)->axis;
    sfk_time_axis_seek(axis, 0.0);
    sfk_time_axis_reveal(axis, 0.0);
}

static void change_mode(GSimpleAction *action, GVariant *state, gpointer data) {
    g_simple_action_set_state(action, state);
    send_loop(data);
    send_speed_and_pitch(data);
}

static void hear(GSimpleAction *action, GVariant *unused, gpointer data) {
    SfkTransport *self = data;
    for (SfkPart part = 0; sfk_part_choices[part].name; part++) {
        if (g_str_has_suffix(g_action_get_name(G_ACTION(action)), sfk_part_choices[part].name)) {
            self->wanted_part = part;
        }
    }
    send_program(self);
}

GActionGroup *sfk_transport_get_actions(SfkTransport *self) {
    return G_ACTION_GROUP(self->actions);
}

static void sfk_transport_dispose(GObject *object) {
    SfkTransport *self = SFK_TRANSPORT(object);
    g_clear_object(&self->axis_signals);
    g_clear_object(&self->actions);
    G_OBJECT_CLASS(sfk_transport_parent_class)->dispose(object);
}

static void sfk_transport_class_init(SfkTransportClass *class) {
    G_OBJECT_CLASS(class)->dispose = sfk_transport_dispose;
    g_type_ensure(SFK_TYPE_METER);
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget, "/org/sifaka/Sifaka/transport.ui");
    gtk_widget_class_bind_template_child(widget, SfkTransport, play_button);
    gtk_widget_class_bind_template_child(widget, SfkTransport, time_label);
    gtk_widget_class_bind_template_child(widget, SfkTransport, speed_and_pitch);
    gtk_widget_class_bind_template_child(widget, SfkTransport, speed);
    gtk_widget_class_bind_template_child(widget, SfkTransport, pitch);
    gtk_widget_class_bind_template_child(widget, SfkTransport, speed_button);
    gtk_widget_class_bind_template_child(widget, SfkTransport, pitch_button);
    gtk_widget_class_bind_template_child(widget, SfkTransport, meter);
    gtk_widget_class_bind_template_child(widget, SfkTransport, problem_label);
    gtk_widget_class_bind_template_callback(widget, send_speed_and_pitch);
    gtk_widget_class_bind_template_callback(widget, reset_adjustment);
}

static void sfk_transport_init(SfkTransport *self) {
    static const GActionEntry entries[] = {
        {"play", play},
        {"play-loop", play_loop},
        {"rewind", go_to_start},
        {"loop", NULL, NULL, "false", change_mode},
        {"reverse", NULL, NULL, "false", change_mode},
        {"hear-original", hear, NULL, "false"},
        {"hear-model", hear, NULL, "true"},
        {"hear-sines", hear, NULL, "false"},
        {"hear-noise", hear, NULL, "false"},
        {"hear-residual", hear, NULL, "false"},
    };
    gtk_widget_init_template(GTK_WIDGET(self));
    self->actions = g_simple_action_group_new();
    g_action_map_add_action_entries(G_ACTION_MAP(self->actions), entries, G_N_ELEMENTS(entries),
                                    self);
}

SfkTransport *sfk_transport_new(SfkPlayback *playback) {
    SfkTransport *self = g_object_new(SFK_TYPE_TRANSPORT, NULL);
    self->playback = playback;
    self->axis_signals = g_signal_group_new(SFK_TYPE_TIME_AXIS);
    g_signal_group_connect_swapped(self->axis_signals, "seek", G_CALLBACK(sfk_playback_seek),
                                   playback);
    g_signal_group_connect_swapped(self->axis_signals, "loop-changed", G_CALLBACK(on_loop_changed),
                                   self);
    g_signal_group_connect_swapped(self->axis_signals, "scrub-began", G_CALLBACK(begin_scrub),
                                   self);
    g_signal_group_connect_swapped(self->axis_signals, "scrub-ended", G_CALLBACK(end_scrub), self);
    g_signal_connect_object(playback, "moved", G_CALLBACK(on_moved), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(playback, "changed", G_CALLBACK(on_playback_changed), self,
                            G_CONNECT_SWAPPED);
    send_speed_and_pitch(self);
    on_playback_changed(self);
    on_moved(self);
    return self;
}
