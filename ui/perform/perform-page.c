#include "ui/perform/perform-page.h"

#include "ui/controls/controls.h"
#include "ui/perform/computer-keys.h"
#include "ui/perform/parts.h"
#include "ui/session/opening.h"

#include <glib/gi18n.h>

struct _SfkPerformPage {
    SfkPage parent_instance;
    SfkPerformContext context;
    GtkWidget *space;
    GtkWidget *state;
    GtkWidget *keys_hint;
};

G_DEFINE_FINAL_TYPE(SfkPerformPage, sfk_perform_page, SFK_TYPE_PAGE)

static const SfkPerformContext *get_context(gpointer self) {
    return &SFK_PERFORM_PAGE(self)->context;
}

static void place(GSimpleAction *action, GVariant *unused, gpointer self) {
    sfk_placing_add(get_context(self)->placing);
}

static void take_out(GSimpleAction *action, GVariant *unused, gpointer self) {
    sfk_placing_remove(get_context(self)->placing);
}

static void place_all(GSimpleAction *action, GVariant *unused, gpointer self) {
    sfk_placing_use_all_sounds(get_context(self)->placing);
}

static void place_morph(GSimpleAction *action, GVariant *unused, gpointer self) {
    sfk_placing_use_morph(get_context(self)->placing);
}

static void move_sound(GSimpleAction *action, GVariant *steps, gpointer self) {
    int note;
    int timbre;
    int dynamics;
    g_variant_get(steps, "(iii)", &note, &timbre, &dynamics);
    sfk_placing_nudge(get_context(self)->placing, note, timbre, dynamics);
}

static void step_place(GSimpleAction *action, GVariant *unused, gpointer self) {
    SfkPlacing *placing = get_context(self)->placing;
    guint count;
    const SfkPlaced *placed = sfk_placing_list(placing, &count);
    const SfkPlaced *selected = sfk_placing_get_selected(placing);
    if (count > 0) {
        sfk_placing_select(placing, selected ? (guint)(selected - placed + 1) % count : 0);
    }
}

static void panic(GSimpleAction *action, GVariant *unused, gpointer self) {
    sfk_hands_lift_all(get_context(self)->hands);
    sfk_performance_silence(get_context(self)->workspace.performance);
}

static void record(GSimpleAction *action, GVariant *state, gpointer self) {
    sfk_performance_set_recording(get_context(self)->workspace.performance,
                                  g_variant_get_boolean(state));
}

static void add_recording(GSimpleAction *action, GVariant *unused, gpointer self) {
    const SfkWorkspace *workspace = &get_context(self)->workspace;
    GFile *file = sfk_performance_get_recording(workspace->performance);
    sfk_session_open(workspace->session, &file, 1);
}

static void show_recording(GSimpleAction *action, GVariant *unused, gpointer self) {
    g_autoptr(GFile) folder =
        g_file_get_parent(sfk_performance_get_recording(get_context(self)->workspace.performance));
    g_autofree char *uri = g_file_get_uri(folder);
    gtk_show_uri(GTK_WINDOW(gtk_widget_get_root(self)), uri, GDK_CURRENT_TIME);
}

static const char *describe_state(SfkPerformPage *self) {
    SfkInstrumentMaker *maker = sfk_performance_get_maker(self->context.workspace.performance);
    if (sfk_instrument_maker_get(maker)) {
        return _("Drag a sound to move it; press anywhere else to play");
    }
    guint count;
    const SfkPlaced *placed = sfk_placing_list(self->context.placing, &count);
    for (guint i = 0; i < count; i++) {
        if (!placed[i].entry->sound) {
            return _("Waiting for the analysis…");
        }
    }
    const char *problem = sfk_instrument_maker_get_problem(maker);
    return problem ? problem : _("Preparing the instrument…");
}

static void refresh(SfkPerformPage *self) {
    SfkPerformance *performance = self->context.workspace.performance;
    const SfkDocument *document = sfk_session_get_document(self->context.workspace.session);
    GActionMap *actions = sfk_page_get_actions(SFK_PAGE(self));
    sfk_action_set_enabled(actions, "take-out", sfk_placing_can_remove(self->context.placing));
    sfk_action_set_enabled(actions, "place-all", sfk_document_get_perform(document)->count > 0);
    sfk_action_set_enabled(actions, "place-morph", sfk_document_get_morph(document, 0) != NULL);
    sfk_action_set_enabled(actions, "record", sfk_performance_can_record(performance));
    gboolean has_recording = sfk_performance_get_recording(performance) != NULL;
    sfk_action_set_enabled(actions, "add-recording", has_recording);
    sfk_action_set_enabled(actions, "show-recording", has_recording);
    g_simple_action_set_state(G_SIMPLE_ACTION(g_action_map_lookup_action(actions, "record")),
                              g_variant_new_boolean(sfk_recorder_is_recording(
                                  sfk_performance_get_recorder(performance))));
    gtk_label_set_text(GTK_LABEL(self->state), describe_state(self));
}

static void on_mapped(SfkPerformPage *self) {
    sfk_performance_set_shown(self->context.workspace.performance, TRUE);
    /* The focus could otherwise come to a text field, and the keys would not play. */
    gtk_widget_grab_focus(self->space);
    g_autofree char *hint = sfk_computer_keys_make_hint(gtk_widget_get_display(GTK_WIDGET(self)));
    gtk_label_set_text(GTK_LABEL(self->keys_hint), hint);
}

static void on_unmapped(SfkPerformPage *self) {
    sfk_performance_set_shown(self->context.workspace.performance, FALSE);
}

static void add_button(GtkWidget *bar, const char *label, const char *action, const char *help) {
    gtk_box_append(GTK_BOX(bar), g_object_new(GTK_TYPE_BUTTON, "label", label, "action-name",
                                              action, "tooltip-text", help, NULL));
}

static GtkWidget *make_tool_bar(SfkPerformPage *self) {
    GtkWidget *bar = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    gtk_widget_add_css_class(bar, "compact");
    add_button(bar, _("Place"), "page.place", _("Put the selected sound in the space"));
    add_button(bar, _("Take Out"), "page.take-out", _("Take the selected sound out of the space"));
    self->state = sfk_short_label_new(NULL, "hint");
    gtk_label_set_xalign(GTK_LABEL(self->state), 0.5F);
    gtk_box_append(GTK_BOX(bar), self->state);
    add_button(bar, _("All Sounds"), "page.place-all", _("Spread all the sounds along timbre"));
    add_button(bar, _("A and B"), "page.place-morph",
               _("Make an instrument of the two sounds of the morph"));
    return bar;
}

static GtkWidget *make_content(SfkPerformPage *self) {
    const SfkPerformContext *context = &self->context;
    GtkWidget *views = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    self->space = sfk_space_view_new(context, SFK_ACROSS_PITCH);
    gtk_box_append(GTK_BOX(views), self->space);
    gtk_box_append(GTK_BOX(views), sfk_space_view_new(context, SFK_ACROSS_DYNAMICS));
    GtkWidget *piano = sfk_piano_new(context);
    gtk_widget_add_css_class(piano, "piano");
    self->keys_hint = sfk_short_label_new(NULL, "hint");
    gtk_label_set_xalign(GTK_LABEL(self->keys_hint), 0.5F);
    GtkWidget *const rows[] = {make_tool_bar(self), views, sfk_perform_sliders_new(context), piano,
                               self->keys_hint};
    GtkWidget *content = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_widget_add_css_class(content, "perform");
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        gtk_box_append(GTK_BOX(content), rows[i]);
    }
    return content;
}

/* The transport has nothing to play here, and there is nothing to export but recordings. */
static SfkProgram get_program(SfkPage *page, gboolean for_listening) {
    return (SfkProgram){0};
}

static char *make_name(SfkPage *page) {
    return NULL;
}

static void sfk_perform_page_finalize(GObject *object) {
    g_object_unref(get_context(object)->placing);
    g_object_unref(get_context(object)->hands);
    G_OBJECT_CLASS(sfk_perform_page_parent_class)->finalize(object);
}

static void sfk_perform_page_class_init(SfkPerformPageClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_perform_page_finalize;
    SFK_PAGE_CLASS(class)->get_program = get_program;
    SFK_PAGE_CLASS(class)->make_name = make_name;
}

static void sfk_perform_page_init(SfkPerformPage *self) {
    static const GActionEntry entries[] = {
        {"place", place},
        {"take-out", take_out},
        {"place-all", place_all},
        {"place-morph", place_morph},
        {"move-sound", move_sound, "(iii)"},
        {"next-place", step_place},
        {"panic", panic},
        {"record", NULL, NULL, "false", record},
        {"add-recording", add_recording},
        {"show-recording", show_recording},
    };
    g_action_map_add_action_entries(sfk_page_get_actions(SFK_PAGE(self)), entries,
                                    G_N_ELEMENTS(entries), self);
    g_signal_connect(self, "map", G_CALLBACK(on_mapped), NULL);
    g_signal_connect(self, "unmap", G_CALLBACK(on_unmapped), NULL);
}

SfkPage *sfk_perform_page_new(const SfkWorkspace *workspace) {
    SfkPerformPage *self = g_object_new(SFK_TYPE_PERFORM_PAGE, NULL);
    SfkPage *page = SFK_PAGE(self);
    sfk_page_set_workspace(page, workspace);
    self->context = (SfkPerformContext){*workspace, sfk_placing_new(workspace),
                                        sfk_hands_new(workspace->performance)};
    sfk_page_set_content(page, make_content(self));
    sfk_perform_inspector_fill(sfk_page_get_inspector(page), &self->context);
    sfk_computer_keys_attach(GTK_WIDGET(self), self->context.hands);
    g_signal_connect_object(self->context.placing, "changed", G_CALLBACK(refresh), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(workspace->performance, "changed", G_CALLBACK(refresh), self,
                            G_CONNECT_SWAPPED);
    refresh(self);
    return page;
}
