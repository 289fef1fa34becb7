/* A deliberate race between two workers, which ThreadSanitizer has to report. */
#include "model/parallel.h"

#include <stdatomic.h>

static atomic_int arrived;

static void race(gsize index, guint worker, gpointer unguarded) {
    /* Neither ends before the other has begun. Relaxed atomics order nothing. */
    atomic_fetch_add_explicit(&arrived, 1, memory_order_relaxed);
    while (atomic_load_explicit(&arrived, memory_order_relaxed) < 2) {
        g_thread_yield();
    }
    *(gsize *)unguarded += index;
    atomic_fetch_add_explicit(&arrived, 1, memory_order_relaxed);
    while (atomic_load_explicit(&arrived, memory_order_relaxed) < 4) {
        g_thread_yield();
    }
}

int main(void) {
    g_autoptr(SfkJob) job = sfk_job_new(NULL);
    sfk_job_set_threads(job, 2);
    gsize unguarded = 0;
    return !sfk_parallel_for(job, 2, race, &unguarded, NULL);
}
