#include "tests/model/io/compare.h"

#include <string.h>

SfkSound *round_trip(Scratch *scratch, const SfkSound *sound, const char *name,
                     const SfkOptions *options) {
    const char *path = scratch_path(scratch, name);
    GError *error = NULL;
    sfk_sound_write(sound, path, options, scratch->job, &error);
    g_assert_no_error(error);
    return scratch_read_sound(scratch, path, NULL);
}

const char *write_bytes(Scratch *scratch, const char *name, const void *data, gssize size) {
    const char *path = scratch_path(scratch, name);
    write_whole_file(path, data, size < 0 ? strlen(data) : (gsize)size);
    return path;
}

SfkSound *read_text(Scratch *scratch, const char *text) {
    return scratch_read_sound(scratch, write_bytes(scratch, "text", text, -1), NULL);
}

void assert_text_refused(Scratch *scratch, const char *text, const char *cause) {
    assert_unreadable(write_bytes(scratch, "text", text, -1), NULL, cause);
}

SfkBreakpoint get_point(const SfkSound *sound, gsize partial, gsize point) {
    gsize count;
    const SfkBreakpoint *points =
        sfk_partial_get_points(sfk_sound_get_partial(sound, partial), &count);
    g_assert_cmpuint(point, <, count);
    return points[point];
}

void assert_same_points(const SfkSound *found, const SfkSound *wanted, Sameness sameness,
                        double tolerance_s) {
    g_assert_cmpuint(sfk_sound_count_partials(found), ==, sfk_sound_count_partials(wanted));
    g_assert_cmpuint(sfk_sound_count_breakpoints(found), ==, sfk_sound_count_breakpoints(wanted));
    for (gsize i = 0; i < sfk_sound_count_partials(wanted); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(wanted, i);
        g_assert_cmpint(sfk_partial_get_label(sfk_sound_get_partial(found, i)), ==,
                        sameness & SAME_LABELS ? sfk_partial_get_label(partial) : 0);
        gsize count;
        const SfkBreakpoint *points = sfk_partial_get_points(partial, &count);
        for (gsize k = 0; k < count; k++) {
            SfkBreakpoint point = get_point(found, i, k);
            assert_near(point.time_s, points[k].time_s, tolerance_s);
            assert_near(point.amplitude, points[k].amplitude, 0.0);
            /* A reader retunes a silent point at 0 Hz. */
            if (points[k].amplitude > 0.0F || points[k].frequency_hz > 0.0F) {
                assert_near(point.frequency_hz, points[k].frequency_hz, 0.0);
            }
            assert_near(point.noisiness,
                        sameness & SAME_NOISE_AND_PHASE ? points[k].noisiness : 0.0, 0.0);
            assert_near(point.phase_rad,
                        sameness & SAME_NOISE_AND_PHASE ? points[k].phase_rad : 0.0, 0.0);
        }
    }
}

void assert_same_markers(const SfkSound *found, const SfkSound *wanted, double tolerance_s) {
    gsize counts[2];
    const SfkMarker *after = sfk_markers_get(sfk_sound_get_markers(found), &counts[0]);
    const SfkMarker *before = sfk_markers_get(sfk_sound_get_markers(wanted), &counts[1]);
    g_assert_cmpuint(counts[0], ==, counts[1]);
    for (gsize i = 0; i < counts[0]; i++) {
        assert_near(after[i].time_s, before[i].time_s, tolerance_s);
        g_assert_cmpstr(after[i].name, ==, before[i].name);
    }
}
