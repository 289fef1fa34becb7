#include "model/audio-mix.h"
#include "model/project/manifest.h"
#include "tests/model/project/documents.h"

static void test_random_documents(Scratch *scratch) {
    const char *path = scratch_path(scratch, "any name");
    for (guint32 seed = 0; seed < 150; seed++) {
        g_autoptr(SfkDocument) document = make_random_document(seed, 7);
        g_assert_true(sfk_project_write(document, path, scratch->job, NULL));
        g_assert_true(sfk_project_recognise(path));
        g_autoptr(SfkDocument) copy =
            sfk_project_read(path, sfk_analysis_params(), scratch->job, NULL);
        g_assert_nonnull(copy);
        assert_same_documents(copy, document);
    }
    g_assert_cmpstr(scratch->warnings->str, ==, "");
    g_assert_cmpuint(scratch_count_files(scratch), ==, 1);
}

static void test_same_bytes_again(Scratch *scratch) {
    g_autoptr(SfkDocument) document = make_small_document();
    save_project(document, scratch_path(scratch, "first"));
    g_autoptr(SfkDocument) copy = open_project(scratch_path(scratch, "first"));
    save_project(copy, scratch_path(scratch, "second"));
    g_autoptr(GBytes) first = read_whole_file(scratch_path(scratch, "first"));
    g_autoptr(GBytes) second = read_whole_file(scratch_path(scratch, "second"));
    g_assert_true(g_bytes_equal(first, second));
}

static void test_shared_recording(Scratch *scratch) {
    const gsize frames = 300000;
    g_autoptr(SfkAudio) recording = make_sine(0.5, frames, NULL);
    g_autoptr(SfkOptions) analysis = sfk_options_new(sfk_analysis_params());
    g_autoptr(SfkDocument) document = sfk_document_new();
    for (int i = 0; i < 3; i++) {
        put_entry(&document, &(SfkEntry){0, "copy", recording, analysis, TRUE});
    }
    const char *path = scratch_path(scratch, "a.sifaka");
    save_project(document, path);
    g_autoptr(GBytes) file = read_whole_file(path);
    assert_between((double)g_bytes_get_size(file) / (double)(frames * sizeof(float)), 1.0, 1.01);
    g_autoptr(SfkDocument) copy = open_project(path);
    assert_same_documents(copy, document);
}

static void test_million_breakpoints(Scratch *scratch) {
    g_autoptr(SfkSound) sound = make_random_sound(1, 160000);
    g_assert_cmpuint(sfk_sound_count_breakpoints(sound), >, 1000000);
    g_autoptr(SfkDocument) document = sfk_document_new();
    put_entry(&document, &(SfkEntry){0, "dense", .sound = sound});
    const char *path = scratch_path(scratch, "a.sifaka");
    save_project(document, path);
    g_autoptr(SfkDocument) copy = open_project(path);
    assert_same_documents(copy, document);
}

/* Takes 9 GB of disk and of memory, so it runs only with `-m slow`. */
static void test_recording_past_4_gb(Scratch *scratch) {
    const gsize channel_count = 64;
    const gsize frames = (gsize)(1.01 * G_MAXUINT32) / sizeof(float) / channel_count;
    g_autoptr(SfkAudio) channel = make_sine(0.5, frames, NULL);
    g_autoptr(GPtrArray) channels = sfk_audio_array_new();
    for (gsize i = 0; i < channel_count; i++) {
        g_ptr_array_add(channels, sfk_audio_ref(channel));
    }
    g_autoptr(SfkAudio) recording = sfk_audio_new_mix(channels, NULL);
    g_autoptr(SfkOptions) analysis = sfk_options_new(sfk_analysis_params());
    g_autoptr(SfkDocument) document = sfk_document_new();
    put_entry(&document, &(SfkEntry){0, "long", recording, analysis, TRUE});
    const char *path = scratch_path(scratch, "a.sifaka");
    save_project(document, path);
    g_autoptr(SfkDocument) copy = open_project(path);
    assert_same_documents(copy, document);
}

static void test_many_markers(Scratch *scratch) {
    const gsize count = 100000;
    g_autofree SfkMarker *list = g_new(SfkMarker, count);
    for (gsize i = 0; i < count; i++) {
        list[i] = (SfkMarker){(double)i / 7.0, "beat"};
    }
    g_autoptr(SfkMarkers) markers = sfk_markers_new(list, count);
    g_autoptr(SfkAudio) recording = make_sine(0.5, 100, markers);
    g_autoptr(SfkOptions) analysis = sfk_options_new(sfk_analysis_params());
    g_autoptr(SfkDocument) document = sfk_document_new();
    put_entry(&document, &(SfkEntry){0, "marked", recording, analysis, TRUE});
    const char *path = scratch_path(scratch, "a.sifaka");
    save_project(document, path);
    g_autoptr(SfkDocument) copy = open_project(path);
    assert_same_documents(copy, document);
}

static void test_defaults_are_written(void) {
    g_autoptr(SfkDocument) document = make_small_document();
    g_autoptr(SfkProjectParts) parts = sfk_project_parts_new_for(document, NULL);
    g_autoptr(GKeyFile) manifest = sfk_manifest_new(document, parts);
    g_autoptr(SfkOptions) defaults = sfk_options_new(sfk_morph_prepare_params());
    for (const SfkParam *param = sfk_morph_prepare_params(); param->name; param++) {
        g_autofree char *text = sfk_manifest_take(manifest, "Morph 1 Prepare", param->name);
        g_assert_cmpstr(text, ==,
                        param->fallback ? sfk_options_get_text(defaults, param->name) : "auto");
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    add_scratch_test("/project/random-documents", test_random_documents);
    add_scratch_test("/project/same-bytes-again", test_same_bytes_again);
    add_scratch_test("/project/shared-recording", test_shared_recording);
    add_scratch_test("/project/million-breakpoints", test_million_breakpoints);
    add_scratch_test("/project/many-markers", test_many_markers);
    g_test_add_func("/project/defaults-are-written", test_defaults_are_written);
    if (g_test_slow()) {
        add_scratch_test("/project/recording-past-4-gb", test_recording_past_4_gb);
    }
    return g_test_run();
}
