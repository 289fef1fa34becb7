#include "app/csound/stores.h"

#include <math.h>

void stores_open(Stores *stores, Store **store, const void *note, double index) {
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&stores->lock);
    if (*store) {
        g_queue_remove(&stores->open, *store);
    } else {
        *store = g_atomic_rc_box_new(Store);
    }
    **store = (Store){.note = note, .index = trunc(index)};
    g_queue_push_head(&stores->open, *store);
}

void stores_close(Stores *stores, Store **store) {
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&stores->lock);
    if (*store) {
        g_queue_remove(&stores->open, *store);
        (*store)->frame = (SfkStreamFrame){0};
        store_release(store);
    }
}

Store *stores_find(Stores *stores, const void *note, double index, const Store *except) {
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&stores->lock);
    Store *found = NULL;
    for (GList *link = stores->open.head; link && !(found && found->note == note);
         link = link->next) {
        Store *store = link->data;
        if (store != except && store->index == trunc(index) && (!found || store->note == note)) {
            found = store;
        }
    }
    return found ? g_atomic_rc_box_acquire(found) : NULL;
}

void store_release(Store **store) {
    g_clear_pointer(store, g_atomic_rc_box_release);
}
