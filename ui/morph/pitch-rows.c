#include "ui/morph/pitch-rows.h"

#include "model/morph/pair.h"
#include "model/ops/pitch.h"
#include "ui/controls/controls.h"
#include "ui/controls/options-editor.h"
#include "ui/morph/setup.h"

#include <glib/gi18n.h>
#include <math.h>

#define UNKNOWN_PITCH_HZ 440.0

static const SfkChoice ways[] = {
    {"glide", N_("Glide")},
    {"a", N_("Hold A’s")},
    {"b", N_("Hold B’s")},
    {"fixed", N_("Fixed")},
    {NULL},
};

static const SfkParam way_params[] = {
    {"pitch", N_("Pitch"), N_("Glide from one pitch to the other, or hold one"), SFK_PARAM_CHOICE,
     .fallback = "glide", .choices = ways},
    {NULL},
};

static const SfkParam hz_params[] = {
    {"pitch", N_("Fixed pitch"), NULL, SFK_PARAM_NUMBER, "Hz", SFK_PITCH_MIN_HZ, SFK_PITCH_MAX_HZ},
    {NULL},
};

struct _SfkPitchRows {
    GtkBox parent_instance;
    SfkWorkspace workspace;
    SfkOptionsEditor *way;
    SfkOptionsEditor *hz;
};

G_DEFINE_FINAL_TYPE(SfkPitchRows, sfk_pitch_rows, GTK_TYPE_BOX)

static void refresh(SfkPitchRows *self) {
    const SfkMorphSetup *setup = sfk_workspace_get_setup(&self->workspace);
    g_autofree char *text =
        setup ? g_ascii_strdown(sfk_options_get_text(setup->prepare, "pitch"), -1) : NULL;
    g_autoptr(SfkOptions) way = sfk_options_new(way_params);
    g_autoptr(SfkOptions) hz = sfk_options_new(hz_params);
    gboolean is_fixed = text && sfk_options_set(hz, "pitch", text, NULL);
    sfk_options_set(way, "pitch", is_fixed ? "fixed" : text, NULL);
    sfk_options_editor_set_options(self->way, way);
    sfk_options_editor_set_options(self->hz, hz);
    gtk_widget_set_visible(GTK_WIDGET(self->hz), is_fixed);
}

/* Half way between the sources. */
static double suggest_hz(SfkPitchRows *self) {
    const SfkMorphPair *pair = sfk_morpher_get_pair(self->workspace.morpher);
    double hz = pair ? sqrt(pair->sides[0].pitch_hz * pair->sides[1].pitch_hz) : 0.0;
    return hz >= SFK_PITCH_MIN_HZ && hz <= SFK_PITCH_MAX_HZ ? round(hz) : UNKNOWN_PITCH_HZ;
}

static void on_changed(SfkOptionsEditor *editor, const char *name, SfkPitchRows *self) {
    const char *text = sfk_options_get_text(sfk_options_editor_get_options(editor), name);
    g_autoptr(SfkOptions) prepare = sfk_workspace_copy_prepare(&self->workspace);
    g_autofree char *suggested = g_strdup_printf("%.0f", suggest_hz(self));
    sfk_options_set(prepare, name, g_strcmp0(text, "fixed") == 0 ? suggested : text, NULL);
    sfk_workspace_commit_options(&self->workspace, prepare, _("Change Pitch"), NULL);
}

static SfkOptionsEditor *add_editor(SfkPitchRows *self, const SfkParam *params) {
    SfkOptionsEditor *editor = sfk_options_editor_new(params, NULL);
    g_signal_connect(editor, "changed", G_CALLBACK(on_changed), self);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(editor));
    return editor;
}

static void sfk_pitch_rows_class_init(SfkPitchRowsClass *class) {
}

static void sfk_pitch_rows_init(SfkPitchRows *self) {
    self->way = add_editor(self, way_params);
    self->hz = add_editor(self, hz_params);
}

GtkWidget *sfk_pitch_rows_new(const SfkWorkspace *workspace) {
    SfkPitchRows *self = g_object_new(SFK_TYPE_PITCH_ROWS, "orientation", GTK_ORIENTATION_VERTICAL,
                                      "spacing", SFK_ROW_GAP, NULL);
    self->workspace = *workspace;
    sfk_workspace_follow(workspace, self, G_CALLBACK(refresh));
    return GTK_WIDGET(self);
}
