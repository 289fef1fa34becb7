/* ThreadSanitizer cannot see into an uninstrumented GLib, whose locks are bare futexes. These
 * wrappers tell it of just the ordering that each function promises, and hide none of our code. */
#include <gio/gio.h>

void tsan_acquire(gconstpointer address) __asm__("__tsan_acquire");
void tsan_release(gconstpointer address) __asm__("__tsan_release");
void tsan_ignore_begin(const char *file, int line) __asm__("AnnotateIgnoreWritesBegin");
void tsan_ignore_end(const char *file, int line) __asm__("AnnotateIgnoreWritesEnd");

/* The linker's --wrap sends calls of `name` to wrap_name, and real_name to GLib. */
#define WRAP(type, name, ...)                                                                      \
    type real_##name(__VA_ARGS__) __asm__("__real_" #name);                                        \
    type wrap_##name(__VA_ARGS__) __asm__("__wrap_" #name);                                        \
    type wrap_##name(__VA_ARGS__)

WRAP(void, g_mutex_lock, GMutex *mutex) {
    real_g_mutex_lock(mutex);
    tsan_acquire(mutex);
}

WRAP(void, g_mutex_unlock, GMutex *mutex) {
    tsan_release(mutex);
    real_g_mutex_unlock(mutex);
}

WRAP(void, g_cond_wait, GCond *cond, GMutex *mutex) {
    tsan_release(mutex);
    real_g_cond_wait(cond, mutex);
    tsan_acquire(mutex);
}

WRAP(gboolean, g_cond_wait_until, GCond *cond, GMutex *mutex, gint64 end_us) {
    tsan_release(mutex);
    gboolean is_signalled = real_g_cond_wait_until(cond, mutex, end_us);
    tsan_acquire(mutex);
    return is_signalled;
}

/* Whoever drops the last reference comes after all the others. */
WRAP(gboolean, g_atomic_ref_count_dec, gatomicrefcount *count) {
    tsan_release(count);
    gboolean is_last = real_g_atomic_ref_count_dec(count);
    if (is_last) {
        tsan_acquire(count);
    }
    return is_last;
}

static _Thread_local GDestroyNotify clear_box;

static void acquire_and_clear(gpointer box) {
    tsan_acquire(box);
    if (clear_box) {
        clear_box(box);
    }
}

WRAP(void, g_atomic_rc_box_release_full, gpointer box, GDestroyNotify clear) {
    tsan_release(box);
    clear_box = clear;
    real_g_atomic_rc_box_release_full(box, acquire_and_clear);
}

WRAP(void, g_atomic_rc_box_release, gpointer box) {
    wrap_g_atomic_rc_box_release_full(box, NULL);
}

/* Here the last reference cannot be told from the rest, but the atomic decrement orders all. */
WRAP(void, g_object_unref, gpointer object) {
    tsan_release(object);
    tsan_acquire(object);
    real_g_object_unref(object);
}

WRAP(gboolean, g_once_init_enter, gpointer location) {
    gboolean is_first = real_g_once_init_enter(location);
    tsan_acquire(location);
    return is_first;
}

WRAP(void, g_once_init_leave, gpointer location, gsize result) {
    tsan_release(location);
    real_g_once_init_leave(location, result);
}

static void run_pushed(gpointer item, gpointer func) {
    tsan_acquire(item);
    ((GFunc)func)(item, NULL);
}

WRAP(GThreadPool *, g_thread_pool_new, GFunc func, gpointer data, int threads,
     gboolean is_exclusive, GError **error) {
    g_assert_null(data);
    return real_g_thread_pool_new(run_pushed, (gpointer)func, threads, is_exclusive, error);
}

/* The pool's own list node is freed under its lock, before any wrapper can run. */
WRAP(gboolean, g_thread_pool_push, GThreadPool *pool, gpointer item, GError **error) {
    tsan_release(item);
    tsan_ignore_begin(__FILE__, __LINE__);
    gboolean is_pushed = real_g_thread_pool_push(pool, item, error);
    tsan_ignore_end(__FILE__, __LINE__);
    return is_pushed;
}

typedef struct {
    GAsyncReadyCallback func;
    gpointer data;
} Callback;

/* GIO holds the task until its callback returns, and then drops it out of sight. */
static void call_back(GObject *source, GAsyncResult *task, gpointer data) {
    g_autofree Callback *callback = data;
    callback->func(source, task, callback->data);
    tsan_release(task);
}

static void acquire_disposed(gpointer unused, GObject *object) {
    tsan_acquire(object);
}

/* Either thread may be the last to hold a task, and so to dispose of it and its source. */
WRAP(GTask *, g_task_new, gpointer source, GCancellable *cancellable, GAsyncReadyCallback func,
     gpointer data) {
    Callback *callback = func ? g_memdup2(&(Callback){func, data}, sizeof(Callback)) : NULL;
    GTask *task = real_g_task_new(source, cancellable, func ? call_back : NULL, callback);
    g_object_weak_ref(G_OBJECT(task), acquire_disposed, NULL);
    if (source) {
        g_object_weak_ref(source, acquire_disposed, NULL);
    }
    return task;
}

WRAP(void, g_task_return_boolean, GTask *task, gboolean result) {
    tsan_release(task);
    real_g_task_return_boolean(task, result);
}

WRAP(void, g_task_return_error, GTask *task, GError *error) {
    tsan_release(task);
    real_g_task_return_error(task, error);
}

WRAP(gboolean, g_task_propagate_boolean, GTask *task, GError **error) {
    tsan_acquire(task);
    return real_g_task_propagate_boolean(task, error);
}
