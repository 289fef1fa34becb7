/* Preloaded into the editor, it wraps the callback that is given to PortAudio and counts what that
 * must never do. The counts are kept in the file $AUDIO_WATCH_FILE, as 64-bit numbers in the order
 * of `Count`. With $AUDIO_WATCH_CONTROL set, each callback also does all of it on purpose. */
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <malloc.h>
#include <portaudio.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

typedef enum {
    CALLBACKS,
    SOUNDING_CALLBACKS,
    LOW_PRIORITY_CALLBACKS,
    ALLOCATIONS,
    FREES,
    LOCKS,
    FILE_CALLS,
    COUNT_KINDS
} Count;

static _Atomic guint64 *counts;
static _Thread_local gboolean is_in_callback __attribute__((tls_model("initial-exec")));
static PaStreamCallback *editors_callback;
static gboolean is_control;

static void note(Count count) {
    if (is_in_callback) {
        counts[count]++;
    }
}

/* dlsym() may allocate, so these go by glibc's other names for them. */
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *memory, size_t size);
void __libc_free(void *memory);

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */
void *malloc(size_t size) {
    note(ALLOCATIONS);
    return __libc_malloc(size);
}

void *calloc(size_t count, size_t size) {
    note(ALLOCATIONS);
    return __libc_calloc(count, size);
}

void *realloc(void *memory, size_t size) {
    note(ALLOCATIONS);
    return __libc_realloc(memory, size);
}

void free(void *memory) {
    note(FREES);
    __libc_free(memory);
}

#define WATCH(count, type, name, parameters, ...)                                                  \
    type(name) parameters {                                                                        \
        static __typeof__(name) *_Atomic next;                                                     \
        if (!next) {                                                                               \
            next = dlsym(RTLD_NEXT, #name);                                                        \
        }                                                                                          \
        note(count);                                                                               \
        return next(__VA_ARGS__);                                                                  \
    }

WATCH(ALLOCATIONS, int, posix_memalign, (void **out, size_t step, size_t size), out, step, size)
WATCH(ALLOCATIONS, void *, aligned_alloc, (size_t step, size_t size), step, size)
WATCH(ALLOCATIONS, void *, memalign, (size_t step, size_t size), step, size)
WATCH(ALLOCATIONS, gpointer, g_slice_alloc, (gsize size), size)
WATCH(LOCKS, int, pthread_mutex_lock, (pthread_mutex_t * mutex), mutex)
WATCH(LOCKS, int, pthread_mutex_trylock, (pthread_mutex_t * mutex), mutex)
WATCH(LOCKS, int, pthread_rwlock_rdlock, (pthread_rwlock_t * lock), lock)
WATCH(LOCKS, int, pthread_rwlock_wrlock, (pthread_rwlock_t * lock), lock)
WATCH(LOCKS, int, pthread_spin_lock, (pthread_spinlock_t * lock), lock)
WATCH(LOCKS, int, sem_wait, (sem_t * semaphore), semaphore)
/* GLib's own locks are futexes, which pass through none of the above. */
WATCH(LOCKS, void, g_mutex_lock, (GMutex * mutex), mutex)
WATCH(LOCKS, gboolean, g_mutex_trylock, (GMutex * mutex), mutex)
WATCH(LOCKS, void, g_bit_lock, (volatile gint * address, gint bit), address, bit)
WATCH(LOCKS, void, g_rw_lock_reader_lock, (GRWLock * lock), lock)
WATCH(LOCKS, gboolean, g_once_init_enter, (volatile void *location), location)
WATCH(LOCKS, void, g_main_context_wakeup, (GMainContext * context), context)
WATCH(FILE_CALLS, ssize_t, read, (int fd, void *data, size_t size), fd, data, size)
WATCH(FILE_CALLS, ssize_t, write, (int fd, const void *data, size_t size), fd, data, size)
WATCH(FILE_CALLS, int, fflush, (FILE * file), file)
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */

/* By way of other libraries, as the editor would. */
static void misbehave(void) {
    g_string_free(g_string_new("control"), TRUE);
    static GRecMutex mutex;
    g_rec_mutex_lock(&mutex);
    g_rec_mutex_unlock(&mutex);
    g_main_context_wakeup(NULL);
    setpriority(PRIO_PROCESS, gettid(), getpriority(PRIO_PROCESS, getpid()) + 1);
}

static int watch_callback(const void *input, void *output, unsigned long frames,
                          const PaStreamCallbackTimeInfo *time, PaStreamCallbackFlags flags,
                          void *data) {
    is_in_callback = TRUE;
    int result = editors_callback(input, output, frames, time, flags, data);
    if (is_control) {
        misbehave();
    }
    note(CALLBACKS);
    if (getpriority(PRIO_PROCESS, gettid()) > getpriority(PRIO_PROCESS, getpid())) {
        note(LOW_PRIORITY_CALLBACKS);
    }
    if (frames > 0 && *(float *)output != 0.0F) {
        note(SOUNDING_CALLBACKS);
    }
    is_in_callback = FALSE;
    return result;
}

PaError Pa_OpenStream(PaStream **stream, const PaStreamParameters *inputParameters,
                      const PaStreamParameters *outputParameters, double sampleRate,
                      unsigned long framesPerBuffer, PaStreamFlags streamFlags,
                      PaStreamCallback *streamCallback, void *userData) {
    const char *path = g_getenv("AUDIO_WATCH_FILE");
    int fd = path ? open(path, O_RDWR) : -1;
    counts = mmap(NULL, COUNT_KINDS * sizeof *counts, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
    g_assert(counts != MAP_FAILED);
    close(fd);
    is_control = g_getenv("AUDIO_WATCH_CONTROL") != NULL;
    editors_callback = streamCallback;
    __typeof__(Pa_OpenStream) *next = dlsym(RTLD_NEXT, "Pa_OpenStream");
    return next(stream, inputParameters, outputParameters, sampleRate, framesPerBuffer, streamFlags,
                watch_callback, userData);
}
