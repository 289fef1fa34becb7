#include "ui/morph/source-bar.h"

#include "model/document/groups.h"
#include "model/morph/pair.h"
#include "model/morph/settings.h"
#include "ui/controls/controls.h"
#include "ui/morph/mixer.h"
#include "ui/morph/setup.h"
#include "ui/plot/format.h"
#include "ui/widgets/lane.h"

#include <glib/gi18n.h>

enum {
    CHOOSER_WIDTH = 125,
    PITCH_CHARS = 8,
    GAP = 6
};

struct _SfkSourceBar {
    GtkBox parent_instance;
    SfkWorkspace workspace;
    GtkStringList *names;
    GtkDropDown *choosers[2];
    GtkWidget *pitches[2];
    gboolean is_showing;
};

G_DEFINE_FINAL_TYPE(SfkSourceBar, sfk_source_bar, GTK_TYPE_BOX)

static void show_names(SfkSourceBar *self, const GPtrArray *sounds) {
    guint count = sounds->len;
    guint shown = g_list_model_get_n_items(G_LIST_MODEL(self->names));
    g_auto(GStrv) names = g_new0(char *, count + 1);
    gboolean is_same = count == shown;
    for (guint i = 0; i < count; i++) {
        names[i] = sfk_entry_get_group_name(sounds->pdata[i]);
        is_same = is_same && g_str_equal(names[i], gtk_string_list_get_string(self->names, i));
    }
    if (!is_same) {
        gtk_string_list_splice(self->names, 0, shown, (const char *const *)names);
    }
}

static void show_pitch(SfkSourceBar *self, SfkSide side) {
    const SfkMorphPair *pair = sfk_morpher_get_pair(self->workspace.morpher);
    double pitch_hz = pair ? pair->sides[side].pitch_hz : 0.0;
    g_autofree char *note =
        pitch_hz > 0.0 ? sfk_format_pitch(pitch_hz) : g_strdup(pair ? _("no pitch") : "");
    g_autofree char *hz = pitch_hz > 0.0 ? sfk_format_hz(pitch_hz) : NULL;
    g_object_set(self->pitches[side], "label", note, "tooltip-text", hz, NULL);
}

static void refresh(SfkSourceBar *self) {
    const SfkDocument *document = sfk_session_get_document(self->workspace.session);
    g_autoptr(GPtrArray) sounds = sfk_document_list_sounds(document);
    self->is_showing = TRUE;
    show_names(self, sounds);
    for (guint i = 0; i < sounds->len; i++) {
        for (int side = 0; side < 2; side++) {
            const SfkEntry *source = sfk_workspace_get_source(&self->workspace, side);
            if (source &&
                sfk_entry_get_sound_id(source) == sfk_entry_get_sound_id(sounds->pdata[i])) {
                gtk_drop_down_set_selected(self->choosers[side], i);
                gtk_widget_set_tooltip_text(GTK_WIDGET(self->choosers[side]),
                                            gtk_string_list_get_string(self->names, i));
            }
        }
    }
    self->is_showing = FALSE;
    show_pitch(self, SFK_SIDE_A);
    show_pitch(self, SFK_SIDE_B);
}

static void on_chosen(GtkDropDown *chooser, GParamSpec *unused G_GNUC_UNUSED, SfkSourceBar *self) {
    const SfkDocument *document = sfk_session_get_document(self->workspace.session);
    if (self->is_showing || !sfk_workspace_get_setup(&self->workspace)) {
        return;
    }
    g_autoptr(GPtrArray) sounds = sfk_document_list_sounds(document);
    guint position = gtk_drop_down_get_selected(chooser);
    if (position < sounds->len) {
        sfk_workspace_set_source(&self->workspace,
                                 chooser == self->choosers[SFK_SIDE_A] ? SFK_SIDE_A : SFK_SIDE_B,
                                 sounds->pdata[position]);
    }
}

static void add_chooser(SfkSourceBar *self, SfkSide side) {
    GtkWidget *label = gtk_label_new(sfk_side_get_name(side));
    gtk_widget_add_css_class(label, "heading");
    GtkWidget *chooser = sfk_drop_down_new(G_LIST_MODEL(g_object_ref(self->names)));
    self->choosers[side] = GTK_DROP_DOWN(chooser);
    gtk_widget_set_size_request(chooser, CHOOSER_WIDTH, -1);
    sfk_drop_down_let_grow(self->choosers[side]);
    sfk_widget_set_accessible_name(chooser, side == SFK_SIDE_A ? _("Sound A") : _("Sound B"));
    g_signal_connect_object(chooser, "notify::selected", G_CALLBACK(on_chosen), self, 0);
    gtk_box_append(GTK_BOX(self), label);
    gtk_box_append(GTK_BOX(self), chooser);
    self->pitches[side] =
        g_object_new(GTK_TYPE_LABEL, "width-chars", PITCH_CHARS, "xalign", 0.0F, NULL);
    gtk_widget_add_css_class(self->pitches[side], "hint");
    gtk_box_append(GTK_BOX(self), self->pitches[side]);
}

static void add_swap_button(SfkSourceBar *self) {
    GtkWidget *swap = g_object_new(GTK_TYPE_BUTTON, "icon-name", "object-flip-horizontal-symbolic",
                                   "action-name", "page.swap", "tooltip-text", _("Swap A and B"),
                                   "has-frame", FALSE, "focus-on-click", FALSE, NULL);
    sfk_widget_set_accessible_name(swap, _("Swap A and B"));
    gtk_box_append(GTK_BOX(self), swap);
}

static void add_result_buttons(SfkSourceBar *self) {
    GtkWidget *mix = g_object_new(GTK_TYPE_MENU_BUTTON, "label", C_("noun", "Mix"), "popover",
                                  sfk_mixer_new(&self->workspace), "hexpand", TRUE, "halign",
                                  GTK_ALIGN_END, NULL);
    gtk_box_append(GTK_BOX(self), mix);
    gtk_box_append(GTK_BOX(self),
                   g_object_new(GTK_TYPE_BUTTON, "label", _("Add to Sounds"), "action-name",
                                "page.add-result", "focus-on-click", FALSE, "tooltip-text",
                                _("Keep the result as a sound, to edit or morph again"), NULL));
}

static void sfk_source_bar_finalize(GObject *object) {
    g_object_unref(SFK_SOURCE_BAR(object)->names);
    G_OBJECT_CLASS(sfk_source_bar_parent_class)->finalize(object);
}

static void sfk_source_bar_class_init(SfkSourceBarClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_source_bar_finalize;
}

static void sfk_source_bar_init(SfkSourceBar *self) {
    self->names = gtk_string_list_new(NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self), "compact");
}

GtkWidget *sfk_source_bar_new(const SfkWorkspace *workspace) {
    SfkSourceBar *self =
        g_object_new(SFK_TYPE_SOURCE_BAR, "spacing", GAP, "margin-top", GAP, "margin-bottom", GAP,
                     "margin-start", 2 * GAP, "margin-end", SFK_LANE_END_MARGIN, NULL);
    self->workspace = *workspace;
    add_chooser(self, SFK_SIDE_A);
    add_swap_button(self);
    add_chooser(self, SFK_SIDE_B);
    /* Equal widths keep the button between them under the pointer when it swaps the names. */
    g_autoptr(GtkSizeGroup) widths = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
    gtk_size_group_add_widget(widths, GTK_WIDGET(self->choosers[SFK_SIDE_A]));
    gtk_size_group_add_widget(widths, GTK_WIDGET(self->choosers[SFK_SIDE_B]));
    add_result_buttons(self);
    sfk_workspace_follow(workspace, self, G_CALLBACK(refresh));
    return GTK_WIDGET(self);
}
