/* A job carries cancellation, progress, warnings and a thread count into long calls.
 * Every function that takes one accepts NULL: no reports, and all cores. */
#pragma once

#include <sifaka/base.h>

G_BEGIN_DECLS

typedef struct SfkJob SfkJob;

/* Both may be called on any thread, but never two at once. A job's progress never goes back, so a
 * call that is to report from 0 needs a new job. */
typedef void (*SfkProgressFunc)(double fraction, gpointer user_data);
typedef void (*SfkWarningFunc)(const char *message, gpointer user_data);

SFK_API SfkJob *sfk_job_new(GCancellable *cancellable);
SFK_API void sfk_job_free(SfkJob *job);
SFK_API void sfk_job_on_progress(SfkJob *job, SfkProgressFunc func, gpointer user_data);
SFK_API void sfk_job_on_warning(SfkJob *job, SfkWarningFunc func, gpointer user_data);
/* 0 means one for each core, and a huge count may be lowered. No result depends on the count. */
SFK_API void sfk_job_set_threads(SfkJob *job, guint threads);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkJob, sfk_job_free)

G_END_DECLS
