/* Slow work on a worker thread, with progress and cancellation. Main thread only. */
#pragma once

#include <sifaka/job.h>

#define SFK_TYPE_ACTIVITY (sfk_activity_get_type())
G_DECLARE_FINAL_TYPE(SfkActivity, sfk_activity, SFK, ACTIVITY, GObject)

typedef struct {
    /* On the worker. It may touch only `data`, which holds its inputs and its results. */
    gboolean (*work)(gpointer data, SfkJob *job, GError **error);
    /* On the main thread, unless the owner has gone. `error` is NULL on success, and always
     * G_IO_ERROR_CANCELLED if the activity was cancelled before the work succeeded. */
    void (*done)(gpointer owner, gpointer data, const GError *error);
    GDestroyNotify free_data;
    gboolean writes_file;           /* the window waits for it before closing */
    gboolean starts_urgent_threads; /* which would inherit a background worker's low priority */
} SfkWork;

/* Takes over `data`. The owner is a GObject and is held weakly; its end cancels the work. `title`
 * may be NULL. The signal "finished" follows `done`. */
SfkActivity *sfk_activity_start(gpointer owner, const SfkWork *work, gpointer data,
                                const char *title);
void sfk_activity_cancel(SfkActivity *self);
gboolean sfk_activity_is_cancelled(SfkActivity *self);
/* Cancels, promises that `done` is not called, and clears the pointer. It may point at NULL. */
void sfk_activity_abandon(SfkActivity **activity);

const char *sfk_activity_get_title(SfkActivity *self);
gboolean sfk_activity_writes_file(SfkActivity *self);
double sfk_activity_get_progress(SfkActivity *self);
/* The job's warnings, as strings, once it has finished. */
GPtrArray *sfk_activity_get_warnings(SfkActivity *self);
