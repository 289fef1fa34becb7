#include "ui/sound/sound-page.h"

#include "model/document/groups.h"
#include "ui/controls/controls.h"
#include "ui/controls/options-editor.h"
#include "ui/edit/editing.h"
#include "ui/sound/analysis-panel.h"
#include "ui/widgets/sound-view.h"

#include <glib/gi18n.h>

struct _SfkSoundPage {
    SfkPage parent_instance;
    SfkSoundView *view;
    SfkOptionsEditor *display;
    SfkEditor *editor; /* kept by its tools */
    guint shown_id;
};

G_DEFINE_FINAL_TYPE(SfkSoundPage, sfk_sound_page, SFK_TYPE_PAGE)

static const SfkEntry *get_entry(SfkPage *page) {
    return sfk_session_get_selected(sfk_page_get_workspace(page)->session);
}

static SfkProgram get_program(SfkPage *page, gboolean for_listening) {
    const SfkEntry *entry = get_entry(page);
    SfkProgram program = entry ? (SfkProgram){entry->recording, entry->sound} : (SfkProgram){0};
    if (for_listening) {
        program.sound = sfk_editor_get_heard(SFK_SOUND_PAGE(page)->editor, program.sound);
    }
    /* A soloed or muted selection is heard in its own channel alone. */
    if (entry && entry->group && program.sound == entry->sound) {
        program.document = sfk_session_get_document(sfk_page_get_workspace(page)->session);
        program.entry_id = entry->id;
    }
    return program;
}

static char *make_name(SfkPage *page) {
    const SfkEntry *entry = get_entry(page);
    return entry ? sfk_entry_get_group_name(entry) : NULL;
}

static void update(SfkSoundPage *self) {
    const SfkEntry *entry = get_entry(SFK_PAGE(self));
    SfkProgram program = get_program(SFK_PAGE(self), FALSE);
    sfk_sound_view_set_content(self->view, program.recording, program.sound);
    guint id = 0;
    if (entry) {
        id = sfk_entry_get_sound_id(entry);
    }
    if (entry && id != self->shown_id) {
        SfkTimeAxis *axis = sfk_page_get_time_axis(SFK_PAGE(self));
        sfk_time_axis_set_loop(axis, 0.0, 0.0);
        sfk_time_axis_zoom_to_fit(axis);
        sfk_time_axis_seek(axis, 0.0);
    }
    self->shown_id = id;
}

static void on_display_changed(SfkSoundPage *self) {
    sfk_sound_view_set_options(self->view, sfk_options_editor_get_options(self->display));
}

static void sfk_sound_page_class_init(SfkSoundPageClass *class) {
    SFK_PAGE_CLASS(class)->get_program = get_program;
    SFK_PAGE_CLASS(class)->make_name = make_name;
}

static void sfk_sound_page_init(SfkSoundPage *self) {
}

SfkPage *sfk_sound_page_new(const SfkWorkspace *workspace) {
    SfkSoundPage *self = g_object_new(SFK_TYPE_SOUND_PAGE, NULL);
    SfkPage *page = SFK_PAGE(self);
    sfk_page_set_workspace(page, workspace);
    self->view = SFK_SOUND_VIEW(sfk_sound_view_new(sfk_page_get_time_axis(page)));

    GtkWidget *inspector = sfk_page_get_inspector(page);
    sfk_inspector_add(inspector, _("Analysis"),
                      sfk_analysis_panel_new(workspace, sfk_page_get_actions(page)), TRUE);
    self->display = sfk_options_editor_new(sfk_view_params(), NULL);
    sfk_inspector_add(inspector, _("Display"), GTK_WIDGET(self->display), FALSE);
    g_signal_connect_swapped(self->display, "changed", G_CALLBACK(on_display_changed), self);

    g_autoptr(SfkEditor) editor = self->editor = sfk_editor_new(workspace->session);
    sfk_page_set_content(page, sfk_editing_new(page, self->view, editor));
    g_signal_connect_object(editor, "changed", G_CALLBACK(sfk_page_program_changed), page,
                            G_CONNECT_SWAPPED);

    g_signal_connect_object(workspace->session, "changed", G_CALLBACK(update), self,
                            G_CONNECT_SWAPPED);
    return page;
}
