#include "ui/morph/blend-view.h"

#include "model/morph/pair.h"
#include "ui/controls/controls.h"
#include "ui/envelope/envelope-lane.h"
#include "ui/morph/blend-mode.h"
#include "ui/morph/setup.h"
#include "ui/morph/sweep-slider.h"
#include "ui/plot/axes.h"
#include "ui/plot/text.h"

#include <glib/gi18n.h>

#define WAITING_OPACITY 0.35

enum {
    COMMON_LANE = SFK_LANE_COUNT,
    COMMON_HEIGHT = 72,
    SEPARATE_HEIGHT = 48,
    BAR_MARGIN = 4
};

struct _SfkBlendView {
    GtkBox parent_instance;
    SfkWorkspace workspace;
    SfkAlignment *alignment;
    GSimpleAction *mode_action;
    GtkWidget *lanes[SFK_LANE_COUNT + 1];
    GtkWidget *slider;
    GtkInscription *hint;
};

G_DEFINE_FINAL_TYPE(SfkBlendView, sfk_blend_view, GTK_TYPE_BOX)

static const char *get_option_name(int lane) {
    return lane == COMMON_LANE ? "envelope" : sfk_morph_lane_get_name(lane);
}

static void on_edited(GtkWidget *lane, const char *label, SfkBlendView *self) {
    int index = 0;
    while (index < COMMON_LANE && self->lanes[index] != lane) {
        index++;
    }
    if (sfk_workspace_get_setup(&self->workspace)) {
        g_autoptr(SfkOptions) blend = sfk_workspace_copy_blend(&self->workspace);
        sfk_options_set_envelope(blend, get_option_name(index),
                                 sfk_envelope_lane_get_envelope(SFK_ENVELOPE_LANE(lane)), NULL);
        sfk_workspace_commit_options(&self->workspace, blend, label, lane);
    }
}

static void on_mode_chosen(SfkBlendView *self, GVariant *name) {
    SfkBlendMode mode = 0;
    while (mode < SFK_BLEND_MODE_COUNT &&
           !g_str_equal(sfk_blend_modes[mode].name, g_variant_get_string(name, NULL))) {
        mode++;
    }
    g_autoptr(SfkOptions) blend = sfk_workspace_copy_blend(&self->workspace);
    if (mode == sfk_blend_mode_of(blend) || mode == SFK_BLEND_MODE_COUNT) {
        return;
    }
    sfk_blend_mode_enter(blend, mode, sfk_morpher_get_pair(self->workspace.morpher));
    sfk_workspace_commit_options(&self->workspace, blend, _("Change Morph Control"), NULL);
}

static GArray *list_landmarks(SfkBlendView *self) {
    GArray *times_s = sfk_alignment_list_markers(self->alignment, SFK_CLOCK_RESULT);
    const GArray *points = sfk_alignment_get_points(self->alignment);
    for (guint i = 0; i < points->len; i++) {
        g_array_append_val(times_s, g_array_index(points, SfkTimePoint, i).result_s);
    }
    return times_s;
}

static void show_lanes(SfkBlendView *self, const SfkOptions *options, SfkBlendMode mode) {
    const SfkMorphPair *pair = sfk_morpher_get_pair(self->workspace.morpher);
    g_autoptr(SfkBlend) blend = sfk_blend_new(options, pair);
    g_autoptr(GArray) landmarks = list_landmarks(self);
    for (int i = 0; i <= COMMON_LANE; i++) {
        SfkEnvelopeLane *lane = SFK_ENVELOPE_LANE(self->lanes[i]);
        gboolean is_shown = mode == (i == COMMON_LANE ? SFK_BLEND_TOGETHER : SFK_BLEND_SEPARATE);
        gtk_widget_set_visible(self->lanes[i], is_shown);
        /* The default envelope is known only once the pair is. */
        gboolean is_known = pair || sfk_options_is_set(options, get_option_name(i));
        gtk_widget_set_opacity(self->lanes[i], is_known ? 1.0 : WAITING_OPACITY);
        if (is_shown) {
            sfk_envelope_lane_set_envelope(lane, sfk_blend_get_envelope(blend, i % SFK_LANE_COUNT));
            sfk_envelope_lane_set_landmarks(lane, landmarks);
        }
        if (pair) {
            sfk_envelope_lane_set_shape_span(lane, pair->body_start_s, pair->body_end_s);
        }
    }
}

static void refresh(SfkBlendView *self) {
    const SfkMorphSetup *setup = sfk_workspace_get_setup(&self->workspace);
    /* Separate starts from a copy of the default envelope, which only a pair can give. */
    g_simple_action_set_enabled(self->mode_action,
                                setup && sfk_morpher_get_pair(self->workspace.morpher));
    if (!setup) {
        return;
    }
    SfkBlendMode mode = sfk_blend_mode_of(setup->blend);
    g_simple_action_set_state(self->mode_action, g_variant_new_string(sfk_blend_modes[mode].name));
    show_lanes(self, setup->blend, mode);
    gtk_widget_set_visible(self->slider, mode == SFK_BLEND_SLIDER);
    gtk_inscription_set_text(self->hint,
                             mode == SFK_BLEND_SLIDER
                                 ? _("Drag to hear the morph loop; your envelopes are kept")
                                 : _("Click to add a point, drag to move, right-click to remove"));
}

/* Says which end is which, where the curve's own colour cannot. */
static void paint_ends(cairo_t *cr, const SfkPlotFrame *frame, gpointer unused G_GNUC_UNUSED) {
    const double inset = 0.65 * SFK_TEXT_HEIGHT;
    sfk_text_paint(cr, "B", frame->width - inset, inset, 0.5, frame->theme->dim_text);
    sfk_text_paint(cr, "A", frame->width - inset, frame->height - inset, 0.5,
                   frame->theme->dim_text);
}

static void add_lane(SfkBlendView *self, int index) {
    static const guint series[] = {2, 1, 3, [COMMON_LANE] = 0};
    static const char *const names[] = {
        N_("Frequency envelope"), N_("Amplitude envelope"),
        N_("Noisiness envelope"), [COMMON_LANE] = N_("Morph envelope")};
    GtkWidget *lane =
        sfk_envelope_lane_new(sfk_alignment_get_axis(self->alignment, SFK_CLOCK_RESULT));
    self->lanes[index] = lane;
    g_object_set(lane, "vexpand", TRUE, "height-request",
                 index == COMMON_LANE ? COMMON_HEIGHT : SEPARATE_HEIGHT, NULL);
    sfk_lane_set_title(SFK_LANE(lane),
                       _(sfk_params_find(sfk_morph_blend_params(), get_option_name(index))->label));
    sfk_widget_set_accessible_name(lane, _(names[index]));
    sfk_envelope_lane_set_series(SFK_ENVELOPE_LANE(lane), series[index]);
    sfk_envelope_lane_set_backdrop(SFK_ENVELOPE_LANE(lane), paint_ends, NULL);
    g_signal_connect_object(lane, "edited", G_CALLBACK(on_edited), self, 0);
    sfk_workspace_serve_envelope_lane(&self->workspace, lane);
    gtk_box_append(GTK_BOX(self), lane);
}

static void add_bar(SfkBlendView *self) {
    GtkWidget *modes = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    gtk_widget_add_css_class(modes, "linked");
    for (const SfkChoice *mode = sfk_blend_modes; mode->name; mode++) {
        GtkWidget *button = gtk_toggle_button_new_with_label(_(mode->label));
        gtk_widget_set_focus_on_click(button, FALSE);
        gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "page.blend-mode");
        gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", mode->name);
        gtk_box_append(GTK_BOX(modes), button);
    }
    self->hint = sfk_hint_new();
    gtk_inscription_set_xalign(self->hint, 1.0F);
    GtkWidget *bar = g_object_new(GTK_TYPE_BOX, "spacing", 12, "margin-start", SFK_Y_AXIS_WIDTH,
                                  "margin-end", SFK_LANE_END_MARGIN, "margin-top", BAR_MARGIN,
                                  "margin-bottom", BAR_MARGIN, NULL);
    gtk_widget_add_css_class(bar, "compact");
    gtk_box_append(GTK_BOX(bar), modes);
    gtk_box_append(GTK_BOX(bar), GTK_WIDGET(self->hint));
    gtk_box_append(GTK_BOX(self), bar);
}

static void sfk_blend_view_finalize(GObject *object) {
    SfkBlendView *self = SFK_BLEND_VIEW(object);
    g_object_unref(self->mode_action);
    g_object_unref(self->alignment);
    G_OBJECT_CLASS(sfk_blend_view_parent_class)->finalize(object);
}

static void sfk_blend_view_class_init(SfkBlendViewClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_blend_view_finalize;
}

static void sfk_blend_view_init(SfkBlendView *self) {
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
    self->mode_action = g_simple_action_new_stateful("blend-mode", G_VARIANT_TYPE_STRING,
                                                     g_variant_new_string(sfk_blend_modes[0].name));
    g_signal_connect_object(self->mode_action, "change-state", G_CALLBACK(on_mode_chosen), self,
                            G_CONNECT_SWAPPED);
}

GtkWidget *sfk_blend_view_new(const SfkWorkspace *workspace, SfkAlignment *alignment,
                              GActionMap *actions) {
    SfkBlendView *self = g_object_new(SFK_TYPE_BLEND_VIEW, NULL);
    self->workspace = *workspace;
    self->alignment = g_object_ref(alignment);
    g_action_map_add_action(actions, G_ACTION(self->mode_action));
    add_bar(self);
    for (int lane = 0; lane <= COMMON_LANE; lane++) {
        add_lane(self, lane);
    }
    self->slider = sfk_sweep_slider_new(workspace);
    gtk_box_append(GTK_BOX(self), self->slider);
    sfk_workspace_follow(workspace, self, G_CALLBACK(refresh));
    return GTK_WIDGET(self);
}
