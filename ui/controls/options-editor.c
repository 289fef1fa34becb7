#include "ui/controls/options-editor.h"

#include "model/options-private.h"
#include "ui/controls/controls.h"
#include "ui/controls/option-row.h"

#include <glib/gi18n.h>
#include <string.h>

struct _SfkOptionsEditor {
    GtkBox parent_instance;
    const SfkParam *params;
    SfkOptions *options;
    SfkOptions *automatic;
    GPtrArray *rows;
};

G_DEFINE_FINAL_TYPE(SfkOptionsEditor, sfk_options_editor, GTK_TYPE_BOX)

static guint changed_signal;

static void show_rows(SfkOptionsEditor *self) {
    for (guint i = 0; i < self->rows->len; i++) {
        sfk_option_row_show(self->rows->pdata[i], self->options, self->automatic);
    }
}

static void on_edited(SfkOptionRow *row, const char *text, SfkOptionsEditor *self) {
    const char *name = sfk_option_row_get_param(row)->name;
    g_autoptr(SfkOptions) before = sfk_options_copy(self->options);
    g_autoptr(GError) error = NULL;
    if (!sfk_options_set(self->options, name, text, &error)) {
        /* The message starts with the parameter's name, which the row's label already gives. */
        sfk_option_row_refuse(row, error->message + strlen(name) + strlen(": "));
        return;
    }
    show_rows(self);
    if (!sfk_options_equal(before, self->options)) {
        g_signal_emit(self, changed_signal, 0, name);
    }
}

const SfkOptions *sfk_options_editor_get_options(SfkOptionsEditor *self) {
    return self->options;
}

gboolean sfk_options_editor_has_refusal(SfkOptionsEditor *self) {
    gboolean is_refused = FALSE;
    for (guint i = 0; i < self->rows->len; i++) {
        is_refused |= sfk_option_row_is_refused(self->rows->pdata[i]);
    }
    return is_refused;
}

void sfk_options_editor_set_options(SfkOptionsEditor *self, const SfkOptions *options) {
    g_autoptr(SfkOptions) before = self->options;
    self->options = sfk_options_copy_or_new(options, self->params);
    if (!sfk_options_equal(before, self->options)) {
        show_rows(self);
    }
}

void sfk_options_editor_set_automatic(SfkOptionsEditor *self, const SfkOptions *chosen) {
    g_autoptr(SfkOptions) before = self->automatic;
    self->automatic = sfk_options_copy(chosen);
    if (!sfk_options_equal(before, self->automatic)) {
        show_rows(self);
    }
}

static void sfk_options_editor_finalize(GObject *object) {
    SfkOptionsEditor *self = SFK_OPTIONS_EDITOR(object);
    sfk_options_free(self->options);
    sfk_options_free(self->automatic);
    g_ptr_array_unref(self->rows);
    G_OBJECT_CLASS(sfk_options_editor_parent_class)->finalize(object);
}

static void sfk_options_editor_class_init(SfkOptionsEditorClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_options_editor_finalize;
    changed_signal = g_signal_new("changed", SFK_TYPE_OPTIONS_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void sfk_options_editor_init(SfkOptionsEditor *self) {
    self->rows = g_ptr_array_new();
}

static GtkBox *add_advanced_box(SfkOptionsEditor *self) {
    GtkWidget *box = sfk_column_new();
    gtk_box_append(GTK_BOX(self), sfk_details_new(_("Advanced"), box));
    return GTK_BOX(box);
}

SfkOptionsEditor *sfk_options_editor_new(const SfkParam *params, const char *const *left_out) {
    SfkOptionsEditor *self = g_object_new(SFK_TYPE_OPTIONS_EDITOR, "orientation",
                                          GTK_ORIENTATION_VERTICAL, "spacing", SFK_ROW_GAP, NULL);
    self->params = params;
    for (int advanced = FALSE; advanced <= TRUE; advanced++) {
        GtkBox *box = advanced ? NULL : GTK_BOX(self);
        for (const SfkParam *param = params; param->name; param++) {
            if (param->advanced != advanced ||
                (left_out && g_strv_contains(left_out, param->name))) {
                continue;
            }
            SfkOptionRow *row = sfk_option_row_new(param);
            g_signal_connect(row, "edited", G_CALLBACK(on_edited), self);
            g_ptr_array_add(self->rows, row);
            box = box ? box : add_advanced_box(self);
            gtk_box_append(box, GTK_WIDGET(row));
        }
    }
    sfk_options_editor_set_options(self, NULL);
    return self;
}
