#include "ui/morph/morph-page-private.h"

#include "ui/morph/blend-view.h"
#include "ui/morph/inspector.h"
#include "ui/morph/link-lane.h"
#include "ui/morph/result-view.h"
#include "ui/morph/setup.h"
#include "ui/morph/source-bar.h"
#include "ui/widgets/time-ruler.h"
#include "ui/widgets/time-scrollbar.h"

#include <glib/gi18n.h>
#include <string.h>

G_DEFINE_FINAL_TYPE(SfkMorphPage, sfk_morph_page, SFK_TYPE_PAGE)

static SfkProgram get_program(SfkPage *page, gboolean for_listening G_GNUC_UNUSED) {
    const SfkWorkspace *workspace = sfk_page_get_workspace(page);
    const SfkMorphPair *pair = sfk_morpher_get_pair(workspace->morpher);
    const SfkMorphSetup *setup = sfk_workspace_get_setup(workspace);
    return pair && setup ? (SfkProgram){.pair = pair,
                                        .blend = setup->blend,
                                        .pairs = sfk_morpher_get_pairs(workspace->morpher)}
                         : (SfkProgram){0};
}

static char *make_name(SfkPage *page) {
    return sfk_morpher_make_name(sfk_page_get_workspace(page)->morpher);
}

static void refresh(SfkMorphPage *self) {
    const SfkWorkspace *workspace = sfk_page_get_workspace(SFK_PAGE(self));
    const SfkMorphSetup *setup = sfk_workspace_get_setup(workspace);
    const SfkSound *result = sfk_morpher_get_result(workspace->morpher);
    sfk_time_ruler_set_markers(SFK_TIME_RULER(self->ruler),
                               result ? sfk_sound_get_markers(result) : NULL);
    gtk_stack_set_visible_child_name(self->states, setup ? "morph" : "empty");
    if (setup && memcmp(self->shown_ids, setup->entry_ids, sizeof self->shown_ids) != 0) {
        memcpy(self->shown_ids, setup->entry_ids, sizeof self->shown_ids);
        SfkTimeAxis *axis = sfk_page_get_time_axis(SFK_PAGE(self));
        sfk_time_axis_set_loop(axis, 0.0, 0.0);
        sfk_time_axis_zoom_to_fit(axis);
    }
}

static GtkWidget *make_pill(const char *label, const char *action) {
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", label, "action-name", action, NULL);
    gtk_widget_add_css_class(button, "pill");
    return button;
}

static GtkWidget *make_empty_state(void) {
    GtkBox *buttons = g_object_new(GTK_TYPE_BOX, "spacing", 12, "halign", GTK_ALIGN_CENTER, NULL);
    GtkWidget *open = make_pill(_("Open Another Sound…"), "win.open");
    gtk_widget_add_css_class(open, "suggested-action");
    gtk_box_append(buttons, open);
    gtk_box_append(buttons, make_pill(_("Add the Examples"), "win.open-examples"));
    return g_object_new(ADW_TYPE_STATUS_PAGE, "icon-name", "sifaka-morph-symbolic", "title",
                        _("A Morph Takes Two Sounds"), "description",
                        _("Open a second one, or drop it here"), "child", buttons, NULL);
}

/* The list ends with NULL. */
static GtkWidget *stack_up(const gpointer *widgets) {
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    for (; *widgets; widgets++) {
        gtk_box_append(GTK_BOX(box), *widgets);
    }
    return box;
}

static GtkWidget *make_plots(SfkMorphPage *self, const SfkWorkspace *workspace) {
    SfkTimeAxis *axis = sfk_page_get_time_axis(SFK_PAGE(self));
    g_autoptr(SfkAlignment) alignment = sfk_alignment_new(workspace, axis);
    for (int side = 0; side < 2; side++) {
        self->sources[side] = sfk_source_view_new(workspace, alignment, side);
    }
    self->ruler = sfk_time_ruler_new(axis);
    GtkWidget *sources = stack_up((gpointer[]){
        self->sources[SFK_SIDE_A], sfk_link_lane_new(alignment), self->sources[SFK_SIDE_B], NULL});
    GtkWidget *blend =
        sfk_blend_view_new(workspace, alignment, sfk_page_get_actions(SFK_PAGE(self)));
    GtkWidget *outcome =
        stack_up((gpointer[]){blend, sfk_result_view_new(workspace, alignment), NULL});
    /* Equal halves keep the buttons between them in place, whatever those buttons show. */
    GtkWidget *halves = stack_up((gpointer[]){sources, outcome, NULL});
    gtk_box_set_homogeneous(GTK_BOX(halves), TRUE);
    GtkWidget *box = stack_up((gpointer[]){sfk_source_bar_new(workspace), self->ruler, halves,
                                           sfk_time_scrollbar_new(axis), NULL});
    gtk_widget_add_css_class(box, "morph");
    /* A small window may not have the height for them all. */
    return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", box, "hscrollbar-policy",
                        GTK_POLICY_NEVER, NULL);
}

static void sfk_morph_page_dispose(GObject *object) {
    g_clear_object(&SFK_MORPH_PAGE(object)->chooser);
    G_OBJECT_CLASS(sfk_morph_page_parent_class)->dispose(object);
}

static void sfk_morph_page_class_init(SfkMorphPageClass *class) {
    G_OBJECT_CLASS(class)->dispose = sfk_morph_page_dispose;
    SFK_PAGE_CLASS(class)->get_program = get_program;
    SFK_PAGE_CLASS(class)->make_name = make_name;
}

static void sfk_morph_page_init(SfkMorphPage *self) {
    self->states = GTK_STACK(gtk_stack_new());
}

SfkPage *sfk_morph_page_new(const SfkWorkspace *workspace) {
    SfkMorphPage *self = g_object_new(SFK_TYPE_MORPH_PAGE, NULL);
    SfkPage *page = SFK_PAGE(self);
    sfk_page_set_workspace(page, workspace);
    gtk_stack_add_named(self->states, make_empty_state(), "empty");
    gtk_stack_add_named(self->states, make_plots(self, workspace), "morph");
    sfk_page_set_content(page, GTK_WIDGET(self->states));
    sfk_morph_inspector_fill(sfk_page_get_inspector(page), workspace);
    sfk_morph_page_add_actions(self);
    sfk_workspace_follow(workspace, self, G_CALLBACK(refresh));
    return page;
}
