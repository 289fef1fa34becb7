#include "model/file/big-endian.h"
#include "model/io/spc.h"
#include "model/io/text.h"
#include "model/job-private.h"
#include "model/number-text.h"
#include "model/partial-private.h"
#include "model/units.h"

#include <glib/gi18n-lib.h>

enum {
    FORM_HEADER_BYTES = 12,
    CHUNK_HEADER_BYTES = 8,
    MAX_CHUNKS = 1000,
    HEADERS_BLOCK_BYTES = 1 << 12,
    BLOCK_BYTES = 1 << 16,
    MARKER_HEADER_BYTES = 7,
    SOUND_HEADER_BYTES = 8,
    /* After the signature, the kind and the count. */
    UNUSED_WORDS_OFFSET = 12,
};

typedef struct {
    gsize offset; /* of its data; 0 when there is no such chunk */
    gsize size;   /* as far as the file goes */
    gboolean is_cut;
} Chunk;

typedef struct {
    SfkTrackRow row;
    gboolean is_due; /* a silent point that was left out, and is needed if sound follows */
} Slot;

typedef struct {
    SfkFileView view;
    Chunk layout;
    Chunk sound;
    Chunk markers;
    Chunk instrument;
    gboolean is_enhanced;
    guint partials;
    gsize frame_words;
    double period_s;
    double levels[SFK_SPC_LEVEL_MAX + 1];
    Slot slots[SFK_SPC_MAX_SLOTS];
} Reader;

static void reader_clear(Reader *reader) {
    sfk_file_view_clear(&reader->view);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, reader_clear)

static gboolean find_chunks(Reader *reader, GError **error) {
    gsize file_size = reader->view.file_size;
    gsize at = FORM_HEADER_BYTES;
    for (int i = 0; i < MAX_CHUNKS && at + CHUNK_HEADER_BYTES + 4 <= file_size; i++) {
        const guint8 *header = sfk_file_view_get(&reader->view, at, CHUNK_HEADER_BYTES + 4, error);
        if (!header) {
            return FALSE;
        }
        gsize size = sfk_get_unsigned(header + 4, 4);
        at += CHUNK_HEADER_BYTES;
        Chunk chunk = {at, MIN(size, file_size - at), size > file_size - at};
        if (memcmp(header, "APPL", 4) == 0 && memcmp(header + CHUNK_HEADER_BYTES, "SOSe", 4) == 0) {
            reader->layout = chunk;
        } else if (memcmp(header, "SSND", 4) == 0) {
            reader->sound = chunk;
        } else if (memcmp(header, "MARK", 4) == 0) {
            reader->markers = chunk;
        } else if (memcmp(header, "INST", 4) == 0) {
            reader->instrument = chunk;
        }
        at += size + size % 2;
    }
    return TRUE;
}

gboolean sfk_spc_recognise(const SfkProbe *probe) {
    g_auto(Reader) reader = {{probe->reading->stream, probe->reading->size, HEADERS_BLOCK_BYTES}};
    return probe->head_size >= FORM_HEADER_BYTES && memcmp(probe->head, "FORM", 4) == 0 &&
           memcmp(probe->head + CHUNK_HEADER_BYTES, "AIF", 3) == 0 && find_chunks(&reader, NULL) &&
           reader.layout.offset > 0;
}

static gboolean get_word(Reader *reader, const Chunk *chunk, gsize offset, guint32 *word,
                         GError **error) {
    if (offset + sizeof *word > chunk->size) {
        return chunk->is_cut || !chunk->offset
                   ? sfk_fail_truncated_early(error)
                   : sfk_fail_at_byte(error, chunk->offset, _("an SPC chunk is too short"));
    }
    const guint8 *bytes =
        sfk_file_view_get(&reader->view, chunk->offset + offset, sizeof *word, error);
    *word = bytes ? sfk_get_unsigned(bytes, sizeof *word) : 0;
    return bytes != NULL;
}

static gboolean read_layout(Reader *reader, GError **error) {
    const Chunk *chunk = &reader->layout;
    guint32 kind = 0;
    guint32 words = 0;
    guint32 period_us = 0;
    if (!get_word(reader, chunk, 4, &kind, error) || !get_word(reader, chunk, 8, &words, error)) {
        return FALSE;
    }
    reader->is_enhanced = kind != 0;
    reader->partials = reader->is_enhanced ? words / 2 : words;
    if (kind > 1 || reader->partials == 0 || reader->partials > SFK_SPC_MAX_SLOTS) {
        return sfk_fail_at_byte(
            error, chunk->offset + 4,
            _("the SPC header does not state from 1 to 256 partials of a known kind"));
    }
    gsize period_offset = UNUSED_WORDS_OFFSET + sizeof words * words;
    if (!get_word(reader, chunk, period_offset, &period_us, error)) {
        return FALSE;
    }
    reader->frame_words = (gsize)sfk_spc_count_slots(reader->partials) << reader->is_enhanced;
    reader->period_s = period_us / (double)G_USEC_PER_SEC;
    return (period_us > 0 && period_us <= G_MAXINT32) ||
           sfk_fail_at_byte(error, chunk->offset + period_offset,
                            _("the time between frames is not above zero"));
}

static double get_level(const Reader *reader, guint32 word) {
    return reader->levels[word >> SFK_SPC_LOW_BITS & SFK_SPC_LEVEL_MAX];
}

static SfkTrackRow decode(const Reader *reader, const guint8 *bytes, guint slot, double time_s) {
    bytes += (gsize)SFK_SPC_WORD_BYTES * slot << reader->is_enhanced;
    guint32 first = sfk_get_unsigned(bytes, SFK_SPC_WORD_BYTES);
    SfkTrackRow row = {slot + 1, time_s, SFK_SPC_TOP_HZ * sfk_spc_expand(first & SFK_SPC_LOW_MAX),
                       get_level(reader, first)};
    if (reader->is_enhanced) {
        guint32 second = sfk_get_unsigned(bytes + SFK_SPC_WORD_BYTES, SFK_SPC_WORD_BYTES);
        double noise = get_level(reader, second) / SFK_SPC_NOISE_GAIN;
        SfkBreakpoint point;
        sfk_breakpoint_set_powers(&point, row.amplitude * row.amplitude, noise * noise);
        row.amplitude = point.amplitude;
        row.noisiness = point.noisiness;
        row.phase_rad =
            sfk_wrap_phase(SFK_TAU * (second & SFK_SPC_LOW_MAX) / SFK_SPC_LOW_MAX - G_PI_2);
    }
    return row;
}

/* Of a silence, only the points beside sound are kept. */
static gboolean add_row(Slot *slot, const SfkTrackRow *row, SfkTracks *tracks, GError **error) {
    gboolean sounds = row->amplitude > 0.0;
    gboolean is_kept = sounds || slot->row.amplitude > 0.0;
    gboolean done = (!sounds || !slot->is_due || sfk_tracks_add(tracks, &slot->row, error)) &&
                    (!is_kept || sfk_tracks_add(tracks, row, error));
    *slot = (Slot){*row, !is_kept};
    return done;
}

static gboolean read_frames(Reader *reader, SfkTracks *tracks, SfkJob *job, GError **error) {
    guint32 skipped = 0;
    if (!get_word(reader, &reader->sound, 0, &skipped, error)) {
        return FALSE;
    }
    gsize start = MIN(SOUND_HEADER_BYTES + (gsize)skipped, reader->sound.size);
    gsize frame_bytes = reader->frame_words * SFK_SPC_WORD_BYTES;
    gsize frames = (reader->sound.size - start) / frame_bytes;
    if (!sfk_check_breakpoint_count((double)frames * reader->partials, error)) {
        return FALSE;
    }
    for (int i = 0; i <= SFK_SPC_LEVEL_MAX; i++) {
        reader->levels[i] = sfk_spc_expand(i * SFK_SPC_STEPS_PER_LEVEL);
    }
    sfk_tracks_enter(tracks, 0, 0.0, SFK_TRACKS_HARMONIC);
    for (gsize frame = 0; frame < frames; frame++) {
        gsize offset = reader->sound.offset + start + frame * frame_bytes;
        const guint8 *bytes = sfk_file_view_get(&reader->view, offset, frame_bytes, error);
        if (!bytes || !sfk_job_step(job, (double)frame / (double)frames, error)) {
            return FALSE;
        }
        for (guint slot = 0; slot < reader->partials; slot++) {
            SfkTrackRow row = decode(reader, bytes, slot, (double)frame * reader->period_s);
            g_autoptr(GError) fault = NULL;
            if (!add_row(&reader->slots[slot], &row, tracks, &fault)) {
                return sfk_fail_at_byte(error, offset, fault->message);
            }
        }
    }
    return TRUE;
}

/* After their count, each has an id, a position in words, and a name padded to an even size. */
static gboolean read_markers(Reader *reader, SfkSoundBuilder *builder, GError **error) {
    gsize size = reader->markers.size;
    const guint8 *bytes = sfk_file_view_get(&reader->view, reader->markers.offset, size, error);
    if (!bytes) {
        return FALSE;
    }
    g_autoptr(GArray) list = g_array_new(FALSE, FALSE, sizeof(SfkMarker));
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    for (gsize at = 2;
         at + MARKER_HEADER_BYTES <= size && list->len < sfk_get_unsigned(bytes, 2);) {
        double frame = sfk_get_unsigned(bytes + at + 2, 4) / (double)reader->frame_words;
        if (frame * reader->period_s > SFK_MAX_TIME_S) {
            return sfk_fail_at_byte(error, reader->markers.offset + at,
                                    _("a marker's time is not a number within 24 hours"));
        }
        at += MARKER_HEADER_BYTES;
        gsize length = bytes[at - 1];
        char *name = sfk_text_decode_field(bytes + at, MIN(length, size - at));
        SfkMarker marker = {frame * reader->period_s, name};
        g_ptr_array_add(names, name);
        g_array_append_val(list, marker);
        at += length | 1;
    }
    g_autoptr(SfkMarkers) markers = sfk_markers_new((SfkMarker *)list->data, list->len);
    sfk_sound_builder_set_markers(builder, markers);
    return TRUE;
}

/* A note, and the cents by which playing must correct it. */
static void read_note(Reader *reader, SfkSoundBuilder *builder) {
    guint32 word = 0;
    if (get_word(reader, &reader->instrument, 0, &word, NULL)) {
        g_autofree char *note =
            sfk_number_to_text((100.0 * (word >> 24) - (gint8)(word >> 16)) / 100.0);
        sfk_sound_builder_set_metadata(builder, SFK_SPC_NOTE_KEY, note);
    }
}

gboolean sfk_spc_read(const SfkReading *reading, SfkFileContents *contents, GError **error) {
    g_auto(Reader) reader = {{reading->stream, reading->size, BLOCK_BYTES},
                             .frame_words = SFK_SPC_MIN_SLOTS};
    g_autoptr(SfkTracks) tracks = sfk_tracks_new();
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    if (!find_chunks(&reader, error) || !read_layout(&reader, error) ||
        !read_frames(&reader, tracks, reading->job, error) ||
        !read_markers(&reader, builder, error)) {
        return FALSE;
    }
    read_note(&reader, builder);
    return sfk_reading_finish(
        reading, tracks, builder, reader.sound.is_cut || reader.markers.is_cut,
        reader.is_enhanced ? N_("Kyma SPC: enhanced") : N_("Kyma SPC: sine"), contents, error);
}
