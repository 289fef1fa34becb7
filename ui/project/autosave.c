#include "ui/project/autosave.h"

#include <glib/gi18n.h>

enum {
    /* From the first edit that the draft lacks; later edits do not postpone it. */
    DELAY_MS = 1000,
    RETRY_MS = 10000,
};

/* One update of the draft. The worker has the draft for as long as this lasts. */
typedef struct {
    SfkProjectContents contents;
    SfkDraft *draft;
    SfkDraft *superseded;
    GCancellable *cancellable;
    GError *error;
    GSource *done;
} Update;

struct _SfkAutosave {
    GObject parent_instance;
    SfkProjectFile *file;
    SfkDraft *draft;
    SfkDraft *adopted;       /* replaces `draft` at the next update */
    SfkProjectContents sent; /* to the latest update */
    Update *update;
    GThread *worker;
    guint timer;
    gboolean is_due; /* as soon as the worker is free */
    gboolean is_failing;
};

G_DEFINE_FINAL_TYPE(SfkAutosave, sfk_autosave, G_TYPE_OBJECT)

char *sfk_autosave_make_home(void) {
    return g_build_filename(g_get_user_state_dir(), "sifaka", "drafts", NULL);
}

static gpointer run_update(gpointer data) {
    Update *update = data;
    const SfkProjectContents *contents = &update->contents;
    g_autoptr(SfkJob) job = sfk_job_new(update->cancellable);
    if (update->superseded) {
        sfk_draft_discard(update->superseded);
    }
    if (contents->is_unsaved) {
        sfk_draft_store(update->draft, contents->document, contents->path, job, &update->error);
    } else {
        sfk_draft_stand_by(update->draft, contents->document, job, NULL);
    }
    g_source_attach(update->done, NULL);
    return NULL;
}

static SfkProjectContents copy_contents(SfkAutosave *self) {
    return (SfkProjectContents){
        sfk_document_ref(sfk_session_get_document(sfk_project_file_get_session(self->file))),
        g_strdup(sfk_project_file_get_path(self->file)),
        .is_unsaved = sfk_project_file_is_changed(self->file),
    };
}

static gboolean is_up_to_date(SfkAutosave *self) {
    const SfkDocument *document =
        sfk_session_get_document(sfk_project_file_get_session(self->file));
    return !self->adopted && self->sent.document == document &&
           self->sent.is_unsaved == sfk_project_file_is_changed(self->file) &&
           g_strcmp0(self->sent.path, sfk_project_file_get_path(self->file)) == 0;
}

/* Waits for the worker, and gives its error. */
static GError *end_update(SfkAutosave *self) {
    g_autofree Update *update = g_steal_pointer(&self->update);
    if (!update) {
        return NULL;
    }
    g_thread_join(self->worker);
    g_source_destroy(update->done);
    g_source_unref(update->done);
    g_object_unref(update->cancellable);
    sfk_draft_free(update->superseded);
    sfk_project_contents_clear(&update->contents);
    if (update->error) {
        sfk_project_contents_clear(&self->sent);
    }
    return update->error;
}

static gboolean on_updated(gpointer data);

static void start_update(SfkAutosave *self) {
    g_clear_handle_id(&self->timer, g_source_remove);
    self->is_due = self->update != NULL;
    if (self->update) {
        return;
    }
    self->update = g_new0(Update, 1);
    if (self->adopted) {
        self->update->superseded = self->draft;
        self->draft = g_steal_pointer(&self->adopted);
    }
    sfk_project_contents_clear(&self->sent);
    self->sent = copy_contents(self);
    self->update->contents = copy_contents(self);
    self->update->draft = self->draft;
    self->update->cancellable = g_cancellable_new();
    self->update->done = g_timeout_source_new(0);
    g_source_set_callback(self->update->done, on_updated, self, NULL);
    self->worker = g_thread_new("autosave", run_update, self->update);
}

static void on_timer(gpointer data) {
    SFK_AUTOSAVE(data)->timer = 0;
    start_update(data);
}

static gboolean on_updated(gpointer data) {
    SfkAutosave *self = data;
    g_autoptr(GError) error = end_update(self);
    if (error && !self->is_failing) {
        g_prefix_error(&error, "%s ", _("No draft of your work can be kept, so save often."));
        sfk_session_report(sfk_project_file_get_session(self->file), error);
    }
    self->is_failing = error != NULL;
    if (self->is_due) {
        start_update(self);
    } else if (error && !self->timer) {
        self->timer = g_timeout_add_once(RETRY_MS, on_timer, self);
    }
    return G_SOURCE_REMOVE;
}

/* Work that has been saved or discarded is withdrawn at once, so that it is not offered back. */
static void on_changed(SfkAutosave *self) {
    if (is_up_to_date(self)) {
        return;
    }
    if (self->sent.is_unsaved && !sfk_project_file_is_changed(self->file)) {
        start_update(self);
    } else if (!self->timer && !self->is_due) {
        self->timer = g_timeout_add_once(DELAY_MS, on_timer, self);
    }
}

void sfk_autosave_adopt(SfkAutosave *self, SfkDraft *draft) {
    sfk_draft_free(self->adopted);
    self->adopted = draft;
    start_update(self);
}

static void wait_for_worker(SfkAutosave *self) {
    GError *error = end_update(self);
    g_clear_error(&error);
    g_clear_handle_id(&self->timer, g_source_remove);
    self->is_due = FALSE;
}

static void delete_drafts(SfkAutosave *self) {
    if (self->update) {
        g_cancellable_cancel(self->update->cancellable);
    }
    wait_for_worker(self);
    sfk_project_contents_clear(&self->sent);
    sfk_draft_discard(self->draft);
    if (self->adopted) {
        sfk_draft_discard(self->adopted);
    }
}

void sfk_autosave_flush(SfkAutosave *self) {
    if (sfk_project_file_is_changed(self->file)) {
        wait_for_worker(self);
        start_update(self);
        wait_for_worker(self);
    } else {
        delete_drafts(self);
    }
}

void sfk_autosave_discard(SfkAutosave *self) {
    g_signal_handlers_disconnect_by_data(self->file, self);
    delete_drafts(self);
}

static void sfk_autosave_finalize(GObject *object) {
    SfkAutosave *self = SFK_AUTOSAVE(object);
    wait_for_worker(self);
    sfk_draft_free(self->draft);
    sfk_draft_free(self->adopted);
    sfk_project_contents_clear(&self->sent);
    g_object_unref(self->file);
    G_OBJECT_CLASS(sfk_autosave_parent_class)->finalize(object);
}

static void sfk_autosave_class_init(SfkAutosaveClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_autosave_finalize;
}

static void sfk_autosave_init(SfkAutosave *self) {
}

SfkAutosave *sfk_autosave_new(SfkProjectFile *file, const char *home) {
    SfkAutosave *self = g_object_new(SFK_TYPE_AUTOSAVE, NULL);
    self->file = g_object_ref(file);
    self->draft = sfk_draft_new(home);
    g_signal_connect_object(file, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
    return self;
}
