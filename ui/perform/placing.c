#include "ui/perform/placing.h"

#include "model/morph/pair.h"
#include "model/options-private.h"
#include "model/units.h"
#include "ui/signals.h"

#include <glib/gi18n.h>

static const double NUDGES_PER_AXIS = 20.0;
static const SfkPosition AUTOMATIC = {NAN, NAN, NAN};

struct _SfkPlacing {
    GObject parent_instance;
    SfkSession *session;
    SfkInstrumentMaker *maker;
    /* What `placed` points into. */
    SfkDocument *document;
    SfkInstrument *instrument;
    GArray *placed;
    guint selected; /* a wish, which holds while that place is of the selected sound */
};

G_DEFINE_FINAL_TYPE(SfkPlacing, sfk_placing, G_TYPE_OBJECT)

static guint changed_signal;

static const SfkInstrumentSource *find_source(const SfkInstrument *instrument, guint entry_id) {
    guint count = 0;
    const SfkInstrumentSource *sources =
        instrument ? sfk_instrument_get_sources(instrument, &count) : NULL;
    for (guint i = 0; i < count; i++) {
        if (sources[i].entry_id == entry_id) {
            return &sources[i];
        }
    }
    return NULL;
}

static void update(SfkPlacing *self) {
    const SfkInstrument *instrument = sfk_instrument_maker_get(self->maker);
    sfk_document_unref(self->document);
    sfk_instrument_unref(self->instrument);
    self->document = sfk_document_ref(sfk_session_get_document(self->session));
    self->instrument = sfk_instrument_ref(instrument);

    const SfkPerformSetup *setup = sfk_document_get_perform(self->document);
    g_autoptr(GArray) placements = sfk_document_list_placements(self->document);
    g_array_set_size(self->placed, placements->len);
    for (guint i = 0; i < placements->len; i++) {
        const SfkPlacement *placement = &g_array_index(placements, SfkPlacement, i);
        SfkPlaced *placed = &g_array_index(self->placed, SfkPlaced, i);
        *placed = (SfkPlaced){
            .entry = sfk_document_find_entry(self->document, placement->entry_id),
            .given = i < setup->count ? setup->placements[i].position : AUTOMATIC,
            .position = placement->position,
            .source = find_source(instrument, placement->entry_id),
        };
        if (isnan(placed->position.note)) {
            double hz = placed->source ? placed->source->pitch_hz : 0.0;
            placed->position.note =
                hz > 0.0 ? CLAMP(sfk_hz_to_note(hz), 0.0, SFK_PERFORM_MAX_NOTE) : SFK_MIDDLE_C_NOTE;
        }
    }
    g_signal_emit(self, changed_signal, 0);
}

const SfkPlaced *sfk_placing_list(SfkPlacing *self, guint *count) {
    *count = self->placed->len;
    return (const SfkPlaced *)self->placed->data;
}

static int find_selected(SfkPlacing *self) {
    const SfkEntry *entry = sfk_session_get_selected(self->session);
    int found = -1;
    for (guint i = 0; entry && i < self->placed->len; i++) {
        if (g_array_index(self->placed, SfkPlaced, i).entry->id == entry->id &&
            (found < 0 || i == self->selected)) {
            found = (int)i;
        }
    }
    return found;
}

const SfkPlaced *sfk_placing_get_selected(SfkPlacing *self) {
    int index = find_selected(self);
    return index < 0 ? NULL : &g_array_index(self->placed, SfkPlaced, index);
}

void sfk_placing_select(SfkPlacing *self, guint index) {
    self->selected = index;
    sfk_session_select(self->session, g_array_index(self->placed, SfkPlaced, index).entry->id);
    g_signal_emit(self, changed_signal, 0);
}

static double round_share(double share) {
    return round(1000.0 * CLAMP(share, 0.0, 1.0)) / 1000.0;
}

/* Automatic timbres depend on every place, so they are pinned before any changes. */
static GArray *copy_placements(SfkPlacing *self) {
    GArray *placements = g_array_new(FALSE, FALSE, sizeof(SfkPlacement));
    for (guint i = 0; i < self->placed->len; i++) {
        const SfkPlaced *placed = &g_array_index(self->placed, SfkPlaced, i);
        SfkPlacement placement = {placed->entry->id, placed->given};
        if (isnan(placed->given.timbre)) {
            placement.position.timbre = round_share(placed->position.timbre);
        }
        g_array_append_val(placements, placement);
    }
    return placements;
}

static void commit(SfkPlacing *self, gconstpointer placements, guint count, const char *label,
                   gconstpointer gesture) {
    const SfkDocument *document = sfk_session_get_document(self->session);
    const SfkPerformSetup setup = {placements, count, sfk_document_get_perform(document)->options};
    sfk_session_commit(self->session, sfk_document_with_perform(document, &setup), label, gesture);
}

static gboolean is_same_value(double first, double second) {
    return first == second || (isnan(first) && isnan(second));
}

void sfk_placing_move(SfkPlacing *self, SfkPosition given, gconstpointer gesture) {
    const SfkPlaced *placed = sfk_placing_get_selected(self);
    if (!placed || (is_same_value(given.note, placed->given.note) &&
                    is_same_value(given.timbre, placed->given.timbre) &&
                    is_same_value(given.dynamics, placed->given.dynamics))) {
        return;
    }
    g_autoptr(GArray) placements = copy_placements(self);
    SfkPosition *position = &g_array_index(placements, SfkPlacement, find_selected(self)).position;
    if (isnan(given.timbre) && isnan(placed->given.timbre)) {
        given.timbre = position->timbre;
    }
    *position = given;
    commit(self, placements->data, placements->len, _("Move Sound"), gesture);
}

void sfk_placing_nudge(SfkPlacing *self, int note_steps, int timbre_steps, int dynamics_steps) {
    const SfkPlaced *placed = sfk_placing_get_selected(self);
    if (!placed) {
        return;
    }
    SfkPosition given = placed->given;
    if (note_steps) {
        given.note = CLAMP(round(placed->position.note) + note_steps, 0, SFK_PERFORM_MAX_NOTE);
    }
    if (timbre_steps) {
        given.timbre = round_share(placed->position.timbre + timbre_steps / NUDGES_PER_AXIS);
    }
    if (dynamics_steps) {
        given.dynamics = round_share(placed->position.dynamics + dynamics_steps / NUDGES_PER_AXIS);
    }
    sfk_placing_move(self, given, NULL);
}

gboolean sfk_placing_can_remove(SfkPlacing *self) {
    return find_selected(self) >= 0 && self->placed->len > 1;
}

void sfk_placing_remove(SfkPlacing *self) {
    if (sfk_placing_can_remove(self)) {
        g_autoptr(GArray) placements = copy_placements(self);
        g_array_remove_index(placements, (guint)find_selected(self));
        commit(self, placements->data, placements->len, _("Take Out Sound"), NULL);
    }
}

static double find_free_timbre(SfkPlacing *self) {
    double best = 0.0;
    double best_room = -1.0;
    for (int step = 0; step <= NUDGES_PER_AXIS; step++) {
        double timbre = step / NUDGES_PER_AXIS;
        double room = 1.0;
        for (guint i = 0; i < self->placed->len; i++) {
            room = fmin(room,
                        fabs(g_array_index(self->placed, SfkPlaced, i).position.timbre - timbre));
        }
        if (room > best_room) {
            best = timbre;
            best_room = room;
        }
    }
    return best;
}

void sfk_placing_add(SfkPlacing *self) {
    const SfkEntry *entry = sfk_session_get_selected(self->session);
    if (entry) {
        g_autoptr(GArray) placements = copy_placements(self);
        const SfkPlacement added = {entry->id, {NAN, find_free_timbre(self), NAN}};
        self->selected = placements->len;
        g_array_append_val(placements, added);
        commit(self, placements->data, placements->len, _("Place Sound"), NULL);
    }
}

void sfk_placing_use_all_sounds(SfkPlacing *self) {
    commit(self, NULL, 0, _("Place All Sounds"), NULL);
}

void sfk_placing_use_morph(SfkPlacing *self) {
    const SfkMorphSetup *morph = sfk_document_get_morph(self->document, 0);
    if (morph) {
        const SfkPlacement pair[] = {{morph->entry_ids[SFK_SIDE_A], AUTOMATIC},
                                     {morph->entry_ids[SFK_SIDE_B], AUTOMATIC}};
        commit(self, pair, G_N_ELEMENTS(pair), _("Place the Morph’s Sounds"), NULL);
    }
}

void sfk_placing_set_options(SfkPlacing *self, const SfkOptions *options, const char *name,
                             gconstpointer gesture) {
    SfkPerformSetup setup = *sfk_document_get_perform(self->document);
    if (!sfk_options_equal(setup.options, options)) {
        setup.options = options;
        g_autofree char *label =
            g_strdup_printf(_("Change %s"), _(sfk_params_find(sfk_perform_params(), name)->label));
        sfk_session_commit(self->session, sfk_document_with_perform(self->document, &setup), label,
                           gesture);
    }
}

static void sfk_placing_finalize(GObject *object) {
    SfkPlacing *self = SFK_PLACING(object);
    g_array_unref(self->placed);
    sfk_instrument_unref(self->instrument);
    sfk_document_unref(self->document);
    G_OBJECT_CLASS(sfk_placing_parent_class)->finalize(object);
}

static void sfk_placing_class_init(SfkPlacingClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_placing_finalize;
    changed_signal = sfk_signal_new(class, "changed");
}

static void sfk_placing_init(SfkPlacing *self) {
    self->placed = g_array_new(FALSE, FALSE, sizeof(SfkPlaced));
}

SfkPlacing *sfk_placing_new(const SfkWorkspace *workspace) {
    SfkPlacing *self = g_object_new(SFK_TYPE_PLACING, NULL);
    self->session = workspace->session;
    self->maker = sfk_performance_get_maker(workspace->performance);
    g_signal_connect_object(self->maker, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
    update(self);
    return self;
}
