#include "model/job-private.h"

SfkJob *sfk_job_new(GCancellable *cancellable) {
    SfkJob *job = g_new0(SfkJob, 1);
    job->root = job;
    job->progress_to = 1.0;
    job->cancellable = cancellable ? g_object_ref(cancellable) : NULL;
    g_mutex_init(&job->lock);
    return job;
}

void sfk_job_free(SfkJob *job) {
    if (job) {
        g_clear_object(&job->cancellable);
        g_mutex_clear(&job->lock);
        g_free(job);
    }
}

void sfk_job_on_progress(SfkJob *job, SfkProgressFunc func, gpointer user_data) {
    job->on_progress = func;
    job->progress_data = user_data;
}

void sfk_job_on_warning(SfkJob *job, SfkWarningFunc func, gpointer user_data) {
    job->on_warning = func;
    job->warning_data = user_data;
}

void sfk_job_set_threads(SfkJob *job, guint threads) {
    job->threads = threads;
}

guint sfk_job_count_threads(const SfkJob *job) {
    return MIN(job && job->threads ? job->threads : g_get_num_processors(), SFK_MAX_THREADS);
}

static double overall_progress(const SfkJob *job, double fraction) {
    return job->progress_from + (job->progress_to - job->progress_from) * CLAMP(fraction, 0.0, 1.0);
}

SfkJob sfk_job_stage(SfkJob *job, double from, double to) {
    if (!job) {
        return (SfkJob){0};
    }
    return (SfkJob){
        .root = job->root,
        .progress_from = overall_progress(job, from),
        .progress_to = overall_progress(job, to),
        .threads = job->threads,
    };
}

SfkJob sfk_job_nth_stage(SfkJob *job, gsize index, gsize count) {
    return sfk_job_stage(job, (double)index / (double)count, (double)(index + 1) / (double)count);
}

gboolean sfk_job_check(SfkJob *job, GError **error) {
    return !job || !job->root ||
           !g_cancellable_set_error_if_cancelled(job->root->cancellable, error);
}

gboolean sfk_job_step(SfkJob *job, double fraction, GError **error) {
    SfkJob *root = job ? job->root : NULL;
    if (root && root->on_progress) {
        double overall = overall_progress(job, fraction);
        g_mutex_lock(&root->lock);
        if (overall > root->reported) {
            root->reported = overall;
            root->on_progress(overall, root->progress_data);
        }
        g_mutex_unlock(&root->lock);
    }
    return sfk_job_check(job, error);
}

void sfk_job_warn(SfkJob *job, const char *format, ...) {
    SfkJob *root = job ? job->root : NULL;
    if (!root || !root->on_warning) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_mutex_lock(&root->lock);
    root->on_warning(message, root->warning_data);
    g_mutex_unlock(&root->lock);
}
