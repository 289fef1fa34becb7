#include "ui/shell/exporter.h"

#include "model/io/formats.h"
#include "model/options-private.h"
#include "ui/controls/save-path.h"
#include "ui/session/export.h"

#include <glib/gi18n.h>
#include <sifaka/files.h>
#include <sifaka/render.h>

static const SfkChoice rates[] = {
    {"source", N_("As recorded")}, {"22050", N_("22.05 kHz")},
    {"44100", N_("44.1 kHz")},     {"48000", N_("48 kHz")},
    {"88200", N_("88.2 kHz")},     {"96000", N_("96 kHz")},
    {"192000", N_("192 kHz")},     {NULL},
};
static const SfkParam content_params[] = {
    {"part", N_("Content"), .kind = SFK_PARAM_CHOICE, .fallback = "model",
     .choices = sfk_part_choices},
    {"rate", N_("Sample rate"), .kind = SFK_PARAM_CHOICE, .fallback = "source", .choices = rates},
    {NULL},
};

struct _SfkExporter {
    GObject parent_instance;
    SfkWorkspace workspace;
    SfkOptions *content;
    SfkOptions *audio;
    SfkOptions *partials;
    GFile *folder;

    GtkFileChooserNative *chooser;
    SfkPage *page;
    SfkFileKind kind;
    char *extension;
    char *path; /* chosen, and waiting for the morph to catch up */
};

G_DEFINE_FINAL_TYPE(SfkExporter, sfk_exporter, G_TYPE_OBJECT)

/* The current choice goes first, because the chooser of GTK 4.8 cannot select another. */
static void offer_choice(GtkFileChooser *chooser, const SfkParam *param, const SfkOptions *options,
                         const SfkProgram *program) {
    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(0, NULL, TRUE);
    g_autoptr(GPtrArray) labels = g_ptr_array_new_null_terminated(0, NULL, TRUE);
    for (int i = 0; param->choices[i].name; i++) {
        const SfkChoice *choice = &param->choices[i];
        if (param->choices != sfk_part_choices || sfk_program_has_part(program, (SfkPart)i)) {
            int place = i == sfk_options_get_choice(options, param->name) ? 0 : (int)names->len;
            g_ptr_array_insert(names, place, (char *)choice->name);
            g_ptr_array_insert(labels, place, _(choice->label));
        }
    }
    gtk_file_chooser_add_choice(chooser, param->name, _(param->label), (const char **)names->pdata,
                                (const char **)labels->pdata);
    gtk_file_chooser_set_choice(chooser, param->name, names->pdata[0]);
}

static gboolean is_offered(const SfkExporter *self, const SfkParam *param) {
    return (param->kind == SFK_PARAM_CHOICE || param->kind == SFK_PARAM_SWITCH) &&
           (self->kind == SFK_FILE_AUDIO || sfk_sound_write_uses(self->extension, param->name));
}

static void offer_options(const SfkExporter *self, const SfkOptions *options,
                          const SfkProgram *program) {
    GtkFileChooser *chooser = GTK_FILE_CHOOSER(self->chooser);
    for (const SfkParam *param = sfk_options_get_params(options); param->name; param++) {
        if (!is_offered(self, param)) {
            continue;
        }
        if (param->kind == SFK_PARAM_CHOICE) {
            offer_choice(chooser, param, options, program);
        } else {
            gtk_file_chooser_add_choice(chooser, param->name, _(param->label), NULL, NULL);
            gtk_file_chooser_set_choice(chooser, param->name,
                                        sfk_options_get_switch(options, param->name) ? "true"
                                                                                     : "false");
        }
    }
}

static void read_options(const SfkExporter *self, GtkFileChooser *chooser, SfkOptions *options) {
    for (const SfkParam *param = sfk_options_get_params(options); param->name; param++) {
        const char *text =
            is_offered(self, param) ? gtk_file_chooser_get_choice(chooser, param->name) : NULL;
        if (text && param->kind == SFK_PARAM_SWITCH) {
            text = g_str_equal(text, "true") ? "on" : "off";
        }
        if (text) {
            sfk_options_set(options, param->name, text, NULL);
        }
    }
}

static void export_when_ready(SfkExporter *self) {
    if (!self->path) {
        sfk_session_set_export_waiting(self->workspace.session, FALSE);
        return;
    }
    SfkProgram program = sfk_page_get_program(self->page, FALSE);
    SfkMorpher *morpher = self->workspace.morpher;
    gboolean must_wait =
        program.pair && !sfk_morpher_is_current(morpher) && !sfk_morpher_get_problem(morpher);
    /* The morph of a hidden page makes no progress, and must not keep the window open. */
    sfk_session_set_export_waiting(
        self->workspace.session, must_wait && gtk_widget_get_child_visible(GTK_WIDGET(self->page)));
    if (must_wait) {
        return;
    }
    g_autofree char *path = g_steal_pointer(&self->path);
    SfkPart part = (SfkPart)sfk_options_get_choice(self->content, "part");
    program.part = sfk_program_has_part(&program, part) ? part : SFK_PART_MODEL;

    g_autoptr(SfkOptions) render = sfk_options_new(sfk_render_params());
    if (sfk_options_get_choice(self->content, "rate") > 0) {
        sfk_options_set(render, "rate", sfk_options_get_text(self->content, "rate"), NULL);
    }
    const SfkExportOptions options = {render, self->audio, self->partials};
    sfk_session_export(self->workspace.session, &program, path, &options);
}

static gboolean has_known_extension(const char *path) {
    SfkFileKind kind;
    return sfk_file_kind_for_output(path, &kind, NULL);
}

static void on_response(SfkExporter *self, int response) {
    g_autoptr(GtkFileChooserNative) native = g_steal_pointer(&self->chooser);
    GtkFileChooser *chooser = GTK_FILE_CHOOSER(native);
    g_autoptr(GFile) file =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(chooser) : NULL;
    if (!file) {
        return;
    }
    if (self->kind == SFK_FILE_AUDIO) {
        read_options(self, chooser, self->content);
    }
    read_options(self, chooser, self->kind == SFK_FILE_AUDIO ? self->audio : self->partials);
    g_clear_object(&self->folder);
    self->folder = g_file_get_parent(file);

    g_autoptr(GError) error = NULL;
    g_free(self->path);
    self->path = sfk_complete_save_path(file, has_known_extension, self->extension, &error);
    sfk_session_report(self->workspace.session, error);
    export_when_ready(self);
}

void sfk_exporter_ask(SfkExporter *self, SfkPage *page, const char *extension) {
    g_autofree char *stem = sfk_page_make_name(page);
    g_autofree char *name = stem ? g_strconcat(stem, ".", extension, NULL) : NULL;
    SfkFileKind kind;
    if (self->chooser || !name || !sfk_file_kind_for_output(name, &kind, NULL)) {
        return;
    }
    self->page = page;
    self->kind = kind;
    g_free(self->extension);
    self->extension = g_strconcat(".", extension, NULL);
    self->chooser = gtk_file_chooser_native_new(kind == SFK_FILE_AUDIO ? _("Export Audio")
                                                                       : _("Export Partials"),
                                                GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(page))),
                                                GTK_FILE_CHOOSER_ACTION_SAVE, _("_Export"), NULL);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(self->chooser), TRUE);

    GtkFileChooser *chooser = GTK_FILE_CHOOSER(self->chooser);
    SfkProgram program = sfk_page_get_program(page, FALSE);
    if (kind == SFK_FILE_AUDIO) {
        offer_options(self, self->content, &program);
    }
    offer_options(self, kind == SFK_FILE_AUDIO ? self->audio : self->partials, &program);
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
    g_autofree char *filter_name = g_ascii_strup(extension, -1);
    gtk_file_filter_set_name(filter, filter_name);
    gtk_file_filter_add_suffix(filter, extension);
    gtk_file_chooser_add_filter(chooser, filter);
    GFile *folder = self->folder ? self->folder : sfk_session_get_folder(self->workspace.session);
    if (folder) {
        gtk_file_chooser_set_current_folder(chooser, folder, NULL);
    }
    gtk_file_chooser_set_current_name(chooser, g_strdelimit(name, "/", '-'));
    g_signal_connect_swapped(self->chooser, "response", G_CALLBACK(on_response), self);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(self->chooser));
}

static void sfk_exporter_finalize(GObject *object) {
    SfkExporter *self = SFK_EXPORTER(object);
    g_clear_object(&self->chooser);
    g_clear_object(&self->folder);
    sfk_options_free(self->content);
    sfk_options_free(self->audio);
    sfk_options_free(self->partials);
    g_free(self->extension);
    g_free(self->path);
    G_OBJECT_CLASS(sfk_exporter_parent_class)->finalize(object);
}

static void sfk_exporter_class_init(SfkExporterClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_exporter_finalize;
}

static void sfk_exporter_init(SfkExporter *self) {
    self->content = sfk_options_new(content_params);
    self->audio = sfk_options_new(sfk_audio_write_params());
    self->partials = sfk_options_new(sfk_sound_write_params());
}

SfkExporter *sfk_exporter_new(const SfkWorkspace *workspace) {
    SfkExporter *self = g_object_new(SFK_TYPE_EXPORTER, NULL);
    self->workspace = *workspace;
    g_signal_connect_object(workspace->morpher, "changed", G_CALLBACK(export_when_ready), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    return self;
}
