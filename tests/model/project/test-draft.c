#include "model/project/draft.h"
#include "model/project/manifest.h"
#include "tests/model/project/documents.h"

#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

static void store(SfkDraft *draft, const SfkDocument *document, const char *origin) {
    GError *error = NULL;
    sfk_draft_store(draft, document, origin, NULL, &error);
    g_assert_no_error(error);
}

static SfkDocument *read_back(SfkDraft *draft) {
    GError *error = NULL;
    SfkDocument *document = sfk_draft_read(draft, sfk_analysis_params(), NULL, &error);
    g_assert_no_error(error);
    return document;
}

static guint count_abandoned(const Scratch *scratch) {
    g_autoptr(GPtrArray) found = sfk_draft_find_abandoned(scratch->folder);
    return found->len;
}

static SfkDraft *find_the_one(const Scratch *scratch) {
    g_autoptr(GPtrArray) found = sfk_draft_find_abandoned(scratch->folder);
    g_assert_cmpuint(found->len, ==, 1);
    return g_ptr_array_steal_index(found, 0);
}

static const char *path_in_draft(Scratch *scratch, const char *name) {
    g_autoptr(GDir) home = g_dir_open(scratch->folder, 0, NULL);
    const char *folder = g_dir_read_name(home);
    folder = g_str_equal(folder, "lock") ? g_dir_read_name(home) : folder;
    g_autofree char *relative = g_build_filename(folder, name, NULL);
    return scratch_path(scratch, relative);
}

static void test_held_drafts_are_safe(Scratch *scratch) {
    g_autoptr(SfkDocument) document = make_small_document();
    SfkDraft *draft = sfk_draft_new(scratch->folder);
    store(draft, document, "/some/\xff where.sifaka");
    g_assert_cmpuint(count_abandoned(scratch), ==, 0);
    sfk_draft_free(draft);
    g_assert_cmpuint(count_abandoned(scratch), ==, 1);

    g_autoptr(SfkDraft) found = find_the_one(scratch);
    g_assert_cmpuint(count_abandoned(scratch), ==, 0);
    g_assert_cmpstr(sfk_draft_get_origin(found), ==, "/some/\xff where.sifaka");
    g_assert_cmpstr(sfk_draft_get_first_name(found), ==, "first");
    g_autoptr(SfkDocument) copy = read_back(found);
    assert_same_documents(copy, document);
    sfk_draft_discard(found);
    g_assert_cmpuint(scratch_count_files(scratch), ==, 1);
}

/* A part that is written again is a new file, which the link does not follow. */
static void assert_link_kept(Scratch *scratch) {
    GStatBuf status;
    g_assert_no_errno(g_stat(path_in_draft(scratch, "recording-1.wav"), &status));
    g_assert_cmpuint(status.st_nlink, ==, 2);
}

static void test_only_changes_are_written(Scratch *scratch) {
    g_autoptr(SfkDocument) document = make_small_document();
    SfkDraft *draft = sfk_draft_new(scratch->folder);
    g_assert_true(sfk_draft_stand_by(draft, document, NULL, NULL));
    g_autofree char *witness = g_strconcat(scratch->folder, ".link", NULL);
    g_assert_no_errno(link(path_in_draft(scratch, "recording-1.wav"), witness));

    g_autoptr(SfkSound) edited = make_random_sound(9, 3);
    put_entry(&document, &(SfkEntry){2, "edited", .sound = edited});
    store(draft, document, NULL);
    assert_link_kept(scratch);
    g_assert_true(g_file_test(path_in_draft(scratch, "partials-4.sdif"), G_FILE_TEST_EXISTS));
    g_assert_false(g_file_test(path_in_draft(scratch, "partials-3.sdif"), G_FILE_TEST_EXISTS));
    sfk_draft_free(draft);

    g_autoptr(SfkDraft) found = find_the_one(scratch);
    g_autoptr(SfkDocument) copy = read_back(found);
    assert_same_documents(copy, document);
    store(found, copy, NULL);
    assert_link_kept(scratch);
    sfk_draft_discard(found);
    g_assert_no_errno(g_unlink(witness));
}

static void test_saved_work_is_not_offered(Scratch *scratch) {
    g_autoptr(SfkDocument) document = make_small_document();
    SfkDraft *draft = sfk_draft_new(scratch->folder);
    store(draft, document, NULL);
    g_assert_true(sfk_draft_stand_by(draft, document, NULL, NULL));
    sfk_draft_free(draft);
    g_assert_cmpuint(count_abandoned(scratch), ==, 0);
    g_assert_cmpuint(scratch_count_files(scratch), ==, 1);
}

static void test_newer_draft_is_kept(Scratch *scratch) {
    g_autoptr(SfkDocument) document = make_small_document();
    SfkDraft *draft = sfk_draft_new(scratch->folder);
    store(draft, document, NULL);
    sfk_draft_free(draft);
    g_assert_true(g_file_set_contents(path_in_draft(scratch, SFK_MANIFEST_NAME),
                                      "[Sifaka Project]\nversion=99\n", -1, NULL));
    g_assert_cmpuint(count_abandoned(scratch), ==, 1);
    g_autoptr(SfkDraft) found = find_the_one(scratch);
    g_autoptr(GError) error = NULL;
    g_assert_null(sfk_draft_read(found, sfk_analysis_params(), NULL, &error));
    assert_holds(error->message, "version 99");
    sfk_draft_discard(found);
}

static void test_file_deleted_meanwhile(Scratch *scratch) {
    g_autoptr(SfkDocument) document = make_small_document();
    SfkDraft *draft = sfk_draft_new(scratch->folder);
    store(draft, document, NULL);
    g_assert_no_errno(g_unlink(path_in_draft(scratch, "recording-1.wav")));
    store(draft, document, NULL);
    sfk_draft_free(draft);
    g_autoptr(SfkDraft) found = find_the_one(scratch);
    g_autoptr(SfkDocument) copy = read_back(found);
    assert_same_documents(copy, document);
    sfk_draft_discard(found);
}

static void store_for_ever(const char *home, SfkDocument *const *documents, int ready_fd) {
    SfkDraft *draft = sfk_draft_new(home);
    store(draft, documents[0], NULL);
    close(ready_fd);
    for (guint i = 1;; i++) {
        store(draft, documents[i % 2], NULL);
    }
}

static void test_killed_while_storing(Scratch *scratch) {
    g_autoptr(SfkDocument) first = make_small_document();
    g_autoptr(SfkDocument) second = sfk_document_without_entry(first, 1);
    g_autoptr(SfkSound) sound = make_random_sound(5, 500);
    put_entry(&second, &(SfkEntry){2, "other", .sound = sound});
    for (gulong delay_us = 0; delay_us < 20000; delay_us += 1000) {
        int ready[2];
        g_assert_no_errno(pipe(ready));
        pid_t child = fork();
        g_assert_no_errno(child);
        if (child == 0) {
            store_for_ever(scratch->folder, (SfkDocument *[]){first, second}, ready[1]);
        }
        close(ready[1]);
        g_assert_cmpint(read(ready[0], &(char){0}, 1), ==, 0);
        close(ready[0]);
        g_usleep(delay_us);
        g_assert_no_errno(kill(child, SIGKILL));
        g_assert_no_errno(waitpid(child, NULL, 0));

        g_autoptr(SfkDraft) found = find_the_one(scratch);
        g_autoptr(SfkDocument) copy = read_back(found);
        assert_same_documents(copy, sfk_document_count_entries(copy) == 2 ? first : second);
        sfk_draft_discard(found);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    add_scratch_test("/draft/held-drafts-are-safe", test_held_drafts_are_safe);
    add_scratch_test("/draft/only-changes-are-written", test_only_changes_are_written);
    add_scratch_test("/draft/saved-work-is-not-offered", test_saved_work_is_not_offered);
    add_scratch_test("/draft/newer-draft-is-kept", test_newer_draft_is_kept);
    add_scratch_test("/draft/file-deleted-meanwhile", test_file_deleted_meanwhile);
    add_scratch_test("/draft/killed-while-storing", test_killed_while_storing);
    return g_test_run();
}
