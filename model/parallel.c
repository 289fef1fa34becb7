#include "model/parallel.h"

#include "model/job-private.h"

#include <stdatomic.h>

#define NO_INDEX G_MAXSIZE

typedef struct {
    SfkJob *job;
    gsize count;
    SfkAwaitFunc awaits; /* may be NULL, and then the lock and what follows it go unused */
    SfkParallelFunc func;
    gpointer user_data;
    gsize workers;
    atomic_size_t next_index;
    atomic_uint next_worker;
    GMutex lock;
    GCond moved_on;
    gsize *held; /* the index that each worker has taken */
} Loop;

static gboolean holds_index_below(const Loop *loop, gsize end) {
    for (gsize worker = 0; worker < loop->workers; worker++) {
        if (loop->held[worker] < end) {
            return TRUE;
        }
    }
    return FALSE;
}

/* Indices are taken in order, so the lowest that is held never waits. */
static gsize take_when_ready(Loop *loop, guint worker, gboolean is_leaving) {
    g_mutex_lock(&loop->lock);
    gsize index = is_leaving ? NO_INDEX : atomic_fetch_add(&loop->next_index, 1);
    loop->held[worker] = index;
    g_cond_broadcast(&loop->moved_on);
    gsize awaited = index < loop->count ? loop->awaits(index, loop->user_data) : 0;
    while (holds_index_below(loop, awaited)) {
        g_cond_wait(&loop->moved_on, &loop->lock);
    }
    g_mutex_unlock(&loop->lock);
    return index;
}

static gpointer work(gpointer data) {
    Loop *loop = data;
    guint worker = atomic_fetch_add(&loop->next_worker, 1);
    for (;;) {
        gsize index = loop->awaits ? take_when_ready(loop, worker, FALSE)
                                   : atomic_fetch_add(&loop->next_index, 1);
        if (index >= loop->count ||
            !sfk_job_step(loop->job, (double)index / (double)loop->count, NULL)) {
            break;
        }
        loop->func(index, worker, loop->user_data);
    }
    if (loop->awaits) {
        take_when_ready(loop, worker, TRUE);
    }
    return NULL;
}

gboolean sfk_parallel_for_ordered(SfkJob *job, gsize count, SfkAwaitFunc awaits,
                                  SfkParallelFunc func, gpointer user_data, GError **error) {
    gsize workers = CLAMP(count, 1, sfk_job_count_threads(job));
    g_autofree gsize *held = g_new(gsize, workers);
    for (gsize worker = 0; worker < workers; worker++) {
        held[worker] = NO_INDEX;
    }
    Loop loop = {job, count, workers > 1 ? awaits : NULL, func, user_data, workers, .held = held};
    g_mutex_init(&loop.lock);
    g_cond_init(&loop.moved_on);
    g_autoptr(GPtrArray) threads = g_ptr_array_new();
    for (gsize i = 1; i < workers; i++) {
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
    g_cond_clear(&loop.moved_on);
    g_mutex_clear(&loop.lock);
    return sfk_job_check(job, error) && sfk_job_step(job, 1.0, error);
}

gboolean sfk_parallel_for(SfkJob *job, gsize count, SfkParallelFunc func, gpointer user_data,
                          GError **error) {
    return sfk_parallel_for_ordered(job, count, NULL, func, user_data, error);
}
