#include "tests/model/ops/support.h"

#include "model/phase.h"
#include "model/sound-private.h"

SfkSound *apply_options(const SfkSound *sound, const char *name, SfkOptions *options) {
    g_autoptr(GError) error = NULL;
    SfkSound *result =
        sfk_operation_apply(sfk_operation_find(name), sound, NULL, NULL, options, NULL, &error);
    g_assert_no_error(error);
    sfk_options_free(options);
    return result;
}

void assert_refused(const SfkSound *sound, const char *name, const char *argument, int code,
                    const char *words) {
    const SfkOperation *operation = sfk_operation_find(name);
    g_autoptr(SfkOptions) options = sfk_options_new(sfk_operation_get_params(operation));
    g_autoptr(GError) error = NULL;
    if (sfk_options_set(options, name, argument, &error)) {
        g_assert_null(sfk_operation_apply(operation, sound, NULL, NULL, options, NULL, &error));
    }
    g_assert_error(error, SFK_ERROR, code);
    g_test_message("%s", error->message);
    g_assert_nonnull(strstr(error->message, words));
}

SfkPartial *make_shaped_partial(const char *hz, double ratio, const char *amplitude, double start_s,
                                double end_s) {
    g_autoptr(SfkEnvelope) frequencies = sfk_envelope_parse(hz, NULL);
    g_autoptr(SfkEnvelope) amplitudes = sfk_envelope_parse(amplitude, NULL);
    SfkPartial *partial = sfk_partial_allocate(0, (gsize)round((end_s - start_s) / 0.005) + 1);
    for (gsize i = 0; i < partial->count; i++) {
        double time_s = start_s + 0.005 * (double)i;
        partial->points[i] = (SfkBreakpoint){time_s, ratio * sfk_envelope_at(frequencies, time_s),
                                             sfk_envelope_at(amplitudes, time_s) / ratio};
    }
    sfk_breakpoints_derive_phases(partial->points, partial->count);
    return sfk_partial_seal(partial);
}

SfkSound *make_sound_from_list(SfkPartial *const *partials) {
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    for (; *partials; partials++) {
        sfk_sound_builder_take(builder, *partials);
    }
    return sfk_sound_builder_build(builder);
}

void add_scatter(SfkSoundBuilder *builder, guint32 seed, int count, double amplitude, int labels) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    for (int i = 0; i < count; i++) {
        int label = g_rand_int_range(random, 0, labels);
        SfkPartial *partial = sfk_partial_allocate(label, g_rand_int_range(random, 1, 9));
        double time_s = g_rand_double(random);
        double hz = g_rand_double_range(random, 50.0, 6000.0);
        for (gsize k = 0; k < partial->count; k++) {
            SfkBreakpoint *point = &partial->points[k];
            *point = (SfkBreakpoint){time_s, hz + g_rand_double_range(random, -10.0, 10.0)};
            point->amplitude = (float)fmax(amplitude * g_rand_double_range(random, -0.1, 1.0), 0.0);
            time_s += fmax(g_rand_double_range(random, -0.001, 0.012), 0.0);
        }
        sfk_breakpoints_derive_phases(partial->points, partial->count);
        sfk_sound_builder_take(builder, sfk_partial_seal(partial));
    }
}

SfkSound *with_markers(SfkSound *sound, double one_s, double two_s) {
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(sound);
    g_autoptr(SfkMarkers) markers =
        sfk_markers_new((SfkMarker[]){{one_s, "one"}, {two_s, "two"}}, 2);
    sfk_sound_builder_add_all(builder, sound);
    sfk_sound_builder_set_markers(builder, markers);
    sfk_sound_unref(sound);
    return sfk_sound_builder_build(builder);
}

const SfkPartial *find_label(const SfkSound *sound, int label) {
    const SfkPartial *found = NULL;
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        if (sfk_sound_get_partial(sound, i)->label == label) {
            g_assert_null(found);
            found = sfk_sound_get_partial(sound, i);
        }
    }
    g_assert_nonnull(found);
    return found;
}

SfkBreakpoint point_at(const SfkSound *sound, gsize partial, double time_s) {
    return sfk_partial_at(sfk_sound_get_partial(sound, partial), time_s);
}

double marker_time_s(const SfkSound *sound, gsize index) {
    gsize count;
    const SfkMarker *markers = sfk_markers_get(sfk_sound_get_markers(sound), &count);
    return index < count ? markers[index].time_s : NAN;
}

SfkAudio *render(const SfkSound *sound) {
    SfkAudio *audio = sfk_render(sound, NULL, NULL, NULL);
    g_assert_nonnull(audio);
    return audio;
}

double largest_difference(const SfkSound *first, const SfkSound *second, double until_s) {
    g_autoptr(SfkAudio) first_audio = render(first);
    g_autoptr(SfkAudio) second_audio = render(second);
    gsize first_frames;
    gsize second_frames;
    const float *a = sfk_audio_get_samples(first_audio, &first_frames);
    const float *b = sfk_audio_get_samples(second_audio, &second_frames);
    gsize frames = (gsize)(until_s * sfk_audio_get_rate_hz(first_audio));
    g_assert_cmpuint(frames, <=, MIN(first_frames, second_frames));
    double largest = 0.0;
    for (gsize i = 0; i < frames; i++) {
        double difference = fabsf(a[i] - b[i]);
        largest = isnan(difference) ? INFINITY : fmax(largest, difference);
    }
    return largest;
}
