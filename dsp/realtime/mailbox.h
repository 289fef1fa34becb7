/* Hands objects to the audio thread, and brings the ones it replaces back to be freed. Only the
 * latest one posted is delivered. */
#pragma once

#include <glib.h>
#include <stdatomic.h>

typedef struct {
    _Atomic(gpointer) posted;
    _Atomic(gpointer) retired;
    GDestroyNotify free_item; /* accepts NULL */
} SfkMailbox;

/* For the sending thread. */
static inline void sfk_mailbox_collect(SfkMailbox *box) {
    box->free_item(atomic_exchange(&box->retired, NULL));
}

static inline void sfk_mailbox_post(SfkMailbox *box, gpointer item) {
    box->free_item(atomic_exchange(&box->posted, item));
    sfk_mailbox_collect(box);
}

/* For the audio thread, which may retire one item for each that it takes. */
static inline gpointer sfk_mailbox_take(SfkMailbox *box) {
    return atomic_load(&box->retired) ? NULL : atomic_exchange(&box->posted, NULL);
}

static inline void sfk_mailbox_retire(SfkMailbox *box, gpointer item) {
    atomic_store(&box->retired, item);
}
