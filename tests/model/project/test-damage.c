/* A damaged project is refused, or else opens as exactly what was saved. */
#include "model/job-private.h"
#include "model/project/manifest.h"
#include "tests/model/project/documents.h"

#include <string.h>

static GBytes *save_small(Scratch *scratch, const SfkDocument *document) {
    save_project(document, scratch_path(scratch, "whole"));
    return read_whole_file(scratch_path(scratch, "whole"));
}

/* Whether it opened. */
static gboolean try_file(const char *path, const char *data, gsize size,
                         const SfkDocument *wanted) {
    g_unlink(path);
    g_assert_true(
        g_file_set_contents_full(path, data, (gssize)size, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
    g_autoptr(GError) error = NULL;
    g_autoptr(SfkDocument) document = sfk_project_read(path, sfk_analysis_params(), NULL, &error);
    if (document) {
        g_assert_no_error(error);
        assert_same_documents(document, wanted);
    } else {
        g_assert_error(error, SFK_ERROR, SFK_ERROR_FORMAT);
        g_assert_true(g_str_has_prefix(error->message, path));
        g_assert_true(strstr(error->message, "damaged") || strstr(error->message, "not a Sifaka"));
    }
    return document != NULL;
}

static void test_truncation(Scratch *scratch) {
    g_autoptr(SfkDocument) document = make_small_document();
    g_autoptr(GBytes) whole = save_small(scratch, document);
    gsize size;
    const char *data = g_bytes_get_data(whole, &size);
    const char *path = scratch_path(scratch, "cut");
    g_assert_true(try_file(path, data, size, document));
    for (gsize kept = 0; kept < size; kept += kept + 400 < size ? 7 : 1) {
        g_assert_false(try_file(path, data, kept, document));
    }
}

/* Only bytes that mean nothing, such as the dates in the ZIP headers, may pass. */
static void test_every_byte(Scratch *scratch) {
    g_autoptr(SfkDocument) document = make_small_document();
    g_autoptr(GBytes) whole = save_small(scratch, document);
    gsize size = g_bytes_get_size(whole);
    g_autofree char *data = g_memdup2(g_bytes_get_data(whole, NULL), size);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    const char *path = scratch_path(scratch, "changed");
    gsize opened = 0;
    for (gsize at = 0; at < size; at++) {
        char original = data[at];
        data[at] = (char)(original ^ g_rand_int_range(random, 1, 256));
        opened += try_file(path, data, size, document);
        data[at] = original;
    }
    g_assert_cmpuint(opened, <, size / 5);
}

static GBytes *load_beside(const char *name, SfkJob *decoding, gpointer scratch, GError **error) {
    g_autoptr(GFile) file = g_file_new_for_path(scratch_path(scratch, name));
    *decoding = sfk_job_stage(NULL, 0.0, 1.0);
    return g_file_load_bytes(file, NULL, NULL, error);
}

/* Lays the parts in the scratch folder, and gives the manifest. */
static GString *unpack_small(Scratch *scratch) {
    g_autoptr(SfkDocument) document = make_small_document();
    g_autoptr(SfkProjectParts) parts = sfk_project_parts_new_for(document, NULL);
    for (guint i = 0; i < parts->list->len; i++) {
        const SfkProjectPart *part = parts->list->pdata[i];
        g_autoptr(SfkOutput) output = sfk_output_open(scratch_path(scratch, part->name), NULL);
        g_assert_true(sfk_project_part_write(part, output, NULL, NULL) &&
                      sfk_output_commit(output, NULL));
    }
    g_autoptr(GKeyFile) manifest = sfk_manifest_new(document, parts);
    g_autofree char *text = g_key_file_to_data(manifest, NULL, NULL);
    return g_string_new(text);
}

static SfkDocument *read_manifest(Scratch *scratch, const GString *text, GError **error) {
    g_autoptr(GBytes) bytes = g_bytes_new(text->str, text->len);
    g_autoptr(GKeyFile) manifest = sfk_manifest_parse(bytes, error);
    g_autoptr(SfkProjectParts) parts = sfk_project_parts_new();
    return manifest ? sfk_manifest_read(manifest, sfk_analysis_params(), parts, load_beside,
                                        scratch, error)
                    : NULL;
}

static void test_wrong_manifests(Scratch *scratch) {
    static const char *const cases[][3] = {
        {"version=1\nwritten-by=Sifaka ", "version=2\nwritten-by=Sifaka 9", "by Sifaka 9"},
        {"version=1", "version=27", "format version 27"},
        {"version=1", "version=0", "no version"},
        {"id=2", "id=1", "“id” in [Sound 2]"},
        {"\nb=2", "\nb=3", "“b” in [Morph 1]"},
        {"name=first", "name=%zz", "“name” in [Sound 1]"},
        {"=recording-1.wav", "=../recording-1.wav", "“recording” in [Sound 1]"},
        {"=partials-2.sdif", "=recording-1.wav", "“partials” in [Sound 1]"},
        {"partials=partials-3.sdif", "", "[Sound 2]"},
        {"resolution=80", "resolution=-1", "resolution: -1 is not between"},
        {"resolution=80", "novelty=80", "understand “novelty” in [Sound 1 Analysis]"},
        {"[Morph 1]", "[Novelty]\nkey=1\n[Morph 1]", "understand “key” in [Novelty]"},
        {"marker-1=0.001", "marker-1=nan", "“marker-1” in [recording-1.wav]"},
        {"marker-1=0.001", "marker-1=1e308", "“marker-1” in [recording-1.wav]"},
    };
    g_autoptr(GString) whole = unpack_small(scratch);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GString) text = g_string_new(whole->str);
        g_assert_cmpuint(g_string_replace(text, cases[i][0], cases[i][1], 1), ==, 1);
        g_autoptr(GError) error = NULL;
        g_assert_null(read_manifest(scratch, text, &error));
        assert_holds(error->message, cases[i][2]);
    }
}

/* Past the checksum: whatever opens must also save, and open again the same. */
static void test_mutated_manifests(Scratch *scratch) {
    static const char letters[] = "0123456789-=[]%:,. \nae\\\xff";
    g_autoptr(GString) whole = unpack_small(scratch);
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    guint opened = 0;
    for (int round = 0; round < 2000; round++) {
        g_autoptr(GString) text = g_string_new(whole->str);
        int at = g_rand_int_range(random, 0, (int)text->len);
        gsize length = g_rand_int_range(random, 0, round % 2 ? 2 : 200);
        g_string_erase(text, at, (gssize)MIN(length, text->len - at));
        g_string_insert_c(text, at, letters[g_rand_int_range(random, 0, sizeof letters)]);
        g_autoptr(GError) error = NULL;
        g_autoptr(SfkDocument) document = read_manifest(scratch, text, &error);
        g_assert_true(!document != !error);
        if (document && opened++ < 50) {
            save_project(document, scratch_path(scratch, "again"));
            g_autoptr(SfkDocument) again = open_project(scratch_path(scratch, "again"));
            assert_same_documents(again, document);
        }
    }
    assert_between(opened, 1, 1000);
}

static void test_other_files(Scratch *scratch) {
    g_assert_no_errno(mkfifo(scratch_path(scratch, "pipe"), 0600));
    static const char *const cases[][2] = {
        {"pipe", "not an ordinary file"}, {".", "folder"}, {"missing", "No such file"}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const char *path = scratch_path(scratch, cases[i][0]);
        g_autoptr(GError) error = NULL;
        g_assert_false(sfk_project_recognise(path));
        g_assert_null(sfk_project_read(path, sfk_analysis_params(), NULL, &error));
        assert_holds(error->message, cases[i][1]);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    add_scratch_test("/damage/truncation", test_truncation);
    add_scratch_test("/damage/every-byte", test_every_byte);
    add_scratch_test("/damage/wrong-manifests", test_wrong_manifests);
    add_scratch_test("/damage/mutated-manifests", test_mutated_manifests);
    add_scratch_test("/damage/other-files", test_other_files);
    return g_test_run();
}
