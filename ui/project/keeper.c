#include "ui/project/keeper.h"

#include "model/project/project.h"
#include "ui/controls/controls.h"
#include "ui/controls/save-path.h"
#include "ui/project/autosave.h"
#include "ui/project/bookmarks.h"
#include "ui/project/opener.h"
#include "ui/project/prompts.h"
#include "ui/session/opening.h"

#include <glib/gi18n.h>

/* What is to happen once the present document is safe. */
typedef enum {
    INTENT_NONE,
    INTENT_REPLACE,
    INTENT_CLOSE,
    INTENT_TERMINATE,
} Intent;

struct _SfkKeeper {
    GObject parent_instance;
    GtkWindow *window;
    SfkRecoveryBar *bar;
    AdwViewStack *pages;
    GSettings *settings;
    SfkSession *session;
    SfkProjectFile *file;
    SfkAutosave *autosave;
    char *drafts_home;

    Intent intent;
    SfkOpened *replacement;
    gboolean may_discard; /* the user said so, of this revision: */
    guint64 discarded_revision;
    gboolean is_asking;
    GtkFileChooserNative *chooser;
    guint idle;
};

G_DEFINE_FINAL_TYPE(SfkKeeper, sfk_keeper, G_TYPE_OBJECT)

static guint64 get_revision(SfkKeeper *self) {
    return sfk_history_get_revision(sfk_session_get_history(self->session));
}

/* A draft that was on its way in and is not wanted goes back on offer. */
static void release(SfkKeeper *self, SfkOpened *opened) {
    gboolean was_recovery = opened && opened->contents.is_unsaved;
    sfk_opened_free(opened);
    if (was_recovery) {
        sfk_recovery_bar_search(self->bar, self->drafts_home);
    }
}

static void drop_intent(SfkKeeper *self) {
    if (self->intent != INTENT_TERMINATE) {
        self->intent = INTENT_NONE;
        self->may_discard = FALSE;
        release(self, g_steal_pointer(&self->replacement));
    }
}

static void add_sounds(SfkKeeper *self, const GPtrArray *files) {
    if (files->len > 0) {
        sfk_session_open(self->session, (GFile **)files->pdata, files->len);
    }
}

static void leave_bookmark(SfkKeeper *self) {
    sfk_bookmark_store(self->settings, sfk_project_file_get_path(self->file), self->pages,
                       self->session);
}

static void close_window(SfkKeeper *self) {
    leave_bookmark(self);
    gtk_window_destroy(self->window);
}

static void replace_document(SfkKeeper *self) {
    SfkOpened *opened = self->replacement;
    leave_bookmark(self);
    sfk_project_file_replace(self->file, &opened->contents);
    sfk_bookmark_follow(self->settings, opened->contents.path, self->pages, self->session);
    if (opened->draft) {
        sfk_autosave_adopt(self->autosave, g_steal_pointer(&opened->draft));
        sfk_session_say(self->session, _("Recovered your unsaved work"));
    } else if (opened->contents.path) {
        g_autoptr(GFile) file = g_file_new_for_path(opened->contents.path);
        sfk_session_note_file(self->session, file);
    }
    add_sounds(self, opened->sounds);
    drop_intent(self);
}

static void on_answer(SfkKeeper *self, const char *response);

static void advance(gpointer data) {
    SfkKeeper *self = data;
    self->idle = 0;
    gboolean is_busy = self->intent == INTENT_REPLACE ? sfk_project_file_is_saving(self->file)
                                                      : sfk_session_is_writing(self->session);
    if (self->intent == INTENT_NONE || is_busy) {
        return;
    }
    if (self->intent == INTENT_TERMINATE) {
        sfk_autosave_flush(self->autosave);
        close_window(self);
        return;
    }
    if (self->is_asking || self->chooser) {
        return;
    }
    if (sfk_project_file_is_changed(self->file) &&
        !(self->may_discard && self->discarded_revision == get_revision(self))) {
        self->is_asking = TRUE;
        g_signal_connect_object(sfk_prompt_save_changes(self->window, self->file), "response",
                                G_CALLBACK(on_answer), self, G_CONNECT_SWAPPED);
    } else if (self->intent == INTENT_REPLACE) {
        replace_document(self);
    } else {
        sfk_autosave_discard(self->autosave);
        close_window(self);
    }
}

/* Not at once: whatever is sending a signal may not outlive the window or the document. */
static void advance_soon(SfkKeeper *self) {
    if (self->intent != INTENT_NONE && !self->idle) {
        self->idle = g_timeout_add_once(0, advance, self);
    }
}

/* Takes over `replacement`. */
static void intend(SfkKeeper *self, Intent intent, SfkOpened *replacement) {
    drop_intent(self);
    if (self->intent == INTENT_NONE) {
        self->intent = intent;
        self->replacement = replacement;
    } else {
        sfk_opened_free(replacement);
    }
    advance_soon(self);
}

static gboolean has_extension(const char *path) {
    return g_str_has_suffix(path, SFK_PROJECT_EXTENSION);
}

static void on_path_chosen(SfkKeeper *self, int response) {
    g_autoptr(GtkFileChooserNative) chooser = g_steal_pointer(&self->chooser);
    g_autoptr(GFile) file = response == GTK_RESPONSE_ACCEPT
                                ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(chooser))
                                : NULL;
    g_autoptr(GError) error = NULL;
    g_autofree char *path =
        file ? sfk_complete_save_path(file, has_extension, SFK_PROJECT_EXTENSION, &error) : NULL;
    if (path) {
        sfk_project_file_save(self->file, path);
    } else {
        sfk_session_report(self->session, error);
        drop_intent(self);
    }
}

static void save_as(SfkKeeper *self) {
    if (!self->chooser) {
        self->chooser = sfk_prompt_save_as(self->window, self->file);
        g_signal_connect_swapped(self->chooser, "response", G_CALLBACK(on_path_chosen), self);
    }
}

static void save(SfkKeeper *self) {
    if (sfk_project_file_get_path(self->file) || sfk_project_file_is_saving(self->file)) {
        sfk_project_file_save(self->file, NULL);
    } else {
        save_as(self);
    }
}

static void on_answer(SfkKeeper *self, const char *response) {
    self->is_asking = FALSE;
    if (g_str_equal(response, "save")) {
        save(self);
    } else if (g_str_equal(response, "discard")) {
        self->may_discard = TRUE;
        self->discarded_revision = get_revision(self);
        advance_soon(self);
    } else {
        drop_intent(self);
    }
}

static void on_opened(gpointer owner, SfkOpened *opened) {
    SfkKeeper *self = owner;
    if (opened->contents.document) {
        intend(self, INTENT_REPLACE, sfk_opened_steal(opened));
    } else {
        add_sounds(self, opened->sounds);
        release(self, sfk_opened_steal(opened));
    }
}

void sfk_keeper_open(SfkKeeper *self, GFile *const *files, gsize count) {
    sfk_opener_read_files(self->session, files, count, on_opened, self);
}

static void recover(SfkKeeper *self, SfkDraft *draft) {
    sfk_opener_read_draft(self->session, draft, on_opened, self);
}

static void start_anew(SfkKeeper *self) {
    intend(self, INTENT_REPLACE, sfk_opened_new_blank());
}

static gboolean on_close_request(SfkKeeper *self) {
    if (sfk_session_is_writing(self->session)) {
        sfk_session_say(self->session, _("Closing once the files are written"));
    }
    intend(self, INTENT_CLOSE, NULL);
    return GDK_EVENT_STOP;
}

void sfk_keeper_terminate(SfkKeeper *self) {
    sfk_autosave_flush(self->autosave);
    intend(self, INTENT_TERMINATE, NULL);
}

/* An export that fails while the window waits to close must not go unseen. */
static void on_message(SfkKeeper *self, G_GNUC_UNUSED const char *text, gboolean is_problem) {
    if (is_problem && self->intent == INTENT_CLOSE && sfk_session_is_writing(self->session)) {
        drop_intent(self);
    }
}

static void update_title(SfkKeeper *self) {
    const char *path = sfk_project_file_get_path(self->file);
    gboolean is_changed = sfk_project_file_is_changed(self->file);
    g_autofree char *name = sfk_project_make_title(path);
    g_autofree char *title = g_strconcat(is_changed ? "• " : "", name, " – Sifaka", NULL);
    gtk_window_set_title(self->window, path || is_changed ? title : "Sifaka");
}

static void add_actions(SfkKeeper *self) {
    GActionMap *actions = G_ACTION_MAP(self->window);
    sfk_action_add(actions, "new", G_CALLBACK(start_anew), self);
    sfk_action_add(actions, "save", G_CALLBACK(save), self);
    sfk_action_add(actions, "save-as", G_CALLBACK(save_as), self);
    sfk_action_add(actions, "recover", G_CALLBACK(sfk_recovery_bar_accept), self->bar);
}

static void sfk_keeper_finalize(GObject *object) {
    SfkKeeper *self = SFK_KEEPER(object);
    g_clear_handle_id(&self->idle, g_source_remove);
    g_clear_object(&self->chooser);
    sfk_opened_free(self->replacement);
    g_object_unref(self->autosave);
    g_object_unref(self->file);
    g_free(self->drafts_home);
    G_OBJECT_CLASS(sfk_keeper_parent_class)->finalize(object);
}

static void sfk_keeper_class_init(SfkKeeperClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_keeper_finalize;
}

static void sfk_keeper_init(SfkKeeper *self) {
}

static void listen_to(gpointer sender, const char *signal, GCallback handler, SfkKeeper *self) {
    g_signal_connect_object(sender, signal, handler, self, G_CONNECT_SWAPPED);
}

SfkKeeper *sfk_keeper_new(GtkWindow *window, SfkSession *session, SfkRecoveryBar *bar,
                          AdwViewStack *pages, GSettings *settings) {
    SfkKeeper *self = g_object_new(SFK_TYPE_KEEPER, NULL);
    self->window = window;
    self->bar = bar;
    self->pages = pages;
    self->settings = settings;
    self->session = session;
    self->drafts_home = sfk_autosave_make_home();
    self->file = sfk_project_file_new(session);
    self->autosave = sfk_autosave_new(self->file, self->drafts_home);
    add_actions(self);
    listen_to(window, "close-request", G_CALLBACK(on_close_request), self);
    listen_to(bar, "recover", G_CALLBACK(recover), self);
    listen_to(self->file, "changed", G_CALLBACK(update_title), self);
    listen_to(self->file, "save-failed", G_CALLBACK(drop_intent), self);
    listen_to(session, "message", G_CALLBACK(on_message), self);
    listen_to(sfk_session_get_activities(session), "items-changed", G_CALLBACK(advance_soon), self);
    sfk_recovery_bar_search(bar, self->drafts_home);
    return self;
}
