/* A partial sounds as A * (sqrt(1 - k) + sqrt(k) * noise) * cos(phase), with k its noisiness and
 * noise of variance 1. */
#pragma once

#include <sifaka/base.h>

G_BEGIN_DECLS

typedef struct {
    double time_s;
    float frequency_hz;
    float amplitude; /* linear; 1 is full scale */
    float noisiness; /* the share of the energy that is noise, 0 to 1 */
    float phase_rad;
} SfkBreakpoint;

typedef struct SfkPartial SfkPartial;

/* A partial that starts or ends above zero fades over this time, outside its own span. */
#define SFK_PARTIAL_FADE_S 0.001

/* Whether points from outside may be given to sfk_partial_new(): at least one, finite, within the
 * limits of base.h, nothing but time and phase negative, and times that never decrease. */
SFK_API gboolean sfk_breakpoints_check(const SfkBreakpoint *points, gsize count, GError **error);

/* Copies the points. Label 0 means unlabelled. */
SFK_API SfkPartial *sfk_partial_new(int label, const SfkBreakpoint *points, gsize count);
SFK_API SfkPartial *sfk_partial_ref(const SfkPartial *partial);
SFK_API void sfk_partial_unref(SfkPartial *partial);

/* All of these are real-time safe. */
SFK_API int sfk_partial_get_label(const SfkPartial *partial);
SFK_API const SfkBreakpoint *sfk_partial_get_points(const SfkPartial *partial, gsize *count);
SFK_API double sfk_partial_get_start_s(const SfkPartial *partial);
SFK_API double sfk_partial_get_end_s(const SfkPartial *partial);
/* The integral of amplitude squared over time. */
SFK_API double sfk_partial_get_energy(const SfkPartial *partial);
/* Weighted by energy. */
SFK_API double sfk_partial_get_mean_hz(const SfkPartial *partial);
/* What is heard at a time. Frequency, and the amplitudes of tone and of noise, are linear between
 * breakpoints; phase is the cubic through both. Outside the partial, amplitude fades to zero and
 * frequency holds. */
SFK_API SfkBreakpoint sfk_partial_at(const SfkPartial *partial, double time_s);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkPartial, sfk_partial_unref)

G_END_DECLS
