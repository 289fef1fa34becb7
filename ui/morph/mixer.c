#include "ui/morph/mixer.h"

#include "model/document/groups.h"
#include "model/morph/mix.h"
#include "model/options-private.h"
#include "ui/controls/controls.h"
#include "ui/morph/setup.h"

#include <glib/gi18n.h>

#define FIRST_WEIGHT 0.5

enum {
    SLIDER_WIDTH = 170,
    MOST_HEIGHT = 320,
    NAME_CHARS = 18,
    GAP = 8
};

typedef struct {
    guint entry_id;
    GtkRange *slider;
    GtkLabel *share;
} Row;

struct _SfkMixer {
    GtkPopover parent_instance;
    SfkWorkspace workspace;
    GtkScrolledWindow *scroller;
    GtkWidget *button;
    GArray *rows;
};

G_DEFINE_FINAL_TYPE(SfkMixer, sfk_mixer, GTK_TYPE_POPOVER)

typedef struct {
    GPtrArray *sounds;
    GArray *weights;
    GString *name;
    SfkOptions *prepare;
    SfkOptions *blend;
    GPtrArray *result;
} Mix;

static void mix_free(gpointer data) {
    Mix *mix = data;
    g_ptr_array_unref(mix->sounds);
    g_array_unref(mix->weights);
    g_string_free(mix->name, TRUE);
    sfk_options_free(mix->prepare);
    sfk_options_free(mix->blend);
    g_clear_pointer(&mix->result, g_ptr_array_unref);
    g_free(mix);
}

static gboolean make_mix(gpointer data, SfkJob *job, GError **error) {
    Mix *mix = data;
    mix->result = sfk_morph_mix_channels(mix->sounds, (double *)mix->weights->data, mix->prepare,
                                         mix->blend, job, error);
    return mix->result != NULL;
}

static void finish_mix(gpointer session, gpointer data, const GError *error) {
    const Mix *mix = data;
    if (!sfk_session_report(session, error)) {
        sfk_add_sound(session, mix->name->str, mix->result, _("Add Mix"));
    }
}

/* Only the switches and choices that mean the same for any number of sounds. */
static SfkOptions *copy_general(const SfkOptions *from) {
    static const char *const names[] = {"match-loudness", "amplitude-blend", "frequency-blend"};
    SfkOptions *options = sfk_options_new(sfk_options_get_params(from));
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        if (sfk_params_find(sfk_options_get_params(from), names[i])) {
            sfk_options_set(options, names[i], sfk_options_get_text(from, names[i]), NULL);
        }
    }
    return options;
}

/* NULL unless it takes part. */
static const SfkEntry *find_entry(SfkMixer *self, const Row *row) {
    const SfkDocument *document = sfk_session_get_document(self->workspace.session);
    g_autoptr(GPtrArray) channels = sfk_document_get_channels(document, row->entry_id);
    return channels && gtk_range_get_value(row->slider) > 0.0
               ? sfk_document_find_entry(document, row->entry_id)
               : NULL;
}

static void on_mix(SfkMixer *self) {
    static const SfkWork work = {make_mix, finish_mix, mix_free};
    const SfkMorphSetup *setup = sfk_workspace_get_setup(&self->workspace);
    SfkSession *session = self->workspace.session;
    Mix *mix = g_new(Mix, 1);
    *mix = (Mix){g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref),
                 g_array_new(FALSE, FALSE, sizeof(double)), g_string_new(NULL),
                 copy_general(setup->prepare), copy_general(setup->blend)};
    for (guint i = 0; i < self->rows->len; i++) {
        const Row *row = &g_array_index(self->rows, Row, i);
        const SfkEntry *entry = find_entry(self, row);
        if (entry) {
            double weight = gtk_range_get_value(row->slider);
            g_autofree char *name = sfk_entry_get_group_name(entry);
            g_ptr_array_add(mix->sounds, sfk_document_get_channels(
                                             sfk_session_get_document(session), entry->id));
            g_array_append_val(mix->weights, weight);
            g_string_append_printf(mix->name, "%s%s", mix->name->len ? " + " : "", name);
        }
    }
    sfk_session_start(session, session, &work, mix, _("Mixing"));
    gtk_popover_popdown(GTK_POPOVER(self));
}

static void show_shares(SfkMixer *self) {
    double total = 0.0;
    guint count = 0;
    for (guint i = 0; i < self->rows->len; i++) {
        const Row *row = &g_array_index(self->rows, Row, i);
        total += find_entry(self, row) ? gtk_range_get_value(row->slider) : 0.0;
        count += find_entry(self, row) != NULL;
    }
    for (guint i = 0; i < self->rows->len; i++) {
        const Row *row = &g_array_index(self->rows, Row, i);
        g_autofree char *share =
            find_entry(self, row)
                ? g_strdup_printf(_("%.0f%%"), 100.0 * gtk_range_get_value(row->slider) / total)
                : g_strdup("–");
        gtk_label_set_text(row->share, share);
    }
    gtk_widget_set_sensitive(self->button, count >= 2);
}

static double choose_weight(SfkMixer *self, const GArray *old_rows, const SfkEntry *entry) {
    for (guint i = 0; i < old_rows->len; i++) {
        if (g_array_index(old_rows, Row, i).entry_id == entry->id) {
            return gtk_range_get_value(g_array_index(old_rows, Row, i).slider);
        }
    }
    gboolean is_source = entry == sfk_workspace_get_source(&self->workspace, SFK_SIDE_A) ||
                         entry == sfk_workspace_get_source(&self->workspace, SFK_SIDE_B);
    return is_source ? FIRST_WEIGHT : 0.0;
}

static void add_row(SfkMixer *self, GtkGrid *grid, const SfkEntry *entry, double weight) {
    g_autofree char *text = sfk_entry_get_group_name(entry);
    GtkWidget *name = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0F, "ellipsize",
                                   PANGO_ELLIPSIZE_END, "max-width-chars", NAME_CHARS, NULL);
    GtkWidget *slider = gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, 0.0, 1.0, 0.01);
    g_object_set(slider, "width-request", SLIDER_WIDTH, "hexpand", TRUE, NULL);
    gtk_range_set_value(GTK_RANGE(slider), weight);
    g_autofree char *label = g_strdup_printf(_("Weight of %s"), text);
    sfk_widget_set_accessible_name(slider, label);
    g_signal_connect_swapped(slider, "value-changed", G_CALLBACK(show_shares), self);
    GtkWidget *share = g_object_new(GTK_TYPE_LABEL, "xalign", 1.0F, "width-chars", 5, NULL);
    gtk_widget_add_css_class(share, "numeric");
    int line = (int)self->rows->len;
    gtk_grid_attach(grid, name, 0, line, 1, 1);
    gtk_grid_attach(grid, slider, 1, line, 1, 1);
    gtk_grid_attach(grid, share, 2, line, 1, 1);
    Row row = {entry->id, GTK_RANGE(slider), GTK_LABEL(share)};
    g_array_append_val(self->rows, row);
}

static void sfk_mixer_show(GtkWidget *widget) {
    SfkMixer *self = SFK_MIXER(widget);
    const SfkDocument *document = sfk_session_get_document(self->workspace.session);
    g_autoptr(GArray) old_rows = self->rows;
    self->rows = g_array_new(FALSE, FALSE, sizeof(Row));
    GtkWidget *grid = gtk_grid_new();
    g_autoptr(GPtrArray) sounds = sfk_document_list_sounds(document);
    for (guint i = 0; i < sounds->len; i++) {
        const SfkEntry *entry = sounds->pdata[i];
        add_row(self, GTK_GRID(grid), entry, choose_weight(self, old_rows, entry));
    }
    gtk_scrolled_window_set_child(self->scroller, grid);
    show_shares(self);
    GTK_WIDGET_CLASS(sfk_mixer_parent_class)->show(widget);
}

static void sfk_mixer_finalize(GObject *object) {
    g_array_unref(SFK_MIXER(object)->rows);
    G_OBJECT_CLASS(sfk_mixer_parent_class)->finalize(object);
}

static void sfk_mixer_class_init(SfkMixerClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_mixer_finalize;
    GTK_WIDGET_CLASS(class)->show = sfk_mixer_show;
}

static void sfk_mixer_init(SfkMixer *self) {
    self->rows = g_array_new(FALSE, FALSE, sizeof(Row));
    self->scroller = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                                  "propagate-natural-height", TRUE, "propagate-natural-width", TRUE,
                                  "max-content-height", MOST_HEIGHT, NULL);
    self->button = gtk_button_new_with_label(_("Add Mix to Sounds"));
    gtk_widget_add_css_class(self->button, "suggested-action");
    g_signal_connect_swapped(self->button, "clicked", G_CALLBACK(on_mix), self);
    GtkBox *box = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                               GAP, "margin-start", GAP, "margin-end", GAP, "margin-top", GAP,
                               "margin-bottom", GAP, NULL);
    gtk_box_append(box, sfk_note_new(_("Morph three or more sounds by weights")));
    gtk_box_append(box, GTK_WIDGET(self->scroller));
    gtk_box_append(box, self->button);
    gtk_popover_set_child(GTK_POPOVER(self), GTK_WIDGET(box));
}

GtkWidget *sfk_mixer_new(const SfkWorkspace *workspace) {
    SfkMixer *self = g_object_new(SFK_TYPE_MIXER, NULL);
    self->workspace = *workspace;
    sfk_workspace_follow(workspace, self, G_CALLBACK(show_shares));
    return GTK_WIDGET(self);
}
