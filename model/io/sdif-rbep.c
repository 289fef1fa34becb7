/* RBEP frames hold every breakpoint as it is, at an offset from the frame's time. */
#include "model/io/sdif-write.h"
#include "model/partial-private.h"

#define FRAME_SPAN_S 0.01

enum {
    COLUMNS = 6,
    MAX_FRAMES_PASSED = 16,
};

/* Most partials have a point in nearly every frame, and looking at each is quicker than ordering
 * them. One that lets too many frames pass rests in a binary heap, with the earliest on top. */
typedef struct {
    SfkCursor cursor;
    guint frames_passed;
} Active;

typedef struct {
    GArray *active;
    GArray *heap; /* SfkCursor */
    GArray *cells;
    double earliest_active_s;
} Queue;

static SfkCursor *cursor_at(GArray *cursors, guint index) {
    return &g_array_index(cursors, SfkCursor, index);
}

static void heap_push(GArray *heap, SfkCursor cursor) {
    guint hole = heap->len;
    g_array_set_size(heap, hole + 1);
    while (hole > 0 && cursor_at(heap, (hole - 1) / 2)->time_s > cursor.time_s) {
        *cursor_at(heap, hole) = *cursor_at(heap, (hole - 1) / 2);
        hole = (hole - 1) / 2;
    }
    *cursor_at(heap, hole) = cursor;
}

static SfkCursor heap_pop(GArray *heap) {
    SfkCursor top = *cursor_at(heap, 0);
    guint count = heap->len - 1;
    SfkCursor last = *cursor_at(heap, count);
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

static void activate(Queue *queue, SfkCursor cursor) {
    Active active = {cursor};
    g_array_append_val(queue->active, active);
}

/* Takes one point from each partial that has one due, and returns the number of rows. */
static gsize fill_frame(Queue *queue, double frame_s) {
    Active *active = (Active *)queue->active->data;
    guint count = queue->active->len;
    double *cells = (double *)g_array_set_size(queue->cells, count * COLUMNS)->data;
    gsize rows = 0;
    guint kept = 0;
    double earliest_s = INFINITY;
    for (guint i = 0; i < count; i++) {
        Active entry = active[i];
        SfkCursor *cursor = &entry.cursor;
        if (fits_frame(cursor->time_s, frame_s)) {
            const SfkBreakpoint *point = &cursor->partial->points[cursor->point++];
            double row[COLUMNS] = {cursor->index,    point->frequency_hz, point->amplitude,
                                   point->phase_rad, point->noisiness,    point->time_s - frame_s};
            memcpy(cells + COLUMNS * rows++, row, sizeof row);
            if (cursor->point == cursor->partial->count) {
                continue;
            }
            cursor->time_s = point[1].time_s;
            entry.frames_passed = 0;
        } else if (++entry.frames_passed > MAX_FRAMES_PASSED) {
            heap_push(queue->heap, *cursor);
            continue;
        }
        earliest_s = MIN(earliest_s, cursor->time_s);
        active[kept++] = entry;
    }
    g_array_set_size(queue->active, kept);
    queue->earliest_active_s = earliest_s;
    return rows;
}

gboolean sfk_sdif_put_rbep(SfkSdifWriter *writer, const GArray *waiting, GError **error) {
    g_autoptr(GArray) active = g_array_new(FALSE, FALSE, sizeof(Active));
    g_autoptr(GArray) heap = g_array_new(FALSE, FALSE, sizeof(SfkCursor));
    g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(double));
    Queue queue = {active, heap, cells, INFINITY};
    const SfkCursor *unborn = (const SfkCursor *)waiting->data;
    guint next = 0;
    while (active->len > 0 || heap->len > 0 || next < waiting->len) {
        double frame_s = fmin(queue.earliest_active_s,
                              fmin(heap->len > 0 ? cursor_at(heap, 0)->time_s : INFINITY,
                                   next < waiting->len ? unborn[next].time_s : INFINITY));
        while (heap->len > 0 && fits_frame(cursor_at(heap, 0)->time_s, frame_s)) {
            activate(&queue, heap_pop(heap));
        }
        while (next < waiting->len && fits_frame(unborn[next].time_s, frame_s)) {
            activate(&queue, unborn[next++]);
        }
        gsize rows = fill_frame(&queue, frame_s);
        if (!sfk_sdif_put_rows(writer, "RBEP", frame_s, (double *)cells->data, rows, COLUMNS,
                               error)) {
            return FALSE;
        }
    }
    return TRUE;
}
