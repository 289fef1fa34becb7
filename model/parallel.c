#include "model/parallel.h"

#include "model/job-private.h"

#include <stdatomic.h>

typedef struct {
    SfkJob *job;
    gsize count;
    SfkParallelFunc func;
    gpointer user_data;
    atomic_size_t next_index;
    atomic_uint next_worker;
} Loop;

static gpointer work(gpointer data) {
    Loop *loop = data;
    guint worker = atomic_fetch_add(&loop->next_worker, 1);
    for (;;) {
        gsize index = atomic_fetch_add(&loop->next_index, 1);
        if (index >= loop->count ||
            !sfk_job_step(loop->job, (double)index / (double)loop->count, NULL)) {
            return NULL;
        }
        loop->func(index, worker, loop->user_data);
    }
}

gboolean sfk_parallel_for(SfkJob *job, gsize count, SfkParallelFunc func, gpointer user_data,
                          GError **error) {
    Loop loop = {.job = job, .count = count, .func = func, .user_data = user_data};
    g_autoptr(GPtrArray) threads = g_ptr_array_new();
    gsize wanted = MIN(sfk_job_count_threads(job), count);
    for (gsize i = 1; i < wanted; i++) {
        /* A thread that cannot start only makes the loop slower. */
        GThread *thread = g_thread_try_new("sfk-worker", work, &loop, NULL);
        if (thread) {
            g_ptr_array_add(threads, thread);
        }
    }
    work(&loop);
    for (guint i = 0; i < threads->len; i++) {
        g_thread_join(threads->pdata[i]);
    }
    return sfk_job_check(job, error) && sfk_job_step(job, 1.0, error);
}
