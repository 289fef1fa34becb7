#include "model/ops/channelize.h"

#include "model/ops/pitch.h"
#include "model/ops/rewrite.h"
#include "model/partial-private.h"

typedef struct {
    double channel;
    double energy;
} Share;

static int find_channel(const SfkPartial *partial, const SfkReference *reference) {
    g_autofree Share *shares = g_new(Share, partial->count);
    gsize count = 0;
    for (gsize i = 0; i < partial->count; i++) {
        const SfkBreakpoint *point = &partial->points[i];
        double ratio = point->frequency_hz / sfk_reference_channel_hz(reference, 1, point->time_s);
        double channel = floor(sfk_harmonic_number(ratio, reference->inharmonicity) + 0.5);
        double span_s = partial->points[MIN(i + 1, partial->count - 1)].time_s -
                        partial->points[i ? i - 1 : 0].time_s + SFK_PARTIAL_FADE_S;
        if (count == 0 || shares[count - 1].channel != channel) {
            shares[count++] = (Share){channel};
        }
        shares[count - 1].energy += span_s * point->amplitude * point->amplitude;
    }
    qsort(shares, count, sizeof *shares, sfk_compare_doubles);
    Share best = {0.0, -1.0};
    for (gsize i = 0; i < count; i++) {
        if (i > 0 && shares[i].channel == shares[i - 1].channel) {
            shares[i].energy += shares[i - 1].energy;
        }
        best = shares[i].energy > best.energy ? shares[i] : best;
    }
    return (int)MIN(best.channel, G_MAXINT);
}

static SfkPartial *label_partial(const SfkPartial *partial, gconstpointer reference) {
    return sfk_partial_with_label(partial, find_channel(partial, reference));
}

SfkSound *sfk_channelize(const SfkSound *sound, const SfkReference *reference, SfkJob *job,
                         GError **error) {
    return sfk_rewrite_partials(sound, label_partial, reference, job, error);
}
