#include "dsp/instrument/instrument-private.h"
#include "model/job-private.h"
#include "model/ops/levels.h"
#include "model/units.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static void noises_clear(gpointer data) {
    SfkNoises *noises = data;
    for (int i = 0; i < SFK_NOISE_OCTAVES; i++) {
        g_free(noises->octaves[i]);
    }
}

static SfkNoises *find_noises(double rate_hz, const SfkInstrument *previous) {
    if (previous && previous->rate_hz == rate_hz) {
        return g_atomic_rc_box_acquire(previous->noises);
    }
    SfkNoises *noises = g_atomic_rc_box_new(SfkNoises);
    for (int i = 0; i < SFK_NOISE_OCTAVES; i++) {
        noises->octaves[i] = sfk_noise_new(ldexp(SFK_NARROWEST_NOISE_HZ, i), rate_hz, 0);
    }
    return noises;
}

static void instrument_clear(gpointer data) {
    SfkInstrument *instrument = data;
    if (instrument->noises) {
        g_atomic_rc_box_release_full(instrument->noises, noises_clear);
    }
    g_array_unref(instrument->sources);
    g_ptr_array_unref(instrument->timbres);
    sfk_space_free(instrument->space);
}

SfkInstrument *sfk_instrument_ref(const SfkInstrument *instrument) {
    return instrument ? g_atomic_rc_box_acquire((gpointer)instrument) : NULL;
}

void sfk_instrument_unref(SfkInstrument *instrument) {
    if (instrument) {
        g_atomic_rc_box_release_full(instrument, instrument_clear);
    }
}

static SfkTimbre *reuse_timbre(const SfkInstrument *instrument, const SfkSound *sound,
                               double unpitched_root_hz) {
    for (guint i = 0; instrument && i < instrument->timbres->len; i++) {
        const SfkTimbre *timbre = instrument->timbres->pdata[i];
        if (timbre->sound == sound &&
            (timbre->pitch_hz > 0.0 || timbre->root_hz == unpitched_root_hz)) {
            return sfk_timbre_ref(timbre);
        }
    }
    return NULL;
}

static gboolean add_source(SfkInstrument *instrument, const SfkEntry *entry, SfkPosition position,
                           const SfkInstrument *previous, SfkJob *job, GError **error) {
    /* Where a sound with no pitch is heard as it is. */
    double root_hz = sfk_note_to_hz(isnan(position.note) ? SFK_MIDDLE_C_NOTE : position.note);
    SfkTimbre *timbre = reuse_timbre(instrument, entry->sound, root_hz);
    timbre = timbre ? timbre : reuse_timbre(previous, entry->sound, root_hz);
    if (!timbre && !(sfk_sound_energy(entry->sound) > 0.0)) {
        sfk_job_warn(job, _("“%s” is silent, so it is left out of the instrument"), entry->name);
        return TRUE;
    }
    timbre = timbre ? timbre : sfk_timbre_new(entry->sound, root_hz, job, error);
    if (!timbre) {
        g_prefix_error(error, "%s: ", entry->name);
        return FALSE;
    }
    if (isnan(position.note)) {
        position.note = CLAMP(sfk_hz_to_note(timbre->root_hz), 0.0, SFK_PERFORM_MAX_NOTE);
    }
    SfkInstrumentSource source = {entry->id, position, timbre->pitch_hz, timbre->is_held};
    g_array_append_val(instrument->sources, source);
    g_ptr_array_add(instrument->timbres, timbre);
    return TRUE;
}

static SfkSpace *make_space(const GArray *sources) {
    g_autofree SfkPosition *positions = g_new(SfkPosition, sources->len);
    for (guint i = 0; i < sources->len; i++) {
        positions[i] = g_array_index(sources, SfkInstrumentSource, i).position;
    }
    return sfk_space_new(positions, sources->len);
}

SfkInstrument *sfk_instrument_prepare(const SfkDocument *document, double rate_hz,
                                      const SfkInstrument *previous, SfkJob *job, GError **error) {
    g_autoptr(SfkInstrument) instrument = g_atomic_rc_box_new0(SfkInstrument);
    instrument->rate_hz = rate_hz;
    instrument->kernel = sfk_kernel_choose().run;
    instrument->sources = g_array_new(FALSE, FALSE, sizeof(SfkInstrumentSource));
    instrument->timbres = g_ptr_array_new_with_free_func((GDestroyNotify)sfk_timbre_unref);
    g_autoptr(GArray) placements = sfk_document_list_placements(document);
    for (guint i = 0; i < placements->len; i++) {
        const SfkPlacement *placement = &g_array_index(placements, SfkPlacement, i);
        const SfkEntry *entry = sfk_document_find_entry(document, placement->entry_id);
        SfkJob stage = sfk_job_nth_stage(job, i, placements->len);
        if (entry->sound &&
            !add_source(instrument, entry, placement->position, previous, &stage, error)) {
            return NULL;
        }
    }
    if (instrument->sources->len == 0) {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_UNSUITABLE,
                            _("the instrument has no sound to play"));
        return NULL;
    }
    instrument->space = make_space(instrument->sources);
    instrument->noises = find_noises(rate_hz, previous);
    return g_steal_pointer(&instrument);
}

gboolean sfk_instrument_is_same(const SfkDocument *first, const SfkDocument *second) {
    g_autoptr(GArray) firsts = sfk_document_list_placements(first);
    g_autoptr(GArray) seconds = sfk_document_list_placements(second);
    gboolean is_same = firsts->len == seconds->len;
    for (guint i = 0; is_same && i < firsts->len; i++) {
        const SfkPlacement *a = &g_array_index(firsts, SfkPlacement, i);
        const SfkPlacement *b = &g_array_index(seconds, SfkPlacement, i);
        is_same = a->entry_id == b->entry_id && sfk_position_equal(a->position, b->position) &&
                  sfk_document_find_entry(first, a->entry_id)->sound ==
                      sfk_document_find_entry(second, b->entry_id)->sound;
    }
    return is_same;
}

const SfkInstrumentSource *sfk_instrument_get_sources(const SfkInstrument *instrument,
                                                      guint *count) {
    *count = instrument->sources->len;
    return (const SfkInstrumentSource *)instrument->sources->data;
}

void sfk_instrument_weigh(const SfkInstrument *instrument, SfkPosition position, double *weights) {
    SfkShare shares[SFK_SPACE_MAX_SHARES];
    guint count = sfk_space_weigh(instrument->space, position, shares);
    memset(weights, 0, instrument->sources->len * sizeof *weights);
    for (guint i = 0; i < count; i++) {
        weights[shares[i].index] = shares[i].weight;
    }
}
