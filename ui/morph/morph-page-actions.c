#include "ui/morph/morph-page-private.h"

#include "model/morph/settings.h"
#include "model/options-private.h"
#include "ui/controls/controls.h"
#include "ui/morph/prepare-edits.h"
#include "ui/morph/reference-import.h"
#include "ui/morph/setup.h"
#include "ui/morph/summary.h"

#include <glib/gi18n.h>

static const char *const pairing_options[] = {"relabel-a", "relabel-b", "multiple-a", "multiple-b",
                                              NULL};
static const char *const timing_options[] = {"time-points", "align", NULL};

static const SfkWorkspace *workspace_of(gpointer page) {
    return sfk_page_get_workspace(page);
}

static gboolean has_morph_of(const SfkDocument *document, const guint ids[2]) {
    const SfkMorphSetup *setup;
    for (guint i = 0; (setup = sfk_document_get_morph(document, i)); i++) {
        if (setup->entry_ids[0] == ids[0] && setup->entry_ids[1] == ids[1]) {
            return TRUE;
        }
    }
    return FALSE;
}

/* The first swap takes the work along. After that each direction keeps its own. */
static void swap(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED,
                 gpointer page) {
    SfkSession *session = workspace_of(page)->session;
    const SfkDocument *document = sfk_session_get_document(session);
    const SfkMorphSetup *setup = sfk_workspace_get_setup(workspace_of(page));
    g_autoptr(SfkOptions) prepare = sfk_prepare_mirror(setup->prepare);
    const SfkMorphSetup swapped = {
        {setup->entry_ids[1], setup->entry_ids[0]}, prepare, setup->blend};
    const guint *ids = swapped.entry_ids;
    sfk_session_commit(session,
                       has_morph_of(document, ids)
                           ? sfk_document_with_morph_of(document, ids[0], ids[1])
                           : sfk_document_with_morph(document, &swapped),
                       _("Swap A and B"), NULL);
}

static void add_result_if_ready(SfkMorphPage *self) {
    SfkMorpher *morpher = workspace_of(self)->morpher;
    self->wants_result &= sfk_morpher_get_result(morpher) != NULL;
    if (self->wants_result && sfk_morpher_is_current(morpher)) {
        self->wants_result = FALSE;
        g_autofree char *name = sfk_morpher_make_name(morpher);
        sfk_add_sound(workspace_of(self)->session, name, sfk_morpher_get_results(morpher),
                      _("Add Morph to Sounds"));
    }
}

static void add_result(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED,
                       gpointer page) {
    SFK_MORPH_PAGE(page)->wants_result = TRUE;
    add_result_if_ready(page);
}

static void unset(gpointer page, const char *const *names, const char *label) {
    g_autoptr(SfkOptions) prepare = sfk_workspace_copy_prepare(workspace_of(page));
    for (; *names; names++) {
        sfk_options_set(prepare, *names, NULL, NULL);
    }
    sfk_workspace_commit_options(workspace_of(page), prepare, label, NULL);
}

static void reset_pairs(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED,
                        gpointer page) {
    unset(page, pairing_options, _("Reset Pairs"));
}

static void reset_time_points(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED,
                              gpointer page) {
    unset(page, timing_options, _("Reset Time Points"));
}

static void reset_preparation(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED,
                              gpointer page) {
    g_autoptr(SfkOptions) prepare = sfk_options_new(sfk_morph_prepare_params());
    sfk_workspace_commit_options(workspace_of(page), prepare, _("Reset Preparation"), NULL);
}

static void multiply_labels(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED,
                            gpointer page) {
    g_autoptr(SfkOptions) prepare = sfk_workspace_copy_prepare(workspace_of(page));
    sfk_accept_suggestion(sfk_morpher_get_pair(workspace_of(page)->morpher), prepare);
    sfk_workspace_commit_options(workspace_of(page), prepare, _("Multiply Labels"), NULL);
}

static SfkSide read_side(GVariant *side) {
    return g_variant_get_int32(side) == SFK_SIDE_A ? SFK_SIDE_A : SFK_SIDE_B;
}

static void estimate_reference(GSimpleAction *action G_GNUC_UNUSED, GVariant *side, gpointer page) {
    const char *const names[] = {sfk_morph_side_option(SFK_SIDE_REFERENCE, read_side(side)),
                                 sfk_morph_side_option(SFK_SIDE_REFERENCE_LABEL, read_side(side)),
                                 NULL};
    unset(page, names, _("Estimate Reference"));
}

static void draw_reference(GSimpleAction *action G_GNUC_UNUSED, GVariant *side, gpointer page) {
    sfk_source_view_draw_reference(SFK_MORPH_PAGE(page)->sources[read_side(side)]);
}

static void on_reference_chosen(SfkMorphPage *self, int response) {
    g_autoptr(GtkFileChooserNative) chooser = g_steal_pointer(&self->chooser);
    g_autoptr(GFile) file = gtk_file_chooser_get_file(GTK_FILE_CHOOSER(chooser));
    if (response == GTK_RESPONSE_ACCEPT && file && g_file_peek_path(file)) {
        sfk_workspace_import_reference(workspace_of(self), self->chooser_side,
                                       g_file_peek_path(file));
    }
}

static void import_reference(GSimpleAction *action G_GNUC_UNUSED, GVariant *side, gpointer page) {
    SfkMorphPage *self = page;
    g_clear_object(&self->chooser);
    self->chooser_side = read_side(side);
    self->chooser = gtk_file_chooser_native_new(_("Import a Fundamental (SDIF 1FQ0)"),
                                                GTK_WINDOW(gtk_widget_get_root(page)),
                                                GTK_FILE_CHOOSER_ACTION_OPEN, _("_Import"), NULL);
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
    gtk_file_filter_set_name(filter, _("SDIF files"));
    gtk_file_filter_add_suffix(filter, "sdif");
    gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(self->chooser), filter);
    g_signal_connect_swapped(self->chooser, "response", G_CALLBACK(on_reference_chosen), self);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(self->chooser));
}

static const GActionEntry entries[] = {
    {"swap", swap},
    {"add-result", add_result},
    {"reset-pairs", reset_pairs},
    {"reset-time-points", reset_time_points},
    {"reset-preparation", reset_preparation},
    {"multiply-labels", multiply_labels},
    {"estimate-reference", estimate_reference, "i"},
    {"draw-reference", draw_reference, "i"},
    {"import-reference", import_reference, "i"},
};

static gboolean has_any_changed(const SfkOptions *options, const char *const *names) {
    for (; *names; names++) {
        const char *fallback = sfk_params_find(sfk_options_get_params(options), *names)->fallback;
        if (g_strcmp0(sfk_options_get_text(options, *names), fallback) != 0) {
            return TRUE;
        }
    }
    return FALSE;
}

static gboolean is_possible(const SfkWorkspace *workspace, const GActionEntry *entry) {
    const SfkMorphSetup *setup = sfk_workspace_get_setup(workspace);
    const SfkMorphPair *pair = sfk_morpher_get_pair(workspace->morpher);
    if (!setup) {
        return FALSE;
    }
    if (entry->activate == add_result) {
        return sfk_morpher_get_result(workspace->morpher) != NULL;
    }
    if (entry->activate == multiply_labels) {
        g_autofree char *suggestion = pair ? sfk_summarize_suggestion(pair, setup->prepare) : NULL;
        return suggestion != NULL;
    }
    if (entry->activate == reset_pairs) {
        return has_any_changed(setup->prepare, pairing_options);
    }
    return entry->activate != reset_time_points || has_any_changed(setup->prepare, timing_options);
}

static void update_actions(SfkMorphPage *self) {
    for (gsize i = 0; i < G_N_ELEMENTS(entries); i++) {
        sfk_action_set_enabled(sfk_page_get_actions(SFK_PAGE(self)), entries[i].name,
                               is_possible(workspace_of(self), &entries[i]));
    }
    add_result_if_ready(self);
}

void sfk_morph_page_add_actions(SfkMorphPage *self) {
    g_action_map_add_action_entries(sfk_page_get_actions(SFK_PAGE(self)), entries,
                                    G_N_ELEMENTS(entries), self);
    sfk_workspace_follow(workspace_of(self), self, G_CALLBACK(update_actions));
}
