#include "ui/session/recorder.h"

#include "model/file/file-errors.h"

#include <fcntl.h>
#include <glib/gi18n.h>
#include <math.h>
#include <sndfile.h>
#include <stdatomic.h>
#include <unistd.h>

enum {
    /* At 48 kHz, the disk may stall for 43 s. */
    RING_FRAMES = 1 << 21,
    WRITE_INTERVAL_US = 40000
};

struct SfkRecorder {
    float *ring;
    /* These count frames and only grow. */
    atomic_size_t fed;
    atomic_size_t written;
    atomic_size_t dropped;
    gsize first;
    atomic_bool is_recording;
    atomic_bool is_finished;

    /* The writer's, until it has finished. */
    GThread *writer;
    char *stem;
    double rate_hz;
    char *path;
    GError *error;
};

SfkRecorder *sfk_recorder_new(void) {
    return g_new0(SfkRecorder, 1);
}

void sfk_recorder_free(SfkRecorder *recorder) {
    if (recorder) {
        sfk_recorder_stop(recorder);
        g_clear_pointer(&recorder->writer, g_thread_join);
        g_clear_error(&recorder->error);
        g_free(recorder->path);
        g_free(recorder->stem);
        g_free(recorder->ring);
        g_free(recorder);
    }
}

void sfk_recorder_feed(SfkRecorder *recorder, const float *samples, gsize frames) {
    if (!recorder->is_recording) {
        return;
    }
    gsize fed = recorder->fed;
    if (fed + frames - recorder->written > RING_FRAMES) {
        recorder->dropped += frames;
        return;
    }
    for (gsize i = 0; i < frames; i++) {
        recorder->ring[(fed + i) % RING_FRAMES] = samples[i];
    }
    recorder->fed = fed + frames;
}

static int create_file(SfkRecorder *recorder, GError **error) {
    g_autofree char *folder = g_path_get_dirname(recorder->stem);
    if (g_mkdir_with_parents(folder, 0777) != 0) {
        sfk_error_from_errno(error);
        return -1;
    }
    for (int number = 1;; number++) {
        g_autofree char *path = number == 1 ? g_strconcat(recorder->stem, ".wav", NULL)
                                            : g_strdup_printf("%s %d.wav", recorder->stem, number);
        int fd = open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (fd >= 0) {
            recorder->path = g_steal_pointer(&path);
            return fd;
        }
        if (errno != EEXIST) {
            sfk_error_from_errno(error);
            return -1;
        }
    }
}

static gboolean fail_to_write(SNDFILE *file, GError **error) {
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_FAILED, sf_strerror(file));
    return FALSE;
}

static gboolean empty_ring(SfkRecorder *recorder, SNDFILE *file, GError **error) {
    for (gsize end = recorder->fed; recorder->written < end;) {
        gsize start = recorder->written % RING_FRAMES;
        sf_count_t frames = (sf_count_t)MIN(end - recorder->written, RING_FRAMES - start);
        if (sf_writef_float(file, recorder->ring + start, frames) != frames) {
            return fail_to_write(file, error);
        }
        recorder->written += (gsize)frames;
    }
    return TRUE;
}

/* Floats cannot clip. The file becomes RF64 only if it passes WAV's 4 GB. */
static gboolean write_until_stopped(SfkRecorder *recorder, int fd, GError **error) {
    SF_INFO info = {.samplerate = (int)lround(recorder->rate_hz),
                    .channels = 1,
                    .format = SF_FORMAT_RF64 | SF_FORMAT_FLOAT};
    SNDFILE *file = sf_open_fd(fd, SFM_WRITE, &info, SF_FALSE);
    if (!file) {
        return fail_to_write(NULL, error);
    }
    sf_command(file, SFC_RF64_AUTO_DOWNGRADE, NULL, SF_TRUE);
    sf_command(file, SFC_SET_UPDATE_HEADER_AUTO, NULL, SF_TRUE);
    gboolean is_ok = TRUE;
    for (gboolean is_last = FALSE; is_ok && !is_last;) {
        g_usleep(WRITE_INTERVAL_US);
        is_last = !recorder->is_recording;
        is_ok = empty_ring(recorder, file, error);
    }
    sf_close(file);
    return is_ok && (fsync(fd) == 0 || sfk_error_from_errno(error));
}

static gpointer run_writer(gpointer data) {
    SfkRecorder *recorder = data;
    int fd = create_file(recorder, &recorder->error);
    if (fd >= 0) {
        write_until_stopped(recorder, fd, &recorder->error);
        close(fd);
    }
    recorder->is_recording = FALSE;
    if (recorder->error) {
        g_autofree char *folder = g_path_get_dirname(recorder->stem);
        g_autofree char *name = g_filename_display_name(folder);
        g_prefix_error(&recorder->error, _("Recording to %s has stopped: "), name);
    } else if (recorder->dropped > 0) {
        g_set_error(&recorder->error, G_IO_ERROR, G_IO_ERROR_FAILED,
                    _("The disk was too slow, and the recording lacks %.1f s"),
                    (double)recorder->dropped / recorder->rate_hz);
    }
    recorder->is_finished = TRUE;
    return NULL;
}

void sfk_recorder_start(SfkRecorder *recorder, const char *stem, double rate_hz) {
    g_return_if_fail(!recorder->writer);
    if (!recorder->ring) {
        recorder->ring = g_new(float, RING_FRAMES);
        /* Each page is touched now, so that the audio thread need not wait for it. */
        memset(recorder->ring, 0, RING_FRAMES * sizeof(float));
    }
    g_free(recorder->stem);
    recorder->stem = g_strdup(stem);
    recorder->rate_hz = rate_hz;
    recorder->first = recorder->fed;
    recorder->written = recorder->first;
    recorder->dropped = 0;
    recorder->is_finished = FALSE;
    recorder->is_recording = TRUE;
    recorder->writer = g_thread_new("recorder", run_writer, recorder);
}

void sfk_recorder_stop(SfkRecorder *recorder) {
    recorder->is_recording = FALSE;
}

gboolean sfk_recorder_is_recording(const SfkRecorder *recorder) {
    return recorder->is_recording;
}

gboolean sfk_recorder_is_busy(const SfkRecorder *recorder) {
    return recorder->writer != NULL;
}

double sfk_recorder_get_duration_s(const SfkRecorder *recorder) {
    return recorder->stem ? (double)(recorder->fed - recorder->first) / recorder->rate_hz : 0.0;
}

gboolean sfk_recorder_collect(SfkRecorder *recorder, char **path, GError **error) {
    if (!recorder->writer || !recorder->is_finished) {
        return FALSE;
    }
    g_thread_join(g_steal_pointer(&recorder->writer));
    *path = g_steal_pointer(&recorder->path);
    if (recorder->error) {
        g_propagate_error(error, g_steal_pointer(&recorder->error));
    }
    return TRUE;
}
