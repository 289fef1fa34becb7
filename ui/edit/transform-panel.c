#include "ui/edit/panels.h"

#include "model/document/groups.h"
#include "ui/controls/controls.h"
#include "ui/controls/options-editor.h"
#include "ui/envelope/envelope-lane.h"
#include "ui/envelope/snap.h"

#include <glib/gi18n.h>

#define SFK_TYPE_TRANSFORM_PANEL (sfk_transform_panel_get_type())
G_DECLARE_FINAL_TYPE(SfkTransformPanel, sfk_transform_panel, SFK, TRANSFORM_PANEL, GtkBox)

struct _SfkTransformPanel {
    GtkBox parent_instance;
    SfkEditor *editor;
    SfkEnvelopeLane *lane;
    GtkDropDown *operation;
    GtkLabel *help;
    GtkStack *forms; /* an SfkOptionsEditor for each operation that has been chosen */
    GtkWidget *second_row;
    GtkDropDown *second;
    GArray *second_ids; /* guint: the entries that `second` lists */
    GtkWidget *draw_row;
    GtkSwitch *draw;
    GtkButton *apply;
};

G_DEFINE_FINAL_TYPE(SfkTransformPanel, sfk_transform_panel, GTK_TYPE_BOX)

static const SfkOperation *chosen_operation(SfkTransformPanel *self) {
    return sfk_operation_get(gtk_drop_down_get_selected(self->operation));
}

static SfkOptionsEditor *shown_form(SfkTransformPanel *self) {
    return SFK_OPTIONS_EDITOR(gtk_stack_get_visible_child(self->forms));
}

/* The parameter that can be drawn, or NULL. */
static const SfkParam *find_amount(const SfkOperation *operation) {
    const SfkParam *param = sfk_operation_get_params(operation);
    while (param->name && param->kind != SFK_PARAM_ENVELOPE) {
        param++;
    }
    return param->name ? param : NULL;
}

/* A parameter's whole range is far more than anyone draws in. */
static SfkScale usual_range(const SfkParam *amount) {
    static const struct {
        const char *unit;
        double low;
        double high;
    } ranges[] = {{NULL, -1, 4}, {"cents", -1200, 1200}, {"Hz", -500, 500}, {"dB", -48, 12}};
    gsize i = G_N_ELEMENTS(ranges) - 1;
    while (i > 0 && g_strcmp0(ranges[i].unit, amount->unit) != 0) {
        i--;
    }
    return (SfkScale){SFK_SCALE_PLAIN, fmax(ranges[i].low, amount->minimum),
                      fmin(ranges[i].high, amount->maximum)};
}

static void show_amount(SfkTransformPanel *self) {
    const SfkParam *amount = find_amount(chosen_operation(self));
    if (amount) {
        const SfkOptions *options = sfk_options_editor_get_options(shown_form(self));
        sfk_envelope_lane_set_envelope(self->lane, sfk_options_get_envelope(options, amount->name));
    }
}

static void show_lane(SfkTransformPanel *self) {
    const SfkOperation *operation = chosen_operation(self);
    const SfkParam *amount = find_amount(operation);
    gtk_widget_set_visible(self->draw_row, amount != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->lane), amount && gtk_switch_get_active(self->draw));
    if (amount) {
        SfkScale home = usual_range(amount);
        const char *unit = amount->unit ? _(amount->unit) : NULL;
        sfk_envelope_lane_set_range(self->lane,
                                    &(SfkScale){SFK_SCALE_PLAIN, amount->minimum, amount->maximum},
                                    &home, unit);
        g_autofree char *title = g_strjoin(", ", _(sfk_operation_get_label(operation)), unit, NULL);
        sfk_lane_set_title(SFK_LANE(self->lane), title);
        show_amount(self);
    }
}

static void on_drawn(SfkTransformPanel *self) {
    g_autoptr(SfkOptions) options =
        sfk_options_copy(sfk_options_editor_get_options(shown_form(self)));
    sfk_options_set_envelope(options, find_amount(chosen_operation(self))->name,
                             sfk_envelope_lane_get_envelope(self->lane), NULL);
    sfk_options_editor_set_options(shown_form(self), options);
}

static void on_refused(SfkTransformPanel *self, const char *reason) {
    sfk_session_say(sfk_editor_get_session(self->editor), "%s", reason);
}

static void on_operation_chosen(SfkTransformPanel *self) {
    const SfkOperation *operation = chosen_operation(self);
    const char *name = sfk_operation_get_name(operation);
    gboolean takes_second = sfk_operation_takes_second_sound(operation);
    if (!gtk_stack_get_child_by_name(self->forms, name)) {
        const char *const left_out[] = {takes_second ? name : NULL, NULL};
        SfkOptionsEditor *form =
            sfk_options_editor_new(sfk_operation_get_params(operation), left_out);
        g_signal_connect_swapped(form, "changed", G_CALLBACK(show_amount), self);
        gtk_stack_add_named(self->forms, GTK_WIDGET(form), name);
    }
    gtk_stack_set_visible_child_name(self->forms, name);
    gtk_label_set_text(self->help, _(sfk_operation_get_help(operation)));
    gtk_widget_set_visible(self->second_row, takes_second);
    show_lane(self);
}

static guint chosen_second_id(SfkTransformPanel *self) {
    guint position = gtk_drop_down_get_selected(self->second);
    return position < self->second_ids->len ? g_array_index(self->second_ids, guint, position) : 0;
}

/* The list is left alone while it is right, since every step of a drag comes here. */
static void list_sounds(SfkTransformPanel *self) {
    SfkSession *session = sfk_editor_get_session(self->editor);
    const SfkDocument *document = sfk_session_get_document(session);
    GtkStringList *names = GTK_STRING_LIST(gtk_drop_down_get_model(self->second));
    guint wanted_id = chosen_second_id(self);
    guint count = 0;
    const SfkEntry *selected = sfk_session_get_selected(session);
    g_autoptr(GPtrArray) sounds = sfk_document_list_sounds(document);
    for (guint i = 0; i < sounds->len; i++) {
        const SfkEntry *entry = sounds->pdata[i];
        if (selected && entry->id == sfk_entry_get_sound_id(selected)) {
            continue;
        }
        g_autofree char *name = sfk_entry_get_group_name(entry);
        if (g_strcmp0(gtk_string_list_get_string(names, count), name) != 0) {
            gtk_string_list_splice(names, count, count < self->second_ids->len,
                                   (const char *[]){name, NULL});
        }
        g_array_set_size(self->second_ids, MAX(self->second_ids->len, count + 1));
        g_array_index(self->second_ids, guint, count++) = entry->id;
    }
    gtk_string_list_splice(names, count, self->second_ids->len - count, NULL);
    g_array_set_size(self->second_ids, count);
    for (guint i = 0; i < count; i++) {
        if (g_array_index(self->second_ids, guint, i) == wanted_id) {
            gtk_drop_down_set_selected(self->second, i);
        }
    }
}

static void update(SfkTransformPanel *self) {
    const SfkSound *sound = sfk_editor_get_sound(self->editor);
    gboolean has_part = sfk_editor_get_part(self->editor) != NULL;
    gtk_button_set_label(self->apply,
                         has_part ? _("Apply to Selection") : _("Apply to Whole Sound"));
    double from_s = 0.0;
    double to_s = sound ? sfk_sound_get_duration_s(sound) : 1.0;
    if (has_part) {
        sfk_selection_get_times(sfk_editor_get_selection(self->editor), &from_s, &to_s);
    }
    sfk_envelope_lane_set_shape_span(self->lane, fmax(from_s, 0.0), to_s);
    g_autoptr(GArray) landmarks_s = sfk_snap_list_landmarks(sound);
    sfk_envelope_lane_set_landmarks(self->lane, landmarks_s);
}

/* Its channels, with the partner of the one on show first; NULL until all are analysed. */
static GPtrArray *get_second_channels(SfkSession *session, guint id) {
    const SfkDocument *document = sfk_session_get_document(session);
    g_autoptr(GPtrArray) entries = sfk_document_list_group(document, id, NULL);
    for (guint i = 0; i < entries->len; i++) {
        if (((const SfkEntry *)entries->pdata[i])->needs_analysis) {
            return NULL;
        }
    }
    GPtrArray *channels = sfk_document_get_channels(document, id);
    const SfkEntry *shown = sfk_session_get_selected(session);
    guint place = 0;
    g_ptr_array_unref(sfk_document_list_group(document, shown ? shown->id : 0, &place));
    if (channels && place < channels->len) {
        g_ptr_array_insert(channels, 0, g_ptr_array_steal_index(channels, place));
    }
    return channels;
}

static void apply(SfkTransformPanel *self) {
    /* What is still being typed counts once its entry has lost the focus. */
    sfk_widget_release_keyboard(GTK_WIDGET(self));
    SfkSession *session = sfk_editor_get_session(self->editor);
    const SfkOperation *operation = chosen_operation(self);
    const SfkEntry *second =
        sfk_document_find_entry(sfk_session_get_document(session), chosen_second_id(self));
    g_autoptr(GPtrArray) channels = second && sfk_operation_takes_second_sound(operation)
                                        ? get_second_channels(session, second->id)
                                        : NULL;
    if (sfk_options_editor_has_refusal(shown_form(self))) {
        sfk_session_say(session, _("Correct the value marked in red first"));
    } else if (sfk_operation_takes_second_sound(operation) && !second) {
        sfk_session_say(session, _("Open a second sound first"));
    } else if (sfk_operation_takes_second_sound(operation) && !channels) {
        g_autofree char *name = sfk_entry_get_group_name(second);
        sfk_session_say(session, _("“%s” has not been analysed yet"), name);
    } else {
        SfkEdit *edit =
            sfk_edit_operate(operation, sfk_options_editor_get_options(shown_form(self)), channels);
        edit->shows_progress = TRUE;
        sfk_editor_push(self->editor, edit);
    }
}

void sfk_transform_panel_offer(GtkWidget *panel, const char *name) {
    SfkTransformPanel *self = SFK_TRANSFORM_PANEL(panel);
    const SfkOperation *wanted = sfk_operation_find(name);
    for (guint i = 0; sfk_operation_get(i); i++) {
        if (sfk_operation_get(i) == wanted) {
            gtk_drop_down_set_selected(self->operation, i);
        }
    }
    sfk_widget_release_keyboard(panel);
    if (!wanted || !gtk_widget_child_focus(GTK_WIDGET(shown_form(self)), GTK_DIR_TAB_FORWARD)) {
        gtk_widget_grab_focus(GTK_WIDGET(self->operation));
    }
}

static void sfk_transform_panel_finalize(GObject *object) {
    SfkTransformPanel *self = SFK_TRANSFORM_PANEL(object);
    g_object_unref(self->editor);
    g_object_unref(self->lane);
    g_array_unref(self->second_ids);
    G_OBJECT_CLASS(sfk_transform_panel_parent_class)->finalize(object);
}

static void sfk_transform_panel_class_init(SfkTransformPanelClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_transform_panel_finalize;
}

static void sfk_transform_panel_init(SfkTransformPanel *self) {
    GtkStringList *labels = gtk_string_list_new(NULL);
    for (gsize i = 0; sfk_operation_get(i); i++) {
        gtk_string_list_append(labels, _(sfk_operation_get_label(sfk_operation_get(i))));
    }
    self->operation = GTK_DROP_DOWN(sfk_drop_down_new(G_LIST_MODEL(labels)));
    sfk_widget_set_accessible_name(GTK_WIDGET(self->operation), _("Operation"));
    self->help = GTK_LABEL(sfk_note_new(NULL));
    self->forms = g_object_new(GTK_TYPE_STACK, "vhomogeneous", FALSE, NULL);
    self->second = GTK_DROP_DOWN(sfk_drop_down_new(G_LIST_MODEL(gtk_string_list_new(NULL))));
    self->second_ids = g_array_new(FALSE, TRUE, sizeof(guint));
    self->second_row = sfk_labelled_row_new(_("Second sound"), NULL, GTK_WIDGET(self->second));
    self->draw = GTK_SWITCH(gtk_switch_new());
    self->draw_row = sfk_labelled_row_new(_("Draw over time"), NULL, GTK_WIDGET(self->draw));
    self->apply = g_object_new(GTK_TYPE_BUTTON, "action-name", "page.transform", NULL);
    gpointer rows[] = {self->operation, self->help,     self->second_row,
                       self->forms,     self->draw_row, self->apply};
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        gtk_box_append(GTK_BOX(self), rows[i]);
    }
}

static void call_on(gpointer source, const char *signal, GCallback callback, gpointer self) {
    g_signal_connect_object(source, signal, callback, self, G_CONNECT_SWAPPED);
}

GtkWidget *sfk_transform_panel_new(SfkEditor *editor, GActionMap *actions, GtkWidget *lane) {
    SfkTransformPanel *self = g_object_new(SFK_TYPE_TRANSFORM_PANEL, "orientation",
                                           GTK_ORIENTATION_VERTICAL, "spacing", SFK_ROW_GAP, NULL);
    self->editor = g_object_ref(editor);
    self->lane = g_object_ref(SFK_ENVELOPE_LANE(lane));
    g_autoptr(GSimpleAction) action = g_simple_action_new("transform", NULL);
    g_action_map_add_action(actions, G_ACTION(action));
    call_on(action, "activate", G_CALLBACK(apply), self);
    call_on(self->operation, "notify::selected", G_CALLBACK(on_operation_chosen), self);
    call_on(self->draw, "notify::active", G_CALLBACK(show_lane), self);
    call_on(lane, "edited", G_CALLBACK(on_drawn), self);
    call_on(lane, "refused", G_CALLBACK(on_refused), self);
    call_on(editor, "changed", G_CALLBACK(update), self);
    call_on(sfk_editor_get_session(editor), "changed", G_CALLBACK(list_sounds), self);
    on_operation_chosen(self);
    list_sounds(self);
    update(self);
    return GTK_WIDGET(self);
}
