/* Undo and Redo for a lane whose envelope is no part of the document. */
#include "ui/envelope/envelope-lane-private.h"

#include <glib/gi18n.h>

static void clear(GQueue *envelopes) {
    g_queue_clear_full(envelopes, (GDestroyNotify)sfk_envelope_unref);
}

void sfk_envelope_lane_forget(SfkEnvelopeLane *self) {
    clear(&self->earlier);
    clear(&self->later);
}

void sfk_envelope_lane_remember(SfkEnvelopeLane *self) {
    if (self->keeps_history) {
        g_queue_push_head(&self->earlier, sfk_envelope_ref(self->envelope));
        clear(&self->later);
    }
}

static void step(SfkEnvelopeLane *self, GQueue *from, GQueue *to, const char *refusal) {
    if (g_queue_is_empty(from)) {
        g_signal_emit_by_name(self, "refused", refusal);
        return;
    }
    g_queue_push_head(to, sfk_envelope_ref(self->envelope));
    /* An edit that is open already is not remembered again. */
    self->has_open_edit = TRUE;
    sfk_envelope_lane_replace(self, g_queue_pop_head(from), _("Restore Envelope"));
}

static gboolean is_pressed(GtkEventController *controller, const char *keys) {
    g_autoptr(GtkShortcutTrigger) trigger = gtk_shortcut_trigger_parse_string(keys);
    return gtk_shortcut_trigger_trigger(trigger, gtk_event_controller_get_current_event(controller),
                                        FALSE) != GDK_KEY_MATCH_NONE;
}

static gboolean on_key(GtkEventController *controller, guint key, guint code,
                       GdkModifierType modifiers, SfkEnvelopeLane *self) {
    if (!gtk_widget_is_focus(GTK_WIDGET(self))) {
        return FALSE;
    }
    if (is_pressed(controller, "<Control><Shift>z|<Control>y")) {
        step(self, &self->later, &self->earlier, _("There is nothing to redo in this envelope"));
    } else if (is_pressed(controller, "<Control>z")) {
        step(self, &self->earlier, &self->later, _("There is nothing to undo in this envelope"));
    } else {
        return FALSE;
    }
    return TRUE;
}

/* The window's shortcuts come before those of any widget in it. */
static void listen_at_window(GtkWidget *lane) {
    g_signal_handlers_disconnect_by_func(lane, listen_at_window, NULL);
    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_object(keys, "key-pressed", G_CALLBACK(on_key), lane, 0);
    gtk_widget_add_controller(GTK_WIDGET(gtk_widget_get_root(lane)), keys);
}

void sfk_envelope_lane_keep_history(SfkEnvelopeLane *self) {
    self->keeps_history = TRUE;
    g_signal_connect(self, "realize", G_CALLBACK(listen_at_window), NULL);
}
