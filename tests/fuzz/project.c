/* A project's archive, and its manifest alone, which in an archive lies behind a checksum. */
#include "model/job-private.h"
#include "model/project/manifest.h"
#include "tests/fuzz/targets.h"
#include "tests/model/project/documents.h"

enum {
    RANDOM_SEEDS = 6
};

static void check_document(const SfkDocument *document) {
    for (guint i = 0; i < sfk_document_count_entries(document); i++) {
        const SfkEntry *entry = sfk_document_get_entry(document, i);
        g_assert_true(g_utf8_validate(entry->name, -1, NULL));
        if (entry->sound) {
            fuzz_check_sound(entry->sound);
        }
        if (entry->recording) {
            fuzz_check_audio(entry->recording);
        }
    }
}

static GBytes *make_part(SfkFileKind kind) {
    g_autoptr(SfkAudio) audio = make_sine(0.5, 20, NULL);
    g_autoptr(SfkSound) sound = make_random_sound(1, 1);
    const char *path = fuzz_scratch_path(kind == SFK_FILE_AUDIO ? "part.wav" : "part.sdif");
    g_assert_true(kind == SFK_FILE_AUDIO
                      ? sfk_audio_write((const SfkAudio *[]){audio}, 1, path, NULL, NULL, NULL)
                      : sfk_sound_write(sound, path, NULL, NULL, NULL));
    return read_whole_file(path);
}

/* Every part that a manifest names exists. */
static GBytes *load_part(const char *name, SfkJob *decoding, gpointer unused, GError **error) {
    static GBytes *parts[2];
    SfkFileKind kind = g_str_has_suffix(name, ".wav") ? SFK_FILE_AUDIO : SFK_FILE_PARTIALS;
    if (!parts[kind]) {
        parts[kind] = make_part(kind);
    }
    *decoding = sfk_job_stage(NULL, 0.0, 1.0);
    return g_bytes_ref(parts[kind]);
}

static SfkDocument *read_manifest(GBytes *bytes, GError **error) {
    g_autoptr(GKeyFile) manifest = sfk_manifest_parse(bytes, error);
    g_autoptr(SfkProjectParts) parts = sfk_project_parts_new();
    return manifest
               ? sfk_manifest_read(manifest, sfk_analysis_params(), parts, load_part, NULL, error)
               : NULL;
}

static GBytes *write_manifest(const SfkDocument *document) {
    g_autoptr(SfkProjectParts) parts = sfk_project_parts_new_for(document, NULL);
    g_autoptr(GKeyFile) manifest = sfk_manifest_new(document, parts);
    gsize size;
    char *text = g_key_file_to_data(manifest, &size, NULL);
    return g_bytes_new_take(text, size);
}

/* Whatever opens can be saved and opened again. */
static gboolean run_manifest(const guint8 *data, gsize size) {
    g_autoptr(GBytes) bytes = g_bytes_new_static(data, size);
    g_autoptr(GError) error = NULL;
    g_autoptr(SfkDocument) document = read_manifest(bytes, &error);
    if (!fuzz_check_outcome(document != NULL, error)) {
        return FALSE;
    }
    check_document(document);
    g_autoptr(GBytes) saved = write_manifest(document);
    g_autoptr(SfkDocument) again = read_manifest(saved, &error);
    g_assert_no_error(error);
    g_assert_cmpuint(sfk_document_count_entries(again), ==, sfk_document_count_entries(document));
    return TRUE;
}

static gboolean run_project(const guint8 *data, gsize size) {
    g_autoptr(GError) error = NULL;
    g_autoptr(SfkDocument) document = sfk_project_read(fuzz_write_scratch("in.sifaka", data, size),
                                                       sfk_analysis_params(), NULL, &error);
    if (document) {
        check_document(document);
    }
    return fuzz_check_outcome(document != NULL, error);
}

static void seed_manifest(GPtrArray *seeds) {
    for (guint32 seed = 0; seed <= RANDOM_SEEDS; seed++) {
        g_autoptr(SfkDocument) document =
            seed ? make_random_document(seed, 3) : make_small_document();
        g_ptr_array_add(seeds, write_manifest(document));
    }
}

static void seed_project(GPtrArray *seeds) {
    g_autoptr(SfkDocument) document = make_small_document();
    save_project(document, fuzz_scratch_path("out.sifaka"));
    g_ptr_array_add(seeds, read_whole_file(fuzz_scratch_path("out.sifaka")));
}

const FuzzTarget fuzz_manifest = {"manifest", run_manifest, seed_manifest};
const FuzzTarget fuzz_project = {"project", run_project, seed_project};
