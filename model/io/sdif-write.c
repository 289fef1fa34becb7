/* The frames around the partials: tables, type declarations, labels and markers. */
#include "model/io/sdif-write.h"
#include "model/io/sdif-tables.h"

#include <float.h>

enum {
    /* IRCAM's library gives its header frames these ids, and Loris its data the others. */
    TABLE_STREAM = -3,
    TYPE_STREAM = -2,
    PARTIAL_STREAM = 1,
    NOTE_STREAM = 2,
};

static const char enhanced_types[] =
    "{\n"
    "  1MTD RBEP {Index, Frequency, Amplitude, Phase, Bandwidth, Offset}\n"
    "  1MTD RBEL {Index, Label}\n"
    "  1MTD RBEM {Marker}\n"
    "  1FTD RBEP {RBEP ReassignedBandEnhancedPartials;}\n"
    "  1FTD RBEL {RBEL PartialLabels;}\n"
    "  1FTD RBEM {RBEM Markers;}\n"
    "}\n";

static void put_header_text(GString *buffer, const char *signature, gint32 stream,
                            const char *text) {
    if (*text) {
        gsize frame = sfk_sdif_begin_frame(buffer, signature, -DBL_MAX, stream, 1);
        sfk_sdif_put_text(buffer, signature, text, strlen(text) + 1);
        sfk_sdif_end_frame(buffer, frame);
    }
}

static void put_labels(SfkSdifWriter *writer, double time_s) {
    gsize count = sfk_sound_count_partials(writer->sound);
    g_autofree double *cells = g_new(double, 2 * count);
    gboolean any = FALSE;
    for (gsize i = 0; i < count; i++) {
        int label = sfk_partial_get_label(sfk_sound_get_partial(writer->sound, i));
        cells[2 * i] = (double)i;
        cells[2 * i + 1] = label;
        any |= label != 0;
    }
    if (any) {
        gsize frame = sfk_sdif_begin_frame(writer->buffer, "RBEL", time_s, NOTE_STREAM, 1);
        sfk_sdif_put_numbers(writer->buffer, "RBEL", cells, count, 2);
        sfk_sdif_end_frame(writer->buffer, frame);
    }
}

static void put_markers(SfkSdifWriter *writer, double time_s) {
    gsize count;
    const SfkMarker *markers = sfk_markers_get(sfk_sound_get_markers(writer->sound), &count);
    if (count == 0) {
        return;
    }
    g_autofree double *times_s = g_new(double, count);
    g_autoptr(GString) names = g_string_new(NULL);
    for (gsize i = 0; i < count; i++) {
        times_s[i] = markers[i].time_s;
        g_string_append_c(g_string_append(names, markers[i].name), '\0');
    }
    gsize frame = sfk_sdif_begin_frame(writer->buffer, "RBEM", time_s, NOTE_STREAM, 2);
    sfk_sdif_put_numbers(writer->buffer, "RBEM", times_s, count, 1);
    sfk_sdif_put_text(writer->buffer, "RBEM", names->str, names->len);
    sfk_sdif_end_frame(writer->buffer, frame);
}

gboolean sfk_sdif_put_rows(SfkSdifWriter *writer, const char *signature, double time_s,
                           const double *cells, gsize rows, gsize columns, GError **error) {
    gint32 stream = sfk_sdif_is(signature, "1FQ0") ? NOTE_STREAM : PARTIAL_STREAM;
    gsize frame = sfk_sdif_begin_frame(writer->buffer, signature, time_s, stream, 1);
    sfk_sdif_put_numbers(writer->buffer, signature, cells, rows, columns);
    sfk_sdif_end_frame(writer->buffer, frame);
    double duration_s = sfk_sound_get_duration_s(writer->sound);
    return sfk_writing_step(writer->writing, writer->buffer,
                            duration_s > 0.0 ? time_s / duration_s : 0.0, error);
}

static gboolean put_enhanced(SfkSdifWriter *writer, GError **error) {
    g_autoptr(GArray) waiting = sfk_cursors_by_start(writer->sound);
    put_header_text(writer->buffer, "1TYP", TYPE_STREAM, enhanced_types);
    /* Frame times may not go backwards, and a partial may start before zero. */
    double first_s = waiting->len ? MIN(g_array_index(waiting, SfkCursor, 0).time_s, 0.0) : 0.0;
    put_labels(writer, first_s);
    put_markers(writer, first_s);
    return sfk_sdif_put_rbep(writer, waiting, error);
}

gboolean sfk_sdif_write(const SfkWriting *writing, const SfkSound *sound, GError **error) {
    g_autoptr(GString) buffer = g_string_new(NULL);
    SfkSdifWriter writer = {writing, sound, buffer};
    g_autofree char *traits = sfk_sdif_describe_traits(sound);
    g_autofree char *metadata = sfk_sdif_describe_metadata(sound);
    sfk_sdif_put_file_header(buffer);
    put_header_text(buffer, "1NVT", TABLE_STREAM, traits);
    put_header_text(buffer, "1NVT", TABLE_STREAM, metadata);
    const char *frames = sfk_options_get_text(writing->options, "sdif-frames");
    gboolean done = g_str_equal(frames, "1trc")   ? sfk_sdif_put_1trc(&writer, error)
                    : g_str_equal(frames, "1hrm") ? sfk_sdif_put_1hrm(&writer, error)
                                                  : put_enhanced(&writer, error);
    return done && sfk_writing_flush(writing, buffer, error);
}
