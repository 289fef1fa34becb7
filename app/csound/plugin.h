/* What the three opcodes share. Csound zeroes an opcode's structure once, and uses it again for
 * later notes. It may also initialise a running one again, for `reinit` or a tied note. */
#pragma once

#include "app/csound/shelf.h"
#include "app/csound/stores.h"
#include "dsp/realtime/scale-stage.h"
#include "model/morph/blend.h"

#include <csound/csdl.h>
#include <glib/gi18n-lib.h>

/* One for each instance of Csound. */
typedef struct {
    Shelf *shelf;
    Stores stores;
    SfkBlend *blend;
} Plugin;

/* These arguments come in the same order in lorisread and in lorisplay. */
typedef struct {
    MYFLT *frequency;
    MYFLT *amplitude;
    MYFLT *noisiness;
} ScaleArguments;

Plugin *plugin_get(CSOUND *csound);
/* stores_find() for an opcode's note. NULL is reported as an init error. */
Store *plugin_find_store(CSOUND *csound, const OPDS *opcode, double index, const Store *except);
/* Real-time safe. What is negative or not a number counts as 0. */
SfkStreamScale plugin_read_scale(const ScaleArguments *arguments);

extern const OENTRY lorisread_entry;
extern const OENTRY lorisread_numbered_entry;
extern const OENTRY lorismorph_entry;
extern const OENTRY lorisplay_entry;

enum {
    RUNS_AT_INIT_AND_PERFORMANCE = 3
};

#define OUTGROWN_MESSAGE _("%s must be initialised again with its source, which has grown.")
