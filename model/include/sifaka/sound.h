/* A sound is partials, markers and metadata. Operations return a new sound that shares what they
 * left alone. */
#pragma once

#include <sifaka/markers.h>
#include <sifaka/partial.h>

G_BEGIN_DECLS

typedef struct SfkSound SfkSound;
typedef struct SfkSoundBuilder SfkSoundBuilder;

#define SFK_DEFAULT_NOISE_WIDTH_HZ 500.0
#define SFK_MIN_NOISE_WIDTH_HZ 5.0
#define SFK_MAX_NOISE_WIDTH_HZ 5000.0

SFK_API SfkSound *sfk_sound_ref(const SfkSound *sound);
SFK_API void sfk_sound_unref(SfkSound *sound);

SFK_API gsize sfk_sound_count_partials(const SfkSound *sound);
SFK_API gsize sfk_sound_count_breakpoints(const SfkSound *sound);
/* Partials keep the order in which they were added. */
SFK_API const SfkPartial *sfk_sound_get_partial(const SfkSound *sound, gsize index);
/* From time zero to the last breakpoint. */
SFK_API double sfk_sound_get_duration_s(const SfkSound *sound);
SFK_API const SfkMarkers *sfk_sound_get_markers(const SfkSound *sound);
/* The cut-off of the noise that modulates each partial: noise spreads this far to either side. */
SFK_API double sfk_sound_get_noise_width_hz(const SfkSound *sound);
/* TRUE when phases agree with frequencies, so that rendering may follow them. It is FALSE for
 * other programs' files. An operation that moves times or frequencies derives new phases. */
SFK_API gboolean sfk_sound_get_phases_trusted(const SfkSound *sound);
/* NULL when there is no such key. */
SFK_API const char *sfk_sound_get_metadata(const SfkSound *sound, const char *key);
/* Sorted; free with g_strfreev(). */
SFK_API GStrv sfk_sound_list_metadata(const SfkSound *sound);

/* Starts with no partials, and with everything else as in `like`, which may be NULL. */
SFK_API SfkSoundBuilder *sfk_sound_builder_new(const SfkSound *like);
SFK_API void sfk_sound_builder_free(SfkSoundBuilder *builder);
SFK_API void sfk_sound_builder_add(SfkSoundBuilder *builder, const SfkPartial *partial);
/* Takes over the caller's reference. NULL is ignored. */
SFK_API void sfk_sound_builder_take(SfkSoundBuilder *builder, SfkPartial *partial);
SFK_API void sfk_sound_builder_set_markers(SfkSoundBuilder *builder, const SfkMarkers *markers);
/* Clamped to the limits above. */
SFK_API void sfk_sound_builder_set_noise_width_hz(SfkSoundBuilder *builder, double width_hz);
SFK_API void sfk_sound_builder_set_phases_trusted(SfkSoundBuilder *builder, gboolean trusted);
/* A NULL value removes the key. */
SFK_API void sfk_sound_builder_set_metadata(SfkSoundBuilder *builder, const char *key,
                                            const char *value);
/* The builder stays usable, and must still be freed. */
SFK_API SfkSound *sfk_sound_builder_build(const SfkSoundBuilder *builder);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkSound, sfk_sound_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkSoundBuilder, sfk_sound_builder_free)

G_END_DECLS
