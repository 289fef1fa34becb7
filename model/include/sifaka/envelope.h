/* A value over time. It holds its first value before the first point, and its last after. */
#pragma once

#include <sifaka/base.h>

G_BEGIN_DECLS

#define SFK_MAX_CURVE 20.0

typedef struct {
    double time_s;
    double value;
    double curve; /* of the segment that starts here: 0 is straight, above 0 starts slowly */
} SfkEnvelopePoint;

typedef struct SfkEnvelope SfkEnvelope;

/* Copies and sorts at least one finite point. Two points at one time make a step. */
SFK_API SfkEnvelope *sfk_envelope_new(const SfkEnvelopePoint *points, gsize count);
SFK_API SfkEnvelope *sfk_envelope_new_constant(double value);
/* Reads a number, or `time:value[:curve],...` with the times in order, alike in every locale. */
SFK_API SfkEnvelope *sfk_envelope_parse(const char *text, GError **error);
SFK_API char *sfk_envelope_to_text(const SfkEnvelope *envelope);
SFK_API SfkEnvelope *sfk_envelope_ref(const SfkEnvelope *envelope);
SFK_API void sfk_envelope_unref(SfkEnvelope *envelope);

/* Both are real-time safe. */
SFK_API const SfkEnvelopePoint *sfk_envelope_get_points(const SfkEnvelope *envelope, gsize *count);
SFK_API double sfk_envelope_at(const SfkEnvelope *envelope, double time_s);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkEnvelope, sfk_envelope_unref)

G_END_DECLS
