#include "ui/controls/controls.h"
#include "ui/controls/options-editor.h"
#include "ui/perform/parts.h"
#include "ui/plot/format.h"

#include <glib/gi18n.h>

typedef struct {
    SfkPerformContext context;
    GtkWidget *name;
    GtkWidget *about;
    SfkOptionsEditor *position;
    SfkOptionsEditor *controls;
} Parts;

static Parts *get_parts(GtkWidget *inspector) {
    return g_object_get_data(G_OBJECT(inspector), "perform-parts");
}

static char *describe(const SfkPlaced *placed) {
    if (!placed) {
        return g_strdup(_("This sound is not in the instrument."));
    }
    if (!placed->source) {
        return g_strdup(_("This sound is silent, or not ready yet."));
    }
    gboolean is_held = placed->source->is_held;
    if (placed->source->pitch_hz <= 0.0) {
        return g_strdup(is_held ? _("A held sound with no clear pitch.")
                                : _("A dying sound with no clear pitch."));
    }
    g_autofree char *pitch = sfk_format_pitch(placed->source->pitch_hz);
    return g_strdup_printf(is_held ? _("A held sound at %s.") : _("A dying sound at %s."), pitch);
}

static void refresh(GtkWidget *inspector) {
    Parts *parts = get_parts(inspector);
    SfkSession *session = parts->context.workspace.session;
    const SfkEntry *entry = sfk_session_get_selected(session);
    const SfkPlaced *placed = sfk_placing_get_selected(parts->context.placing);
    g_autofree char *about = describe(placed);
    gtk_label_set_text(GTK_LABEL(parts->name), entry ? entry->name : "");
    gtk_label_set_text(GTK_LABEL(parts->about), about);

    g_autoptr(SfkOptions) given = placed ? sfk_position_to_options(placed->given) : NULL;
    g_autoptr(SfkOptions) chosen = placed ? sfk_position_to_options(placed->position) : NULL;
    sfk_options_editor_set_options(parts->position, given);
    sfk_options_editor_set_automatic(parts->position, chosen);
    gtk_widget_set_sensitive(GTK_WIDGET(parts->position), placed != NULL);
    sfk_options_editor_set_options(
        parts->controls, sfk_document_get_perform(sfk_session_get_document(session))->options);
}

static void on_changed(SfkOptionsEditor *editor, const char *name, GtkWidget *inspector) {
    Parts *parts = get_parts(inspector);
    g_autoptr(SfkOptions) options = sfk_options_copy(sfk_options_editor_get_options(editor));
    if (editor == parts->position) {
        sfk_placing_move(parts->context.placing, sfk_position_from_options(options), NULL);
    } else {
        sfk_placing_set_options(parts->context.placing, options, name, NULL);
    }
}

static SfkOptionsEditor *make_editor(GtkWidget *inspector, const SfkParam *params) {
    SfkOptionsEditor *editor = sfk_options_editor_new(params, NULL);
    g_signal_connect_object(editor, "changed", G_CALLBACK(on_changed), inspector, 0);
    return editor;
}

void sfk_perform_inspector_fill(GtkWidget *inspector, const SfkPerformContext *context) {
    Parts *parts = g_new(Parts, 1);
    *parts = (Parts){*context, sfk_short_label_new(NULL, "name"), sfk_note_new(NULL),
                     make_editor(inspector, sfk_position_params()),
                     make_editor(inspector, sfk_perform_params())};
    g_object_set_data_full(G_OBJECT(inspector), "perform-parts", parts, g_free);

    GtkWidget *column = sfk_column_new();
    gtk_box_append(GTK_BOX(column), parts->name);
    gtk_box_append(GTK_BOX(column), parts->about);
    gtk_box_append(GTK_BOX(column), GTK_WIDGET(parts->position));
    sfk_inspector_add(inspector, _("Place in the Space"), column, TRUE);
    sfk_inspector_add(inspector, _("Instrument"), GTK_WIDGET(parts->controls), TRUE);
    g_signal_connect_object(context->placing, "changed", G_CALLBACK(refresh), inspector,
                            G_CONNECT_SWAPPED);
    refresh(inspector);
}
