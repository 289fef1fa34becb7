#include "ui/session/instrument-maker.h"

#include "ui/signals.h"

/* With no audio device, the instrument is still shown. */
static const double FIRST_RATE_HZ = 48000.0;

typedef struct {
    SfkDocument *document;
    double rate_hz;
    SfkInstrument *instrument; /* the previous one on the way in */
} Turn;

struct _SfkInstrumentMaker {
    GObject parent_instance;
    SfkSession *session;
    gboolean is_wanted;
    Turn made; /* without a document, its instrument is only kept to speed up the next */
    char *problem;
    SfkActivity *activity;
};

G_DEFINE_FINAL_TYPE(SfkInstrumentMaker, sfk_instrument_maker, G_TYPE_OBJECT)

static guint changed_signal;

static void turn_clear(Turn *turn) {
    g_clear_pointer(&turn->document, sfk_document_unref);
    g_clear_pointer(&turn->instrument, sfk_instrument_unref);
}

static void turn_free(gpointer turn) {
    turn_clear(turn);
    g_free(turn);
}

static gboolean take_turn(gpointer data, SfkJob *job, GError **error) {
    Turn *turn = data;
    g_autoptr(SfkInstrument) previous = turn->instrument;
    turn->instrument = sfk_instrument_prepare(turn->document, turn->rate_hz, previous, job, error);
    return turn->instrument != NULL;
}

static void rest(SfkInstrumentMaker *self) {
    sfk_activity_abandon(&self->activity);
    g_clear_pointer(&self->made.document, sfk_document_unref);
    g_clear_pointer(&self->problem, g_free);
}

static void forget(SfkInstrumentMaker *self) {
    rest(self);
    turn_clear(&self->made);
}

static void update(SfkInstrumentMaker *self);

static void finish_turn(gpointer owner, gpointer data, const GError *error) {
    SfkInstrumentMaker *self = owner;
    Turn *turn = data;
    g_clear_object(&self->activity);
    forget(self);
    self->made = *turn;
    *turn = (Turn){0};
    self->problem = error ? g_strdup(error->message) : NULL;
    update(self);
}

static void update(SfkInstrumentMaker *self) {
    static const SfkWork work = {take_turn, finish_turn, turn_free};
    const SfkDocument *document = sfk_session_get_document(self->session);
    const Turn *made = &self->made;
    gboolean is_active = self->is_wanted || sfk_document_get_perform(document)->count > 0;
    gboolean is_current = made->document && sfk_instrument_is_same(made->document, document);
    if (sfk_document_count_entries(document) == 0) {
        forget(self);
    } else if (!is_current && !is_active) {
        rest(self);
    } else if (!is_current && !self->activity) {
        Turn *next = g_new(Turn, 1);
        *next =
            (Turn){sfk_document_ref(document), made->rate_hz, sfk_instrument_ref(made->instrument)};
        self->activity = sfk_activity_start(self, &work, next, NULL);
    }
    g_signal_emit(self, changed_signal, 0);
}

void sfk_instrument_maker_set_wanted(SfkInstrumentMaker *self, gboolean is_wanted) {
    if (is_wanted != self->is_wanted) {
        self->is_wanted = is_wanted;
        update(self);
    }
}

void sfk_instrument_maker_set_rate_hz(SfkInstrumentMaker *self, double rate_hz) {
    if (rate_hz != self->made.rate_hz) {
        forget(self);
        self->made.rate_hz = rate_hz;
        update(self);
    }
}

const SfkInstrument *sfk_instrument_maker_get(SfkInstrumentMaker *self) {
    return self->made.document ? self->made.instrument : NULL;
}

const char *sfk_instrument_maker_get_problem(SfkInstrumentMaker *self) {
    return self->problem;
}

static void sfk_instrument_maker_finalize(GObject *object) {
    SfkInstrumentMaker *self = SFK_INSTRUMENT_MAKER(object);
    forget(self);
    g_object_unref(self->session);
    G_OBJECT_CLASS(sfk_instrument_maker_parent_class)->finalize(object);
}

static void sfk_instrument_maker_class_init(SfkInstrumentMakerClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_instrument_maker_finalize;
    changed_signal = sfk_signal_new(class, "changed");
}

static void sfk_instrument_maker_init(SfkInstrumentMaker *self) {
    self->made.rate_hz = FIRST_RATE_HZ;
}

SfkInstrumentMaker *sfk_instrument_maker_new(SfkSession *session) {
    SfkInstrumentMaker *self = g_object_new(SFK_TYPE_INSTRUMENT_MAKER, NULL);
    self->session = g_object_ref(session);
    g_signal_connect_object(session, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
    return self;
}
