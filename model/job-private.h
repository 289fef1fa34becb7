/* The side of a job that long calls use. Every function accepts a NULL job. */
#pragma once

#include <sifaka/job.h>

/* Each has scratch space of its own. */
#define SFK_MAX_THREADS 256

struct SfkJob {
    SfkJob *root;
    double progress_from;
    double progress_to;
    guint threads;

    /* Used in the root alone. */
    GCancellable *cancellable;
    GMutex lock;
    double reported;
    SfkProgressFunc on_progress;
    gpointer progress_data;
    SfkWarningFunc on_warning;
    gpointer warning_data;
};

/* A job for one stage, whose progress covers `from` to `to` of the whole. It lives on the stack
 * and is not freed. An empty range hides the stage's progress. */
SfkJob sfk_job_stage(SfkJob *job, double from, double to);
/* The stage for one of `count` equal steps. */
SfkJob sfk_job_nth_stage(SfkJob *job, gsize index, gsize count);

/* FALSE, with G_IO_ERROR_CANCELLED, once the job is cancelled. */
gboolean sfk_job_check(SfkJob *job, GError **error);
/* Reports progress, which never goes backwards, and then checks. */
gboolean sfk_job_step(SfkJob *job, double fraction, GError **error);
void sfk_job_warn(SfkJob *job, const char *format, ...) G_GNUC_PRINTF(2, 3);
guint sfk_job_count_threads(const SfkJob *job);
