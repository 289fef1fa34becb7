#include "model/file/big-endian.h"
#include "model/io/losses.h"
#include "model/io/sampler.h"
#include "model/io/spc-slots.h"
#include "model/io/spc.h"
#include "model/job-private.h"
#include "model/number-text.h"
#include "model/partial-private.h"
#include "model/units.h"

#include <glib/gi18n-lib.h>

enum {
    MAX_NAME_BYTES = 255,
    MIDI_MAX = 127,
    INSTRUMENT_UNUSED_BYTES = 14, /* gain and two loops */
};

/* As an 80-bit float. Frames are timed by their period alone. */
#define RATE_44100 "\x40\x0e\xac\x44\0\0\0\0\0\0"

typedef struct {
    const SfkWriting *writing;
    GString *buffer;
    SfkSpcSlots slots;
    gboolean is_enhanced;
    guint32 period_us;
    gsize frame_words;
    gint64 next_frame;
    double worst_overshoot;
    gboolean has_points_outside;
} Writer;

static void put_zeros(GString *buffer, gsize count) {
    gsize start = buffer->len;
    memset(g_string_set_size(buffer, start + count)->str + start, 0, count);
}

static gsize begin_chunk(GString *buffer, const char *signature) {
    put_zeros(g_string_append(buffer, signature), 4);
    return buffer->len;
}

/* `unwritten` counts the bytes of the chunk that will follow the buffer. */
static void end_chunk(GString *buffer, gsize start, gsize unwritten) {
    sfk_set_unsigned(buffer->str + start - 4, buffer->len - start + unwritten, 4);
}

static gboolean put_marker(Writer *writer, const SfkMarker *marker, guint id, gsize *spoilt) {
    double words =
        round(marker->time_s * G_USEC_PER_SEC / writer->period_us) * (double)writer->frame_words;
    const char *end;
    g_utf8_validate_len(marker->name, MIN(strlen(marker->name), MAX_NAME_BYTES), &end);
    gboolean fits = words >= 0.0 && words <= G_MAXINT32 && id <= G_MAXINT16 &&
                    marker->time_s + writer->period_us / (double)G_USEC_PER_SEC < SFK_MAX_TIME_S;
    *spoilt += !fits || *end;
    if (fits) {
        gsize length = end - marker->name;
        sfk_put_unsigned(writer->buffer, id, 2);
        sfk_put_unsigned(writer->buffer, (guint32)words, 4);
        sfk_put_unsigned(writer->buffer, length, 1);
        put_zeros(g_string_append_len(writer->buffer, marker->name, (gssize)length),
                  1 - length % 2);
    }
    return fits;
}

static void put_markers(Writer *writer, const SfkSound *sound) {
    gsize count;
    const SfkMarker *markers = sfk_markers_get(sfk_sound_get_markers(sound), &count);
    if (count == 0) {
        return;
    }
    gsize start = begin_chunk(writer->buffer, "MARK");
    put_zeros(writer->buffer, 2);
    guint written = 0;
    gsize spoilt = 0;
    for (gsize i = 0; i < count; i++) {
        written += put_marker(writer, &markers[i], written + 1, &spoilt);
    }
    sfk_set_unsigned(writer->buffer->str + start, written, 2);
    end_chunk(writer->buffer, start, 0);
    if (spoilt > 0) {
        sfk_job_warn(
            writer->writing->job,
            g_dngettext(GETTEXT_PACKAGE, "%s: %zu marker was left out, or its name cut, to fit SPC",
                        "%s: %zu markers were left out, or their names cut, to fit SPC", spoilt),
            writer->writing->name, spoilt);
    }
}

static gboolean put_instrument(Writer *writer, const SfkSound *sound, GError **error) {
    const char *stated = sfk_sound_get_metadata(sound, SFK_SPC_NOTE_KEY);
    double note;
    if (!stated || !sfk_number_parse(stated, &note, NULL)) {
        double hz;
        if (!sfk_find_pitch_for_export(writer->writing, sound, &hz, error)) {
            return FALSE;
        }
        note = sfk_hz_to_note(hz);
    }
    note = CLAMP(note, 0.0, MIDI_MAX);
    const gint8 fields[] = {
        (gint8)round(note), (gint8)round(100.0 * (round(note) - note)), 0, MIDI_MAX, 1, MIDI_MAX};
    gsize start = begin_chunk(writer->buffer, "INST");
    put_zeros(g_string_append_len(writer->buffer, (const char *)fields, sizeof fields),
              INSTRUMENT_UNUSED_BYTES);
    end_chunk(writer->buffer, start, 0);
    return TRUE;
}

static void put_layout(Writer *writer) {
    GString *buffer = writer->buffer;
    gsize start = begin_chunk(buffer, "APPL");
    sfk_put_unsigned(g_string_append(buffer, "SOSe"), writer->is_enhanced, 4);
    sfk_put_unsigned(buffer, writer->frame_words, 4);
    put_zeros(buffer, 4 * writer->frame_words);
    sfk_put_unsigned(buffer, writer->period_us, 4);
    sfk_put_unsigned(buffer, writer->frame_words, 4);
    end_chunk(buffer, start, 0);
}

static gboolean put_header(Writer *writer, const SfkSound *sound, GError **error) {
    GString *buffer = writer->buffer;
    gsize words = writer->slots.frames * writer->frame_words;
    gsize form = begin_chunk(buffer, "FORM");
    gsize common = begin_chunk(g_string_append(buffer, "AIFF"), "COMM");
    sfk_put_unsigned(buffer, 1, 2);
    sfk_put_unsigned(buffer, words, 4);
    sfk_put_unsigned(buffer, 8 * SFK_SPC_WORD_BYTES, 2);
    g_string_append_len(buffer, RATE_44100, sizeof RATE_44100 - 1);
    end_chunk(buffer, common, 0);
    put_markers(writer, sound);
    if (!put_instrument(writer, sound, error)) {
        return FALSE;
    }
    put_layout(writer);
    gsize samples = begin_chunk(buffer, "SSND");
    put_zeros(buffer, 2 * sizeof(guint32));
    end_chunk(buffer, samples, words * SFK_SPC_WORD_BYTES);
    end_chunk(buffer, form, words * SFK_SPC_WORD_BYTES);
    return TRUE;
}

static guint32 encode(Writer *writer, double amplitude, double low_steps) {
    double level = round(sfk_spc_compress(amplitude) / SFK_SPC_STEPS_PER_LEVEL);
    if (level > SFK_SPC_LEVEL_MAX) {
        writer->worst_overshoot =
            MAX(writer->worst_overshoot,
                amplitude / sfk_spc_expand(SFK_SPC_LEVEL_MAX * SFK_SPC_STEPS_PER_LEVEL));
    }
    return (guint32)MIN(level, SFK_SPC_LEVEL_MAX) << SFK_SPC_LOW_BITS |
           (guint32)MIN(round(low_steps), SFK_SPC_LOW_MAX);
}

static void set_slot(Writer *writer, char *bytes, SfkBreakpoint point) {
    if (point.frequency_hz > SFK_SPC_TOP_HZ) {
        writer->has_points_outside |= point.amplitude > 0.0F;
        point.amplitude = 0.0F;
    }
    double tone = writer->is_enhanced ? sfk_breakpoint_tone(&point) : point.amplitude;
    sfk_set_unsigned(bytes,
                     encode(writer, tone, sfk_spc_compress(point.frequency_hz / SFK_SPC_TOP_HZ)),
                     SFK_SPC_WORD_BYTES);
    if (writer->is_enhanced) {
        double turns = (point.phase_rad + G_PI_2) / SFK_TAU;
        guint32 word = encode(writer, sfk_breakpoint_noise(&point) * SFK_SPC_NOISE_GAIN,
                              (turns - floor(turns)) * SFK_SPC_LOW_MAX);
        sfk_set_unsigned(bytes + SFK_SPC_WORD_BYTES, word, SFK_SPC_WORD_BYTES);
    }
}

/* Adds silent frames up to, and without, `end`. The last of them is still in the buffer. */
static gboolean put_silence(Writer *writer, gint64 end, GError **error) {
    for (; writer->next_frame < end; writer->next_frame++) {
        if (!sfk_writing_step(writer->writing, writer->buffer,
                              (double)writer->next_frame / (double)writer->slots.frames, error)) {
            return FALSE;
        }
        put_zeros(writer->buffer, writer->frame_words * SFK_SPC_WORD_BYTES);
    }
    return TRUE;
}

static gboolean put_frame(gint64 frame, const SfkSample *samples, gsize count, gpointer user_data,
                          GError **error) {
    Writer *writer = user_data;
    if (!put_silence(writer, frame + 1, error)) {
        return FALSE;
    }
    for (gsize i = 0; i < count; i++) {
        gsize slot = sfk_sound_get_partial(writer->slots.sound, samples[i].index)->label - 1;
        gsize words_to_end = writer->frame_words - (slot << writer->is_enhanced);
        if (frame >= 0) {
            set_slot(writer,
                     writer->buffer->str + writer->buffer->len - words_to_end * SFK_SPC_WORD_BYTES,
                     samples[i].point);
        } else {
            writer->has_points_outside |= samples[i].point.amplitude > 0.0F;
        }
    }
    return TRUE;
}

static void report(const Writer *writer, const SfkSound *sound, double interval_s) {
    const SfkWriting *writing = writer->writing;
    sfk_report_losses(writing, sound, "SPC", interval_s,
                      SFK_LOSS_METADATA |
                          (writer->is_enhanced ? SFK_LOSS_PHASE_TRUST | SFK_LOSS_NOISE_WIDTH
                                               : SFK_LOSS_PHASES | SFK_LOSS_NOISINESS));
    if (writer->has_points_outside) {
        sfk_job_warn(writing->job, _("%s: SPC drops what is above 22,050 Hz or before time zero"),
                     writing->name);
    }
    if (writer->worst_overshoot > 0.0) {
        sfk_job_warn(writing->job,
                     _("%s: tone or noise was up to %.1f dB too strong for SPC, and was clipped"),
                     writing->name, sfk_amplitude_to_db(writer->worst_overshoot));
    }
}

gboolean sfk_spc_write(const SfkWriting *writing, const SfkSound *sound, GError **error) {
    g_autoptr(GString) buffer = g_string_new(NULL);
    Writer writer = {
        writing,
        buffer,
        .is_enhanced = g_str_equal(sfk_options_get_text(writing->options, "spc-kind"), "enhanced"),
        .period_us = (guint32)round(sfk_sampler_choose_interval_s(writing, sound) * G_USEC_PER_SEC),
    };
    double interval_s = writer.period_us / (double)G_USEC_PER_SEC;
    if (!sfk_spc_slots_assign(&writer.slots, writing, sound, interval_s, error)) {
        return FALSE;
    }
    g_autoptr(SfkSound) placed = writer.slots.sound;
    guint slots = sfk_spc_count_slots(writer.slots.highest_label);
    writer.frame_words = (gsize)slots << writer.is_enhanced;
    if (!sfk_sampler_check_count((double)writer.slots.frames * slots, interval_s, error) ||
        !put_header(&writer, sound, error) ||
        !sfk_sampler_run(placed, interval_s, put_frame, &writer, error) ||
        !put_silence(&writer, writer.slots.frames, error)) {
        return FALSE;
    }
    report(&writer, sound, interval_s);
    return sfk_writing_flush(writing, buffer, error);
}
