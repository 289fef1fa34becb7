#include "model/sound-channels.h"
#include "ui/edit/other-channels.h"
#include "ui/edit/outcome.h"
#include "ui/signals.h"

#include <glib/gi18n.h>

enum {
    REMEMBERED_SELECTIONS = 24
};

struct _SfkEditor {
    GObject parent_instance;
    SfkSession *session;
    guint entry_id;
    SfkOutcome state;
    gsize point;
    SfkListening listening;
    SfkSound *clipboard;
    gboolean has_explained;
    gboolean has_explained_channels;
    GQueue earlier; /* SfkSelection: the last of each recent sound, so that Undo brings it back */

    GQueue waiting; /* SfkEditTask */
    gboolean is_running;
    SfkSelection *gesture_input;
    GPtrArray *gesture_others;
    gboolean is_in_gesture;
    gboolean is_gesture_void; /* the sound was replaced under it */
};

G_DEFINE_FINAL_TYPE(SfkEditor, sfk_editor, G_TYPE_OBJECT)

static guint changed_signal;

static void start_next(SfkEditor *self);

static int compare_sound(gconstpointer selection, gconstpointer sound) {
    return sfk_selection_get_sound(selection) != sound;
}

static void remember(SfkEditor *self, const SfkSelection *selection) {
    GList *old =
        g_queue_find_custom(&self->earlier, sfk_selection_get_sound(selection), compare_sound);
    if (!old && self->earlier.length == REMEMBERED_SELECTIONS) {
        old = self->earlier.tail;
    }
    g_queue_push_head(&self->earlier, sfk_selection_ref(selection));
    if (old) {
        sfk_selection_unref(old->data);
        g_queue_delete_link(&self->earlier, old);
    }
}

static void commit(SfkEditor *self, const SfkEditTask *task, const SfkEntry *entry,
                   const SfkSound *sound, const GPtrArray *others) {
    gboolean has_fewer = sfk_sound_count_partials(sound) < sfk_sound_count_partials(entry->sound);
    /* Otherwise an erased note, still there in the spectrogram, looks as if it had not gone. */
    if (has_fewer && entry->recording && !self->has_explained) {
        self->has_explained = TRUE;
        sfk_session_say(self->session,
                        _("The waveform and spectrogram still show the original recording"));
    }
    if (others->len > 0 && sfk_others_have_same_sounds(others, task->others_replaced) &&
        !self->has_explained_channels) {
        self->has_explained_channels = TRUE;
        sfk_session_say(self->session, _("Only this channel was changed"));
    }
    SfkDocument *document =
        sfk_others_commit(others, sfk_session_get_document(self->session), entry->id, sound);
    const char *label = task->edit->label;
    sfk_session_commit(self->session, document, label, task->is_gesture ? self : NULL);
}

/* The user may have gone on to another sound while the work was done. */
static void take_outcome(SfkEditor *self, SfkEditTask *task) {
    const SfkDocument *document = sfk_session_get_document(self->session);
    const SfkEntry *entry = sfk_document_find_entry(document, task->entry_id);
    if (!entry || entry->needs_analysis || entry->sound != task->replaces ||
        !sfk_others_are_in(task->others_replaced, document, entry->id)) {
        if (task->edit->shows_progress) {
            sfk_session_say(self->session, _("“%s” was not applied: the sound changed meanwhile"),
                            task->edit->label);
        }
        return;
    }
    g_autoptr(SfkSound) sound = sfk_sound_ref(sfk_selection_get_sound(task->outcome.selection));
    g_autoptr(GPtrArray) others = g_ptr_array_ref(task->outcome.others);
    if (sound != entry->sound) {
        remember(self, task->input);
    }
    if (task->entry_id == self->entry_id) {
        sfk_outcome_clear(&self->state);
        self->state = task->outcome;
        task->outcome = (SfkOutcome){0};
    }
    if (sound != entry->sound || !sfk_others_have_same_sounds(others, task->others_replaced)) {
        commit(self, task, entry, sound, others);
    } else if (task->edit->shows_progress) {
        sfk_session_say(self->session, _("“%s” found nothing to change"), task->edit->label);
    }
}

static void on_done(gpointer owner, gpointer data, const GError *error) {
    SfkEditor *self = owner;
    SfkEditTask *task = data;
    if (!task->edit->shows_progress && g_error_matches(error, SFK_ERROR, SFK_ERROR_UNSUITABLE)) {
        /* A mere hint. The problem bar would move the plots under the pointer, and stay. */
        sfk_session_say(self->session, "%s", error->message);
    } else if (!sfk_session_report(self->session, error)) {
        take_outcome(self, task);
    }
    self->is_running = FALSE;
    start_next(self);
    g_signal_emit(self, changed_signal, 0);
}

static void start(SfkEditor *self, SfkEditTask *task) {
    static const SfkWork work = {sfk_edit_task_run, on_done, sfk_edit_task_free};
    if (task->is_gesture && !self->gesture_input) {
        self->gesture_input = sfk_selection_ref(self->state.selection);
        self->gesture_others = g_ptr_array_ref(self->state.others);
    }
    task->other_inputs =
        g_ptr_array_ref(task->is_gesture ? self->gesture_others : self->state.others);
    task->others_replaced = g_ptr_array_ref(self->state.others);
    task->input = sfk_selection_ref(task->is_gesture ? self->gesture_input : self->state.selection);
    task->replaces = sfk_sound_ref(sfk_editor_get_sound(self));
    task->entry_id = self->entry_id;
    task->listening = self->listening;
    if (task->edit->copies) {
        sfk_sound_unref(self->clipboard);
        self->clipboard = sfk_sound_ref(self->state.part ? self->state.part : task->replaces);
    } else if (task->edit->pastes) {
        task->edit->second = sfk_channels_new_mono(self->clipboard);
    }
    self->is_running = TRUE;
    if (task->edit->shows_progress) {
        sfk_session_start(self->session, self, &work, task, task->edit->label);
    } else {
        g_object_unref(sfk_activity_start(self, &work, task, NULL));
    }
}

static void close_gesture(SfkEditor *self) {
    if (self->gesture_input) {
        g_clear_pointer(&self->gesture_input, sfk_selection_unref);
        g_clear_pointer(&self->gesture_others, g_ptr_array_unref);
        sfk_session_end_gesture(self->session);
    }
}

static void start_next(SfkEditor *self) {
    while (!self->is_running && self->waiting.length > 0) {
        SfkEditTask *task = g_queue_pop_head(&self->waiting);
        if (task->edit) {
            start(self, task);
        } else {
            close_gesture(self);
            sfk_edit_task_free(task);
        }
    }
}

static void enqueue(SfkEditor *self, SfkEdit *edit, gboolean is_gesture) {
    SfkEditTask *task = g_new(SfkEditTask, 1);
    *task = (SfkEditTask){edit, is_gesture};
    if (!self->state.selection || (is_gesture && self->is_gesture_void)) {
        sfk_edit_task_free(task);
        return;
    }
    const SfkEditTask *last = g_queue_peek_tail(&self->waiting);
    if (is_gesture && last && last->is_gesture) {
        sfk_edit_task_free(g_queue_pop_tail(&self->waiting));
    }
    g_queue_push_tail(&self->waiting, task);
    start_next(self);
}

void sfk_editor_push(SfkEditor *self, SfkEdit *edit) {
    /* The gesture's next edit would start from before this one, and so undo it. */
    if (self->is_in_gesture && edit->label) {
        enqueue(self, NULL, FALSE);
        self->is_gesture_void = TRUE;
    }
    enqueue(self, edit, FALSE);
}

void sfk_editor_push_gesture(SfkEditor *self, SfkEdit *edit) {
    self->is_in_gesture = TRUE;
    enqueue(self, edit, TRUE);
}

void sfk_editor_end_gesture(SfkEditor *self) {
    self->is_in_gesture = self->is_gesture_void = FALSE;
    enqueue(self, NULL, FALSE);
}

static SfkSelection *recall(SfkEditor *self, const SfkSound *sound, gboolean is_same_entry) {
    GList *known = g_queue_find_custom(&self->earlier, sound, compare_sound);
    if (known) {
        return sfk_selection_ref(known->data);
    }
    return self->state.selection && is_same_entry
               ? sfk_selection_carry(self->state.selection, sound)
               : sfk_selection_new_none(sound);
}

static void follow_session(SfkEditor *self) {
    const SfkEntry *entry = sfk_session_get_selected(self->session);
    g_autoptr(GPtrArray) others =
        entry && !entry->needs_analysis
            ? sfk_others_new(sfk_session_get_document(self->session), entry->id, self->state.others)
            : NULL;
    const SfkSound *sound = others ? entry->sound : NULL;
    guint entry_id = entry ? entry->id : 0;
    if (sound == sfk_editor_get_sound(self) && entry_id == self->entry_id &&
        others == self->state.others) {
        return;
    }
    g_queue_clear_full(&self->waiting, sfk_edit_task_free);
    close_gesture(self);
    self->is_gesture_void = self->is_in_gesture;
    if (self->state.selection) {
        remember(self, self->state.selection);
    }
    SfkSelection *selection = sound ? recall(self, sound, entry_id == self->entry_id) : NULL;
    sfk_outcome_clear(&self->state);
    if (selection && others->len > 0) {
        /* What was selected in the other channels is not remembered, so all start afresh. */
        sfk_selection_unref(selection);
        selection = sfk_selection_new_none(sound);
        g_ptr_array_unref(others);
        others = sfk_others_new(sfk_session_get_document(self->session), entry_id, NULL);
    }
    self->state.selection = selection;
    self->state.others = g_steal_pointer(&others);
    self->entry_id = entry_id;
    if (selection && !sfk_selection_is_empty(selection)) {
        enqueue(self, sfk_edit_select_same(), FALSE);
    }
    g_signal_emit(self, changed_signal, 0);
}

SfkSession *sfk_editor_get_session(SfkEditor *self) {
    return self->session;
}

const SfkSelection *sfk_editor_get_selection(SfkEditor *self) {
    return self->state.selection;
}

const SfkSound *sfk_editor_get_sound(SfkEditor *self) {
    return self->state.selection ? sfk_selection_get_sound(self->state.selection) : NULL;
}

const SfkSound *sfk_editor_get_part(SfkEditor *self) {
    return self->state.part;
}

const SfkFigures *sfk_editor_get_figures(SfkEditor *self) {
    return self->state.part ? &self->state.figures : NULL;
}

const SfkPartial *sfk_editor_get_only_partial(SfkEditor *self, gsize *index) {
    if (!self->state.selection || sfk_selection_count_partials(self->state.selection) != 1) {
        return NULL;
    }
    *index = sfk_selection_get_spans(self->state.selection, &(gsize){0})->partial;
    return sfk_sound_get_partial(sfk_editor_get_sound(self), *index);
}

gboolean sfk_editor_can_paste(SfkEditor *self) {
    return self->clipboard && self->state.selection;
}

void sfk_editor_set_listening(SfkEditor *self, SfkListening listening) {
    self->listening = listening;
    enqueue(self, sfk_edit_select_same(), FALSE);
    g_signal_emit(self, changed_signal, 0);
}

SfkListening sfk_editor_get_listening(SfkEditor *self) {
    return self->listening;
}

const SfkSound *sfk_editor_get_heard(SfkEditor *self, const SfkSound *sound) {
    return self->state.heard && sound == sfk_editor_get_sound(self) ? self->state.heard : sound;
}

void sfk_editor_set_point(SfkEditor *self, gsize point) {
    if (point != self->point) {
        self->point = point;
        g_signal_emit(self, changed_signal, 0);
    }
}

gsize sfk_editor_get_point(SfkEditor *self) {
    return self->point;
}

static void sfk_editor_finalize(GObject *object) {
    SfkEditor *self = SFK_EDITOR(object);
    g_object_unref(self->session);
    sfk_outcome_clear(&self->state);
    sfk_sound_unref(self->clipboard);
    g_queue_clear_full(&self->earlier, (GDestroyNotify)sfk_selection_unref);
    g_queue_clear_full(&self->waiting, sfk_edit_task_free);
    sfk_selection_unref(self->gesture_input);
    g_clear_pointer(&self->gesture_others, g_ptr_array_unref);
    G_OBJECT_CLASS(sfk_editor_parent_class)->finalize(object);
}

static void sfk_editor_class_init(SfkEditorClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_editor_finalize;
    changed_signal = sfk_signal_new(class, "changed");
}

static void sfk_editor_init(SfkEditor *self) {
}

SfkEditor *sfk_editor_new(SfkSession *session) {
    SfkEditor *self = g_object_new(SFK_TYPE_EDITOR, NULL);
    self->session = g_object_ref(session);
    g_signal_connect_object(session, "changed", G_CALLBACK(follow_session), self,
                            G_CONNECT_SWAPPED);
    follow_session(self);
    return self;
}
