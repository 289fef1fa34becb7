/* The numbered places where one opcode leaves a frame for the next. Each note has its own. Looking
 * for a store takes a lock; reading one is real-time safe. */
#pragma once

#include "dsp/realtime/stream.h"

typedef struct {
    const void *note;
    double index;
    SfkStreamFrame frame; /* its writer's memory; empty once the store is closed */
    double noise_width_hz;
    gboolean has_pairable;
    gboolean has_true_phases; /* the frame follows from the last at the sound's speed and pitch */
} Store;

typedef struct {
    GMutex lock;
    GQueue open; /* the newest first */
} Stores;

/* Makes `*store` the newest of this index, with an empty frame. One that is open already is used
 * again, so that its readers carry on when only its writer is initialised anew. */
void stores_open(Stores *stores, Store **store, const void *note, double index);
void stores_close(Stores *stores, Store **store);

/* The note's newest store of this index, or else any note's, but never `except`. It stays readable
 * until store_release(), even if it is closed. */
Store *stores_find(Stores *stores, const void *note, double index, const Store *except);
void store_release(Store **store);
