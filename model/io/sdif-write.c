/* The frames around the partials: tables, type declarations, labels and markers. */
#include "model/io/sdif-write.h"
#include "model/io/sdif-tables.h"
#include "model/job-private.h"

#include <float.h>

enum {
    /* IRCAM's library gives its header frames these ids, and Loris its data the others. */
    TABLE_STREAM = -3,
    TYPE_STREAM = -2,
    PARTIAL_STREAM = 1,
    NOTE_STREAM = 2,
    FLUSH_BYTES = 1 << 18,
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

static gboolean flush(SfkSdifWriter *writer, GError **error) {
    gboolean done =
        sfk_output_write(writer->writing->output, writer->buffer->str, writer->buffer->len, error);
    g_string_truncate(writer->buffer, 0);
    return done;
}

gboolean sfk_sdif_put_rows(SfkSdifWriter *writer, const char *signature, double time_s,
                           gsize columns, GError **error) {
    gsize frame = sfk_sdif_begin_frame(writer->buffer, signature, time_s, PARTIAL_STREAM, 1);
    sfk_sdif_put_numbers(writer->buffer, signature, (double *)writer->cells->data,
                         writer->cells->len / columns, columns);
    sfk_sdif_end_frame(writer->buffer, frame);
    g_array_set_size(writer->cells, 0);
    if (writer->buffer->len < FLUSH_BYTES) {
        return TRUE;
    }
    double duration_s = sfk_sound_get_duration_s(writer->sound);
    return flush(writer, error) &&
           sfk_job_step(writer->writing->job, duration_s > 0.0 ? time_s / duration_s : 0.0, error);
}

static int compare_cursors(gconstpointer first, gconstpointer second) {
    double first_s = ((const SfkSdifCursor *)first)->time_s;
    double second_s = ((const SfkSdifCursor *)second)->time_s;
    return (first_s > second_s) - (first_s < second_s);
}

static GArray *order_by_start(const SfkSound *sound) {
    guint count = sfk_sound_count_partials(sound);
    GArray *cursors = g_array_sized_new(FALSE, FALSE, sizeof(SfkSdifCursor), count);
    for (guint i = 0; i < count; i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        SfkSdifCursor cursor = {partial, sfk_partial_get_start_s(partial), i};
        g_array_append_val(cursors, cursor);
    }
    g_array_sort(cursors, compare_cursors);
    return cursors;
}

gboolean sfk_sdif_write(const SfkWriting *writing, const SfkSound *sound, GError **error) {
    g_autoptr(GString) buffer = g_string_new(NULL);
    g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(GArray) waiting = order_by_start(sound);
    SfkSdifWriter writer = {writing, sound, buffer, cells, waiting};
    g_autofree char *traits = sfk_sdif_describe_traits(sound);
    g_autofree char *metadata = sfk_sdif_describe_metadata(sound);
    sfk_sdif_put_file_header(buffer);
    put_header_text(buffer, "1NVT", TABLE_STREAM, traits);
    put_header_text(buffer, "1NVT", TABLE_STREAM, metadata);
    if (g_str_equal(sfk_options_get_text(writing->options, "sdif-frames"), "1trc")) {
        return sfk_sdif_put_1trc(&writer, error) && flush(&writer, error);
    }
    put_header_text(buffer, "1TYP", TYPE_STREAM, enhanced_types);
    /* Frame times may not go backwards, and a partial may start before zero. */
    double first_s = waiting->len ? MIN(g_array_index(waiting, SfkSdifCursor, 0).time_s, 0.0) : 0.0;
    put_labels(&writer, first_s);
    put_markers(&writer, first_s);
    return sfk_sdif_put_rbep(&writer, error) && flush(&writer, error);
}
