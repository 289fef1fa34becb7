#include "ui/edit/outcome.h"

#include "model/edit/pieces.h"
#include "model/sound-private.h"
#include "ui/edit/other-channels.h"

void sfk_outcome_clear(SfkOutcome *outcome) {
    sfk_selection_unref(outcome->selection);
    g_clear_pointer(&outcome->others, g_ptr_array_unref);
    sfk_sound_unref(outcome->part);
    sfk_sound_unref(outcome->heard);
    *outcome = (SfkOutcome){0};
}

/* A silent point at the end keeps the length, and with it the loop and the playhead. */
static SfkSound *make_heard(const SfkOutcome *outcome, SfkListening listening) {
    g_autoptr(SfkSound) audible = listening == SFK_LISTEN_SOLO
                                      ? sfk_sound_ref(outcome->part)
                                      : sfk_selection_erase(outcome->selection);
    SfkBreakpoint end = {sfk_sound_get_duration_s(sfk_selection_get_sound(outcome->selection))};
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(audible);
    sfk_sound_builder_add_all(builder, audible);
    sfk_sound_builder_take(builder, sfk_partial_new(0, &end, 1));
    return sfk_sound_builder_build(builder);
}

gboolean sfk_edit_task_run(gpointer data, SfkJob *job, GError **error) {
    SfkEditTask *task = data;
    SfkOutcome *outcome = &task->outcome;
    outcome->selection = sfk_edit_run(task->edit, task->input, task->other_inputs, job, error);
    outcome->others = g_steal_pointer(&task->edit->others);
    if (outcome->selection && !sfk_selection_is_empty(outcome->selection)) {
        outcome->part = sfk_selection_isolate(outcome->selection);
        outcome->figures = sfk_selection_measure(outcome->selection);
        outcome->heard =
            task->listening == SFK_LISTEN_ALL ? NULL : make_heard(outcome, task->listening);
    }
    return outcome->selection != NULL;
}

void sfk_edit_task_free(gpointer data) {
    SfkEditTask *task = data;
    g_clear_pointer(&task->edit, sfk_edit_free);
    sfk_selection_unref(task->input);
    sfk_sound_unref(task->replaces);
    g_clear_pointer(&task->other_inputs, g_ptr_array_unref);
    g_clear_pointer(&task->others_replaced, g_ptr_array_unref);
    sfk_outcome_clear(&task->outcome);
    g_free(task);
}
