#include "model/file/output.h"
#include "tests/model/io/scratch.h"

#include <unistd.h>

static void put_text(const char *path, const char *text, gboolean commit) {
    g_autoptr(SfkOutput) output = sfk_output_open(path, NULL);
    g_assert_true(output && sfk_output_write(output, text, strlen(text), NULL));
    g_assert_true(!commit || sfk_output_commit(output, NULL));
}

static void assert_text(const char *path, const char *wanted) {
    g_autoptr(GBytes) bytes = read_whole_file(path);
    g_assert_cmpstr(g_bytes_get_data(bytes, NULL), ==, wanted);
}

static void test_abandoned(Scratch *scratch) {
    const char *path = scratch_path(scratch, "file");
    put_text(path, "never", FALSE);
    g_assert_cmpuint(scratch_count_files(scratch), ==, 0);
    put_text(path, "old", TRUE);
    put_text(path, "new", FALSE);
    assert_text(path, "old");
    g_assert_cmpuint(scratch_count_files(scratch), ==, 1);
}

static void test_permissions(Scratch *scratch) {
    const char *path = scratch_path(scratch, "file");
    GStatBuf status;
    umask(0027);
    put_text(path, "old", TRUE);
    g_assert_no_errno(g_stat(path, &status));
    g_assert_cmpint(status.st_mode & 0777, ==, 0640);
    g_assert_no_errno(g_chmod(path, 0606));
    put_text(path, "new", TRUE);
    g_assert_no_errno(g_stat(path, &status));
    g_assert_cmpint(status.st_mode & 0777, ==, 0606);
}

static void test_links(Scratch *scratch) {
    const char *link = scratch_path(scratch, "link");
    g_assert_no_errno(symlink("middle", link));
    g_assert_no_errno(symlink(scratch_path(scratch, "target"), scratch_path(scratch, "middle")));
    put_text(link, "through a dangling link", TRUE);
    put_text(link, "and again", TRUE);
    assert_text(scratch_path(scratch, "target"), "and again");
    g_assert_true(g_file_test(link, G_FILE_TEST_IS_SYMLINK));
    g_assert_cmpuint(scratch_count_files(scratch), ==, 3);
}

static void test_refusals(Scratch *scratch) {
    g_assert_no_errno(symlink("loop", scratch_path(scratch, "loop")));
    g_assert_no_errno(mkfifo(scratch_path(scratch, "pipe"), 0600));
    const char *names[] = {"loop", "pipe", ".", "missing/file"};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_false(sfk_output_check(scratch_path(scratch, names[i]), &error));
        assert_holds(error->message, scratch_path(scratch, names[i]));
    }
    g_assert_true(sfk_output_check(scratch_path(scratch, "fine"), NULL));
    g_assert_cmpuint(scratch_count_files(scratch), ==, 2);
}

static void test_cancelled(Scratch *scratch) {
    g_autoptr(SfkAudio) audio = make_sine(0.5, 20000, NULL);
    g_autoptr(SfkSound) sound = make_random_sound(1, 10);
    const char *wav = scratch_path(scratch, "a.wav");
    const char *sdif = scratch_path(scratch, "a.sdif");
    put_text(wav, "old", TRUE);
    g_cancellable_cancel(scratch->cancellable);
    g_autoptr(GError) error = NULL;
    g_assert_false(sfk_audio_write((const SfkAudio *[]){audio}, 1, wav, NULL, scratch->job, NULL));
    g_assert_false(sfk_sound_write(sound, sdif, NULL, scratch->job, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    assert_text(wav, "old");
    g_assert_cmpuint(scratch_count_files(scratch), ==, 1);
}

static void test_extensions(void) {
    SfkFileKind kind;
    g_assert_true(sfk_file_kind_for_output("a.b/Loud.AIF", &kind, NULL));
    g_assert_cmpint(kind, ==, SFK_FILE_AUDIO);
    g_assert_true(sfk_file_kind_for_output("a.wav.sdif", &kind, NULL));
    g_assert_cmpint(kind, ==, SFK_FILE_PARTIALS);
    g_assert_false(sfk_file_kind_for_output("a.wav/b", &kind, NULL));
    g_assert_false(sfk_file_kind_for_output("wav", &kind, NULL));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    add_scratch_test("/output/abandoned", test_abandoned);
    add_scratch_test("/output/permissions", test_permissions);
    add_scratch_test("/output/links", test_links);
    add_scratch_test("/output/refusals", test_refusals);
    add_scratch_test("/output/cancelled", test_cancelled);
    g_test_add_func("/output/extensions", test_extensions);
    return g_test_run();
}
