#include "ui/edit/editing.h"

#include "ui/controls/controls.h"
#include "ui/edit/actions.h"
#include "ui/edit/canvas.h"
#include "ui/edit/marker-tool.h"
#include "ui/edit/panels.h"
#include "ui/envelope/envelope-lane.h"

#include <glib/gi18n.h>

enum {
    AMOUNT_LANE_HEIGHT = 110,
    AMOUNT_LANE_MARGIN = 6
};

/* The section may be out of sight below the others, so they fold away. */
static void show_transform(GtkExpander *section, GVariant *name) {
    GtkWidget *widget = GTK_WIDGET(section);
    GtkWidget *inspector = gtk_widget_get_ancestor(widget, GTK_TYPE_SCROLLED_WINDOW);
    if (!gtk_widget_get_visible(inspector)) {
        gtk_widget_activate_action(widget, "win.show-inspector", NULL);
    }
    for (GtkWidget *other = gtk_widget_get_prev_sibling(widget); other;
         other = gtk_widget_get_prev_sibling(other)) {
        gtk_expander_set_expanded(GTK_EXPANDER(other), FALSE);
    }
    gtk_expander_set_expanded(section, TRUE);
    sfk_transform_panel_offer(gtk_expander_get_child(section), g_variant_get_string(name, NULL));
}

GtkWidget *sfk_editing_new(SfkPage *page, SfkSoundView *view, SfkEditor *editor) {
    GActionMap *actions = sfk_page_get_actions(page);
    GtkWidget *amount_lane = sfk_envelope_lane_new(sfk_page_get_time_axis(page));
    gtk_widget_set_size_request(amount_lane, -1, AMOUNT_LANE_HEIGHT);
    gtk_widget_set_margin_bottom(amount_lane, AMOUNT_LANE_MARGIN);
    gtk_widget_set_vexpand(amount_lane, FALSE);
    sfk_envelope_lane_keep_history(SFK_ENVELOPE_LANE(amount_lane));

    GtkWidget *inspector = sfk_page_get_inspector(page);
    GtkExpander *section = sfk_inspector_add(
        inspector, _("Transform"), sfk_transform_panel_new(editor, actions, amount_lane), TRUE);
    /* Last, since it grows and shrinks with every click. */
    sfk_inspector_add(inspector, _("Selection"), sfk_selection_panel_new(editor), TRUE);
    g_autoptr(GSimpleAction) show = g_simple_action_new("show-transform", G_VARIANT_TYPE_STRING);
    g_signal_connect_object(show, "activate", G_CALLBACK(show_transform), section,
                            G_CONNECT_SWAPPED);
    g_action_map_add_action(actions, G_ACTION(show));
    sfk_marker_tool_attach(sfk_sound_view_get_ruler(view), editor,
                           sfk_page_get_workspace(page)->playback, actions);
    sfk_edit_actions_add(page, editor, amount_lane);

    g_autoptr(GMenuModel) menu = sfk_edit_menu_new();
    for (SfkPane pane = SFK_PANE_FREQUENCY; pane <= SFK_PANE_NOISE; pane++) {
        sfk_canvas_attach(sfk_sound_view_get_lane(view, pane), editor, actions, menu);
    }
    GtkWidget *content = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(content), sfk_tool_bar_new(actions, menu));
    gtk_box_append(GTK_BOX(content), GTK_WIDGET(view));
    gtk_box_append(GTK_BOX(content), amount_lane);
    gtk_box_append(GTK_BOX(content), sfk_selection_line_new(editor));
    return content;
}
