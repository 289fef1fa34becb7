#include "tests/fuzz/targets.h"
#include "tests/model/io/scratch.h"

#include <glib/gstdio.h>
#include <math.h>
#include <string.h>

static char *scratch_folder;

const FuzzTarget *fuzz_target_get(gsize index) {
    static const FuzzTarget *const targets[] = {
        &fuzz_sdif,   &fuzz_spc,   &fuzz_spear, &fuzz_utu,     &fuzz_csv,      &fuzz_render,
        &fuzz_export, &fuzz_audio, &fuzz_midi,  &fuzz_options, &fuzz_manifest, &fuzz_project,
    };
    return index < G_N_ELEMENTS(targets) ? targets[index] : NULL;
}

GPtrArray *fuzz_target_make_seeds(const FuzzTarget *target) {
    GPtrArray *seeds = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    target->make_seeds(seeds);
    return seeds;
}

static void remove_scratch(void) {
    g_autoptr(GDir) folder = g_dir_open(scratch_folder, 0, NULL);
    for (const char *name; folder && (name = g_dir_read_name(folder));) {
        g_remove(fuzz_scratch_path(name));
    }
    g_rmdir(scratch_folder);
}

const char *fuzz_scratch_path(const char *name) {
    if (!scratch_folder) {
        scratch_folder = g_dir_make_tmp("sifaka-fuzz-XXXXXX", NULL);
        g_assert_true(scratch_folder && atexit(remove_scratch) == 0);
    }
    g_autofree char *path = g_build_filename(scratch_folder, name, NULL);
    return g_intern_string(path);
}

const char *fuzz_write_scratch(const char *name, const guint8 *data, gsize size) {
    const char *path = fuzz_scratch_path(name);
    write_whole_file(path, data, size);
    return path;
}

void fuzz_add_text_seed(GPtrArray *seeds, const char *text) {
    g_ptr_array_add(seeds, g_bytes_new(text, strlen(text)));
}

gboolean fuzz_check_outcome(gboolean accepted, const GError *error) {
    g_assert_true(accepted ? !error : error && g_utf8_validate(error->message, -1, NULL));
    return accepted;
}

static void check_markers(const SfkMarkers *markers) {
    gsize count;
    const SfkMarker *list = sfk_markers_get(markers, &count);
    for (gsize i = 0; i < count; i++) {
        g_assert_true(fabs(list[i].time_s) <= SFK_MAX_TIME_S);
        g_assert_true(g_utf8_validate(list[i].name, -1, NULL));
    }
}

void fuzz_check_sound(const SfkSound *sound) {
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        gsize count;
        const SfkBreakpoint *points =
            sfk_partial_get_points(sfk_sound_get_partial(sound, i), &count);
        g_assert_true(sfk_breakpoints_check(points, count, NULL));
    }
    check_markers(sfk_sound_get_markers(sound));
}

void fuzz_check_audio(const SfkAudio *audio) {
    gsize frames;
    const float *samples = sfk_audio_get_samples(audio, &frames);
    for (gsize i = 0; i < frames; i++) {
        g_assert_true(isfinite(samples[i]));
    }
    check_markers(sfk_audio_get_markers(audio));
}
