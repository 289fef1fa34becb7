/* The placed sounds of a document, made ready to play. Immutable and reference-counted. */
#pragma once

#include "model/document/document.h"

typedef struct SfkInstrument SfkInstrument;

typedef struct {
    guint entry_id;
    SfkPosition position; /* with nothing left automatic */
    double pitch_hz;      /* the sound's own; 0 when it has none */
    gboolean is_held;     /* and not struck or plucked */
} SfkInstrumentSource;

/* Slow, so do it on a worker; but quick for the sounds that `previous`, which may be NULL, has
 * too. Sounds that are silent or not yet analysed are left out, and SFK_ERROR_UNSUITABLE says that
 * none is left. */
SfkInstrument *sfk_instrument_prepare(const SfkDocument *document, double rate_hz,
                                      const SfkInstrument *previous, SfkJob *job, GError **error);
SfkInstrument *sfk_instrument_ref(const SfkInstrument *instrument);
void sfk_instrument_unref(SfkInstrument *instrument);

/* Whether the two would give the same instrument: the same sounds in the same places. */
gboolean sfk_instrument_is_same(const SfkDocument *first, const SfkDocument *second);

const SfkInstrumentSource *sfk_instrument_get_sources(const SfkInstrument *instrument,
                                                      guint *count);
/* Fills in a weight for each source. They add up to 1, and at most eight are above 0. */
void sfk_instrument_weigh(const SfkInstrument *instrument, SfkPosition position, double *weights);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkInstrument, sfk_instrument_unref)
