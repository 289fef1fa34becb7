#include "ui/controls/option-row.h"

#include "model/options-private.h"
#include "ui/controls/controls.h"
#include "ui/controls/local-text.h"

#include <glib/gi18n.h>
#include <math.h>

struct _SfkOptionRow {
    GtkBox parent_instance;
    const SfkParam *param;
    GtkWidget *control;
    GtkWidget *refusal;
    char *shown_text;
    gboolean is_showing;
};

G_DEFINE_FINAL_TYPE(SfkOptionRow, sfk_option_row, GTK_TYPE_BOX)

static guint edited_signal;

static gboolean is_numeric(const SfkParam *param) {
    return param->kind == SFK_PARAM_NUMBER || param->kind == SFK_PARAM_INTEGER;
}

/* A choice with no fallback has "Automatic" before the others. */
static guint count_extra_choices(const SfkParam *param) {
    return param->fallback ? 0 : 1;
}

static void emit_edited(SfkOptionRow *self, const char *text) {
    if (!self->is_showing) {
        sfk_option_row_refuse(self, NULL);
        g_signal_emit(self, edited_signal, 0, text);
    }
}

static void on_text_done(SfkOptionRow *self) {
    if (self->is_showing) {
        return;
    }
    g_autofree char *text = g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->control)));
    if (g_strcmp0(g_strstrip(text), self->shown_text) == 0) {
        sfk_option_row_refuse(self, NULL);
        return;
    }
    g_autofree char *meant =
        sfk_locale_has_decimal_comma() ? sfk_text_from_decimal_commas(text) : g_strdup(text);
    emit_edited(self, *meant ? meant : NULL);
}

/* Enter also gives the keyboard back, so that Space plays. */
static void on_activate(SfkOptionRow *self) {
    g_object_ref(self);
    on_text_done(self);
    if (!gtk_widget_get_visible(self->refusal)) {
        sfk_widget_release_keyboard(GTK_WIDGET(self));
    }
    g_object_unref(self);
}

static void on_switched(SfkOptionRow *self) {
    emit_edited(self, gtk_switch_get_active(GTK_SWITCH(self->control)) ? "on" : "off");
}

static void on_chosen(SfkOptionRow *self) {
    guint position = gtk_drop_down_get_selected(GTK_DROP_DOWN(self->control));
    guint extra = count_extra_choices(self->param);
    emit_edited(self, position < extra ? NULL : self->param->choices[position - extra].name);
}

static GtkWidget *make_switch(SfkOptionRow *self) {
    GtkWidget *control = gtk_switch_new();
    g_signal_connect_swapped(control, "notify::active", G_CALLBACK(on_switched), self);
    return control;
}

static GtkWidget *make_choice(SfkOptionRow *self) {
    GtkStringList *labels = gtk_string_list_new(NULL);
    if (count_extra_choices(self->param)) {
        gtk_string_list_append(labels, _("Automatic"));
    }
    for (const SfkChoice *choice = self->param->choices; choice->name; choice++) {
        gtk_string_list_append(labels, choice->label ? _(choice->label) : choice->name);
    }
    GtkWidget *control = sfk_drop_down_new(G_LIST_MODEL(labels));
    g_signal_connect_swapped(control, "notify::selected", G_CALLBACK(on_chosen), self);
    return control;
}

static GtkWidget *make_entry(SfkOptionRow *self) {
    GtkWidget *control = gtk_entry_new();
    gtk_editable_set_width_chars(GTK_EDITABLE(control), 4);
    gtk_editable_set_max_width_chars(GTK_EDITABLE(control), 4);
    g_signal_connect_swapped(control, "activate", G_CALLBACK(on_activate), self);
    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(on_text_done), self);
    gtk_widget_add_controller(control, focus);
    return control;
}

static char *localize(const char *text) {
    return sfk_locale_has_decimal_comma() ? sfk_text_to_decimal_commas(text) : g_strdup(text);
}

static char *describe_unset(const SfkParam *param, const SfkOptions *automatic) {
    const char *chosen = automatic ? sfk_options_get_text(automatic, param->name) : NULL;
    if (chosen && is_numeric(param) && !param->fallback) {
        double value = sfk_options_get_number(automatic, param->name);
        /* Translators: a value that was chosen automatically. */
        return g_strdup_printf(_("auto %.*g"), fabs(value) < 1000.0 ? 3 : 9,
                               fabs(value) < 1000.0 ? value : round(value));
    }
    if (param->fallback) {
        return localize(param->fallback);
    }
    g_autofree char *shown = chosen ? localize(chosen) : NULL;
    return shown ? g_strdup_printf(_("auto %s"), shown) : g_strdup(_("auto"));
}

static void show_text(SfkOptionRow *self, const SfkOptions *options, const SfkOptions *automatic) {
    const char *value = sfk_options_get_text(options, self->param->name);
    g_autofree char *text = localize(value ? value : "");
    if (g_strcmp0(text, self->shown_text) != 0) {
        g_free(self->shown_text);
        self->shown_text = g_strdup(text);
        gtk_editable_set_text(GTK_EDITABLE(self->control), text);
        sfk_option_row_refuse(self, NULL);
    }
    g_autofree char *placeholder = describe_unset(self->param, automatic);
    if (g_strcmp0(placeholder, gtk_entry_get_placeholder_text(GTK_ENTRY(self->control))) != 0) {
        gtk_entry_set_placeholder_text(GTK_ENTRY(self->control), placeholder);
    }
}

void sfk_option_row_show(SfkOptionRow *self, const SfkOptions *options,
                         const SfkOptions *automatic) {
    const SfkParam *param = self->param;
    self->is_showing = TRUE;
    if (param->kind == SFK_PARAM_SWITCH) {
        gtk_switch_set_active(GTK_SWITCH(self->control),
                              sfk_options_get_switch(options, param->name));
    } else if (param->kind == SFK_PARAM_CHOICE) {
        int position =
            sfk_options_get_choice(options, param->name) + (int)count_extra_choices(param);
        gtk_drop_down_set_selected(GTK_DROP_DOWN(self->control), (guint)position);
    } else {
        show_text(self, options, automatic);
    }
    self->is_showing = FALSE;
}

void sfk_option_row_refuse(SfkOptionRow *self, const char *reason) {
    gtk_label_set_text(GTK_LABEL(self->refusal), reason ? reason : "");
    gtk_widget_set_visible(self->refusal, reason != NULL);
    sfk_widget_set_css_class(self->control, "error", reason != NULL);
}

gboolean sfk_option_row_is_refused(SfkOptionRow *self) {
    return gtk_widget_get_visible(self->refusal);
}

const SfkParam *sfk_option_row_get_param(SfkOptionRow *self) {
    return self->param;
}

static void sfk_option_row_dispose(GObject *object) {
    /* An entry that loses the focus by being destroyed has not been edited. */
    SfkOptionRow *self = SFK_OPTION_ROW(object);
    self->is_showing = TRUE;
    G_OBJECT_CLASS(sfk_option_row_parent_class)->dispose(object);
}

static void sfk_option_row_finalize(GObject *object) {
    g_free(SFK_OPTION_ROW(object)->shown_text);
    G_OBJECT_CLASS(sfk_option_row_parent_class)->finalize(object);
}

static void sfk_option_row_class_init(SfkOptionRowClass *class) {
    G_OBJECT_CLASS(class)->dispose = sfk_option_row_dispose;
    G_OBJECT_CLASS(class)->finalize = sfk_option_row_finalize;
    edited_signal = g_signal_new("edited", SFK_TYPE_OPTION_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void sfk_option_row_init(SfkOptionRow *self) {
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
    self->refusal = sfk_note_new(NULL);
    gtk_widget_remove_css_class(self->refusal, "dim-label");
    gtk_widget_add_css_class(self->refusal, "error");
    gtk_widget_set_visible(self->refusal, FALSE);
}

SfkOptionRow *sfk_option_row_new(const SfkParam *param) {
    SfkOptionRow *self = g_object_new(SFK_TYPE_OPTION_ROW, NULL);
    self->param = param;
    if (param->kind == SFK_PARAM_SWITCH) {
        self->control = make_switch(self);
    } else {
        self->control = param->kind == SFK_PARAM_CHOICE ? make_choice(self) : make_entry(self);
    }
    gboolean is_text = param->kind == SFK_PARAM_TEXT;
    const char *unit = param->unit && !is_text ? _(param->unit) : NULL;
    GtkWidget *row = sfk_labelled_row_new(_(param->label), unit, self->control);
    if (param->help) {
        g_autofree char *help = g_strjoin("\n", _(param->help), is_text ? param->unit : NULL, NULL);
        gtk_widget_set_tooltip_text(row, help);
    }
    gtk_box_append(GTK_BOX(self), row);
    gtk_box_append(GTK_BOX(self), self->refusal);
    return self;
}
