#include "ui/background/background.h"

#include <unistd.h>

typedef struct {
    GTask *task;
    GTaskThreadFunc work;
    SfkUrgency urgency;
} Errand;

/* Elsewhere than on Linux, niceness belongs to the whole process. */
static void give_way(SfkUrgency urgency) {
#ifdef __linux__
    G_GNUC_UNUSED int niceness = nice(urgency == SFK_URGENCY_PROMPT ? 10 : 15);
#endif
}

static gpointer run(gpointer data) {
    g_autofree Errand *errand = data;
    g_autoptr(GTask) task = errand->task;
    give_way(errand->urgency);
    errand->work(task, g_task_get_source_object(task), g_task_get_task_data(task),
                 g_task_get_cancellable(task));
    return NULL;
}

/* A thread cannot take its priority back, so none of GLib's shared pool will do. */
void sfk_task_run_in_background(GTask *task, GTaskThreadFunc work, SfkUrgency urgency) {
    Errand *errand = g_new(Errand, 1);
    *errand = (Errand){g_object_ref(task), work, urgency};
    g_thread_unref(g_thread_new("background", run, errand));
}
