#include "ui/edit/editing.h"

#include "ui/controls/controls.h"
#include "ui/edit/actions.h"
#include "ui/edit/canvas.h"
#include "ui/edit/marker-tool.h"
#include "ui/edit/panels.h"
#include "ui/envelope/envelope-lane.h"

#include <glib/gi18n.h>

enum {
    AMOUNT_LANE_HEIGHT = 110
};

GtkWidget *sfk_editing_new(SfkPage *page, SfkSoundView *view, SfkEditor *editor) {
    GActionMap *actions = sfk_page_get_actions(page);
    GtkWidget *amount_lane = sfk_envelope_lane_new(sfk_page_get_time_axis(page));
    gtk_widget_set_size_request(amount_lane, -1, AMOUNT_LANE_HEIGHT);
    gtk_widget_set_vexpand(amount_lane, FALSE);

    GtkWidget *inspector = sfk_page_get_inspector(page);
    sfk_inspector_add(inspector, _("Selection"), sfk_selection_panel_new(editor), TRUE);
    sfk_inspector_add(inspector, _("Transform"),
                      sfk_transform_panel_new(editor, actions, amount_lane), TRUE);
    sfk_marker_tool_attach(sfk_sound_view_get_ruler(view), editor, actions);
    sfk_edit_actions_add(page, editor, amount_lane);

    g_autoptr(GMenuModel) menu = sfk_edit_menu_new();
    for (SfkPane pane = SFK_PANE_FREQUENCY; pane <= SFK_PANE_NOISE; pane++) {
        sfk_canvas_attach(sfk_sound_view_get_lane(view, pane), editor, actions, menu);
    }
    GtkWidget *content = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(content), sfk_tool_bar_new(actions, menu));
    gtk_box_append(GTK_BOX(content), GTK_WIDGET(view));
    gtk_box_append(GTK_BOX(content), amount_lane);
    return content;
}
