#include "model/units.h"

#include "model/order.h"

#include <sifaka/envelope.h>
#include <string.h>

struct SfkEnvelope {
    gsize count;
    SfkEnvelopePoint points[];
};

SfkEnvelope *sfk_envelope_new(const SfkEnvelopePoint *points, gsize count) {
    g_return_val_if_fail(count > 0, NULL);
    SfkEnvelope *envelope = g_atomic_rc_box_alloc(sizeof *envelope + count * sizeof *points);
    envelope->count = count;
    memcpy(envelope->points, points, count * sizeof *points);
    g_qsort_with_data(envelope->points, (int)count, sizeof *points, sfk_compare_doubles_with_data,
                      NULL);
    return envelope;
}

SfkEnvelope *sfk_envelope_new_constant(double value) {
    return sfk_envelope_new(&(SfkEnvelopePoint){.value = value}, 1);
}

SfkEnvelope *sfk_envelope_ref(const SfkEnvelope *envelope) {
    return envelope ? g_atomic_rc_box_acquire((SfkEnvelope *)envelope) : NULL;
}

void sfk_envelope_unref(SfkEnvelope *envelope) {
    if (envelope) {
        g_atomic_rc_box_release(envelope);
    }
}

const SfkEnvelopePoint *sfk_envelope_get_points(const SfkEnvelope *envelope, gsize *count) {
    *count = envelope->count;
    return envelope->points;
}

static double bend(double fraction, double curve) {
    return fabs(curve) < 1e-6 ? fraction : expm1(curve * fraction) / expm1(curve);
}

double sfk_envelope_at(const SfkEnvelope *envelope, double time_s) {
    gsize low = 0;
    gsize high = envelope->count;
    while (high - low > 1) {
        gsize middle = low + (high - low) / 2;
        if (envelope->points[middle].time_s <= time_s) {
            low = middle;
        } else {
            high = middle;
        }
    }
    const SfkEnvelopePoint *from = &envelope->points[low];
    if (time_s <= from->time_s || low + 1 == envelope->count) {
        return from->value;
    }
    const SfkEnvelopePoint *to = from + 1;
    double fraction = (time_s - from->time_s) / (to->time_s - from->time_s);
    return sfk_lerp(from->value, to->value, bend(fraction, from->curve));
}
