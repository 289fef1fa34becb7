#include "model/ops/reference.h"

#include "model/file/sdif-fundamental.h"
#include "model/ops/arguments.h"
#include "model/ops/levels.h"
#include "model/ops/pitch.h"
#include "model/partial-private.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MIN_REFERENCE_HZ 1.0
#define RANGE_FORM "MIN:MAX"

typedef enum {
    FORM_TRACKED,
    FORM_RANGE,
    FORM_ENVELOPE,
    FORM_FILE,
} Form;

static Form classify(const char *text) {
    if (g_str_equal(text, "auto")) {
        return FORM_TRACKED;
    }
    const char *extension = strrchr(text, '.');
    if (extension && g_ascii_strcasecmp(extension, ".sdif") == 0) {
        return FORM_FILE;
    }
    return strchr(text, ':') && !strchr(text, ',') ? FORM_RANGE : FORM_ENVELOPE;
}

static SfkEnvelope *parse_envelope(const char *text, GError **error) {
    g_autoptr(SfkEnvelope) envelope = sfk_envelope_parse(text, error);
    gsize count = 0;
    const SfkEnvelopePoint *points = envelope ? sfk_envelope_get_points(envelope, &count) : NULL;
    for (gsize i = 0; i < count; i++) {
        if (points[i].value < MIN_REFERENCE_HZ || points[i].value > SFK_MAX_FREQUENCY_HZ) {
            g_set_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT,
                        _("a reference of %g Hz is not between 1 Hz and 1 MHz"), points[i].value);
            return NULL;
        }
    }
    return g_steal_pointer(&envelope);
}

gboolean sfk_reference_check(const char *text, GError **error) {
    double range_hz[2];
    g_autoptr(SfkEnvelope) envelope = NULL;
    switch (classify(text)) {
    case FORM_RANGE:
        return sfk_parse_range(text, RANGE_FORM, SFK_MAX_FREQUENCY_HZ, range_hz, error);
    case FORM_ENVELOPE:
        envelope = parse_envelope(text, error);
        if (!envelope) {
            g_prefix_error(error, "%s", _("give auto, HZ, MIN:MAX, an envelope or a .sdif file: "));
        }
        return envelope != NULL;
    default:
        return TRUE;
    }
}

static const SfkPartial *find_strongest(const SfkSound *sound, const double range_hz[2]) {
    const SfkPartial *strongest = NULL;
    double most = 0.0;
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        gsize cursor = 0;
        SfkEnergy energy = sfk_partial_energy_between(partial, -INFINITY, INFINITY, &cursor);
        if (energy.tone > most && energy.hz >= range_hz[0] && energy.hz <= range_hz[1]) {
            most = energy.tone;
            strongest = partial;
        }
    }
    return strongest;
}

static SfkEnvelope *follow_strongest(const SfkSound *sound, const char *text, GError **error) {
    double range_hz[2];
    if (!sfk_parse_range(text, RANGE_FORM, SFK_MAX_FREQUENCY_HZ, range_hz, error)) {
        return NULL;
    }
    const SfkPartial *partial = find_strongest(sound, range_hz);
    if (!partial) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_UNSUITABLE,
                    _("the sound has no partial between %g and %g Hz"), range_hz[0], range_hz[1]);
        return NULL;
    }
    /* A partial wanders as it fades into the noise. */
    const float weakest = 0.03F * partial->peak_amplitude;
    g_autofree SfkEnvelopePoint *points = g_new(SfkEnvelopePoint, partial->count);
    gsize count = 0;
    for (gsize i = 0; i < partial->count; i++) {
        const SfkBreakpoint *point = &partial->points[i];
        if (point->amplitude >= weakest) {
            points[count++] =
                (SfkEnvelopePoint){point->time_s, MAX(point->frequency_hz, MIN_REFERENCE_HZ)};
        }
    }
    return sfk_envelope_new(points, count);
}

static SfkEnvelope *follow_pitch(const SfkSound *sound, double *inharmonicity, SfkJob *job,
                                 GError **error) {
    g_autoptr(SfkPitch) pitch = sfk_pitch_track(sound, job, error);
    if (!pitch) {
        return NULL;
    }
    *inharmonicity = pitch->inharmonicity;
    SfkEnvelope *envelope = sfk_pitch_to_envelope(pitch);
    if (!envelope) {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_UNSUITABLE,
                            _("the sound has no pitch to follow; give a reference in Hz"));
    }
    return envelope;
}

gboolean sfk_reference_find(SfkReference *reference, const SfkSound *sound, const char *text,
                            SfkJob *job, GError **error) {
    *reference = (SfkReference){.label = 1};
    switch (classify(text)) {
    case FORM_TRACKED:
        reference->hz = follow_pitch(sound, &reference->inharmonicity, job, error);
        break;
    case FORM_RANGE:
        reference->hz = follow_strongest(sound, text, error);
        break;
    case FORM_ENVELOPE:
        reference->hz = parse_envelope(text, error);
        break;
    case FORM_FILE:
        reference->hz = sfk_sdif_read_fundamental(text, job, error);
        break;
    }
    return reference->hz != NULL;
}

void sfk_reference_clear(SfkReference *reference) {
    g_clear_pointer(&reference->hz, sfk_envelope_unref);
}

double sfk_reference_channel_hz(const SfkReference *reference, int label, double time_s) {
    return sfk_envelope_at(reference->hz, time_s) *
           sfk_harmonic_ratio(label, reference->inharmonicity) /
           sfk_harmonic_ratio(reference->label, reference->inharmonicity);
}
