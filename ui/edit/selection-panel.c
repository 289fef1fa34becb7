#include "ui/edit/panels.h"

#include "model/edit/rules.h"
#include "ui/controls/controls.h"
#include "ui/controls/options-editor.h"

#include <glib/gi18n.h>

#define SFK_TYPE_SELECTION_PANEL (sfk_selection_panel_get_type())
G_DECLARE_FINAL_TYPE(SfkSelectionPanel, sfk_selection_panel, SFK, SELECTION_PANEL, GtkBox)

struct _SfkSelectionPanel {
    GtkBox parent_instance;
    SfkEditor *editor;
    GtkLabel *summary;
    GtkWidget *controls;
    GtkDropDown *rule;
    GtkStack *arguments; /* an SfkOptionsEditor for each rule */
};

G_DEFINE_FINAL_TYPE(SfkSelectionPanel, sfk_selection_panel, GTK_TYPE_BOX)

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
    gtk_label_set_text(self->summary, summary);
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
    sfk_widget_release_keyboard(GTK_WIDGET(self));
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
    self->controls = make_rules(self);
    gtk_box_append(GTK_BOX(self), self->controls);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->summary));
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
