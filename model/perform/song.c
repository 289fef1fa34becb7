#include "model/perform/song.h"

#include "model/file/file-errors.h"
#include "model/file/view.h"
#include "model/order.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define DEFAULT_BEAT_S 0.5

enum {
    MAX_FILE_BYTES = 256 << 20,
    TAG_BYTES = 4,
    /* In a RIFF file, the song is the first chunk. */
    RIFF_BYTES = 20,
    MAX_QUANTITY_BYTES = 4,
    TEMPO_BYTES = 3,
    STATUS_ESCAPE = 0xF7,
    STATUS_META = 0xFF,
    META_END = 0x2F,
    META_TEMPO = 0x51,
};

/* A message, or with no status a change of tempo, or with neither the end of a track. */
typedef struct {
    double tick;
    SfkMidiMessage message;
    guint32 beat_us;
} Event;

typedef struct {
    const guint8 *bytes;
    gsize at;
    gsize end; /* of the file, or of the chunk that is being read */
    GArray *events;
    GError **error;
} Reader;

static gboolean refuse(const Reader *reader, gsize at, const char *cause) {
    g_set_error(reader->error, SFK_ERROR, SFK_ERROR_FORMAT,
                _("the MIDI file is damaged at byte %zu: %s"), at, cause);
    return FALSE;
}

static gboolean need(const Reader *reader, gsize count) {
    return count <= reader->end - reader->at || refuse(reader, reader->end, _("it is cut short"));
}

static gboolean read_number(Reader *reader, guint count, guint32 *number) {
    *number = 0;
    if (!need(reader, count)) {
        return FALSE;
    }
    for (guint i = 0; i < count; i++) {
        *number = *number << 8 | reader->bytes[reader->at++];
    }
    return TRUE;
}

static gboolean read_quantity(Reader *reader, guint32 *quantity) {
    *quantity = 0;
    for (guint i = 0; i < MAX_QUANTITY_BYTES; i++) {
        guint32 byte;
        if (!read_number(reader, 1, &byte)) {
            return FALSE;
        }
        *quantity = *quantity << 7 | (byte & 0x7F);
        if (byte < 0x80) {
            return TRUE;
        }
    }
    return refuse(reader, reader->at - MAX_QUANTITY_BYTES, _("a number is too long"));
}

/* A meta event or a system exclusive message. */
static gboolean read_other(Reader *reader, guint8 status, double tick) {
    gsize start = reader->at - 1;
    guint32 type = 0;
    guint32 length;
    if (status != SFK_MIDI_SYSTEM && status != STATUS_ESCAPE && status != STATUS_META) {
        return refuse(reader, start, _("this kind of message cannot be in a file"));
    }
    if ((status == STATUS_META && !read_number(reader, 1, &type)) ||
        !read_quantity(reader, &length) || !need(reader, length)) {
        return FALSE;
    }
    gsize next = type == META_END ? reader->end : reader->at + length;
    if (type == META_TEMPO) {
        Event event = {tick};
        if (length < TEMPO_BYTES || !read_number(reader, TEMPO_BYTES, &event.beat_us) ||
            event.beat_us == 0) {
            return refuse(reader, start, _("a tempo is not valid"));
        }
        g_array_append_val(reader->events, event);
    }
    reader->at = next;
    return TRUE;
}

static gboolean read_message(Reader *reader, guint8 status, double tick) {
    Event event = {tick, {status}};
    if (status == 0) {
        return refuse(reader, reader->at, _("a message has no status"));
    }
    if (!need(reader, sfk_midi_count_data(status))) {
        return FALSE;
    }
    for (guint i = 0; i < sfk_midi_count_data(status); i++, reader->at++) {
        event.message.data[i] = reader->bytes[reader->at];
        if (event.message.data[i] >= SFK_MIDI_NOTE_OFF) {
            return refuse(reader, reader->at, _("a value is above 127"));
        }
    }
    g_array_append_val(reader->events, event);
    return TRUE;
}

/* The running status outlives meta events: the standard says not, but some files rely on it. */
static gboolean read_track(Reader *reader) {
    Event end = {0};
    guint8 running = 0;
    while (reader->at < reader->end) {
        guint32 delay;
        if (!read_quantity(reader, &delay) || !need(reader, 1)) {
            return FALSE;
        }
        end.tick += delay;
        guint8 status =
            reader->bytes[reader->at] >= SFK_MIDI_NOTE_OFF ? reader->bytes[reader->at++] : running;
        running = status < SFK_MIDI_SYSTEM ? status : running;
        if (!(status < SFK_MIDI_SYSTEM ? read_message : read_other)(reader, status, end.tick)) {
            return FALSE;
        }
    }
    g_array_append_val(reader->events, end);
    return TRUE;
}

static gboolean has_tag(const Reader *reader, gsize at, const char *tag) {
    return at + TAG_BYTES <= reader->end && memcmp(reader->bytes + at, tag, TAG_BYTES) == 0;
}

/* Gives `chunk` the contents, and moves past them. */
static gboolean read_chunk(Reader *reader, Reader *chunk) {
    guint32 tag;
    guint32 length;
    if (!read_number(reader, TAG_BYTES, &tag) || !read_number(reader, 4, &length) ||
        !need(reader, length)) {
        return FALSE;
    }
    *chunk = *reader;
    reader->at += length;
    chunk->end = reader->at;
    return TRUE;
}

/* Ticks divide either a beat, or the frames of a time code, which ignore the tempo. */
typedef struct {
    guint32 tracks;
    double ticks_per_beat;
    double ticks_per_s;
} Header;

static gboolean read_division(Reader *reader, Header *header) {
    guint32 division;
    if (!read_number(reader, 2, &division)) {
        return FALSE;
    }
    guint32 frames = 256 - (division >> 8);
    if (division < 0x8000) {
        header->ticks_per_beat = division;
    } else if (frames == 24 || frames == 25 || frames == 29 || frames == 30) {
        header->ticks_per_s = (frames == 29 ? 30000.0 / 1001.0 : frames) * (division & 0xFF);
    }
    return header->ticks_per_beat > 0.0 || header->ticks_per_s > 0.0 ||
           refuse(reader, reader->at - 2, _("the division of time is not valid"));
}

static gboolean read_header(Reader *reader, Header *header) {
    reader->at = has_tag(reader, 0, "RIFF") && has_tag(reader, 8, "RMID") ? RIFF_BYTES : 0;
    if (!has_tag(reader, reader->at, "MThd")) {
        g_set_error_literal(reader->error, SFK_ERROR, SFK_ERROR_FORMAT,
                            _("this is not a standard MIDI file"));
        return FALSE;
    }
    Reader chunk;
    guint32 format;
    if (!read_chunk(reader, &chunk) || !read_number(&chunk, 2, &format) ||
        !read_number(&chunk, 2, &header->tracks) || !read_division(&chunk, header)) {
        return FALSE;
    }
    if (format > 1) {
        g_set_error(reader->error, SFK_ERROR, SFK_ERROR_FORMAT,
                    _("this MIDI file has format %u, and only formats 0 and 1 can be played"),
                    format);
    }
    return format <= 1;
}

static SfkSong *apply_tempos(GArray *events, const Header *header) {
    SfkSong *song = g_new0(SfkSong, 1);
    song->events = g_array_new(FALSE, FALSE, sizeof(SfkSongEvent));
    g_array_sort(events, sfk_compare_doubles); /* stable */
    double beat_s = DEFAULT_BEAT_S;
    double tick = 0.0;
    for (guint i = 0; i < events->len; i++) {
        const Event *event = &g_array_index(events, Event, i);
        song->duration_s += header->ticks_per_s > 0.0
                                ? (event->tick - tick) / header->ticks_per_s
                                : (event->tick - tick) * beat_s / header->ticks_per_beat;
        tick = event->tick;
        beat_s = event->beat_us ? 1e-6 * event->beat_us : beat_s;
        if (event->message.status) {
            SfkSongEvent timed = {song->duration_s, event->message};
            g_array_append_val(song->events, timed);
        }
    }
    return song;
}

SfkSong *sfk_song_parse(const guint8 *bytes, gsize size, GError **error) {
    g_autoptr(GArray) events = g_array_new(FALSE, FALSE, sizeof(Event));
    Reader reader = {bytes, 0, size, events, error};
    Header header = {0};
    if (!read_header(&reader, &header)) {
        return NULL;
    }
    for (guint32 tracks = 0; tracks < header.tracks;) {
        gboolean is_track = has_tag(&reader, reader.at, "MTrk");
        Reader chunk;
        if (!read_chunk(&reader, &chunk) || (is_track && !read_track(&chunk))) {
            return NULL;
        }
        tracks += is_track;
    }
    return apply_tempos(events, &header);
}

static SfkSong *read_file(const char *path, GError **error) {
    goffset size;
    g_autoptr(GInputStream) stream = sfk_file_open(path, &size, error);
    if (!stream) {
        return NULL;
    }
    if (size > MAX_FILE_BYTES) {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_LIMIT,
                            _("this is too large to be a MIDI file"));
        return NULL;
    }
    g_auto(SfkFileView) view = {stream, (gsize)size};
    const guint8 *bytes = sfk_file_view_get(&view, 0, view.file_size, error);
    return bytes ? sfk_song_parse(bytes, view.file_size, error) : NULL;
}

SfkSong *sfk_song_read(const char *path, GError **error) {
    SfkSong *song = read_file(path, error);
    if (!song) {
        sfk_error_name_file(error, path);
    }
    return song;
}

void sfk_song_free(SfkSong *song) {
    if (song) {
        g_array_unref(song->events);
        g_free(song);
    }
}
