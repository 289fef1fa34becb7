/* One channel of samples: a recording or a render. */
#pragma once

#include <sifaka/markers.h>

G_BEGIN_DECLS

typedef struct SfkAudio SfkAudio;

/* Takes over `samples`, which come from g_malloc() and are finite. The rate is within the limits of
 * base.h. `markers` may be NULL. */
SFK_API SfkAudio *sfk_audio_new_take(float *samples, gsize frames, double rate_hz,
                                     const SfkMarkers *markers);
SFK_API SfkAudio *sfk_audio_ref(const SfkAudio *audio);
SFK_API void sfk_audio_unref(SfkAudio *audio);

SFK_API const float *sfk_audio_get_samples(const SfkAudio *audio, gsize *frames);
SFK_API double sfk_audio_get_rate_hz(const SfkAudio *audio);
SFK_API double sfk_audio_get_duration_s(const SfkAudio *audio);
SFK_API const SfkMarkers *sfk_audio_get_markers(const SfkAudio *audio);

/* A recording that was read with "channel" set to "each" is a mix that keeps its channels. Any
 * other audio is its own only channel. NULL past the last. */
SFK_API gsize sfk_audio_count_channels(const SfkAudio *audio);
SFK_API const SfkAudio *sfk_audio_get_channel(const SfkAudio *audio, gsize index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkAudio, sfk_audio_unref)

G_END_DECLS
