#include "model/document/history.h"

typedef struct {
    SfkDocument *document;
    char *label; /* of the edit that led here */
    guint64 revision;
} Step;

struct SfkHistory {
    GArray *steps;
    guint current;
    guint64 last_revision;
    gconstpointer gesture;
};

static void step_clear(gpointer data) {
    Step *step = data;
    sfk_document_unref(step->document);
    g_free(step->label);
}

static Step *get_step(const SfkHistory *history, guint index) {
    return &g_array_index(history->steps, Step, index);
}

SfkHistory *sfk_history_new(const SfkDocument *first) {
    SfkHistory *history = g_new0(SfkHistory, 1);
    history->steps = g_array_new(FALSE, FALSE, sizeof(Step));
    g_array_set_clear_func(history->steps, step_clear);
    Step step = {sfk_document_ref(first)};
    g_array_append_val(history->steps, step);
    return history;
}

void sfk_history_free(SfkHistory *history) {
    if (history) {
        g_array_unref(history->steps);
        g_free(history);
    }
}

const SfkDocument *sfk_history_get_document(const SfkHistory *history) {
    return get_step(history, history->current)->document;
}

guint64 sfk_history_get_revision(const SfkHistory *history) {
    return get_step(history, history->current)->revision;
}

void sfk_history_commit(SfkHistory *history, const SfkDocument *document, const char *label,
                        gconstpointer gesture) {
    Step step = {sfk_document_ref(document), g_strdup(label), ++history->last_revision};
    if (!gesture || gesture != history->gesture) {
        history->current++;
    }
    g_array_set_size(history->steps, history->current);
    g_array_append_val(history->steps, step);
    history->gesture = gesture;
}

void sfk_history_end_gesture(SfkHistory *history) {
    history->gesture = NULL;
}

const char *sfk_history_get_undo_label(const SfkHistory *history) {
    return get_step(history, history->current)->label;
}

const char *sfk_history_get_redo_label(const SfkHistory *history) {
    guint next = history->current + 1;
    return next < history->steps->len ? get_step(history, next)->label : NULL;
}

gboolean sfk_history_undo(SfkHistory *history) {
    sfk_history_end_gesture(history);
    if (history->current == 0) {
        return FALSE;
    }
    history->current--;
    return TRUE;
}

gboolean sfk_history_redo(SfkHistory *history) {
    if (history->current + 1 == history->steps->len) {
        return FALSE;
    }
    history->current++;
    return TRUE;
}

void sfk_history_complete_analysis(SfkHistory *history, const SfkAudio *recording,
                                   const SfkOptions *analysis, const SfkSound *sound) {
    for (guint i = 0; i < history->steps->len; i++) {
        Step *step = get_step(history, i);
        g_autoptr(SfkDocument) before = step->document;
        step->document = sfk_document_with_analysis(before, recording, analysis, sound);
    }
}
