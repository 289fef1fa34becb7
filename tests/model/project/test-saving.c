/* A save that fails leaves the old file whole, and nothing beside it. */
#include "tests/model/project/documents.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
    NOBODY = 65534
};

static const char *save_old_file(Scratch *scratch) {
    g_autoptr(SfkDocument) document = make_random_document(3, 2);
    const char *path = scratch_path(scratch, "work.sifaka");
    save_project(document, path);
    return path;
}

static void assert_save_fails(Scratch *scratch, const SfkDocument *document, const char *path,
                              const char *cause) {
    g_autoptr(GBytes) before = read_whole_file(path);
    g_autoptr(GError) error = NULL;
    g_assert_false(sfk_project_write(document, path, scratch->job, &error));
    g_assert_true(g_str_has_prefix(error->message, path));
    assert_holds(error->message, cause);
    g_autoptr(GBytes) after = read_whole_file(path);
    g_assert_true(g_bytes_equal(before, after));
    g_assert_cmpuint(scratch_count_files(scratch), ==, 1);
}

static void limit_file_size(rlim_t bytes) {
    struct rlimit limit;
    g_assert_no_errno(getrlimit(RLIMIT_FSIZE, &limit));
    limit.rlim_cur = MIN(bytes, limit.rlim_max);
    g_assert_no_errno(setrlimit(RLIMIT_FSIZE, &limit));
}

/* The disk fills at places all through the file, and at its very last byte. */
static void test_full_disk(Scratch *scratch) {
    g_autoptr(SfkDocument) document = make_small_document();
    g_autoptr(SfkAudio) recording = make_sine(0.5, 9000, NULL);
    SfkEntry entry = *sfk_document_get_entry(document, 0);
    entry.recording = recording;
    put_entry(&document, &entry);
    save_project(document, scratch_path(scratch, "work.sifaka"));
    g_autoptr(GBytes) whole = read_whole_file(scratch_path(scratch, "work.sifaka"));
    const char *path = save_old_file(scratch);
    g_assert_true(signal(SIGXFSZ, SIG_IGN) != SIG_ERR);
    for (gssize room = (gssize)g_bytes_get_size(whole) - 1; room > 0; room -= 397) {
        limit_file_size(room);
        assert_save_fails(scratch, document, path, "File too large");
    }
    limit_file_size(RLIM_INFINITY);
}

static void test_read_only_folder(Scratch *scratch) {
    g_autoptr(SfkDocument) document = make_small_document();
    const char *path = save_old_file(scratch);
    gboolean is_root = geteuid() == 0;
    g_assert_no_errno(g_chmod(path, 0666));
    g_assert_no_errno(g_chmod(scratch->folder, 0555));
    if (is_root && seteuid(NOBODY) != 0) {
        g_test_skip("root may write anywhere");
    } else {
        assert_save_fails(scratch, document, path, "Permission denied");
    }
    g_assert_true(!is_root || seteuid(0) == 0);
    g_assert_no_errno(g_chmod(scratch->folder, 0700));
}

static void cancel_halfway(double fraction, gpointer cancellable) {
    if (fraction > 0.5) {
        g_cancellable_cancel(cancellable);
    }
}

static void test_cancelled(Scratch *scratch) {
    g_autoptr(SfkDocument) document = make_small_document();
    sfk_job_on_progress(scratch->job, cancel_halfway, scratch->cancellable);
    assert_save_fails(scratch, document, save_old_file(scratch), "cancelled");
}

static void test_never_unreadable(Scratch *scratch) {
    const SfkBreakpoint point = {.frequency_hz = 440.0F, .amplitude = 2e6F};
    g_autoptr(SfkSound) sound = make_sound_of(sfk_partial_new(0, &point, 1));
    g_autoptr(SfkDocument) document = make_small_document();
    put_entry(&document, &(SfkEntry){0, "too loud", .sound = sound});
    assert_save_fails(scratch, document, save_old_file(scratch), "too loud: an amplitude");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    add_scratch_test("/saving/full-disk", test_full_disk);
    add_scratch_test("/saving/read-only-folder", test_read_only_folder);
    add_scratch_test("/saving/cancelled", test_cancelled);
    add_scratch_test("/saving/never-unreadable", test_never_unreadable);
    return g_test_run();
}
