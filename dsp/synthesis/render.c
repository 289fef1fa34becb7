/* Every breakpoint has a phase, so any stretch of time can be rendered on its own. Chunks of a
 * fixed size therefore give the same samples on any number of threads. */
#include "dsp/synthesis/oscillator.h"
#include "model/job-private.h"
#include "model/options-private.h"
#include "model/parallel.h"
#include "model/partial-private.h"
#include "model/phase.h"
#include "model/source-rate.h"
#include "model/time-index.h"

#include <glib/gi18n-lib.h>
#include <sifaka/render.h>
#include <string.h>

enum {
    CHUNK_FRAMES = 4096,
    DERIVED_AT_ONCE = 1024,
    PREFETCHED_BYTES = 384,
};
static const double MAX_FRAMES = 2e9;

enum {
    PHASE_AUTO,
    PHASE_CUBIC,
    PHASE_LINEAR
};
static const SfkChoice phase_choices[] = {
    [PHASE_AUTO] = {"auto", N_("Automatic")},
    [PHASE_CUBIC] = {"cubic", N_("Cubic phase")},
    [PHASE_LINEAR] = {"linear", N_("Linear frequency")},
    {NULL},
};

static const SfkParam params[] = {
    {"rate", N_("Sample rate"), N_("Samples a second"), SFK_PARAM_INTEGER, "Hz", SFK_MIN_RATE_HZ,
     SFK_MAX_RATE_HZ},
    {"noise", N_("Noise gain"), N_("Gain of the noise; 0 leaves the sines alone"), SFK_PARAM_NUMBER,
     NULL, 0, 100, "1"},
    {"sines", N_("Sine gain"), N_("Gain of the sines; 0 leaves the noise alone"), SFK_PARAM_NUMBER,
     NULL, 0, 100, "1"},
    {"phase", N_("Phase"),
     N_("Follow every stored phase (cubic) or only the frequencies (linear); auto follows phases "
        "that can be trusted"),
     SFK_PARAM_CHOICE, .fallback = "auto", .choices = phase_choices, .advanced = TRUE},
    {"seed", N_("Noise seed"), N_("Another seed gives other noise of the same kind"),
     SFK_PARAM_INTEGER, NULL, 0, G_MAXINT32, "0", .advanced = TRUE},
    {NULL},
};

const SfkParam *sfk_render_params(void) {
    return params;
}

typedef struct {
    SfkOscillator oscillator;
    const SfkPartial *const *partials;
    const SfkTimeIndex *index;
    float *samples;
    gsize frames;
} Render;

static void draw_partial(const SfkOscillator *oscillator, const SfkPartial *partial, guint64 voice,
                         const SfkCanvas *canvas) {
    double from_s = (double)(canvas->first_frame - 1) / oscillator->rate_hz;
    double to_s = (double)(canvas->first_frame + canvas->frames) / oscillator->rate_hz;
    const SfkBreakpoint *first = partial->points;
    const SfkBreakpoint *last = first + partial->count - 1;
    if (first->amplitude > 0.0F && first->time_s > from_s) {
        SfkBreakpoint silence = sfk_breakpoint_fade_end(first, -SFK_PARTIAL_FADE_S);
        sfk_oscillator_draw(oscillator, &silence, first, voice, canvas);
    }
    for (const SfkBreakpoint *point = first + sfk_partial_find(partial, from_s, 0);
         point < last && point->time_s < to_s; point++) {
        sfk_oscillator_draw(oscillator, point, point + 1, voice, canvas);
    }
    if (last->amplitude > 0.0F && last->time_s < to_s) {
        SfkBreakpoint silence = sfk_breakpoint_fade_end(last, SFK_PARTIAL_FADE_S);
        sfk_oscillator_draw(oscillator, last, &silence, voice, canvas);
    }
}

static void render_chunk(gsize chunk, guint worker, gpointer data) {
    const Render *render = data;
    float samples[CHUNK_FRAMES + SFK_KERNEL_PADDING] = {0};
    gsize first = chunk * CHUNK_FRAMES;
    gsize frames = MIN(render->frames - first, CHUNK_FRAMES);
    SfkCanvas canvas = {samples, (gint64)first, (gint64)frames, first};

    gsize count;
    double middle_s = ((double)first + 0.5 * CHUNK_FRAMES) / render->oscillator.rate_hz;
    const guint32 *found = sfk_time_index_find(render->index, middle_s, &count);
    for (gsize i = 0; i < count; i++) {
        /* Most partials are short, so their start is most of them. */
        for (gsize byte = 0; i + 1 < count && byte < PREFETCHED_BYTES; byte += 64) {
            __builtin_prefetch((const char *)render->partials[found[i + 1]] + byte);
        }
        draw_partial(&render->oscillator, render->partials[found[i]], found[i], &canvas);
    }
    memcpy(render->samples + first, samples, frames * sizeof *samples);
}

typedef struct {
    const SfkSound *sound;
    GPtrArray *copies;
} Derivation;

static void derive_phases(gsize batch, guint worker, gpointer data) {
    const Derivation *derivation = data;
    gsize end = MIN((batch + 1) * DERIVED_AT_ONCE, derivation->copies->len);
    for (gsize i = batch * DERIVED_AT_ONCE; i < end; i++) {
        derivation->copies->pdata[i] =
            sfk_partial_with_derived_phases(sfk_sound_get_partial(derivation->sound, i));
    }
}

/* The sound's own partials, borrowed, or copies with derived phases. NULL when cancelled. */
static GPtrArray *list_partials(const SfkSound *sound, int phase, SfkJob *job, GError **error) {
    gsize count = sfk_sound_count_partials(sound);
    g_autoptr(GPtrArray) partials = g_ptr_array_new();
    g_ptr_array_set_size(partials, (int)count);
    if (phase == PHASE_CUBIC || (phase == PHASE_AUTO && sfk_sound_get_phases_trusted(sound))) {
        for (gsize i = 0; i < count; i++) {
            partials->pdata[i] = (gpointer)sfk_sound_get_partial(sound, i);
        }
        return g_steal_pointer(&partials);
    }
    g_ptr_array_set_free_func(partials, (GDestroyNotify)sfk_partial_unref);
    SfkJob quiet = sfk_job_stage(job, 0.0, 0.0);
    gsize batches = (count + DERIVED_AT_ONCE - 1) / DERIVED_AT_ONCE;
    return sfk_parallel_for(&quiet, batches, derive_phases, &(Derivation){sound, partials}, error)
               ? g_steal_pointer(&partials)
               : NULL;
}

SfkAudio *sfk_render(const SfkSound *sound, const SfkOptions *given, SfkJob *job, GError **error) {
    g_autoptr(SfkOptions) options = sfk_options_copy_or_new(given, params);
    double rate_hz = sfk_options_is_set(options, "rate") ? sfk_options_get_number(options, "rate")
                                                         : sfk_sound_get_source_rate_hz(sound);
    double duration_s = sfk_sound_get_duration_s(sound);
    double frames = ceil((duration_s + SFK_PARTIAL_FADE_S) * rate_hz);
    g_autofree float *samples = frames <= MAX_FRAMES ? g_try_new(float, (gsize)frames) : NULL;
    if (!samples) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_LIMIT, _("%.0f s at %.0f Hz is too long to render"),
                    duration_s, rate_hz);
        return NULL;
    }

    double noise_gain = sfk_options_get_number(options, "noise");
    g_autofree SfkNoise *noise =
        noise_gain > 0.0 ? sfk_noise_new(sfk_sound_get_noise_width_hz(sound), rate_hz,
                                         (guint32)sfk_options_get_number(options, "seed"))
                         : NULL;
    g_autoptr(GPtrArray) list =
        list_partials(sound, sfk_options_get_choice(options, "phase"), job, error);
    if (!list) {
        return NULL;
    }
    const SfkPartial *const *partials = (const SfkPartial *const *)list->pdata;
    g_autoptr(SfkTimeIndex) index = sfk_time_index_new(partials, list->len, CHUNK_FRAMES / rate_hz);
    Render render = {
        .oscillator = {sfk_kernel_choose().run, rate_hz, noise,
                       (float)sfk_options_get_number(options, "sines"), (float)noise_gain},
        .partials = partials,
        .index = index,
        .samples = samples,
        .frames = (gsize)frames,
    };
    gsize chunks = (render.frames + CHUNK_FRAMES - 1) / CHUNK_FRAMES;
    if (!sfk_parallel_for(job, chunks, render_chunk, &render, error)) {
        return NULL;
    }
    return sfk_audio_new_take(g_steal_pointer(&samples), render.frames, rate_hz,
                              sfk_sound_get_markers(sound));
}
