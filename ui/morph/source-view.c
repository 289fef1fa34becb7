#include "ui/morph/source-view.h"

#include "model/morph/pair.h"
#include "model/morph/settings.h"
#include "ui/controls/controls.h"
#include "ui/envelope/envelope-lane.h"
#include "ui/morph/clock-lane.h"
#include "ui/morph/prepare-edits.h"
#include "ui/morph/setup.h"
#include "ui/plot/envelopes.h"
#include "ui/widgets/picture.h"

#include <glib/gi18n.h>
#include <string.h>

#define DRAWN_TOLERANCE_CENTS 30.0
#define UNKNOWN_PITCH_HZ 220.0
/* The reference lane shows this ratio to either side of the reference. */
#define REFERENCE_HEADROOM 2.3

enum {
    MOST_DRAWN_POINTS = 40,
    REFERENCE_SERIES = 2,
    LANE_HEIGHT = 64,
    DRAWING_HEIGHT = 116
};

static const SfkScale reference_limits = {SFK_SCALE_LOG_HZ, 10.0, 20000.0};

struct _SfkSourceView {
    AdwBin parent_instance;
    SfkWorkspace workspace;
    SfkSide side;
    SfkClockLane *lane;
    SfkEnvelopeLane *reference_lane;
    GtkWidget *drawing;
    SfkPicture *backdrop;
    guint entry_id;
};

G_DEFINE_FINAL_TYPE(SfkSourceView, sfk_source_view, ADW_TYPE_BIN)

static const char *get_option_name(SfkSourceView *self) {
    return sfk_morph_side_option(SFK_SIDE_REFERENCE, self->side);
}

static const SfkMorphSideReport *get_report(SfkSourceView *self) {
    const SfkMorphPair *pair = sfk_morpher_get_pair(self->workspace.morpher);
    return pair ? &pair->sides[self->side] : NULL;
}

/* As the option gives it where that is an envelope, and otherwise from the prepared pair. */
static SfkEnvelope *make_reference(SfkSourceView *self) {
    const SfkOptions *prepare = sfk_workspace_get_setup(&self->workspace)->prepare;
    const char *text = sfk_options_get_text(prepare, get_option_name(self));
    gboolean is_range = text && strchr(text, ':') && !strchr(text, ',');
    SfkEnvelope *given = text && !is_range ? sfk_envelope_parse(text, NULL) : NULL;
    const SfkMorphSideReport *report = get_report(self);
    if (given || !report || !report->reference) {
        return given ? given : sfk_envelope_new_constant(UNKNOWN_PITCH_HZ);
    }
    double harmonic = sfk_options_get_number(
        prepare, sfk_morph_side_option(SFK_SIDE_REFERENCE_LABEL, self->side));
    return sfk_reference_simplify(report->reference, harmonic, DRAWN_TOLERANCE_CENTS,
                                  MOST_DRAWN_POINTS);
}

static void on_reference_edited(SfkSourceView *self, const char *label) {
    g_autoptr(SfkOptions) prepare = sfk_workspace_copy_prepare(&self->workspace);
    g_autoptr(GError) error = NULL;
    sfk_prepare_set_reference(prepare, self->side,
                              sfk_envelope_lane_get_envelope(self->reference_lane), &error);
    sfk_session_report(self->workspace.session, error);
    sfk_workspace_commit_options(&self->workspace, prepare, label, self);
}

static void set_drawing(SfkSourceView *self, gboolean is_drawing) {
    gtk_widget_set_visible(self->drawing, is_drawing);
    gtk_widget_set_visible(GTK_WIDGET(self->lane), !is_drawing);
}

static void on_done(SfkSourceView *self) {
    set_drawing(self, FALSE);
}

static void fit_reference(SfkSourceView *self, const SfkEnvelope *hz) {
    gsize count;
    const SfkEnvelopePoint *points = sfk_envelope_get_points(hz, &count);
    SfkScale home = {SFK_SCALE_LOG_HZ, INFINITY, 0.0};
    for (gsize i = 0; i < count; i++) {
        home.low = fmin(home.low, points[i].value / REFERENCE_HEADROOM);
        home.high = fmax(home.high, points[i].value * REFERENCE_HEADROOM);
    }
    home = sfk_scale_confine(&home, &reference_limits);
    sfk_envelope_lane_set_range(self->reference_lane, &reference_limits, &home, NULL);
}

/* A reference that comes from elsewhere than the lane, such as an estimate, may lie out of view. */
static void show_reference(SfkSourceView *self, gboolean must_fit) {
    g_autoptr(SfkEnvelope) hz = make_reference(self);
    SfkScale shown = sfk_lane_get_frame(SFK_LANE(self->reference_lane)).y;
    g_autoptr(SfkEnvelope) before =
        sfk_envelope_ref(sfk_envelope_lane_get_envelope(self->reference_lane));
    sfk_envelope_lane_set_envelope(self->reference_lane, hz);
    gboolean is_new = sfk_envelope_lane_get_envelope(self->reference_lane) != before;
    gsize count;
    const SfkEnvelopePoint *points = sfk_envelope_get_points(hz, &count);
    for (gsize i = 0; is_new && i < count; i++) {
        must_fit |= points[i].value < shown.low || points[i].value > shown.high;
    }
    if (must_fit) {
        fit_reference(self, hz);
    }
}

static void refresh(SfkSourceView *self) {
    const SfkEntry *entry = sfk_workspace_get_source(&self->workspace, self->side);
    sfk_clock_lane_fit_pair(self->lane, sfk_morpher_get_pair(self->workspace.morpher));
    sfk_clock_lane_set_content(self->lane, entry ? entry->recording : NULL,
                               entry ? entry->sound : NULL);
    if (!entry || entry->id != self->entry_id) {
        self->entry_id = entry ? entry->id : 0;
        set_drawing(self, FALSE);
    }
    if (gtk_widget_get_visible(self->drawing)) {
        show_reference(self, FALSE);
    }
}

void sfk_source_view_draw_reference(SfkSourceView *self) {
    show_reference(self, TRUE);
    sfk_lane_queue_content(SFK_LANE(self->reference_lane));
    set_drawing(self, TRUE);
}

static void paint_backdrop(cairo_t *cr, const SfkPlotFrame *frame, gpointer data) {
    SfkSourceView *self = data;
    const SfkScene *scene = sfk_clock_lane_get_scene(self->lane);
    sfk_picture_show(self->backdrop, cr, scene->sound ? sfk_paint_envelopes : NULL,
                     &(SfkPaintRequest){scene, *frame});
}

static void on_backdrop_ready(gpointer data) {
    sfk_lane_queue_content(SFK_LANE(SFK_SOURCE_VIEW(data)->reference_lane));
}

static GtkWidget *make_drawing(SfkSourceView *self, SfkTimeAxis *axis) {
    GtkWidget *lane = sfk_envelope_lane_new(axis);
    self->reference_lane = SFK_ENVELOPE_LANE(lane);
    sfk_lane_set_title(
        SFK_LANE(lane),
        _(sfk_params_find(sfk_morph_prepare_params(), get_option_name(self))->label));
    sfk_envelope_lane_set_range(self->reference_lane, &reference_limits, &reference_limits, NULL);
    sfk_envelope_lane_set_series(self->reference_lane, REFERENCE_SERIES);
    sfk_envelope_lane_set_backdrop(self->reference_lane, paint_backdrop, self);
    g_signal_connect_swapped(lane, "edited", G_CALLBACK(on_reference_edited), self);
    sfk_workspace_serve_envelope_lane(&self->workspace, lane);

    GtkWidget *done = g_object_new(GTK_TYPE_BUTTON, "label", _("Done"), "halign", GTK_ALIGN_END,
                                   "valign", GTK_ALIGN_END, "margin-end", 2 * SFK_LANE_END_MARGIN,
                                   "margin-bottom", SFK_LANE_END_MARGIN, NULL);
    gtk_widget_add_css_class(done, "suggested-action");
    g_signal_connect_swapped(done, "clicked", G_CALLBACK(on_done), self);
    GtkWidget *overlay = g_object_new(GTK_TYPE_OVERLAY, "child", lane, "vexpand", TRUE,
                                      "height-request", DRAWING_HEIGHT, NULL);
    gtk_overlay_add_overlay(GTK_OVERLAY(overlay), done);
    return overlay;
}

static void sfk_source_view_dispose(GObject *object) {
    g_clear_pointer(&SFK_SOURCE_VIEW(object)->backdrop, sfk_picture_free);
    G_OBJECT_CLASS(sfk_source_view_parent_class)->dispose(object);
}

static void sfk_source_view_class_init(SfkSourceViewClass *class) {
    G_OBJECT_CLASS(class)->dispose = sfk_source_view_dispose;
}

static void sfk_source_view_init(SfkSourceView *self) {
    self->backdrop = sfk_picture_new(on_backdrop_ready, self);
}

SfkSourceView *sfk_source_view_new(const SfkWorkspace *workspace, SfkAlignment *alignment,
                                   SfkSide side) {
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    SfkSourceView *self = g_object_new(SFK_TYPE_SOURCE_VIEW, "child", box, NULL);
    self->workspace = *workspace;
    self->side = side;
    self->lane = sfk_clock_lane_new(alignment, (SfkClock)side);
    g_object_set(self->lane, "vexpand", TRUE, "height-request", LANE_HEIGHT, NULL);
    sfk_widget_set_accessible_name(GTK_WIDGET(self->lane),
                                   side == SFK_SIDE_A ? _("Source A") : _("Source B"));
    self->drawing = make_drawing(self, sfk_alignment_get_axis(alignment, (SfkClock)side));
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(self->lane));
    gtk_box_append(GTK_BOX(box), self->drawing);
    sfk_workspace_follow(workspace, self, G_CALLBACK(refresh));
    return self;
}
