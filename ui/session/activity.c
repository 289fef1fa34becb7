#include "ui/session/activity.h"

#include "ui/background/background.h"
#include "ui/signals.h"

#include <stdatomic.h>

struct _SfkActivity {
    GObject parent_instance;
    const SfkWork *work;
    gpointer data;
    GObject *owner;
    char *title;
    GCancellable *cancellable;
    GPtrArray *warnings;
    _Atomic double progress;
};

G_DEFINE_FINAL_TYPE(SfkActivity, sfk_activity, G_TYPE_OBJECT)

static guint finished_signal;

static void sfk_activity_finalize(GObject *object) {
    SfkActivity *self = SFK_ACTIVITY(object);
    g_free(self->title);
    g_object_unref(self->cancellable);
    g_ptr_array_unref(self->warnings);
    G_OBJECT_CLASS(sfk_activity_parent_class)->finalize(object);
}

static void sfk_activity_class_init(SfkActivityClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_activity_finalize;
    finished_signal = sfk_signal_new(class, "finished");
}

static void sfk_activity_init(SfkActivity *self) {
    self->cancellable = g_cancellable_new();
    self->warnings = g_ptr_array_new_with_free_func(g_free);
}

static void note_progress(double fraction, gpointer data) {
    SFK_ACTIVITY(data)->progress = fraction;
}

static void note_warning(const char *message, gpointer data) {
    g_ptr_array_add(SFK_ACTIVITY(data)->warnings, g_strdup(message));
}

static void run(GTask *task, gpointer source, gpointer unused, GCancellable *cancellable) {
    SfkActivity *self = source;
    g_autoptr(SfkJob) job = sfk_job_new(self->cancellable);
    sfk_job_on_progress(job, note_progress, self);
    sfk_job_on_warning(job, note_warning, self);
    GError *error = NULL;
    if (!g_cancellable_is_cancelled(self->cancellable) &&
        self->work->work(self->data, job, &error)) {
        g_task_return_boolean(task, TRUE);
        return;
    }
    if (g_cancellable_is_cancelled(self->cancellable)) {
        g_clear_error(&error);
        g_cancellable_set_error_if_cancelled(self->cancellable, &error);
    }
    g_task_return_error(task, error);
}

static void lose_owner(gpointer data, GObject *owner) {
    SfkActivity *self = data;
    self->owner = NULL;
    sfk_activity_cancel(self);
}

static GObject *release_owner(SfkActivity *self) {
    if (self->owner) {
        g_object_weak_unref(self->owner, lose_owner, self);
    }
    return g_steal_pointer(&self->owner);
}

static void finish(GObject *source, GAsyncResult *result, gpointer unused) {
    SfkActivity *self = SFK_ACTIVITY(source);
    g_autoptr(GError) error = NULL;
    g_task_propagate_boolean(G_TASK(result), &error);
    GObject *owner = release_owner(self);
    if (owner) {
        self->work->done(owner, self->data, error);
    }
    g_clear_pointer(&self->data, self->work->free_data);
    g_signal_emit(self, finished_signal, 0);
}

SfkActivity *sfk_activity_start(gpointer owner, const SfkWork *work, gpointer data,
                                const char *title) {
    SfkActivity *self = g_object_new(SFK_TYPE_ACTIVITY, NULL);
    self->work = work;
    self->data = data;
    self->title = g_strdup(title);
    self->owner = owner;
    g_object_weak_ref(owner, lose_owner, self);
    g_autoptr(GTask) task = g_task_new(self, NULL, finish, NULL);
    if (work->starts_urgent_threads) {
        g_task_run_in_thread(task, run);
    } else {
        sfk_task_run_in_background(task, run, title ? SFK_URGENCY_PATIENT : SFK_URGENCY_PROMPT);
    }
    return self;
}

void sfk_activity_cancel(SfkActivity *self) {
    g_cancellable_cancel(self->cancellable);
}

gboolean sfk_activity_is_cancelled(SfkActivity *self) {
    return g_cancellable_is_cancelled(self->cancellable);
}

void sfk_activity_abandon(SfkActivity **activity) {
    g_autoptr(SfkActivity) self = g_steal_pointer(activity);
    if (self) {
        release_owner(self);
        sfk_activity_cancel(self);
    }
}

const char *sfk_activity_get_title(SfkActivity *self) {
    return self->title;
}

gboolean sfk_activity_writes_file(SfkActivity *self) {
    return self->work->writes_file;
}

double sfk_activity_get_progress(SfkActivity *self) {
    return self->progress;
}

GPtrArray *sfk_activity_get_warnings(SfkActivity *self) {
    return self->warnings;
}
