#include "ui/edit/panels.h"

#include "model/edit/rules.h"
#include "model/units.h"
#include "ui/controls/controls.h"
#include "ui/controls/options-editor.h"
#include "ui/plot/format.h"

#include <glib/gi18n.h>

#define SFK_TYPE_SELECTION_PANEL (sfk_selection_panel_get_type())
G_DECLARE_FINAL_TYPE(SfkSelectionPanel, sfk_selection_panel, SFK, SELECTION_PANEL, GtkBox)

struct _SfkSelectionPanel {
    GtkBox parent_instance;
    SfkEditor *editor;
    GtkLabel *summary;
    GtkLabel *figures;
    GtkWidget *controls;
    GtkDropDown *rule;
    GtkStack *arguments; /* an SfkOptionsEditor for each rule */
};

G_DEFINE_FINAL_TYPE(SfkSelectionPanel, sfk_selection_panel, GTK_TYPE_BOX)

/* Takes over both ends. */
static void append_range(GString *text, char *from, char *to) {
    g_string_append(text, from);
    if (!g_str_equal(from, to)) {
        g_string_append_printf(text, " – %s", to);
    }
    g_string_append_c(text, '\n');
    g_free(from);
    g_free(to);
}

static char *describe(const SfkSelection *selection, const SfkFigures *figures) {
    GString *text = g_string_new(NULL);
    double from_s;
    double to_s;
    sfk_selection_get_times(selection, &from_s, &to_s);
    append_range(text, sfk_format_time(from_s, 3), sfk_format_time(to_s, 3));
    append_range(text, sfk_format_hz(figures->lowest_hz), sfk_format_hz(figures->highest_hz));
    if (figures->mean_hz > 0.0) {
        g_autofree char *hz = sfk_format_hz(figures->mean_hz);
        g_autofree char *pitch = sfk_format_pitch(figures->mean_hz);
        g_string_append_printf(text, _("Mean %s, %s\n"), hz, pitch);
    }
    g_autofree char *peak = sfk_format_db(sfk_amplitude_to_db(figures->peak_amplitude));
    g_string_append_printf(text, _("Peak %s, %.0f %% noise"), peak, 100.0 * figures->noisiness);
    if (figures->lowest_label != figures->highest_label) {
        g_string_append_printf(text, _("\nLabels %d – %d"), figures->lowest_label,
                               figures->highest_label);
    } else if (figures->lowest_label != 0) {
        g_string_append_printf(text, _("\nLabel %d"), figures->lowest_label);
    }
    return g_string_free(text, FALSE);
}

static char *summarize(const SfkSelection *selection, const SfkFigures *figures) {
    if (!figures) {
        return g_strdup(selection ? _("Nothing is selected") : _("Waiting for the analysis"));
    }
    gsize count = sfk_selection_count_partials(selection);
    g_autofree char *partials =
        g_strdup_printf(ngettext("%zu partial", "%zu partials", count), count);
    return g_strdup_printf(
        ngettext("%s, %zu breakpoint", "%s, %zu breakpoints", figures->breakpoints), partials,
        figures->breakpoints);
}

static void update(SfkSelectionPanel *self) {
    const SfkSelection *selection = sfk_editor_get_selection(self->editor);
    const SfkFigures *figures = sfk_editor_get_figures(self->editor);
    g_autofree char *summary = summarize(selection, figures);
    g_autofree char *text = figures ? describe(selection, figures) : NULL;
    gtk_label_set_text(self->summary, summary);
    gtk_label_set_text(self->figures, text ? text : "");
    gtk_widget_set_visible(GTK_WIDGET(self->figures), figures != NULL);
    gtk_widget_set_sensitive(self->controls, selection != NULL);
}

static const char *chosen_rule(SfkSelectionPanel *self) {
    return sfk_rule_params()[gtk_drop_down_get_selected(self->rule)].name;
}

static void on_rule_chosen(SfkSelectionPanel *self) {
    gtk_stack_set_visible_child_name(self->arguments, chosen_rule(self));
}

static void on_apply(GtkButton *button, SfkSelectionPanel *self) {
    SfkOptionsEditor *argument = SFK_OPTIONS_EDITOR(gtk_stack_get_visible_child(self->arguments));
    if (sfk_options_editor_has_refusal(argument)) {
        return;
    }
    SfkCombine how = GPOINTER_TO_INT(g_object_get_data(G_OBJECT(button), "how"));
    sfk_editor_push(
        self->editor,
        sfk_edit_select_by_rule(chosen_rule(self), sfk_options_editor_get_options(argument), how));
    gtk_root_set_focus(gtk_widget_get_root(GTK_WIDGET(self)), NULL);
}

static GtkWidget *make_argument(const SfkParam *rule) {
    g_autoptr(GStrvBuilder) others = g_strv_builder_new();
    for (const SfkParam *other = sfk_rule_params(); other->name; other++) {
        if (other != rule) {
            g_strv_builder_add(others, other->name);
        }
    }
    g_auto(GStrv) left_out = g_strv_builder_end(others);
    return GTK_WIDGET(sfk_options_editor_new(sfk_rule_params(), (const char *const *)left_out));
}

static GtkWidget *make_buttons(SfkSelectionPanel *self) {
    /* In the order of SfkCombine. */
    static const char *const texts[][2] = {
        {NC_("narrow button", "Select"), N_("Select what the rule finds")},
        {NC_("narrow button", "Add"), N_("Add what the rule finds to the selection")},
        {NC_("narrow button", "Remove"), N_("Take what the rule finds out of the selection")},
        {NC_("narrow button", "Refine"), N_("Keep selected only what the rule finds")},
    };
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    gtk_widget_add_css_class(box, "linked");
    gtk_widget_add_css_class(box, "tight");
    for (gsize how = 0; how < G_N_ELEMENTS(texts); how++) {
        const char *label = g_dpgettext2(NULL, "narrow button", texts[how][0]);
        GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", label, "tooltip-text",
                                         _(texts[how][1]), "hexpand", TRUE, NULL);
        g_object_set_data(G_OBJECT(button), "how", GINT_TO_POINTER(how));
        g_signal_connect(button, "clicked", G_CALLBACK(on_apply), self);
        gtk_box_append(GTK_BOX(box), button);
    }
    return box;
}

static GtkWidget *make_rules(SfkSelectionPanel *self) {
    GtkStringList *labels = gtk_string_list_new(NULL);
    self->arguments = g_object_new(GTK_TYPE_STACK, "vhomogeneous", FALSE, NULL);
    for (const SfkParam *rule = sfk_rule_params(); rule->name; rule++) {
        gtk_string_list_append(labels, _(rule->label));
        gtk_stack_add_named(self->arguments, make_argument(rule), rule->name);
    }
    self->rule = GTK_DROP_DOWN(sfk_drop_down_new(G_LIST_MODEL(labels)));
    g_signal_connect_swapped(self->rule, "notify::selected", G_CALLBACK(on_rule_chosen), self);
    GtkWidget *box = sfk_column_new();
    gtk_box_append(GTK_BOX(box), sfk_labelled_row_new(_("Rule"), NULL, GTK_WIDGET(self->rule)));
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(self->arguments));
    gtk_box_append(GTK_BOX(box), make_buttons(self));
    return box;
}

static void sfk_selection_panel_finalize(GObject *object) {
    g_object_unref(SFK_SELECTION_PANEL(object)->editor);
    G_OBJECT_CLASS(sfk_selection_panel_parent_class)->finalize(object);
}

static void sfk_selection_panel_class_init(SfkSelectionPanelClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_selection_panel_finalize;
}

static void sfk_selection_panel_init(SfkSelectionPanel *self) {
    self->summary = GTK_LABEL(sfk_short_label_new(NULL, "numeric"));
    self->figures = GTK_LABEL(sfk_note_new(NULL));
    gtk_widget_add_css_class(GTK_WIDGET(self->figures), "numeric");
    self->controls = make_rules(self);
    /* The rules come first, so that they stay under the pointer as the figures come and go. */
    gtk_box_append(GTK_BOX(self), self->controls);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->summary));
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->figures));
}

GtkWidget *sfk_selection_panel_new(SfkEditor *editor) {
    SfkSelectionPanel *self =
        g_object_new(SFK_TYPE_SELECTION_PANEL, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                     2 * SFK_ROW_GAP, NULL);
    self->editor = g_object_ref(editor);
    gtk_box_append(GTK_BOX(self), sfk_breakpoint_list_new(editor));
    g_signal_connect_object(editor, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
    update(self);
    return GTK_WIDGET(self);
}
