#include "ui/morph/inspector.h"

#include "model/morph/blend.h"
#include "model/morph/settings.h"
#include "model/options-private.h"
#include "ui/controls/controls.h"
#include "ui/controls/options-editor.h"
#include "ui/morph/link-editor.h"
#include "ui/morph/pitch-rows.h"
#include "ui/morph/prepare-edits.h"
#include "ui/morph/setup.h"
#include "ui/morph/summary.h"

#include <glib/gi18n.h>
#include <string.h>

/* A line of text, with a button beside or below it that shows while its action is enabled. */
typedef struct {
    GtkWidget *box;
    GtkWidget *text;
} Note;

typedef struct {
    SfkWorkspace workspace;
    Note pairing;
    Note suggestion;
    Note timing;
    GtkWidget *references[2];
    SfkOptionsEditor *prepare;
    SfkOptionsEditor *blend;
} Parts;

static Parts *get_parts(GtkWidget *inspector) {
    return g_object_get_data(G_OBJECT(inspector), "morph-parts");
}

static void show_note(const Note *note, const SfkWorkspace *workspace,
                      char *(*summarize)(const SfkMorphPair *, const SfkOptions *)) {
    const SfkMorphPair *pair = sfk_morpher_get_pair(workspace->morpher);
    g_autofree char *text =
        pair ? summarize(pair, sfk_workspace_get_setup(workspace)->prepare) : NULL;
    gtk_label_set_text(GTK_LABEL(note->text), text ? text : "");
    gtk_widget_set_visible(note->box, text != NULL);
}

static const char *name_reference(const char *text) {
    if (!text || g_str_equal(text, "auto")) {
        return _("Estimated");
    }
    g_autoptr(SfkEnvelope) envelope = sfk_envelope_parse(text, NULL);
    if (!envelope) {
        return _("From a file");
    }
    return strchr(text, ',') ? _("Envelope") : strchr(text, ':') ? _("In a range") : _("Constant");
}

static void refresh(GtkWidget *inspector) {
    Parts *parts = get_parts(inspector);
    const SfkMorphSetup *setup = sfk_workspace_get_setup(&parts->workspace);
    const SfkMorphPair *pair = sfk_morpher_get_pair(parts->workspace.morpher);
    gtk_widget_set_sensitive(inspector, setup != NULL);
    show_note(&parts->pairing, &parts->workspace, sfk_summarize_pairing);
    show_note(&parts->suggestion, &parts->workspace, sfk_summarize_suggestion);
    show_note(&parts->timing, &parts->workspace, sfk_summarize_timing);
    for (int side = 0; side < 2; side++) {
        const char *name = sfk_morph_side_option(SFK_SIDE_REFERENCE, side);
        gtk_menu_button_set_label(
            GTK_MENU_BUTTON(parts->references[side]),
            name_reference(setup ? sfk_options_get_text(setup->prepare, name) : NULL));
    }
    g_autoptr(SfkOptions) chosen = pair ? sfk_list_automatic_choices(pair) : NULL;
    sfk_options_editor_set_options(parts->prepare, setup ? setup->prepare : NULL);
    sfk_options_editor_set_automatic(parts->prepare, chosen);
    sfk_options_editor_set_options(parts->blend, setup ? setup->blend : NULL);
}

static void on_option_changed(SfkOptionsEditor *editor, const char *name, GtkWidget *inspector) {
    Parts *parts = get_parts(inspector);
    g_autoptr(SfkOptions) options = sfk_options_copy(sfk_options_editor_get_options(editor));
    if (editor == parts->prepare) {
        sfk_prepare_follow_change(options, name);
    }
    g_autofree char *label = g_strdup_printf(
        _("Change %s"), _(sfk_params_find(sfk_options_get_params(options), name)->label));
    sfk_workspace_commit_options(&parts->workspace, options, label, NULL);
}

static Note add_note(GtkWidget *column, GtkOrientation orientation, const char *label,
                     const char *action) {
    Note note = {gtk_box_new(orientation, SFK_ROW_GAP), sfk_note_new(NULL)};
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", label, "action-name", action,
                                     "valign", GTK_ALIGN_CENTER, "focus-on-click", FALSE, NULL);
    g_object_bind_property(button, "sensitive", button, "visible", G_BINDING_SYNC_CREATE);
    gtk_box_append(GTK_BOX(note.box), note.text);
    gtk_box_append(GTK_BOX(note.box), button);
    gtk_box_append(GTK_BOX(column), note.box);
    return note;
}

static GtkWidget *add_reference_row(GtkWidget *column, SfkSide side) {
    static const char *const items[][2] = {
        {N_("_Estimate"), "estimate-reference"},
        {N_("_Draw by Hand"), "draw-reference"},
        {N_("_Import from SDIF…"), "import-reference"},
    };
    g_autoptr(GMenu) menu = g_menu_new();
    for (gsize i = 0; i < G_N_ELEMENTS(items); i++) {
        g_autofree char *action = g_strdup_printf("page.%s(%d)", items[i][1], side);
        g_menu_append(menu, _(items[i][0]), action);
    }
    GtkWidget *button = g_object_new(GTK_TYPE_MENU_BUTTON, "menu-model", menu, NULL);
    gtk_widget_add_css_class(button, "plain");
    GtkWidget *row = sfk_labelled_row_new(
        side == SFK_SIDE_A ? _("Harmonics of A") : _("Harmonics of B"), NULL, button);
    gtk_widget_set_tooltip_text(row, _("The pitch curve that the harmonics are counted from"));
    gtk_box_append(GTK_BOX(column), row);
    return button;
}

static SfkOptionsEditor *add_editor(GtkWidget *inspector, GtkWidget *column, const SfkParam *params,
                                    const char *const *left_out) {
    SfkOptionsEditor *editor = sfk_options_editor_new(params, left_out);
    g_signal_connect_object(editor, "changed", G_CALLBACK(on_option_changed), inspector, 0);
    gtk_box_append(GTK_BOX(column), GTK_WIDGET(editor));
    return editor;
}

static GtkWidget *add_section(GtkWidget *inspector, const char *title) {
    GtkWidget *column = sfk_column_new();
    sfk_inspector_add(inspector, title, column, TRUE);
    return column;
}

void sfk_morph_inspector_fill(GtkWidget *inspector, const SfkWorkspace *workspace) {
    static const char *const drawn[] = {"envelope", "frequency", "amplitude", "noisiness",
                                        "steer",    "slider",    NULL};
    static const char *const chosen[] = {"pitch", NULL};
    Parts *parts = g_new0(Parts, 1);
    parts->workspace = *workspace;
    g_object_set_data_full(G_OBJECT(inspector), "morph-parts", parts, g_free);

    GtkWidget *column = add_section(inspector, _("What Turns into What"));
    gtk_box_append(GTK_BOX(column), sfk_link_editor_new(workspace));
    parts->pairing =
        add_note(column, GTK_ORIENTATION_HORIZONTAL, _("Reset Pairs"), "page.reset-pairs");
    parts->suggestion =
        add_note(column, GTK_ORIENTATION_VERTICAL, _("Multiply Labels"), "page.multiply-labels");
    gtk_widget_add_css_class(parts->suggestion.box, "suggestion");
    for (int side = 0; side < 2; side++) {
        parts->references[side] = add_reference_row(column, side);
    }

    column = add_section(inspector, _("Preparation"));
    gtk_box_append(GTK_BOX(column), sfk_pitch_rows_new(workspace));
    parts->timing =
        add_note(column, GTK_ORIENTATION_HORIZONTAL, _("Reset Times"), "page.reset-time-points");
    parts->prepare = add_editor(inspector, column, sfk_morph_prepare_params(), chosen);
    parts->blend = add_editor(inspector, add_section(inspector, _("Blending")),
                              sfk_steered_blend_params(), drawn);
    sfk_workspace_follow(workspace, inspector, G_CALLBACK(refresh));
}
