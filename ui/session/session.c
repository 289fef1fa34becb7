#include "ui/session/session.h"

#include "model/document/groups.h"
#include "ui/signals.h"

struct _SfkSession {
    GObject parent_instance;
    SfkHistory *history;
    guint selected_id;
    guint selected_index;
    guint64 disowned_revision; /* 0 for none */
    gboolean is_export_waiting;
    GListStore *activities;
    GPtrArray *paths;
    GFile *folder;
};

G_DEFINE_FINAL_TYPE(SfkSession, sfk_session, G_TYPE_OBJECT)

static guint changed_signal;
static guint message_signal;
static guint file_used_signal;

static void sfk_session_finalize(GObject *object) {
    SfkSession *self = SFK_SESSION(object);
    sfk_history_free(self->history);
    g_object_unref(self->activities);
    g_ptr_array_unref(self->paths);
    g_clear_object(&self->folder);
    G_OBJECT_CLASS(sfk_session_parent_class)->finalize(object);
}

static void sfk_session_class_init(SfkSessionClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_session_finalize;
    changed_signal = sfk_signal_new(class, "changed");
    message_signal = g_signal_new("message", SFK_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 2, G_TYPE_STRING, G_TYPE_BOOLEAN);
    file_used_signal = g_signal_new("file-used", SFK_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                    NULL, G_TYPE_NONE, 1, G_TYPE_FILE);
}

static void sfk_session_init(SfkSession *self) {
    g_autoptr(SfkDocument) empty = sfk_document_new();
    self->history = sfk_history_new(empty);
    self->paths = g_ptr_array_new_with_free_func(g_free);
    self->activities = g_list_store_new(SFK_TYPE_ACTIVITY);
}

SfkSession *sfk_session_new(void) {
    return g_object_new(SFK_TYPE_SESSION, NULL);
}

const SfkHistory *sfk_session_get_history(SfkSession *self) {
    return self->history;
}

const SfkDocument *sfk_session_get_document(SfkSession *self) {
    return sfk_history_get_document(self->history);
}

const SfkEntry *sfk_session_get_selected(SfkSession *self) {
    return sfk_document_find_entry(sfk_session_get_document(self), self->selected_id);
}

/* When the selected entry has gone, the one now in its place is selected. */
static void announce_change(SfkSession *self) {
    const SfkDocument *document = sfk_session_get_document(self);
    guint count = sfk_document_count_entries(document);
    for (guint i = 0; i < count; i++) {
        if (sfk_document_get_entry(document, i)->id == self->selected_id) {
            self->selected_index = i;
        }
    }
    self->selected_index = count ? MIN(self->selected_index, count - 1) : 0;
    self->selected_id = count ? sfk_document_get_entry(document, self->selected_index)->id : 0;
    g_signal_emit(self, changed_signal, 0);
}

void sfk_session_select(SfkSession *self, guint entry_id) {
    if (entry_id != self->selected_id) {
        self->selected_id = entry_id;
        announce_change(self);
    }
}

void sfk_session_commit(SfkSession *self, SfkDocument *document, const char *label,
                        gconstpointer gesture) {
    sfk_history_commit(self->history, document, label, gesture);
    sfk_document_unref(document);
    announce_change(self);
}

void sfk_session_end_gesture(SfkSession *self) {
    sfk_history_end_gesture(self->history);
}

guint sfk_session_add_group(SfkSession *self, const char *name, const SfkEntry *entries,
                            guint count, const char *label, gconstpointer gesture) {
    const SfkDocument *before = sfk_session_get_document(self);
    guint id = sfk_document_get_next_id(before);
    self->selected_id = id;
    sfk_session_commit(self, sfk_document_with_new_group(before, name, entries, count), label,
                       gesture);
    return id;
}

guint sfk_session_add_entry(SfkSession *self, const SfkEntry *entry, const char *label,
                            gconstpointer gesture) {
    return sfk_session_add_group(self, entry->name, entry, 1, label, gesture);
}

static void restart_history(SfkSession *self, const SfkDocument *document) {
    sfk_history_free(self->history);
    self->history = sfk_history_new(document);
    announce_change(self);
}

/* By way of an empty one, so that nobody takes a new entry for the old one of the same id. */
void sfk_session_replace(SfkSession *self, const SfkDocument *document) {
    g_autoptr(SfkDocument) empty = sfk_document_new();
    self->disowned_revision = 0;
    g_ptr_array_set_size(self->paths, 0);
    restart_history(self, empty);
    restart_history(self, document);
}

gboolean sfk_session_holds_own_work(SfkSession *self) {
    guint64 revision = sfk_history_get_revision(self->history);
    return sfk_session_get_selected(self) && (revision == 0 || revision != self->disowned_revision);
}

void sfk_session_disown(SfkSession *self) {
    self->disowned_revision = sfk_history_get_revision(self->history);
    announce_change(self);
}

void sfk_session_undo(SfkSession *self) {
    if (sfk_history_undo(self->history)) {
        announce_change(self);
    }
}

void sfk_session_redo(SfkSession *self) {
    if (sfk_history_redo(self->history)) {
        announce_change(self);
    }
}

void sfk_session_complete_analysis(SfkSession *self, const SfkAudio *recording,
                                   const SfkOptions *analysis, const SfkSound *sound) {
    sfk_history_complete_analysis(self->history, recording, analysis, sound);
    announce_change(self);
}

void sfk_session_note_file(SfkSession *self, GFile *file) {
    const char *path = g_file_peek_path(file);
    if (path && !g_ptr_array_find_with_equal_func(self->paths, path, g_str_equal, NULL)) {
        g_ptr_array_add(self->paths, g_strdup(path));
    }
    if (path) {
        g_clear_object(&self->folder);
        self->folder = g_file_get_parent(file);
    }
    g_signal_emit(self, file_used_signal, 0, file);
}

GFile *sfk_session_get_folder(SfkSession *self) {
    return self->folder;
}

static gpointer copy_path(gconstpointer path, gpointer unused) {
    return g_strdup(path);
}

GPtrArray *sfk_session_list_files(SfkSession *self) {
    return g_ptr_array_copy(self->paths, copy_path, NULL);
}

void sfk_session_say(SfkSession *self, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_signal_emit(self, message_signal, 0, text, FALSE);
}

gboolean sfk_session_report(SfkSession *self, const GError *error) {
    if (error && !g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
        g_signal_emit(self, message_signal, 0, error->message, TRUE);
    }
    return error != NULL;
}

static void forget_activity(SfkSession *self, SfkActivity *activity) {
    GPtrArray *warnings = sfk_activity_get_warnings(activity);
    for (guint i = 0; i < warnings->len; i++) {
        g_signal_emit(self, message_signal, 0, warnings->pdata[i], TRUE);
    }
    guint position;
    if (g_list_store_find(self->activities, activity, &position)) {
        g_list_store_remove(self->activities, position);
    }
}

SfkActivity *sfk_session_start(SfkSession *self, gpointer owner, const SfkWork *work, gpointer data,
                               const char *title) {
    g_autoptr(SfkActivity) activity = sfk_activity_start(owner, work, data, title);
    g_signal_connect_object(activity, "finished", G_CALLBACK(forget_activity), self,
                            G_CONNECT_SWAPPED);
    g_list_store_append(self->activities, activity);
    return activity;
}

void sfk_session_set_export_waiting(SfkSession *self, gboolean is_waiting) {
    if (is_waiting != self->is_export_waiting) {
        self->is_export_waiting = is_waiting;
        g_list_model_items_changed(G_LIST_MODEL(self->activities), 0, 0, 0);
    }
}

gboolean sfk_session_is_writing(SfkSession *self) {
    GListModel *activities = G_LIST_MODEL(self->activities);
    for (guint i = 0; i < g_list_model_get_n_items(activities); i++) {
        g_autoptr(SfkActivity) activity = g_list_model_get_item(activities, i);
        if (sfk_activity_writes_file(activity)) {
            return TRUE;
        }
    }
    return self->is_export_waiting;
}

GListModel *sfk_session_get_activities(SfkSession *self) {
    return G_LIST_MODEL(self->activities);
}
