#include "ui/project/project-file.h"

#include "model/file/output.h"
#include "model/project/project.h"
#include "ui/signals.h"

#include <glib/gi18n.h>
#include <string.h>

#define NO_REVISION G_MAXUINT64

struct _SfkProjectFile {
    GObject parent_instance;
    SfkSession *session;
    char *path;
    gint64 time_us;
    guint64 saved_revision;
    gboolean is_replacing;
    GQueue saves; /* the path of each, or NULL; the first is under way */
};

G_DEFINE_FINAL_TYPE(SfkProjectFile, sfk_project_file, G_TYPE_OBJECT)

static guint changed_signal;
static guint save_failed_signal;

void sfk_project_contents_clear(SfkProjectContents *contents) {
    sfk_document_unref(contents->document);
    g_free(contents->path);
    *contents = (SfkProjectContents){0};
}

static guint64 get_revision(SfkProjectFile *self) {
    return sfk_history_get_revision(sfk_session_get_history(self->session));
}

gboolean sfk_project_file_is_changed(SfkProjectFile *self) {
    if (!self->path && !sfk_session_holds_own_work(self->session)) {
        return FALSE;
    }
    return get_revision(self) != self->saved_revision;
}

gboolean sfk_project_file_is_saving(SfkProjectFile *self) {
    return !g_queue_is_empty(&self->saves);
}

const char *sfk_project_file_get_path(SfkProjectFile *self) {
    return self->path;
}

SfkSession *sfk_project_file_get_session(SfkProjectFile *self) {
    return self->session;
}

char *sfk_project_make_title(const char *path) {
    char *title = path ? g_filename_display_basename(path) : g_strdup(_("Untitled"));
    char *dot = strrchr(title, '.');
    if (dot && dot != title && g_str_equal(dot, SFK_PROJECT_EXTENSION)) {
        *dot = '\0';
    }
    return title;
}

static void announce_change(SfkProjectFile *self) {
    if (!self->is_replacing) {
        g_signal_emit(self, changed_signal, 0);
    }
}

void sfk_project_file_replace(SfkProjectFile *self, const SfkProjectContents *contents) {
    self->is_replacing = TRUE;
    sfk_session_replace(self->session, contents->document);
    self->is_replacing = FALSE;
    g_free(self->path);
    self->path = g_strdup(contents->path);
    self->time_us = contents->time_us;
    self->saved_revision = contents->is_unsaved ? NO_REVISION : get_revision(self);
    announce_change(self);
}

typedef struct {
    SfkProjectContents contents;
    guint64 revision;
    GPtrArray *inputs;
} Save;

static void save_free(gpointer data) {
    sfk_project_contents_clear(&((Save *)data)->contents);
    g_ptr_array_unref(((Save *)data)->inputs);
    g_free(data);
}

static gboolean write_contents(SfkProjectContents *contents, SfkJob *job, GError **error) {
    GStatBuf status;
    if (g_stat(contents->path, &status) == 0 && sfk_file_time_us(&status) > contents->time_us) {
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG,
                            _("the file has been changed from elsewhere; use Save As to keep both, "
                              "or to replace it"));
        return sfk_error_name_file(error, contents->path);
    }
    if (!sfk_project_write(contents->document, contents->path, job, error)) {
        return FALSE;
    }
    contents->time_us = g_stat(contents->path, &status) == 0 ? sfk_file_time_us(&status) : 0;
    return TRUE;
}

static gboolean write_file(gpointer data, SfkJob *job, GError **error) {
    Save *save = data;
    const char *path = save->contents.path;
    gboolean is_written =
        (sfk_project_recognise(path) || sfk_output_check_spares(path, save->inputs, error)) &&
        write_contents(&save->contents, job, error);
    g_prefix_error(error, "%s ", _("The project was not saved."));
    return is_written;
}

static void start_save(SfkProjectFile *self);

static void note_saved(SfkProjectFile *self, Save *save) {
    g_free(self->path);
    self->path = g_steal_pointer(&save->contents.path);
    self->time_us = save->contents.time_us;
    self->saved_revision = save->revision;
    g_autoptr(GFile) file = g_file_new_for_path(self->path);
    g_autofree char *name = g_filename_display_basename(self->path);
    sfk_session_note_file(self->session, file);
    sfk_session_say(self->session, _("Saved %s"), name);
}

static void finish_save(gpointer owner, gpointer data, const GError *error) {
    SfkProjectFile *self = owner;
    if (sfk_session_report(self->session, error)) {
        g_queue_clear_full(&self->saves, g_free);
        g_signal_emit(self, save_failed_signal, 0);
    } else {
        note_saved(self, data);
        g_free(g_queue_pop_head(&self->saves));
    }
    if (sfk_project_file_is_saving(self)) {
        start_save(self);
    }
    announce_change(self);
}

static void start_save(SfkProjectFile *self) {
    static const SfkWork work = {write_file, finish_save, save_free, .writes_file = TRUE};
    const char *chosen = g_queue_peek_head(&self->saves);
    Save *save = g_new0(Save, 1);
    save->contents.document = sfk_document_ref(sfk_session_get_document(self->session));
    save->contents.path = g_strdup(chosen ? chosen : self->path);
    save->contents.time_us = chosen ? G_MAXINT64 : self->time_us;
    save->revision = get_revision(self);
    save->inputs = sfk_session_list_files(self->session);
    g_autofree char *name = g_filename_display_basename(save->contents.path);
    g_autofree char *title = g_strdup_printf(_("Saving %s"), name);
    sfk_session_start(self->session, self, &work, save, title);
}

void sfk_project_file_save(SfkProjectFile *self, const char *path) {
    g_return_if_fail(path || self->path || sfk_project_file_is_saving(self));
    if (!path && self->saves.length > 1) {
        return; /* the one that is waiting will take the latest document */
    }
    g_queue_push_tail(&self->saves, g_strdup(path));
    if (self->saves.length == 1) {
        start_save(self);
    }
}

static void sfk_project_file_finalize(GObject *object) {
    SfkProjectFile *self = SFK_PROJECT_FILE(object);
    g_queue_clear_full(&self->saves, g_free);
    g_free(self->path);
    g_object_unref(self->session);
    G_OBJECT_CLASS(sfk_project_file_parent_class)->finalize(object);
}

static void sfk_project_file_class_init(SfkProjectFileClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_project_file_finalize;
    changed_signal = sfk_signal_new(class, "changed");
    save_failed_signal = sfk_signal_new(class, "save-failed");
}

static void sfk_project_file_init(SfkProjectFile *self) {
}

SfkProjectFile *sfk_project_file_new(SfkSession *session) {
    SfkProjectFile *self = g_object_new(SFK_TYPE_PROJECT_FILE, NULL);
    self->session = g_object_ref(session);
    self->saved_revision = get_revision(self);
    g_signal_connect_object(session, "changed", G_CALLBACK(announce_change), self,
                            G_CONNECT_SWAPPED);
    return self;
}
