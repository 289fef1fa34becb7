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
    static _Thread_local gboolean has_given_way;
    if (!has_given_way) {
        has_given_way = TRUE;
        G_GNUC_UNUSED int niceness = nice(urgency == SFK_URGENCY_PATIENT ? 15 : 10);
    }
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

static void run_queued(gpointer errand, gpointer unused) {
    run(errand);
}

/* A gesture asks for a dozen drafts in every frame. With a thread each they would outweigh the main
 * one. There are at least two threads, so that one slow draft does not hold up the rest. */
static GThreadPool *get_draft_pool(void) {
    static GThreadPool *pool;
    if (!pool) {
        pool = g_thread_pool_new(run_queued, NULL, (int)MAX(g_get_num_processors(), 2), TRUE, NULL);
    }
    return pool;
}

/* A thread cannot take its priority back, so none of GLib's shared pool will do. */
void sfk_task_run_in_background(GTask *task, GTaskThreadFunc work, SfkUrgency urgency) {
    Errand *errand = g_new(Errand, 1);
    *errand = (Errand){g_object_ref(task), work, urgency};
    if (urgency == SFK_URGENCY_DRAFT) {
        g_thread_pool_push(get_draft_pool(), errand, NULL);
    } else {
        g_thread_unref(g_thread_new("background", run, errand));
    }
}
