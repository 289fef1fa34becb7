#include "ui/plot/scene.h"

#include "dsp/spectrogram/window-choice.h"
#include "model/options-private.h"
#include "model/partial-private.h"
#include "model/units.h"
#include "ui/plot/waveform.h"

#define LEAST_WINDOW_LENGTH 9
#define LOWEST_LOG_HZ 5.0
#define USUAL_LOW_HZ 40.0
#define USUAL_HIGH_HZ 20000.0
#define HIGHEST_PARTIAL_HZ 96000.0
#define LEAST_FREQUENCY_RATIO 1.01
/* The strongest component of most sounds lies about this far below their peak. */
#define CREST_DB 6.0
#define LOWEST_CEILING_DB (-100.0)

/* Searching these is far quicker than visiting the partials, which lie all over the heap. */
typedef struct {
    double start_s;
    double end_s;
} Span;

/* What is known of one recording, or of one sound. Scenes share it. */
typedef struct {
    GMutex lock;
    SfkOverview *overview;
    double window_s;
    Span *spans;
    GMutex pitch_lock; /* its own, so that nothing else waits for the pitch */
    SfkPitch *pitch;
} Knowledge;

typedef struct {
    SfkScene public;
    Knowledge *of_recording;
    Knowledge *of_sound;
    gsize surveyed;
    SfkSurvey survey;
    const Span *spans;
} Scene;

static Knowledge *share_or_new(Knowledge *known) {
    if (known) {
        return g_atomic_rc_box_acquire(known);
    }
    Knowledge *knowledge = g_atomic_rc_box_new0(Knowledge);
    g_mutex_init(&knowledge->lock);
    g_mutex_init(&knowledge->pitch_lock);
    return knowledge;
}

static void clear_knowledge(gpointer data) {
    Knowledge *knowledge = data;
    g_mutex_clear(&knowledge->lock);
    g_mutex_clear(&knowledge->pitch_lock);
    g_free(knowledge->spans);
    sfk_overview_free(knowledge->overview);
    sfk_pitch_free(knowledge->pitch);
}

SfkScene *sfk_scene_new(const SfkAudio *recording, const SfkSound *sound, const SfkOptions *options,
                        const SfkScene *previous) {
    const Scene *old = (const Scene *)previous;
    Scene *scene = g_atomic_rc_box_new0(Scene);
    scene->public.recording = sfk_audio_ref(recording);
    scene->public.sound = sfk_sound_ref(sound);
    scene->public.options = sfk_options_copy_or_new(options, sfk_view_params());
    scene->public.style = sfk_view_style_read(scene->public.options);
    scene->of_recording =
        share_or_new(old && previous->recording == recording ? old->of_recording : NULL);
    scene->of_sound = share_or_new(old && previous->sound == sound ? old->of_sound : NULL);
    return &scene->public;
}

SfkScene *sfk_scene_ref(const SfkScene *scene) {
    return scene ? g_atomic_rc_box_acquire((SfkScene *)scene) : NULL;
}

static void clear_scene(gpointer data) {
    Scene *scene = data;
    sfk_audio_unref(scene->public.recording);
    sfk_sound_unref(scene->public.sound);
    sfk_options_free(scene->public.options);
    g_atomic_rc_box_release_full(scene->of_recording, clear_knowledge);
    g_atomic_rc_box_release_full(scene->of_sound, clear_knowledge);
    sfk_window_free(scene->survey.window);
}

void sfk_scene_unref(SfkScene *scene) {
    if (scene) {
        g_atomic_rc_box_release_full(scene, clear_scene);
    }
}

double sfk_scene_get_duration_s(const SfkScene *scene) {
    return fmax(scene->recording ? sfk_audio_get_duration_s(scene->recording) : 0.0,
                scene->sound ? sfk_sound_get_duration_s(scene->sound) : 0.0);
}

const SfkMarkers *sfk_scene_get_markers(const SfkScene *scene) {
    if (scene->sound) {
        return sfk_sound_get_markers(scene->sound);
    }
    return scene->recording ? sfk_audio_get_markers(scene->recording) : NULL;
}

/* Returns the level of the strongest component. */
static double survey_recording(Scene *scene) {
    const SfkAudio *recording = scene->public.recording;
    const SfkViewStyle *style = &scene->public.style;
    Knowledge *known = scene->of_recording;
    g_mutex_lock(&known->lock);
    if (!known->overview) {
        known->overview = sfk_overview_new(recording);
        known->window_s = sfk_spectrogram_choose_window_s(recording);
    }
    g_mutex_unlock(&known->lock);

    double window_s = isnan(style->window_s) ? known->window_s : style->window_s;
    gsize length = MAX((gsize)(window_s * sfk_audio_get_rate_hz(recording)), LEAST_WINDOW_LENGTH);
    SfkExtent extent =
        sfk_overview_measure(known->overview, 0.0, sfk_audio_get_duration_s(recording));
    scene->survey.overview = known->overview;
    scene->survey.window = sfk_window_new(style->window_shape, length, style->sidelobe_db);
    scene->survey.peak = fmaxf(0.0F, fmaxf(extent.highest, -extent.lowest));
    return sfk_amplitude_to_db(scene->survey.peak) - CREST_DB;
}

/* Likewise. */
static double survey_sound(Scene *scene) {
    const SfkSound *sound = scene->public.sound;
    float strongest = 0.0F;
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        strongest = fmaxf(strongest, sfk_sound_get_partial(sound, i)->peak_amplitude);
    }
    scene->survey.peak = sfk_measure_envelope_peak(sound);
    return sfk_amplitude_to_db(strongest);
}

static const Span *list_spans(Knowledge *known, const SfkSound *sound) {
    g_mutex_lock(&known->lock);
    if (!known->spans) {
        gsize count = sfk_sound_count_partials(sound);
        known->spans = g_new(Span, count);
        for (gsize i = 0; i < count; i++) {
            const SfkPartial *partial = sfk_sound_get_partial(sound, i);
            known->spans[i] =
                (Span){sfk_partial_get_start_s(partial), sfk_partial_get_end_s(partial)};
        }
    }
    const Span *spans = known->spans;
    g_mutex_unlock(&known->lock);
    return spans;
}

static void survey(Scene *scene) {
    const SfkScene *public = &scene->public;
    scene->spans = public->sound ? list_spans(scene->of_sound, public->sound) : NULL;
    double strongest_db = 0.0;
    if (public->recording) {
        strongest_db = survey_recording(scene);
    } else if (public->sound) {
        strongest_db = survey_sound(scene);
    }
    double ceiling_db = isnan(public->style.ceiling_db)
                            ? fmax(round(strongest_db), LOWEST_CEILING_DB)
                            : public->style.ceiling_db;
    scene->survey.levels =
        (SfkScale){SFK_SCALE_DB, ceiling_db - public->style.range_db, ceiling_db};
}

const SfkSurvey *sfk_scene_get_survey(const SfkScene *scene) {
    Scene *whole = (Scene *)scene;
    if (g_once_init_enter(&whole->surveyed)) {
        survey(whole);
        g_once_init_leave(&whole->surveyed, 1);
    }
    return &whole->survey;
}

const SfkPitch *sfk_scene_get_pitch(const SfkScene *scene, SfkJob *job) {
    Knowledge *known = ((const Scene *)scene)->of_sound;
    g_mutex_lock(&known->pitch_lock);
    if (!known->pitch) {
        known->pitch = sfk_pitch_track(scene->sound, job, NULL);
    }
    const SfkPitch *pitch = known->pitch;
    g_mutex_unlock(&known->pitch_lock);
    return pitch;
}

const SfkPartial *sfk_scene_next_partial(const SfkScene *scene, double start_s, double end_s,
                                         gsize *cursor) {
    sfk_scene_get_survey(scene);
    const Span *spans = ((const Scene *)scene)->spans;
    gsize count = sfk_sound_count_partials(scene->sound);
    for (gsize i = *cursor; i < count; i++) {
        if (spans[i].start_s <= end_s && spans[i].end_s >= start_s) {
            *cursor = i + 1;
            return sfk_sound_get_partial(scene->sound, i);
        }
    }
    return NULL;
}

static double highest_content_hz(const SfkScene *scene) {
    return scene->recording ? 0.5 * sfk_audio_get_rate_hz(scene->recording) : HIGHEST_PARTIAL_HZ;
}

static SfkScale widest_usual_scale(const SfkScene *scene) {
    SfkScale scale = {scene->style.frequency_axis, 0.0, highest_content_hz(scene)};
    scale.low = sfk_scale_is_log(&scale) ? LOWEST_LOG_HZ : 0.0;
    return scale;
}

SfkScale sfk_scene_get_frequencies(const SfkScene *scene) {
    const SfkViewStyle *style = &scene->style;
    SfkScale scale = widest_usual_scale(scene);
    double floor_hz = scale.low;
    scale.high = isnan(style->highest_hz) ? fmin(scale.high, USUAL_HIGH_HZ) : style->highest_hz;
    if (!isnan(style->lowest_hz)) {
        scale.low = fmax(style->lowest_hz, floor_hz);
    } else if (sfk_scale_is_log(&scale)) {
        scale.low = fmin(USUAL_LOW_HZ, 0.5 * scale.high);
    }
    scale.high = fmax(scale.high, scale.low * LEAST_FREQUENCY_RATIO);
    return scale;
}

SfkScale sfk_scene_get_frequency_limits(const SfkScene *scene) {
    SfkScale scale = widest_usual_scale(scene);
    scale.high = fmax(scale.high, sfk_scene_get_frequencies(scene).high);
    return scale;
}
