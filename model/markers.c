#include "model/order.h"

#include <sifaka/markers.h>

struct SfkMarkers {
    gsize count;
    SfkMarker items[];
};

SfkMarkers *sfk_markers_new(const SfkMarker *markers, gsize count) {
    if (count == 0) {
        return NULL;
    }
    SfkMarkers *list = g_atomic_rc_box_alloc(sizeof *list + count * sizeof *markers);
    list->count = count;
    for (gsize i = 0; i < count; i++) {
        list->items[i].time_s = markers[i].time_s;
        list->items[i].name = g_utf8_make_valid(markers[i].name ? markers[i].name : "", -1);
    }
    g_qsort_with_data(list->items, (int)count, sizeof *markers, sfk_compare_doubles_with_data,
                      NULL);
    return list;
}

SfkMarkers *sfk_markers_ref(const SfkMarkers *markers) {
    return markers ? g_atomic_rc_box_acquire((SfkMarkers *)markers) : NULL;
}

static void clear(gpointer data) {
    SfkMarkers *markers = data;
    for (gsize i = 0; i < markers->count; i++) {
        g_free((char *)markers->items[i].name);
    }
}

void sfk_markers_unref(SfkMarkers *markers) {
    if (markers) {
        g_atomic_rc_box_release_full(markers, clear);
    }
}

const SfkMarker *sfk_markers_get(const SfkMarkers *markers, gsize *count) {
    *count = markers ? markers->count : 0;
    return markers ? markers->items : NULL;
}
