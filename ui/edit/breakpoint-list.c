/* The breakpoints of a single partial, and a form for the current one. A partial may have a
 * hundred thousand, so the table is a fixed few rows that a scrollbar moves along it. */
#include "ui/edit/panels.h"

#include "model/partial-private.h"
#include "model/units.h"
#include "ui/controls/controls.h"
#include "ui/controls/options-editor.h"
#include "ui/plot/format.h"

#include <glib/gi18n.h>

enum {
    ROWS = 5
};

typedef enum {
    TIME,
    FREQUENCY,
    LEVEL,
    NOISINESS,
    COLUMNS
} Column;

static const SfkParam point_params[] = {
    {"time", N_("Time"), N_("It stays between the times of its neighbours"), SFK_PARAM_NUMBER, "s",
     -SFK_MAX_TIME_S, SFK_MAX_TIME_S, "0"},
    {"frequency", N_("Frequency"), NULL, SFK_PARAM_NUMBER, "Hz", 0, SFK_MAX_FREQUENCY_HZ, "0"},
    {"level", N_("Level"), NULL, SFK_PARAM_NUMBER, "dB", SFK_SILENCE_DB, 120, "0"},
    {"noisiness", N_("Noisiness"), NULL, SFK_PARAM_NUMBER, "%", 0, 100, "0"},
    {NULL},
};
static const int decimals[COLUMNS] = {4, 1, 1, 1};

#define SFK_TYPE_BREAKPOINT_LIST (sfk_breakpoint_list_get_type())
G_DECLARE_FINAL_TYPE(SfkBreakpointList, sfk_breakpoint_list, SFK, BREAKPOINT_LIST, GtkBox)

struct _SfkBreakpointList {
    GtkBox parent_instance;
    SfkEditor *editor;
    GtkAdjustment *top;
    GtkWidget *rows[ROWS];
    SfkOptionsEditor *form;
    gsize revealed;
};

G_DEFINE_FINAL_TYPE(SfkBreakpointList, sfk_breakpoint_list, GTK_TYPE_BOX)

static double value_in(const SfkBreakpoint *point, Column column) {
    const double values[COLUMNS] = {point->time_s, point->frequency_hz,
                                    sfk_amplitude_to_db(point->amplitude),
                                    100.0 * point->noisiness};
    return values[column];
}

static gsize top_of(SfkBreakpointList *self) {
    return (gsize)round(gtk_adjustment_get_value(self->top));
}

static gsize current_of(SfkBreakpointList *self, const SfkPartial *partial) {
    return MIN(sfk_editor_get_point(self->editor), partial->count - 1);
}

static void show_rows(SfkBreakpointList *self) {
    const SfkPartial *partial = sfk_editor_get_only_partial(self->editor, &(gsize){0});
    for (gsize row = 0; partial && row < ROWS; row++) {
        gsize index = top_of(self) + row;
        gtk_widget_set_visible(self->rows[row], index < partial->count);
        sfk_widget_set_css_class(self->rows[row], "current", index == current_of(self, partial));
        g_autofree char *name = g_strdup_printf(_("Breakpoint %zu"), index + 1);
        sfk_widget_set_accessible_name(self->rows[row], name);
        GtkWidget *cell =
            gtk_widget_get_first_child(gtk_button_get_child(GTK_BUTTON(self->rows[row])));
        for (Column column = 0; index < partial->count && column < COLUMNS; column++) {
            g_autofree char *text =
                sfk_format_number(value_in(&partial->points[index], column), decimals[column]);
            gtk_label_set_text(GTK_LABEL(cell), text);
            cell = gtk_widget_get_next_sibling(cell);
        }
    }
}

static void show_form(SfkBreakpointList *self, const SfkBreakpoint *point) {
    g_autoptr(SfkOptions) options = sfk_options_new(point_params);
    for (Column column = 0; column < COLUMNS; column++) {
        double scale = pow(10.0, decimals[column]);
        sfk_options_set_number(options, point_params[column].name,
                               round(value_in(point, column) * scale) / scale, NULL);
    }
    sfk_options_editor_set_options(self->form, options);
}

static void update(SfkBreakpointList *self) {
    const SfkPartial *partial = sfk_editor_get_only_partial(self->editor, &(gsize){0});
    gtk_widget_set_visible(GTK_WIDGET(self), partial != NULL);
    if (!partial) {
        self->revealed = G_MAXSIZE;
        return;
    }
    gsize current = current_of(self, partial);
    gtk_adjustment_configure(self->top, (double)top_of(self), 0.0, partial->count, 1.0, ROWS, ROWS);
    if (current != self->revealed) {
        gtk_adjustment_clamp_page(self->top, (double)current, (double)current + 1.0);
        self->revealed = current;
    }
    show_rows(self);
    show_form(self, &partial->points[current]);
}

static void on_typed(SfkBreakpointList *self, const char *name) {
    gsize index;
    const SfkPartial *partial = sfk_editor_get_only_partial(self->editor, &index);
    /* An emptied field has no default to go back to. */
    if (!partial || !sfk_options_is_set(sfk_options_editor_get_options(self->form), name)) {
        update(self);
        return;
    }
    SfkBreakpoint point = partial->points[current_of(self, partial)];
    double value = sfk_options_get_number(sfk_options_editor_get_options(self->form), name);
    Column column = sfk_params_find(point_params, name) - point_params;
    if (column == TIME) {
        point.time_s = value;
    } else if (column == FREQUENCY) {
        point.frequency_hz = (float)value;
    } else if (column == LEVEL) {
        point.amplitude = value > SFK_SILENCE_DB ? (float)sfk_db_to_amplitude(value) : 0.0F;
    } else {
        point.noisiness = (float)(value / 100.0);
    }
    sfk_editor_push(self->editor,
                    sfk_edit_set_breakpoint(index, current_of(self, partial), &point));
}

static void on_row(GtkWidget *button, SfkBreakpointList *self) {
    for (gsize row = 0; row < ROWS; row++) {
        if (self->rows[row] == button) {
            sfk_editor_set_point(self->editor, top_of(self) + row);
        }
    }
}

static gboolean on_scroll(GtkAdjustment *top, double dx, double dy) {
    gtk_adjustment_set_value(top, gtk_adjustment_get_value(top) + dy);
    return TRUE;
}

static gboolean on_key(SfkBreakpointList *self, guint key) {
    const SfkPartial *partial = sfk_editor_get_only_partial(self->editor, &(gsize){0});
    if (!partial || (key != GDK_KEY_Up && key != GDK_KEY_Down)) {
        return FALSE;
    }
    gsize current = current_of(self, partial);
    sfk_editor_set_point(self->editor, key == GDK_KEY_Down ? current + 1 : current - (current > 0));
    return TRUE;
}

static GtkWidget *make_cells(const char *css_class) {
    GtkWidget *cells = g_object_new(GTK_TYPE_BOX, "homogeneous", TRUE, NULL);
    for (Column column = 0; column < COLUMNS; column++) {
        GtkWidget *cell = sfk_short_label_new(point_params[column].unit, css_class);
        gtk_label_set_xalign(GTK_LABEL(cell), 1.0F);
        gtk_box_append(GTK_BOX(cells), cell);
    }
    return cells;
}

static GtkWidget *make_table(SfkBreakpointList *self) {
    GtkWidget *rows = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(rows), make_cells("dim-label"));
    for (gsize row = 0; row < ROWS; row++) {
        self->rows[row] =
            g_object_new(GTK_TYPE_BUTTON, "child", make_cells("numeric"), "has-frame", FALSE, NULL);
        g_signal_connect(self->rows[row], "clicked", G_CALLBACK(on_row), self);
        gtk_box_append(GTK_BOX(rows), self->rows[row]);
    }
    self->top = gtk_adjustment_new(0.0, 0.0, 1.0, 1.0, ROWS, ROWS);
    g_signal_connect_object(self->top, "value-changed", G_CALLBACK(show_rows), self,
                            G_CONNECT_SWAPPED);
    GtkWidget *table = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    gtk_widget_add_css_class(table, "breakpoints");
    gtk_box_append(GTK_BOX(table), rows);
    GtkWidget *scrollbar = gtk_scrollbar_new(GTK_ORIENTATION_VERTICAL, self->top);
    sfk_widget_set_accessible_name(scrollbar, _("Visible breakpoints"));
    gtk_box_append(GTK_BOX(table), scrollbar);

    GtkEventController *scroll = gtk_event_controller_scroll_new(
        GTK_EVENT_CONTROLLER_SCROLL_VERTICAL | GTK_EVENT_CONTROLLER_SCROLL_DISCRETE);
    g_signal_connect_swapped(scroll, "scroll", G_CALLBACK(on_scroll), self->top);
    gtk_widget_add_controller(rows, scroll);
    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(rows, keys);
    return table;
}

static void sfk_breakpoint_list_finalize(GObject *object) {
    g_object_unref(SFK_BREAKPOINT_LIST(object)->editor);
    G_OBJECT_CLASS(sfk_breakpoint_list_parent_class)->finalize(object);
}

static void sfk_breakpoint_list_class_init(SfkBreakpointListClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_breakpoint_list_finalize;
}

static void sfk_breakpoint_list_init(SfkBreakpointList *self) {
    self->form = sfk_options_editor_new(point_params, NULL);
    g_signal_connect_swapped(self->form, "changed", G_CALLBACK(on_typed), self);
    GtkWidget *column = sfk_column_new();
    gtk_box_append(GTK_BOX(column), make_table(self));
    gtk_box_append(GTK_BOX(column), GTK_WIDGET(self->form));
    GtkWidget *expander = sfk_details_new(_("Breakpoints"), column);
    gtk_widget_set_hexpand(expander, TRUE);
    gtk_box_append(GTK_BOX(self), expander);
}

GtkWidget *sfk_breakpoint_list_new(SfkEditor *editor) {
    SfkBreakpointList *self = g_object_new(SFK_TYPE_BREAKPOINT_LIST, NULL);
    self->editor = g_object_ref(editor);
    g_signal_connect_object(editor, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
    update(self);
    return GTK_WIDGET(self);
}
