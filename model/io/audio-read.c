/* Reads whatever libsndfile can, as one channel. */
#include "model/io/audio-markers.h"
#include "model/job-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

enum {
    BLOCK_SAMPLES = 65536,
    LOG_BYTES = 16384,
};

#define MAX_FRAMES ((gsize)G_MAXINT32)
/* A mix counts as cancelled when it has this share of the power of unrelated channels' mix. */
#define CANCELLED_POWER_RATIO 0.1

typedef struct {
    int channels;
    int chosen; /* from 0; below 0 for the mix */
    float *samples;
    gsize frames;
    gsize capacity;
    double power;        /* of `samples` */
    double source_power; /* of all the channels that were used */
} Mono;

static void mono_clear(Mono *mono) {
    g_free(mono->samples);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Mono, mono_clear)

static sf_count_t stream_size(void *data) {
    return ((SfkReading *)data)->size;
}

static sf_count_t stream_tell(void *data) {
    return g_seekable_tell(G_SEEKABLE(((SfkReading *)data)->stream));
}

static sf_count_t stream_seek(sf_count_t offset, int whence, void *data) {
    const SfkReading *reading = data;
    sf_count_t origin = whence == SEEK_CUR ? stream_tell(data) : 0;
    origin = whence == SEEK_END ? reading->size : origin;
    /* A stream in memory cannot go past its end, as a file can. */
    sf_count_t target = origin + MIN(offset, reading->size - origin);
    gboolean moved =
        target >= 0 && g_seekable_seek(G_SEEKABLE(reading->stream), target, G_SEEK_SET, NULL, NULL);
    return moved ? target : -1;
}

static sf_count_t stream_read(void *buffer, sf_count_t size, void *data) {
    gsize got = 0;
    if (size > 0) {
        g_input_stream_read_all(((SfkReading *)data)->stream, buffer, size, &got, NULL, NULL);
    }
    return (sf_count_t)got;
}

static gboolean check_layout(const SF_INFO *info, int chosen, GError **error) {
    if (info->samplerate < SFK_MIN_RATE_HZ || info->samplerate > SFK_MAX_RATE_HZ) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_LIMIT,
                    _("the sample rate of %d Hz is not between %d and %d Hz"), info->samplerate,
                    SFK_MIN_RATE_HZ, SFK_MAX_RATE_HZ);
        return FALSE;
    }
    if (chosen >= info->channels) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_UNSUITABLE,
                    _("there is no channel %d: the file has %d"), chosen + 1, info->channels);
        return FALSE;
    }
    return TRUE;
}

/* Grows with what was really read, since a header may claim any length. */
static gboolean make_room(Mono *mono, gsize frames, double rate_hz, GError **error) {
    gsize needed = mono->frames + frames;
    gsize limit = MIN(MAX_FRAMES, (gsize)(SFK_MAX_TIME_S * rate_hz));
    if (needed <= mono->capacity) {
        return TRUE;
    }
    gsize capacity = MIN(needed + needed / 2, limit);
    float *grown = needed <= limit ? g_try_renew(float, mono->samples, capacity) : NULL;
    if (!grown) {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_LIMIT, _("the recording is too long"));
        return FALSE;
    }
    mono->samples = grown;
    mono->capacity = capacity;
    return TRUE;
}

static gboolean append_block(Mono *mono, const float *block, gsize frames, GError **error) {
    int first = MAX(mono->chosen, 0);
    int used = mono->chosen < 0 ? mono->channels : 1;
    for (gsize i = 0; i < frames; i++) {
        const float *frame = block + i * mono->channels + first;
        double sum = -0.0; /* keeps the sign of a zero, so that one channel is read bit for bit */
        for (int channel = 0; channel < used; channel++) {
            if (!(fabsf(frame[channel]) <= SFK_MAX_AMPLITUDE)) {
                g_set_error(error, SFK_ERROR, SFK_ERROR_FORMAT,
                            _("sample %zu is not a number, or is absurdly large"), mono->frames);
                return FALSE;
            }
            sum += frame[channel];
            mono->source_power += (double)frame[channel] * frame[channel];
        }
        mono->power += sum * sum;
        mono->samples[mono->frames++] = (float)(sum / used);
    }
    return TRUE;
}

/* Reads to the end, because the frame counts of MP3 and Ogg cannot be trusted. */
static gboolean read_samples(SNDFILE *file, const SF_INFO *info, Mono *mono, SfkJob *job,
                             GError **error) {
    g_autofree float *block = g_new(float, BLOCK_SAMPLES);
    sf_count_t got;
    while ((got = sf_readf_float(file, block, BLOCK_SAMPLES / info->channels)) > 0) {
        if (!make_room(mono, got, info->samplerate, error) ||
            !append_block(mono, block, got, error) ||
            !sfk_job_step(job, (double)mono->frames / (double)MAX(info->frames, 1), error)) {
            return FALSE;
        }
    }
    return TRUE;
}

/* libsndfile shortens a chunk of samples to fit the file, and says so only in its log. A length of
 * all ones comes from a program that wrote to a pipe. A cut Ogg stream has no known end. */
static gboolean is_cut_short(SNDFILE *file, const SF_INFO *info, gsize frames) {
    int container = info->format & SF_FORMAT_TYPEMASK;
    gboolean count_is_exact =
        container != SF_FORMAT_MPEG && container != SF_FORMAT_OGG && info->frames != SF_COUNT_MAX;
    if (count_is_exact && (sf_count_t)frames < info->frames) {
        return TRUE;
    }
    g_autofree char *log = g_malloc0(LOG_BYTES);
    sf_command(file, SFC_GET_LOG_INFO, log, LOG_BYTES - 1);
    return g_regex_match_simple("^ *(data|SSND) : (?!4294967295|-1)\\d+ \\(should be|"
                                "^PCM end +: unknown",
                                log, G_REGEX_MULTILINE | G_REGEX_RAW, 0);
}

static const char *name_format(int format) {
    SF_FORMAT_INFO info = {.format = format};
    return sf_command(NULL, SFC_GET_FORMAT_INFO, &info, sizeof info) == 0 ? info.name : "?";
}

static void report_losses(const SfkReading *reading, const Mono *mono, gboolean cut_short,
                          double rate_hz) {
    if (cut_short) {
        sfk_job_warn(reading->job, _("%s: the file is truncated; its first %.3f s were read"),
                     reading->name, (double)mono->frames / rate_hz);
    }
    if (mono->power < CANCELLED_POWER_RATIO * mono->source_power) {
        sfk_job_warn(reading->job, _("%s: the channels cancel when mixed; choose one of them"),
                     reading->name);
    }
}

/* libsndfile takes any file that starts with a byte of ones for MPEG audio, UTF-16 text too. Its
 * decoder then prints complaints, and the error says that the file does not exist. */
static SNDFILE *open_audio(const SfkReading *reading, SF_INFO *info, GError **error) {
    SF_VIRTUAL_IO io = {stream_size, stream_seek, stream_read, NULL, stream_tell};
    void *data = (void *)reading;
    guint8 start[2] = {0};
    stream_read(start, sizeof start, data);
    stream_seek(0, SEEK_SET, data);
    gboolean is_utf16 = start[0] == 0xff && start[1] == 0xfe;
    SNDFILE *file = is_utf16 ? NULL : sf_open_virtual(&io, SFM_READ, info, data);
    if (!file && (start[0] == 0xff || sf_error(NULL) == SF_ERR_UNRECOGNISED_FORMAT)) {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_FORMAT,
                            _("this is neither audio nor partials in a known format"));
    } else if (!file) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_FORMAT, _("this cannot be read as audio: %s"),
                    sf_strerror(NULL));
    }
    return file;
}

gboolean sfk_sndfile_read(const SfkReading *reading, SfkFileContents *contents, GError **error) {
    SF_INFO info = {0};
    g_autoptr(SNDFILE) file = open_audio(reading, &info, error);
    if (!file) {
        return FALSE;
    }
    double channel = sfk_options_get_number(reading->options, "channel");
    g_auto(Mono) mono = {info.channels, isnan(channel) ? -1 : (int)channel - 1};
    if (!check_layout(&info, mono.chosen, error) ||
        !read_samples(file, &info, &mono, reading->job, error)) {
        return FALSE;
    }
    gboolean cut_short = is_cut_short(file, &info, mono.frames);
    if (cut_short && mono.frames == 0) {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_FORMAT,
                            _("the file is truncated before its first sample"));
        return FALSE;
    }
    report_losses(reading, &mono, cut_short, info.samplerate);

    g_autoptr(SfkMarkers) markers = sfk_sndfile_get_markers(file, info.samplerate);
    float *samples = g_renew(float, g_steal_pointer(&mono.samples), MAX(mono.frames, 1));
    contents->audio = sfk_audio_new_take(samples, mono.frames, info.samplerate, markers);
    contents->channels = info.channels;
    contents->format = g_strdup_printf("%s, %s", name_format(info.format & SF_FORMAT_TYPEMASK),
                                       name_format(info.format & SF_FORMAT_SUBMASK));
    return TRUE;
}
