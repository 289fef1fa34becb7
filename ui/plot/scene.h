/* What is to be shown, and how. Immutable, so that workers can paint it. What is slow to find out
 * about it is found on first use and kept. */
#pragma once

#include "model/ops/pitch.h"
#include "ui/plot/overview.h"
#include "ui/plot/view-params.h"

#include <sifaka/sound.h>

typedef struct {
    SfkAudio *recording; /* may be NULL */
    SfkSound *sound;     /* may be NULL */
    SfkOptions *options;
    SfkViewStyle style;
} SfkScene;

typedef struct {
    const SfkOverview *overview; /* NULL without a recording */
    SfkWindow *window;           /* likewise */
    double peak;                 /* of the recording, or else of the partials together */
    SfkScale levels;             /* what the colours span */
} SfkSurvey;

/* Quick. Anything may be NULL. What `previous` knows of the same recording or sound is kept. */
SfkScene *sfk_scene_new(const SfkAudio *recording, const SfkSound *sound, const SfkOptions *options,
                        const SfkScene *previous);
SfkScene *sfk_scene_ref(const SfkScene *scene);
void sfk_scene_unref(SfkScene *scene);

double sfk_scene_get_duration_s(const SfkScene *scene);
const SfkMarkers *sfk_scene_get_markers(const SfkScene *scene);

/* Slow until the scene has been painted once. */
const SfkSurvey *sfk_scene_get_survey(const SfkScene *scene);
/* The next partial that sounds within the times, or NULL. `cursor` starts at zero. The scene must
 * have a sound, and is surveyed. */
const SfkPartial *sfk_scene_next_partial(const SfkScene *scene, double start_s, double end_s,
                                         gsize *cursor);
/* Slow the first time. The scene must have a sound. NULL when cancelled. */
const SfkPitch *sfk_scene_get_pitch(const SfkScene *scene, SfkJob *job);

/* The frequency axis before any zoom, and the most that it can show. */
SfkScale sfk_scene_get_frequencies(const SfkScene *scene);
SfkScale sfk_scene_get_frequency_limits(const SfkScene *scene);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkScene, sfk_scene_unref)
