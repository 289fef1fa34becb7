/* RBEP frames hold every breakpoint as it is, at an offset from the frame's time. */
#include "model/io/sdif-write.h"
#include "model/partial-private.h"

#define FRAME_SPAN_S 0.01

enum {
    COLUMNS = 6
};

/* The partials under way form a binary heap, with the earliest next point on top. */
static SfkSdifCursor *cursor_at(GArray *cursors, guint index) {
    return &g_array_index(cursors, SfkSdifCursor, index);
}

static void heap_push(GArray *heap, SfkSdifCursor cursor) {
    guint hole = heap->len;
    g_array_set_size(heap, hole + 1);
    while (hole > 0 && cursor_at(heap, (hole - 1) / 2)->time_s > cursor.time_s) {
        *cursor_at(heap, hole) = *cursor_at(heap, (hole - 1) / 2);
        hole = (hole - 1) / 2;
    }
    *cursor_at(heap, hole) = cursor;
}

static SfkSdifCursor heap_pop(GArray *heap) {
    SfkSdifCursor top = *cursor_at(heap, 0);
    guint count = heap->len - 1;
    SfkSdifCursor last = *cursor_at(heap, count);
    guint hole = 0;
    for (guint child = 1; child < count; child = 2 * hole + 1) {
        child += cursor_at(heap, child + 1)->time_s < cursor_at(heap, child)->time_s;
        if (cursor_at(heap, child)->time_s >= last.time_s) {
            break;
        }
        *cursor_at(heap, hole) = *cursor_at(heap, child);
        hole = child;
    }
    *cursor_at(heap, hole) = last;
    g_array_set_size(heap, count);
    return top;
}

/* A reader adds the offset to the frame's time, and must get the very time back. */
static gboolean fits_frame(double time_s, double frame_s) {
    double offset_s = time_s - frame_s;
    return offset_s < FRAME_SPAN_S && frame_s + offset_s == time_s;
}

/* Takes one point from each partial that has one due. Those with more to come rejoin the heap only
 * afterwards, since a partial may appear just once in a frame. */
static void fill_frame(GArray *cells, double frame_s, GArray *heap, GArray *served) {
    while (heap->len > 0 && fits_frame(cursor_at(heap, 0)->time_s, frame_s)) {
        SfkSdifCursor cursor = heap_pop(heap);
        const SfkBreakpoint *point = &cursor.partial->points[cursor.point++];
        double row[COLUMNS] = {cursor.index,     point->frequency_hz, point->amplitude,
                               point->phase_rad, point->noisiness,    point->time_s - frame_s};
        g_array_append_vals(cells, row, COLUMNS);
        if (cursor.point < cursor.partial->count) {
            cursor.time_s = point[1].time_s;
            g_array_append_val(served, cursor);
        }
    }
    for (guint i = 0; i < served->len; i++) {
        heap_push(heap, *cursor_at(served, i));
    }
    g_array_set_size(served, 0);
}

gboolean sfk_sdif_put_rbep(SfkSdifWriter *writer, GError **error) {
    g_autoptr(GArray) heap = g_array_new(FALSE, FALSE, sizeof(SfkSdifCursor));
    g_autoptr(GArray) served = g_array_new(FALSE, FALSE, sizeof(SfkSdifCursor));
    GArray *waiting = writer->waiting;
    guint next = 0;
    while (heap->len > 0 || next < waiting->len) {
        while (next < waiting->len &&
               (heap->len == 0 ||
                cursor_at(waiting, next)->time_s < cursor_at(heap, 0)->time_s + FRAME_SPAN_S)) {
            heap_push(heap, *cursor_at(waiting, next++));
        }
        double frame_s = cursor_at(heap, 0)->time_s;
        fill_frame(writer->cells, frame_s, heap, served);
        if (!sfk_sdif_put_rows(writer, "RBEP", frame_s, COLUMNS, error)) {
            return FALSE;
        }
    }
    return TRUE;
}
