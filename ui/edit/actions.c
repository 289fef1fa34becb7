#include "ui/edit/actions.h"

#include "model/edit/apply.h"
#include "model/edit/rules.h"
#include "ui/controls/controls.h"

#include <glib/gi18n.h>

#define NUDGE_S 0.01
#define ZOOM_MARGIN 0.05

typedef struct {
    SfkPage *page;
    SfkEditor *editor;
    gboolean gives_way;
} Context;

static Context *context_of(gpointer page) {
    return g_object_get_data(page, "sfk-edit-actions");
}

static void push(gpointer context, SfkEdit *edit) {
    sfk_editor_push(((Context *)context)->editor, edit);
}

static double playhead_s(const Context *context) {
    return sfk_time_axis_get_playhead_s(sfk_page_get_time_axis(context->page));
}

static SfkSelection *everything(const SfkSelection *selection) {
    return sfk_selection_new_all(sfk_selection_get_sound(selection));
}

static SfkSelection *nothing(const SfkSelection *selection) {
    return sfk_selection_new_none(sfk_selection_get_sound(selection));
}

static void select_all(GSimpleAction *action, GVariant *value, gpointer context) {
    push(context, sfk_edit_select_with(everything));
}

static void select_none(GSimpleAction *action, GVariant *value, gpointer context) {
    push(context, sfk_edit_select_with(nothing));
}

static void select_inverse(GSimpleAction *action, GVariant *value, gpointer context) {
    push(context, sfk_edit_select_with(sfk_selection_invert));
}

static void select_whole(GSimpleAction *action, GVariant *value, gpointer context) {
    push(context, sfk_edit_select_with(sfk_selection_extend));
}

static void select_harmonics(GSimpleAction *action, GVariant *which, gpointer context) {
    g_autoptr(SfkOptions) options = sfk_options_new(sfk_rule_params());
    sfk_options_set(options, "harmonics", g_variant_get_string(which, NULL), NULL);
    push(context, sfk_edit_select_by_rule("harmonics", options, SFK_COMBINE_REPLACE));
}

static void zoom_to_selection(GSimpleAction *action, GVariant *value, gpointer data) {
    const Context *context = data;
    double from_s;
    double to_s;
    sfk_selection_get_times(sfk_editor_get_selection(context->editor), &from_s, &to_s);
    double margin_s = ZOOM_MARGIN * (to_s - from_s) + NUDGE_S;
    sfk_time_axis_set_visible(sfk_page_get_time_axis(context->page), from_s - margin_s,
                              to_s + margin_s);
}

static SfkSelection *erase_unless_empty(const SfkEdit *edit, const SfkSelection *selection,
                                        SfkJob *job, GError **error) {
    return sfk_selection_apply(selection, sfk_operation_find("erase"), NULL, NULL, job, error);
}

/* Delete pressed twice in quick succession finds nothing selected, and must not erase all. */
static void erase(GSimpleAction *action, GVariant *value, gpointer context) {
    gboolean copies = g_str_equal(g_action_get_name(G_ACTION(action)), "cut");
    SfkEdit *edit = sfk_edit_new(erase_unless_empty, copies ? _("Cut") : _("Erase"), NULL, 0);
    edit->copies = copies;
    /* The clipboard holds one channel, so no more than that is cut. */
    edit->reach = copies ? SFK_REACH_ONE : SFK_REACH_EACH;
    push(context, edit);
}

static void copy(GSimpleAction *action, GVariant *value, gpointer context) {
    SfkEdit *edit = sfk_edit_select_same();
    edit->copies = TRUE;
    push(context, edit);
}

static void paste(GSimpleAction *action, GVariant *value, gpointer context) {
    push(context, sfk_edit_paste(playhead_s(context)));
}

static void paste_in_place(GSimpleAction *action, GVariant *value, gpointer context) {
    push(context, sfk_edit_paste(NAN));
}

static void make_sound(GSimpleAction *action, GVariant *value, gpointer data) {
    SfkEditor *editor = ((Context *)data)->editor;
    SfkSession *session = sfk_editor_get_session(editor);
    g_autofree char *name = g_strdup_printf(_("%s part"), sfk_session_get_selected(session)->name);
    g_autoptr(SfkSound) part = sfk_sound_ref(sfk_editor_get_part(editor));
    sfk_session_add_entry(session, &(SfkEntry){.name = name, .sound = part},
                          _("New sound from selection"), NULL);
}

/* The action has the name of the operation, and the playhead is the argument if it needs one. */
static void operate(GSimpleAction *action, GVariant *value, gpointer context) {
    push(context, sfk_edit_operate_by(g_action_get_name(G_ACTION(action)), playhead_s(context)));
}

static void transpose(GSimpleAction *action, GVariant *cents, gpointer context) {
    push(context, sfk_edit_operate_by("shift", g_variant_get_int32(cents)));
}

static void amplify(GSimpleAction *action, GVariant *gain_db, gpointer context) {
    push(context, sfk_edit_operate_by("gain", g_variant_get_int32(gain_db)));
}

static void nudge(GSimpleAction *action, GVariant *steps, gpointer context) {
    SfkPull pull = {.move_s = NUDGE_S * g_variant_get_int32(steps)};
    push(context, sfk_edit_pull(&pull, _("Move in time")));
}

static void listen(GSimpleAction *action, GVariant *is_on, gpointer context) {
    gboolean is_solo = g_str_equal(g_action_get_name(G_ACTION(action)), "solo");
    SfkListening wanted = is_solo ? SFK_LISTEN_SOLO : SFK_LISTEN_MUTE;
    sfk_editor_set_listening(((Context *)context)->editor,
                             g_variant_get_boolean(is_on) ? wanted : SFK_LISTEN_ALL);
}

static const GActionEntry entries[] = {
    {"tool", NULL, "s", "'select'"},
    {"select-all", select_all},
    {"select-none", select_none},
    {"select-inverse", select_inverse},
    {"select-whole", select_whole},
    {"select-harmonics", select_harmonics, "s"},
    {"zoom-to-selection", zoom_to_selection},
    {"cut", erase},
    {"copy", copy},
    {"paste", paste},
    {"paste-in-place", paste_in_place},
    {"make-sound", make_sound},
    {"erase", erase},
    {"keep", operate},
    {"split", operate},
    {"join", operate},
    {"transpose", transpose, "i"},
    {"amplify", amplify, "i"},
    {"nudge", nudge, "i"},
    {"solo", NULL, NULL, "false", listen},
    {"mute", NULL, NULL, "false", listen},
};

static void enable(GActionMap *actions, const char *names, gboolean is_enabled) {
    g_auto(GStrv) list = g_strsplit(names, " ", -1);
    for (char **name = list; *name; name++) {
        sfk_action_set_enabled(actions, *name, is_enabled);
    }
}

static void set_state(GActionMap *actions, const char *name, gboolean is_on) {
    g_simple_action_set_state(G_SIMPLE_ACTION(g_action_map_lookup_action(actions, name)),
                              g_variant_new_boolean(is_on));
}

static void update(SfkPage *page) {
    const Context *context = context_of(page);
    SfkEditor *editor = context->editor;
    GActionMap *actions = sfk_page_get_actions(page);
    const SfkSound *sound = sfk_editor_get_sound(editor);
    const SfkSound *part = sfk_editor_get_part(editor);
    gboolean has_keys = !context->gives_way;
    enable(actions,
           "tool select-inverse split transpose amplify nudge solo mute add-marker transform",
           sound != NULL);
    enable(actions, "select-all copy", sound && has_keys);
    enable(actions, "select-whole select-harmonics zoom-to-selection make-sound keep",
           part != NULL);
    enable(actions, "select-none cut erase", part && has_keys);
    enable(actions, "join", part && sfk_sound_count_partials(part) > 1);
    enable(actions, "paste paste-in-place", sfk_editor_can_paste(editor) && has_keys);
    enable(actions, "edit-marker", sound && sfk_sound_get_markers(sound));
    set_state(actions, "solo", sfk_editor_get_listening(editor) == SFK_LISTEN_SOLO);
    set_state(actions, "mute", sfk_editor_get_listening(editor) == SFK_LISTEN_MUTE);
}

static void on_rival_focus(SfkPage *page, GParamSpec *spec, GtkEventControllerFocus *focus) {
    context_of(page)->gives_way = gtk_event_controller_focus_contains_focus(focus);
    update(page);
}

static void context_free(gpointer context) {
    g_object_unref(((Context *)context)->editor);
    g_free(context);
}

void sfk_edit_actions_add(SfkPage *page, SfkEditor *editor, GtkWidget *rival) {
    Context *context = g_new(Context, 1);
    *context = (Context){page, g_object_ref(editor)};
    g_object_set_data_full(G_OBJECT(page), "sfk-edit-actions", context, context_free);
    g_action_map_add_action_entries(sfk_page_get_actions(page), entries, G_N_ELEMENTS(entries),
                                    context);
    g_signal_connect_object(editor, "changed", G_CALLBACK(update), page, G_CONNECT_SWAPPED);
    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_object(focus, "notify::contains-focus", G_CALLBACK(on_rival_focus), page,
                            G_CONNECT_SWAPPED);
    gtk_widget_add_controller(rival, focus);
    update(page);
}
