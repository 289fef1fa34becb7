#include "ui/morph/result-view.h"

#include "model/options-private.h"
#include "ui/controls/controls.h"
#include "ui/morph/clock-lane.h"
#include "ui/morph/setup.h"
#include "ui/plot/axes.h"

#include <glib/gi18n.h>

enum {
    LANE_HEIGHT = 60,
    GAP = 10
};

struct _SfkResultView {
    AdwBin parent_instance;
    SfkWorkspace workspace;
    SfkClockLane *lane;
    GtkWidget *notice;
    GtkWidget *spinner;
    GtkWidget *text;
    GtkWidget *retry;
    GtkWidget *reset;
};

G_DEFINE_FINAL_TYPE(SfkResultView, sfk_result_view, ADW_TYPE_BIN)

static const SfkEntry *find_unanalysed(SfkResultView *self) {
    for (int side = 0; side < 2; side++) {
        const SfkEntry *entry = sfk_workspace_get_source(&self->workspace, side);
        if (entry && !entry->sound) {
            return entry;
        }
    }
    return NULL;
}

static void on_retry(SfkResultView *self) {
    if (find_unanalysed(self)) {
        sfk_analyses_retry(self->workspace.analyses, find_unanalysed(self));
    }
}

static char *explain(SfkResultView *self, const SfkEntry *unanalysed, gboolean is_stopped) {
    const char *problem = sfk_morpher_get_problem(self->workspace.morpher);
    if (unanalysed) {
        return is_stopped ? g_strdup_printf(_("“%s” has not been analysed"), unanalysed->name)
                          : g_strdup_printf(_("Analysing “%s”…"), unanalysed->name);
    }
    return problem ? g_strdup_printf(_("Cannot morph: %s"), problem)
                   : g_strdup(_("Preparing the morph…"));
}

static gboolean has_partials(SfkResultView *self) {
    for (int side = 0; side < 2; side++) {
        const SfkEntry *source = sfk_workspace_get_source(&self->workspace, side);
        if (!source || !source->sound || sfk_sound_count_partials(source->sound) == 0) {
            return FALSE;
        }
    }
    return TRUE;
}

static void show_notice(SfkResultView *self, gboolean is_needed) {
    const SfkEntry *unanalysed = find_unanalysed(self);
    gboolean is_stopped = unanalysed && sfk_analyses_get_state(self->workspace.analyses,
                                                               unanalysed) == SFK_ANALYSIS_STOPPED;
    gboolean has_problem = sfk_morpher_get_problem(self->workspace.morpher) != NULL;
    gboolean is_busy = is_needed && !is_stopped && !has_problem;
    g_autofree char *text = explain(self, unanalysed, is_stopped);
    g_autoptr(SfkOptions) automatic = sfk_options_new(sfk_morph_prepare_params());
    const SfkMorphSetup *setup = sfk_workspace_get_setup(&self->workspace);
    gtk_widget_set_visible(self->notice, is_needed);
    gtk_label_set_text(GTK_LABEL(self->text), text);
    sfk_widget_set_css_class(self->text, "error", has_problem);
    g_object_set(self->spinner, "visible", is_busy, "spinning", is_busy, NULL);
    gtk_widget_set_visible(self->retry, is_stopped);
    gtk_widget_set_visible(self->reset, has_problem && setup && has_partials(self) &&
                                            !sfk_options_equal(setup->prepare, automatic));
}

static void refresh(SfkResultView *self) {
    const SfkSound *result = sfk_morpher_get_result(self->workspace.morpher);
    sfk_clock_lane_fit_pair(self->lane, sfk_morpher_get_pair(self->workspace.morpher));
    sfk_clock_lane_set_content(self->lane, NULL, result);
    show_notice(self, !result && sfk_workspace_get_setup(&self->workspace));
}

static GtkWidget *add_to_notice(SfkResultView *self, GtkWidget *part) {
    gtk_widget_set_valign(part, GTK_ALIGN_CENTER);
    gtk_box_append(GTK_BOX(self->notice), part);
    return part;
}

static void sfk_result_view_class_init(SfkResultViewClass *class) {
}

static void sfk_result_view_init(SfkResultView *self) {
    self->notice = g_object_new(GTK_TYPE_BOX, "spacing", GAP, "halign", GTK_ALIGN_CENTER, "valign",
                                GTK_ALIGN_CENTER, "margin-start", SFK_Y_AXIS_WIDTH + GAP,
                                "margin-end", SFK_LANE_END_MARGIN + GAP, NULL);
    gtk_widget_add_css_class(self->notice, "notice");
    self->spinner = add_to_notice(self, gtk_spinner_new());
    self->text = add_to_notice(self, g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode",
                                                  PANGO_WRAP_WORD_CHAR, "xalign", 0.0F, NULL));
    self->retry = add_to_notice(self, gtk_button_new_with_label(_("Analyse")));
    g_signal_connect_swapped(self->retry, "clicked", G_CALLBACK(on_retry), self);
    self->reset = add_to_notice(self, g_object_new(GTK_TYPE_BUTTON, "label", _("Use Automatic"),
                                                   "action-name", "page.reset-preparation", NULL));
}

GtkWidget *sfk_result_view_new(const SfkWorkspace *workspace, SfkAlignment *alignment) {
    SfkResultView *self = g_object_new(SFK_TYPE_RESULT_VIEW, "vexpand", TRUE, NULL);
    self->workspace = *workspace;
    self->lane = sfk_clock_lane_new(alignment, SFK_CLOCK_RESULT);
    sfk_widget_set_accessible_name(GTK_WIDGET(self->lane), _("Result"));
    GtkWidget *overlay =
        g_object_new(GTK_TYPE_OVERLAY, "child", self->lane, "height-request", LANE_HEIGHT, NULL);
    gtk_overlay_add_overlay(GTK_OVERLAY(overlay), self->notice);
    adw_bin_set_child(ADW_BIN(self), overlay);
    g_signal_connect_object(workspace->analyses, "changed", G_CALLBACK(refresh), self,
                            G_CONNECT_SWAPPED);
    sfk_workspace_follow(workspace, self, G_CALLBACK(refresh));
    return GTK_WIDGET(self);
}
