#include "ui/pages/page.h"

#include "ui/controls/controls.h"
#include "ui/signals.h"

typedef struct {
    SfkWorkspace workspace;
    SfkTimeAxis *time_axis;
    GtkWidget *inspector;
    GSimpleActionGroup *actions;
} SfkPagePrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(SfkPage, sfk_page, GTK_TYPE_BOX)

static guint program_changed_signal;

static SfkPagePrivate *get_private(SfkPage *self) {
    return sfk_page_get_instance_private(self);
}

void sfk_page_set_workspace(SfkPage *self, const SfkWorkspace *workspace) {
    get_private(self)->workspace = *workspace;
}

void sfk_page_set_content(SfkPage *self, GtkWidget *content) {
    gtk_widget_set_hexpand(content, TRUE);
    gtk_box_prepend(GTK_BOX(self), content);
}

void sfk_page_program_changed(SfkPage *self) {
    g_signal_emit(self, program_changed_signal, 0);
}

const SfkWorkspace *sfk_page_get_workspace(SfkPage *self) {
    return &get_private(self)->workspace;
}

SfkTimeAxis *sfk_page_get_time_axis(SfkPage *self) {
    return get_private(self)->time_axis;
}

GtkWidget *sfk_page_get_inspector(SfkPage *self) {
    return get_private(self)->inspector;
}

GActionMap *sfk_page_get_actions(SfkPage *self) {
    return G_ACTION_MAP(get_private(self)->actions);
}

SfkProgram sfk_page_get_program(SfkPage *self, gboolean for_listening) {
    return SFK_PAGE_GET_CLASS(self)->get_program(self, for_listening);
}

char *sfk_page_make_name(SfkPage *self) {
    return SFK_PAGE_GET_CLASS(self)->make_name(self);
}

static void sfk_page_finalize(GObject *object) {
    SfkPagePrivate *private = get_private(SFK_PAGE(object));
    g_object_unref(private->time_axis);
    g_object_unref(private->actions);
    G_OBJECT_CLASS(sfk_page_parent_class)->finalize(object);
}

static void sfk_page_class_init(SfkPageClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_page_finalize;
    program_changed_signal = sfk_signal_new(class, "program-changed");
}

static void sfk_page_init(SfkPage *self) {
    SfkPagePrivate *private = get_private(self);
    private->time_axis = sfk_time_axis_new();
    private->actions = g_simple_action_group_new();
    private->inspector = sfk_inspector_new();
    gtk_box_append(GTK_BOX(self), private->inspector);
}
