/* A table with a row for each breakpoint, and then one for each marker. */
#include "model/io/csv-cells.h"
#include "model/io/losses.h"
#include "model/io/text-numbers.h"
#include "model/partial-private.h"

#define HEADER "partial,label,time_s,frequency_hz,amplitude,noisiness,phase_rad,marker\n"

/* Without a byte-order mark, Excel reads UTF-8 as a code page. Other programs prefer none. */
static gboolean needs_byte_order_mark(const SfkMarker *markers, gsize count) {
    for (gsize i = 0; i < count; i++) {
        if (!g_str_is_ascii(markers[i].name)) {
            return TRUE;
        }
    }
    return FALSE;
}

static void put_partial(GString *buffer, gsize index, const SfkPartial *partial) {
    for (const SfkBreakpoint *point = partial->points; point < partial->points + partial->count;
         point++) {
        sfk_text_put_double(buffer, (double)index, ',');
        sfk_text_put_double(buffer, partial->label, ',');
        sfk_text_put_double(buffer, point->time_s, ',');
        sfk_text_put_float(buffer, point->frequency_hz, ',');
        sfk_text_put_float(buffer, point->amplitude, ',');
        sfk_text_put_float(buffer, point->noisiness, ',');
        sfk_text_put_float(buffer, point->phase_rad, ',');
        g_string_append_c(buffer, '\n');
    }
}

gboolean sfk_csv_write(const SfkWriting *writing, const SfkSound *sound, GError **error) {
    gsize marker_count;
    const SfkMarker *markers = sfk_markers_get(sfk_sound_get_markers(sound), &marker_count);
    g_autoptr(GString) buffer = g_string_new(
        needs_byte_order_mark(markers, marker_count) ? SFK_BYTE_ORDER_MARK HEADER : HEADER);
    gsize count = sfk_sound_count_partials(sound);
    for (gsize i = 0; i < count; i++) {
        put_partial(buffer, i, sfk_sound_get_partial(sound, i));
        if (!sfk_writing_step(writing, buffer, (double)i / (double)count, error)) {
            return FALSE;
        }
    }
    for (gsize i = 0; i < marker_count; i++) {
        sfk_text_put_double(g_string_append(buffer, ",,"), markers[i].time_s, ',');
        sfk_csv_put_text(g_string_append(buffer, ",,,,"), markers[i].name);
        g_string_append_c(buffer, '\n');
    }
    sfk_report_losses(writing, sound, "CSV", 0.0,
                      SFK_LOSS_PHASE_TRUST | SFK_LOSS_NOISE_WIDTH | SFK_LOSS_METADATA);
    return sfk_writing_flush(writing, buffer, error);
}
