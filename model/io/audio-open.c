#include "model/io/audio-open.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    LOG_BYTES = 16384
};

static sf_count_t stream_size(void *data) {
    return ((SfkAudioFile *)data)->size;
}

static sf_count_t stream_tell(void *data) {
    return g_seekable_tell(G_SEEKABLE(((SfkAudioFile *)data)->stream));
}

static sf_count_t stream_seek(sf_count_t offset, int whence, void *data) {
    const SfkAudioFile *audio = data;
    sf_count_t origin = whence == SEEK_CUR ? stream_tell(data) : 0;
    origin = whence == SEEK_END ? audio->size : origin;
    /* A stream in memory cannot go past its end, as a file can. */
    sf_count_t target = origin + MIN(offset, audio->size - origin);
    gboolean moved =
        target >= 0 && g_seekable_seek(G_SEEKABLE(audio->stream), target, G_SEEK_SET, NULL, NULL);
    return moved ? target : -1;
}

static void correct_count(const SfkAudioEnding *ending, goffset from, guint8 *bytes, gsize size) {
    for (int i = 0; i < ending->count_bytes; i++) {
        goffset at = ending->count_at + i - from;
        if (at >= 0 && (gsize)at < size) {
            bytes[at] = (guint8)(ending->true_count >> 8 * (ending->count_bytes - 1 - i));
        }
    }
}

static sf_count_t stream_read(void *buffer, sf_count_t size, void *data) {
    SfkAudioFile *audio = data;
    goffset from = stream_tell(data);
    gsize got = 0;
    if (size > 0 && from < audio->size && !audio->read_error) {
        g_input_stream_read_all(audio->stream, buffer, MIN(size, audio->size - from), &got, NULL,
                                &audio->read_error);
    }
    correct_count(&audio->ending, from, buffer, got);
    return (sf_count_t)got;
}

/* libsndfile takes any file that starts with a byte of ones for MPEG audio, UTF-16 text too. Its
 * decoder then prints complaints, and the error says that the file does not exist. */
gboolean sfk_audio_file_open(SfkAudioFile *audio, const SfkReading *reading, GError **error) {
    SF_VIRTUAL_IO io = {stream_size, stream_seek, stream_read, NULL, stream_tell};
    audio->stream = reading->stream;
    audio->size = reading->size;
    guint8 start[12] = {0};
    stream_read(start, sizeof start, audio);
    audio->ending = sfk_audio_find_ending(reading->stream, reading->size);
    audio->size = audio->ending.end;
    stream_seek(0, SEEK_SET, audio);
    gboolean is_utf16 = start[0] == 0xff && start[1] == 0xfe;
    audio->file = is_utf16 ? NULL : sf_open_virtual(&io, SFM_READ, &audio->info, audio);
    if (audio->file) {
        return TRUE;
    }
    if (audio->read_error) {
        g_propagate_error(error, g_steal_pointer(&audio->read_error));
    } else if (audio->ending.is_cut_short) {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_FORMAT,
                            _("the file is truncated before its first sample"));
    } else if (memcmp(start + 4, "ftyp", 4) == 0) {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_FORMAT,
                            _("MP4 and M4A files cannot be read; convert it to WAV or FLAC"));
    } else if (start[0] == 0xff || memcmp(start, "ID3", 3) == 0 ||
               sf_error(NULL) == SF_ERR_UNRECOGNISED_FORMAT) {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_FORMAT,
                            _("this is neither audio nor partials in a known format"));
    } else {
        g_set_error(error, SFK_ERROR, SFK_ERROR_FORMAT, _("this cannot be read as audio: %s"),
                    sf_strerror(NULL));
    }
    return FALSE;
}

void sfk_audio_file_close(SfkAudioFile *audio) {
    g_clear_pointer(&audio->file, sf_close);
    g_clear_error(&audio->read_error);
}

/* libsndfile shortens a chunk of samples to fit the file, and says so only in its log. A length of
 * all ones comes from a program that wrote to a pipe. */
gboolean sfk_audio_file_is_cut_short(const SfkAudioFile *audio, gsize frames) {
    const SF_INFO *info = &audio->info;
    int container = info->format & SF_FORMAT_TYPEMASK;
    gboolean count_is_exact =
        container != SF_FORMAT_MPEG && container != SF_FORMAT_OGG && info->frames != SF_COUNT_MAX;
    if (audio->ending.is_cut_short || (count_is_exact && (sf_count_t)frames < info->frames)) {
        return TRUE;
    }
    g_autofree char *log = g_malloc0(LOG_BYTES);
    sf_command(audio->file, SFC_GET_LOG_INFO, log, LOG_BYTES - 1);
    return g_regex_match_simple("^ *(data|SSND|riff|Data Size|Riff size) +: (?!4294967295|-1)\\d+ "
                                "\\(should be",
                                log, G_REGEX_MULTILINE | G_REGEX_RAW, 0);
}
