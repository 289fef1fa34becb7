#include "ui/envelope/shapes.h"

#include "model/units.h"

#include <glib/gi18n-lib.h>

const SfkShape sfk_shapes[] = {
    {N_("Rise"), "0:0,1:1"},
    {N_("Fall"), "0:1,1:0"},
    {N_("Smooth Rise"), "0:0:3,0.5:0.5:-3,1:1"},
    {N_("Late Rise"), "0:0:4,1:1"},
    {N_("Early Rise"), "0:0:-4,1:1"},
    {N_("There and Back"), "0:0:2,0.25:0.5:-2,0.5:1:2,0.75:0.5:-2,1:0"},
    {N_("Zigzag"), "0:0,0.2:1,0.4:0,0.6:1,0.8:0,1:1"},
    {N_("Half Way"), "0:0.5,1:0.5"},
    {NULL},
};

static SfkEnvelopePoint *copy_points(const SfkEnvelope *envelope, gsize *count) {
    const SfkEnvelopePoint *points = sfk_envelope_get_points(envelope, count);
    return g_memdup2(points, *count * sizeof *points);
}

SfkEnvelope *sfk_shape_make(const SfkShape *shape, double start_s, double end_s,
                            const SfkScale *values) {
    g_autoptr(SfkEnvelope) unit = sfk_envelope_parse(shape->text, NULL);
    gsize count;
    g_autofree SfkEnvelopePoint *points = copy_points(unit, &count);
    for (gsize i = 0; i < count; i++) {
        points[i].time_s = sfk_lerp(start_s, end_s, points[i].time_s);
        points[i].value = sfk_scale_from_fraction(values, points[i].value);
    }
    return sfk_envelope_new(points, count);
}

SfkEnvelope *sfk_envelope_invert(const SfkEnvelope *envelope, const SfkScale *values) {
    gsize count;
    g_autofree SfkEnvelopePoint *points = copy_points(envelope, &count);
    for (gsize i = 0; i < count; i++) {
        points[i].value =
            sfk_scale_from_fraction(values, 1.0 - sfk_scale_to_fraction(values, points[i].value));
    }
    return sfk_envelope_new(points, count);
}

SfkEnvelope *sfk_envelope_reverse(const SfkEnvelope *envelope) {
    gsize count;
    const SfkEnvelopePoint *forward = sfk_envelope_get_points(envelope, &count);
    g_autofree SfkEnvelopePoint *points = g_new(SfkEnvelopePoint, count);
    for (gsize i = 0; i < count; i++) {
        points[count - 1 - i] = (SfkEnvelopePoint){
            forward[0].time_s + (forward[count - 1].time_s - forward[i].time_s),
            forward[i].value,
            i > 0 ? 0.0 - forward[i - 1].curve : 0.0,
        };
    }
    return sfk_envelope_new(points, count);
}
