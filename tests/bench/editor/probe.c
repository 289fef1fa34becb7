/* Preloaded into the editor, this logs what each frame cost the main thread, and what went to the
 * audio device when. The logs are arrays of doubles in the working folder. */
#include <dlfcn.h>
#include <fcntl.h>
#include <gtk/gtk.h>
#include <portaudio.h>
#include <time.h>
#include <unistd.h>

static int frame_log;
static int sound_log;
static double waited_s;
static double frame_start_s;
static double frame_start_cpu_s;

static PaStreamCallback *fill_buffer;
static gsize channels;
static double rate_hz;

static double read_s(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void append(int log, const double *values, gsize count) {
    if (write(log, values, count * sizeof *values) < 0) {
        abort();
    }
}

/* A frame is charged with all that the main thread has done since the last one. */
static gboolean on_frame(GSignalInvocationHint *hint, guint count, const GValue *values,
                         gpointer unused) {
    double now_s = read_s(CLOCK_MONOTONIC);
    double cpu_s = read_s(CLOCK_THREAD_CPUTIME_ID);
    append(frame_log,
           (double[]){now_s, cpu_s - frame_start_cpu_s, now_s - frame_start_s - waited_s}, 3);
    frame_start_s = now_s;
    frame_start_cpu_s = cpu_s;
    waited_s = 0.0;
    return TRUE;
}

static int poll_and_time(GPollFD *files, guint count, int timeout_ms) {
    double before_s = read_s(CLOCK_MONOTONIC);
    int ready = g_poll(files, count, timeout_ms);
    waited_s += read_s(CLOCK_MONOTONIC) - before_s;
    return ready;
}

static gboolean watch_frames(gpointer unused) {
    frame_log = open("frames.log", O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
    g_type_class_ref(GDK_TYPE_FRAME_CLOCK);
    g_signal_add_emission_hook(g_signal_lookup("after-paint", GDK_TYPE_FRAME_CLOCK), 0, on_frame,
                               NULL, NULL);
    g_main_context_set_poll_func(NULL, poll_and_time);
    return G_SOURCE_REMOVE;
}

__attribute__((constructor)) static void start(void) {
    g_idle_add_full(G_PRIORITY_HIGH, watch_frames, NULL, NULL);
}

/* Each sample of the first channel, after the time at which a device without a buffer would play
 * it. */
static int fill_and_log(const void *input, void *output, unsigned long frames,
                        const PaStreamCallbackTimeInfo *time, PaStreamCallbackFlags flags,
                        void *data) {
    static double pairs[2 * 16384];
    int status = fill_buffer(input, output, frames, time, flags, data);
    double now_s = read_s(CLOCK_MONOTONIC);
    gsize count = MIN(frames, G_N_ELEMENTS(pairs) / 2);
    for (gsize i = 0; i < count; i++) {
        pairs[2 * i] = now_s + (double)i / rate_hz;
        pairs[2 * i + 1] = ((const float *)output)[i * channels];
    }
    append(sound_log, pairs, 2 * count);
    return status;
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name) */
PaError Pa_OpenStream(PaStream **stream, const PaStreamParameters *input,
                      const PaStreamParameters *output, double rate, unsigned long frames,
                      PaStreamFlags flags, PaStreamCallback *callback, void *data) {
    __typeof__(Pa_OpenStream) *open_stream = dlsym(RTLD_NEXT, "Pa_OpenStream");
    sound_log = open("sound.log", O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
    fill_buffer = callback;
    channels = (gsize)output->channelCount;
    rate_hz = rate;
    return open_stream(stream, input, output, rate, frames, flags, fill_and_log, data);
}
