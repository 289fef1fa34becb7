/* The envelope lane's actions, their keys and its menu. */
#include "ui/envelope/envelope-lane-private.h"

#include "ui/envelope/shapes.h"

#include <glib/gi18n.h>

static void remove_points(SfkEnvelopeLane *self) {
    g_autoptr(SfkSketch) sketch = sfk_sketch_copy(self->sketch);
    sfk_sketch_remove_selected(sketch);
    sfk_envelope_lane_replace(self, sfk_sketch_to_envelope(sketch), _("Remove Envelope Point"));
}

static void add_at_playhead(SfkEnvelopeLane *self) {
    double time_s = sfk_time_axis_get_playhead_s(sfk_lane_get_time_axis(SFK_LANE(self)));
    g_clear_pointer(&self->stroke, sfk_stroke_free);
    sfk_sketch_add(self->sketch, time_s, sfk_envelope_at(self->envelope, time_s));
    sfk_envelope_lane_announce(self, _("Add Envelope Point"));
    sfk_envelope_lane_end_edit(self);
}

static void select_all(SfkEnvelopeLane *self) {
    sfk_sketch_select_all(self->sketch, TRUE);
    sfk_lane_queue_overlay(SFK_LANE(self));
}

/* Gives up a drag, or else the selection. */
static void escape(SfkEnvelopeLane *self) {
    if (self->stroke) {
        sfk_envelope_lane_replace(self, sfk_sketch_to_envelope(self->stroke->before),
                                  _("Move Envelope Point"));
    } else {
        sfk_sketch_select_all(self->sketch, FALSE);
        sfk_lane_queue_overlay(SFK_LANE(self));
    }
}

/* As text, which the command line takes too. */
static void copy(SfkEnvelopeLane *self) {
    g_autofree char *text = sfk_envelope_to_text(self->envelope);
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)), text);
}

static void on_pasted(GObject *clipboard, GAsyncResult *result, gpointer lane) {
    g_autoptr(SfkEnvelopeLane) self = lane;
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    SfkEnvelope *envelope = text ? sfk_envelope_parse(text, NULL) : NULL;
    if (envelope) {
        sfk_envelope_lane_replace(self, envelope, _("Paste Envelope"));
    } else {
        g_signal_emit_by_name(self, "refused",
                              _("The clipboard holds no envelope, such as “0:0,1.5:1”"));
    }
}

static void paste(SfkEnvelopeLane *self) {
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(self)), NULL, on_pasted,
                                  g_object_ref(self));
}

static void invert(SfkEnvelopeLane *self) {
    sfk_envelope_lane_replace(self, sfk_envelope_invert(self->envelope, &self->home),
                              _("Invert Envelope"));
}

static void reverse(SfkEnvelopeLane *self) {
    sfk_envelope_lane_replace(self, sfk_envelope_reverse(self->envelope), _("Reverse Envelope"));
}

static void show_menu_for_key(SfkEnvelopeLane *self) {
    GtkWidget *widget = GTK_WIDGET(self);
    sfk_envelope_lane_show_menu(self, 0.5 * gtk_widget_get_width(widget),
                                0.5 * gtk_widget_get_height(widget));
}

/* Those with a label are in the menu. */
static const struct {
    const char *action;
    void (*run)(SfkEnvelopeLane *self);
    const char *label;
    const char *keys;
} commands[] = {
    {"envelope.invert", invert, N_("_Invert")},
    {"envelope.reverse", reverse, N_("_Reverse")},
    {"envelope.copy", copy, N_("_Copy Envelope"), "<Control>c"},
    {"envelope.paste", paste, N_("_Paste Envelope"), "<Control>v"},
    {"envelope.select-all", select_all, N_("Select _All"), "<Control>a"},
    {"envelope.add", add_at_playhead, N_("Add Point at Play_head"), "Insert"},
    {"envelope.type", sfk_envelope_lane_show_form, N_("_Type Values…"), "Return"},
    {"envelope.remove", remove_points, NULL, "Delete|BackSpace"},
    {"envelope.escape", escape, NULL, "Escape"},
    {"envelope.menu", show_menu_for_key, NULL, "Menu|<Shift>F10"},
};

static void run_command(GtkWidget *widget, const char *action, GVariant *parameter G_GNUC_UNUSED) {
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        if (g_str_equal(action, commands[i].action)) {
            commands[i].run(SFK_ENVELOPE_LANE(widget));
        }
    }
}

static void apply_shape(GtkWidget *widget, const char *action G_GNUC_UNUSED, GVariant *index) {
    SfkEnvelopeLane *self = SFK_ENVELOPE_LANE(widget);
    const SfkShape *shape = &sfk_shapes[g_variant_get_int32(index)];
    double start_s;
    double end_s;
    if (!sfk_time_axis_get_loop(sfk_lane_get_time_axis(SFK_LANE(self)), &start_s, &end_s) &&
        self->shape_end_s > self->shape_start_s) {
        start_s = self->shape_start_s;
        end_s = self->shape_end_s;
    }
    sfk_envelope_lane_replace(self, sfk_shape_make(shape, start_s, end_s, &self->home),
                              _("Shape Envelope"));
}

void sfk_envelope_lane_install_commands(GtkWidgetClass *class) {
    gtk_widget_class_install_action(class, "envelope.shape", "i", apply_shape);
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        gtk_widget_class_install_action(class, commands[i].action, NULL, run_command);
        if (commands[i].keys) {
            g_autoptr(GtkShortcut) shortcut =
                gtk_shortcut_new(gtk_shortcut_trigger_parse_string(commands[i].keys),
                                 gtk_named_action_new(commands[i].action));
            gtk_widget_class_add_shortcut(class, shortcut);
        }
    }
}

static GtkWidget *make_menu(void) {
    g_autoptr(GMenu) shapes = g_menu_new();
    for (int i = 0; sfk_shapes[i].label; i++) {
        g_autofree char *action = g_strdup_printf("envelope.shape(%d)", i);
        g_menu_append(shapes, _(sfk_shapes[i].label), action);
    }
    g_autoptr(GMenu) menu = g_menu_new();
    g_menu_append_submenu(menu, _("_Shape"), G_MENU_MODEL(shapes));
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        if (commands[i].label) {
            g_autoptr(GMenuItem) item = g_menu_item_new(_(commands[i].label), commands[i].action);
            g_menu_item_set_attribute(item, "accel", commands[i].keys ? "s" : NULL,
                                      commands[i].keys);
            g_menu_append_item(menu, item);
        }
    }
    GtkWidget *popover = gtk_popover_menu_new_from_model(G_MENU_MODEL(menu));
    gtk_popover_set_has_arrow(GTK_POPOVER(popover), FALSE);
    gtk_widget_set_halign(popover, GTK_ALIGN_START);
    return popover;
}

void sfk_envelope_lane_show_menu(SfkEnvelopeLane *self, double x, double y) {
    if (!sfk_envelope_lane_has_pop_up(self)) {
        self->menu = self->menu ? self->menu : make_menu();
        sfk_envelope_lane_pop_up(self, self->menu, x, y);
    }
}
