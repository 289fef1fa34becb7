/* Keeps the session's instrument prepared, on a worker. While a drag changes the set-up faster than
 * that, it goes straight to the latest. Signal: "changed". */
#pragma once

#include "dsp/instrument/instrument.h"
#include "ui/session/session.h"

#define SFK_TYPE_INSTRUMENT_MAKER (sfk_instrument_maker_get_type())
G_DECLARE_FINAL_TYPE(SfkInstrumentMaker, sfk_instrument_maker, SFK, INSTRUMENT_MAKER, GObject)

SfkInstrumentMaker *sfk_instrument_maker_new(SfkSession *session);
/* It does no work until it is wanted, or the user has placed sounds. */
void sfk_instrument_maker_set_wanted(SfkInstrumentMaker *self, gboolean is_wanted);
void sfk_instrument_maker_set_rate_hz(SfkInstrumentMaker *self, double rate_hz);

/* The latest that is ready, which may lag behind the set-up. NULL while there is none. */
const SfkInstrument *sfk_instrument_maker_get(SfkInstrumentMaker *self);
/* Why the set-up gives no instrument, or NULL. */
const char *sfk_instrument_maker_get_problem(SfkInstrumentMaker *self);
