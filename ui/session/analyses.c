#include "ui/session/analyses.h"

#include "model/options-private.h"
#include "ui/signals.h"

#include <glib/gi18n.h>
#include <sifaka/analysis.h>

/* Each uses every core. A few at once keep a long recording from holding up a short one. */
enum {
    MAX_RUNNING = 3
};

/* The worker reads the inputs and writes `sound`; `activity` is the main thread's. */
typedef struct {
    char *name;
    SfkAudio *recording;
    SfkOptions *options;
    SfkSound *sound;
    SfkActivity *activity; /* NULL once stopped */
} Request;

struct _SfkAnalyses {
    GObject parent_instance;
    SfkSession *session;
    GPtrArray *requests;
};

G_DEFINE_FINAL_TYPE(SfkAnalyses, sfk_analyses, G_TYPE_OBJECT)

static guint changed_signal;

static void request_clear(gpointer data) {
    Request *request = data;
    g_free(request->name);
    sfk_audio_unref(request->recording);
    sfk_options_free(request->options);
    sfk_sound_unref(request->sound);
}

static void request_unref(gpointer request) {
    g_rc_box_release_full(request, request_clear);
}

static void request_drop(gpointer data) {
    Request *request = data;
    sfk_activity_abandon(&request->activity);
    request_unref(request);
}

static gboolean serves(gconstpointer request_data, gconstpointer entry_data) {
    const Request *request = request_data;
    const SfkEntry *entry = entry_data;
    return entry->needs_analysis && entry->recording == request->recording &&
           sfk_options_equal(entry->analysis, request->options);
}

static Request *find_request(SfkAnalyses *self, const SfkEntry *entry) {
    guint index;
    return g_ptr_array_find_with_equal_func(self->requests, entry, serves, &index)
               ? self->requests->pdata[index]
               : NULL;
}

static gboolean analyze(gpointer data, SfkJob *job, GError **error) {
    Request *request = data;
    request->sound = sfk_analyze(request->recording, request->options, job, error);
    g_prefix_error(error, "%s: ", request->name);
    return request->sound != NULL;
}

static void reconcile(SfkAnalyses *self);

static void finish(gpointer owner, gpointer data, const GError *error) {
    SfkAnalyses *self = owner;
    Request *request = data;
    gboolean is_cancelled = sfk_activity_is_cancelled(request->activity);
    g_clear_object(&request->activity);
    if (sfk_session_report(self->session, error) || is_cancelled) {
        reconcile(self);
    } else {
        sfk_session_complete_analysis(self->session, request->recording, request->options,
                                      request->sound);
    }
}

static void start_if_needed(SfkAnalyses *self, const SfkEntry *entry) {
    static const SfkWork work = {analyze, finish, request_unref};
    guint running = 0;
    for (guint i = 0; i < self->requests->len; i++) {
        running += ((Request *)self->requests->pdata[i])->activity != NULL;
    }
    if (!entry || !entry->needs_analysis || running >= MAX_RUNNING || find_request(self, entry)) {
        return;
    }
    Request *request = g_rc_box_new0(Request);
    request->name = g_strdup(entry->name);
    request->recording = sfk_audio_ref(entry->recording);
    request->options = sfk_options_copy(entry->analysis);
    g_autofree char *title = g_strdup_printf(_("Analysing %s"), entry->name);
    request->activity = g_object_ref(
        sfk_session_start(self->session, self, &work, g_rc_box_acquire(request), title));
    g_ptr_array_add(self->requests, request);
}

static void reconcile(SfkAnalyses *self) {
    const SfkDocument *document = sfk_session_get_document(self->session);
    guint count = sfk_document_count_entries(document);
    for (guint i = self->requests->len; i-- > 0;) {
        gboolean is_needed = FALSE;
        for (guint k = 0; k < count && !is_needed; k++) {
            is_needed = serves(self->requests->pdata[i], sfk_document_get_entry(document, k));
        }
        if (!is_needed) {
            g_ptr_array_remove_index(self->requests, i);
        }
    }
    start_if_needed(self, sfk_session_get_selected(self->session));
    for (guint i = 0; i < count; i++) {
        start_if_needed(self, sfk_document_get_entry(document, i));
    }
    g_signal_emit(self, changed_signal, 0);
}

SfkAnalysisState sfk_analyses_get_state(SfkAnalyses *self, const SfkEntry *entry) {
    if (!entry->needs_analysis) {
        return SFK_ANALYSIS_DONE;
    }
    const Request *request = find_request(self, entry);
    if (!request) {
        return SFK_ANALYSIS_WAITING;
    }
    return request->activity ? SFK_ANALYSIS_RUNNING : SFK_ANALYSIS_STOPPED;
}

void sfk_analyses_retry(SfkAnalyses *self, const SfkEntry *entry) {
    if (sfk_analyses_get_state(self, entry) == SFK_ANALYSIS_STOPPED) {
        g_ptr_array_remove(self->requests, find_request(self, entry));
        reconcile(self);
    }
}

static void sfk_analyses_finalize(GObject *object) {
    SfkAnalyses *self = SFK_ANALYSES(object);
    g_ptr_array_unref(self->requests);
    g_object_unref(self->session);
    G_OBJECT_CLASS(sfk_analyses_parent_class)->finalize(object);
}

static void sfk_analyses_class_init(SfkAnalysesClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_analyses_finalize;
    changed_signal = sfk_signal_new(class, "changed");
}

static void sfk_analyses_init(SfkAnalyses *self) {
    self->requests = g_ptr_array_new_with_free_func(request_drop);
}

SfkAnalyses *sfk_analyses_new(SfkSession *session) {
    SfkAnalyses *self = g_object_new(SFK_TYPE_ANALYSES, NULL);
    self->session = g_object_ref(session);
    g_signal_connect_object(session, "changed", G_CALLBACK(reconcile), self, G_CONNECT_SWAPPED);
    return self;
}
