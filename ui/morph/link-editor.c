#include "ui/morph/link-editor.h"

#include "ui/controls/controls.h"
#include "ui/controls/listen.h"
#include "ui/morph/link-map.h"
#include "ui/morph/prepare-edits.h"
#include "ui/morph/setup.h"
#include "ui/plot/format.h"
#include "ui/widgets/layer.h"

#include <glib/gi18n.h>

enum {
    MAP_HEIGHT = 140
};

struct _SfkLinkEditor {
    GtkBox parent_instance;
    SfkWorkspace workspace;
    GtkWidget *area;
    GtkWidget *readout;
    SfkMorphPair *pair;
    SfkLinkMap map;
    const SfkMorphLink *raised; /* in the map */
    SfkSide side;               /* of `raised`, where the pointer met it */
    double loose_x;             /* NAN unless it is being dragged */
};

G_DEFINE_FINAL_TYPE(SfkLinkEditor, sfk_link_editor, GTK_TYPE_BOX)

static char *describe(SfkLinkEditor *self, const SfkMorphLink *link) {
    g_autofree char *a = sfk_format_hz(link->mean_hz[SFK_SIDE_A]);
    g_autofree char *b = sfk_format_hz(link->mean_hz[SFK_SIDE_B]);
    if (!sfk_link_map_shows(&self->map, link, SFK_SIDE_B)) {
        return g_strdup_printf(_("Label %d: %s fades out"), link->label, a);
    }
    if (!sfk_link_map_shows(&self->map, link, SFK_SIDE_A)) {
        return g_strdup_printf(_("Label %d: %s fades in"), link->label, b);
    }
    return g_strdup_printf(_("Label %d: %s → %s"), link->label, a, b);
}

static void raise_link(SfkLinkEditor *self, const SfkMorphLink *link) {
    self->raised = link;
    g_autofree char *text = link ? describe(self, link) : NULL;
    gtk_label_set_text(GTK_LABEL(self->readout),
                       text ? text : _("Drag to pair, right-click to unpair"));
    gtk_widget_queue_draw(self->area);
}

static void refresh(SfkLinkEditor *self) {
    const SfkMorphPair *pair = sfk_morpher_get_pair(self->workspace.morpher);
    if (pair == self->pair && self->map.links) {
        return;
    }
    sfk_morph_pair_unref(self->pair);
    self->pair = sfk_morph_pair_ref(pair);
    sfk_link_map_clear(&self->map);
    sfk_link_map_init(&self->map, pair ? pair->links : NULL);
    self->loose_x = NAN;
    raise_link(self, NULL);
}

static const SfkLinkMap *get_map(SfkLinkEditor *self) {
    self->map.frame.width = gtk_widget_get_width(self->area);
    self->map.frame.height = gtk_widget_get_height(self->area);
    self->map.frame.theme = sfk_theme_get_current();
    return &self->map;
}

static void draw(GtkDrawingArea *area G_GNUC_UNUSED, cairo_t *cr, int width G_GNUC_UNUSED,
                 int height G_GNUC_UNUSED, gpointer data) {
    SfkLinkEditor *self = data;
    sfk_link_map_paint(get_map(self), cr, self->raised);
    if (!isnan(self->loose_x)) {
        sfk_link_map_paint_loose(&self->map, cr, self->raised, self->side, self->loose_x);
    }
}

static void on_motion(SfkLinkEditor *self, double x, double y) {
    if (isnan(self->loose_x)) {
        self->side = sfk_link_map_find_side(get_map(self), y);
        raise_link(self, sfk_link_map_find(&self->map, self->side, x));
    }
}

static void on_leave(SfkLinkEditor *self) {
    if (isnan(self->loose_x)) {
        raise_link(self, NULL);
    }
}

static void on_drag_begin(SfkLinkEditor *self, double x, double y) {
    on_motion(self, x, y);
    self->loose_x = self->raised ? x : NAN;
}

static void on_drag_update(SfkLinkEditor *self, double across, double down G_GNUC_UNUSED,
                           GtkGestureDrag *drag) {
    double x;
    if (!isnan(self->loose_x) && gtk_gesture_drag_get_start_point(drag, &x, NULL)) {
        self->loose_x = x + across;
        gtk_widget_queue_draw(self->area);
    }
}

static void on_drag_end(SfkLinkEditor *self, double across, double down, GtkGestureDrag *drag) {
    double x;
    double y;
    gboolean was_loose = !isnan(self->loose_x) && gtk_gesture_drag_get_start_point(drag, &x, &y);
    self->loose_x = NAN;
    gtk_widget_queue_draw(self->area);
    if (!was_loose || sfk_link_map_find_side(get_map(self), y + down) == self->side) {
        return;
    }
    const SfkMorphLink *target = sfk_link_map_find(&self->map, !self->side, x + across);
    if (target) {
        g_autoptr(SfkOptions) prepare = sfk_workspace_copy_prepare(&self->workspace);
        sfk_prepare_swap_labels(prepare, self->side, self->raised->label, target->label);
        sfk_workspace_commit_options(&self->workspace, prepare, _("Pair Partials"), NULL);
    }
}

static void on_secondary_press(SfkLinkEditor *self, int presses G_GNUC_UNUSED, double x, double y) {
    on_motion(self, x, y);
    if (self->raised) {
        g_autoptr(SfkOptions) prepare = sfk_workspace_copy_prepare(&self->workspace);
        sfk_prepare_unlabel(prepare, self->side, self->raised->label);
        sfk_workspace_commit_options(&self->workspace, prepare, _("Unpair Partials"), NULL);
    }
}

static void add_input(SfkLinkEditor *self) {
    GtkEventController *motion = gtk_event_controller_motion_new();
    sfk_widget_listen(self->area, motion, "motion", G_CALLBACK(on_motion), self);
    sfk_widget_listen(self->area, motion, "leave", G_CALLBACK(on_leave), self);
    GtkGesture *drag = gtk_gesture_drag_new();
    sfk_widget_listen(self->area, drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    sfk_widget_listen(self->area, drag, "drag-update", G_CALLBACK(on_drag_update), self);
    sfk_widget_listen(self->area, drag, "drag-end", G_CALLBACK(on_drag_end), self);
    sfk_widget_listen(self->area, sfk_secondary_click_new(), "pressed",
                      G_CALLBACK(on_secondary_press), self);
}

static void sfk_link_editor_finalize(GObject *object) {
    SfkLinkEditor *self = SFK_LINK_EDITOR(object);
    sfk_link_map_clear(&self->map);
    sfk_morph_pair_unref(self->pair);
    G_OBJECT_CLASS(sfk_link_editor_parent_class)->finalize(object);
}

static void sfk_link_editor_class_init(SfkLinkEditorClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_link_editor_finalize;
}

static void sfk_link_editor_init(SfkLinkEditor *self) {
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
    self->area = g_object_new(GTK_TYPE_DRAWING_AREA, "content-height", MAP_HEIGHT,
                              "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, NULL);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->area), draw, self, NULL);
    sfk_widget_set_accessible_name(self->area, _("Paired partials"));
    sfk_theme_follow(self->area);
    add_input(self);
    self->readout = sfk_short_label_new(NULL, "hint");
    gtk_label_set_xalign(GTK_LABEL(self->readout), 0.5F);
    gtk_box_append(GTK_BOX(self), self->area);
    gtk_box_append(GTK_BOX(self), self->readout);
}

GtkWidget *sfk_link_editor_new(const SfkWorkspace *workspace) {
    SfkLinkEditor *self = g_object_new(SFK_TYPE_LINK_EDITOR, NULL);
    self->workspace = *workspace;
    sfk_workspace_follow(workspace, self, G_CALLBACK(refresh));
    return GTK_WIDGET(self);
}
