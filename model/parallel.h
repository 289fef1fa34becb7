#pragma once

#include <sifaka/job.h>

/* `worker` is below sfk_job_count_threads(), and picks scratch space that no one else is using. */
typedef void (*SfkParallelFunc)(gsize index, guint worker, gpointer user_data);

/* Calls `func` once for each index below `count`, on the job's threads, and reports progress.
 * When cancelled it returns FALSE with some indices not done. */
gboolean sfk_parallel_for(SfkJob *job, gsize count, SfkParallelFunc func, gpointer user_data,
                          GError **error);

/* How many of the first indices must be done before `index` may begin. At most `index`. */
typedef gsize (*SfkAwaitFunc)(gsize index, gpointer user_data);

/* The same, for steps that depend on earlier ones. No thread waits for more than it must. */
gboolean sfk_parallel_for_ordered(SfkJob *job, gsize count, SfkAwaitFunc awaits,
                                  SfkParallelFunc func, gpointer user_data, GError **error);
