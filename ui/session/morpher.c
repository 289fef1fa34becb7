#include "ui/session/morpher.h"

#include "model/document/groups.h"
#include "model/morph/channels.h"
#include "model/morph/pair.h"
#include "model/options-private.h"
#include "ui/signals.h"

#include <glib/gi18n.h>
#include <string.h>

/* Inputs, and what has been made of them so far. Preparing and blending are separate turns on the
 * worker, so that a pair can be heard before its result can be seen. */
typedef struct {
    GPtrArray *sources[2]; /* every array has an item for each channel */
    SfkOptions *prepare;
    SfkOptions *blend;
    GPtrArray *pair;
    GPtrArray *result;
} State;

struct _SfkMorpher {
    GObject parent_instance;
    SfkSession *session;
    gboolean is_active;
    State made;
    GPtrArray *shown_result;
    char *problem;
    SfkActivity *activity;
};

G_DEFINE_FINAL_TYPE(SfkMorpher, sfk_morpher, G_TYPE_OBJECT)

static guint changed_signal;

static GPtrArray *share(GPtrArray *channels) {
    return channels ? g_ptr_array_ref(channels) : NULL;
}

static void release(GPtrArray *channels) {
    if (channels) {
        g_ptr_array_unref(channels);
    }
}

static void state_clear(State *state) {
    release(state->sources[SFK_SIDE_A]);
    release(state->sources[SFK_SIDE_B]);
    sfk_options_free(state->prepare);
    sfk_options_free(state->blend);
    release(state->pair);
    release(state->result);
    *state = (State){0};
}

static void state_free(gpointer state) {
    state_clear(state);
    g_free(state);
}

static const SfkEntry *get_entry(SfkMorpher *self, SfkSide side) {
    const SfkDocument *document = sfk_session_get_document(self->session);
    const SfkMorphSetup *setup = sfk_document_get_morph(document, 0);
    return setup ? sfk_document_find_entry(document, setup->entry_ids[side]) : NULL;
}

static GPtrArray *get_source(SfkMorpher *self, SfkSide side) {
    const SfkEntry *entry = get_entry(self, side);
    return entry ? sfk_document_get_channels(sfk_session_get_document(self->session), entry->id)
                 : NULL;
}

static gboolean has_same_source(SfkMorpher *self, SfkSide side) {
    g_autoptr(GPtrArray) now = get_source(self, side);
    const GPtrArray *made = self->made.sources[side];
    if (!now || !made) {
        return now == made;
    }
    return now->len == made->len &&
           memcmp(now->pdata, made->pdata, now->len * sizeof(gpointer)) == 0;
}

static gboolean has_same_sources(SfkMorpher *self) {
    return has_same_source(self, SFK_SIDE_A) && has_same_source(self, SFK_SIDE_B);
}

static gpointer get_shown(SfkMorpher *self, const GPtrArray *channels) {
    const SfkEntry *a = get_entry(self, SFK_SIDE_A);
    if (!channels || !a) {
        return NULL;
    }
    guint place = 0;
    guint id = a->group ? a->id : get_entry(self, SFK_SIDE_B)->id;
    g_ptr_array_unref(sfk_document_list_group(sfk_session_get_document(self->session), id, &place));
    return channels->pdata[MIN(place, channels->len - 1)];
}

static gboolean take_turn(gpointer data, SfkJob *job, GError **error) {
    State *state = data;
    if (state->pair) {
        state->result = sfk_morph_blend_channels(state->pair, state->blend, job, error);
        return state->result != NULL;
    }
    state->pair = sfk_morph_prepare_channels(state->sources[SFK_SIDE_A], state->sources[SFK_SIDE_B],
                                             state->prepare, job, error);
    return state->pair != NULL;
}

static void update(SfkMorpher *self);

static void finish_turn(gpointer owner, gpointer data, const GError *error) {
    SfkMorpher *self = owner;
    State *state = data;
    g_clear_object(&self->activity);
    state_clear(&self->made);
    self->made = *state;
    *state = (State){0};
    g_free(self->problem);
    self->problem = error ? g_strdup(error->message) : NULL;
    if (self->made.result || error) {
        release(self->shown_result);
        self->shown_result = share(self->made.result);
    }
    update(self);
}

static void start_turn_if_needed(SfkMorpher *self, const SfkMorphSetup *setup) {
    static const SfkWork work = {take_turn, finish_turn, state_free};
    const State *made = &self->made;
    gboolean is_prepared = sfk_options_equal(made->prepare, setup->prepare);
    gboolean is_blended =
        sfk_options_equal(made->blend, setup->blend) && (made->result || self->problem);
    if (is_prepared && (is_blended || !made->pair)) {
        return;
    }
    State *next = g_new(State, 1);
    *next = (State){
        .sources = {share(made->sources[0]), share(made->sources[1])},
        .prepare = sfk_options_copy(setup->prepare),
        .blend = sfk_options_copy(setup->blend),
        .pair = is_prepared ? share(made->pair) : NULL,
    };
    self->activity = sfk_activity_start(self, &work, next, NULL);
}

static void update(SfkMorpher *self) {
    State *made = &self->made;
    if (!has_same_sources(self)) {
        sfk_activity_abandon(&self->activity);
        state_clear(made);
        g_clear_pointer(&self->shown_result, release);
        g_clear_pointer(&self->problem, g_free);
        made->sources[SFK_SIDE_A] = get_source(self, SFK_SIDE_A);
        made->sources[SFK_SIDE_B] = get_source(self, SFK_SIDE_B);
    }
    if (self->is_active && !self->activity && made->sources[0] && made->sources[1]) {
        start_turn_if_needed(self,
                             sfk_document_get_morph(sfk_session_get_document(self->session), 0));
    }
    g_signal_emit(self, changed_signal, 0);
}

void sfk_morpher_set_active(SfkMorpher *self, gboolean is_active) {
    self->is_active = is_active;
    update(self);
}

const SfkMorphPair *sfk_morpher_get_pair(SfkMorpher *self) {
    return get_shown(self, self->made.pair);
}

const SfkSound *sfk_morpher_get_result(SfkMorpher *self) {
    return get_shown(self, self->shown_result);
}

const GPtrArray *sfk_morpher_get_pairs(SfkMorpher *self) {
    return self->made.pair;
}

const GPtrArray *sfk_morpher_get_results(SfkMorpher *self) {
    return self->shown_result;
}

const char *sfk_morpher_get_problem(SfkMorpher *self) {
    return self->problem;
}

gboolean sfk_morpher_is_current(SfkMorpher *self) {
    const SfkMorphSetup *setup = sfk_document_get_morph(sfk_session_get_document(self->session), 0);
    return setup && self->made.result && has_same_sources(self) &&
           sfk_options_equal(self->made.prepare, setup->prepare) &&
           sfk_options_equal(self->made.blend, setup->blend);
}

char *sfk_morpher_make_name(SfkMorpher *self) {
    const SfkEntry *a = get_entry(self, SFK_SIDE_A);
    const SfkEntry *b = get_entry(self, SFK_SIDE_B);
    if (!a || !b) {
        return NULL;
    }
    g_autofree char *from = sfk_entry_get_group_name(a);
    g_autofree char *to = sfk_entry_get_group_name(b);
    /* Translators: the name of a morph from one sound to another. */
    return g_strdup_printf(_("%s to %s"), from, to);
}

static void sfk_morpher_finalize(GObject *object) {
    SfkMorpher *self = SFK_MORPHER(object);
    sfk_activity_abandon(&self->activity);
    state_clear(&self->made);
    release(self->shown_result);
    g_free(self->problem);
    g_object_unref(self->session);
    G_OBJECT_CLASS(sfk_morpher_parent_class)->finalize(object);
}

static void sfk_morpher_class_init(SfkMorpherClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_morpher_finalize;
    changed_signal = sfk_signal_new(class, "changed");
}

static void sfk_morpher_init(SfkMorpher *self) {
}

SfkMorpher *sfk_morpher_new(SfkSession *session) {
    SfkMorpher *self = g_object_new(SFK_TYPE_MORPHER, NULL);
    self->session = g_object_ref(session);
    g_signal_connect_object(session, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
    return self;
}
