#include "model/project/draft.h"
#include "model/job-private.h"
#include "model/project/manifest.h"
#include "model/project/project.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#define FOLDER_PREFIX "draft-"
#define LOCK_NAME "lock"
#define DRAFT_GROUP "Draft"

enum {
    PRIVATE_FOLDER_MODE = 0700,
    PRIVATE_FILE_MODE = 0600,
};

struct SfkDraft {
    char *home;
    char *folder; /* NULL while there is none */
    int lock;
    SfkProjectParts *stored;
    char *origin;
    char *first_name;
    gint64 time_us;
};

/* Returns a descriptor that holds the lock, or -1 with errno set. */
static int lock_folder(const char *folder, int flags) {
    g_autofree char *path = g_build_filename(folder, LOCK_NAME, NULL);
    int fd = g_open(path, O_RDWR | O_CREAT | O_CLOEXEC, PRIVATE_FILE_MODE);
    if (fd >= 0 && TEMP_FAILURE_RETRY(flock(fd, LOCK_EX | flags)) != 0) {
        int code = errno;
        close(fd);
        errno = code;
        return -1;
    }
    return fd;
}

SfkDraft *sfk_draft_new(const char *home) {
    SfkDraft *draft = g_new(SfkDraft, 1);
    *draft = (SfkDraft){.home = g_strdup(home), .lock = -1, .stored = sfk_project_parts_new()};
    return draft;
}

static void let_go(SfkDraft *draft) {
    if (draft->lock >= 0) {
        close(draft->lock);
    }
    draft->lock = -1;
    g_clear_pointer(&draft->folder, g_free);
    sfk_project_parts_free(draft->stored);
    draft->stored = sfk_project_parts_new();
}

void sfk_draft_free(SfkDraft *draft) {
    if (draft) {
        let_go(draft);
        sfk_project_parts_free(draft->stored);
        g_free(draft->home);
        g_free(draft->origin);
        g_free(draft->first_name);
        g_free(draft);
    }
}

static char *path_of(const SfkDraft *draft, const char *name) {
    return g_build_filename(draft->folder, name, NULL);
}

static gboolean has_file(const SfkDraft *draft, const char *name) {
    g_autofree char *path = path_of(draft, name);
    return g_file_test(path, G_FILE_TEST_EXISTS);
}

static void remove_file(const SfkDraft *draft, const char *name) {
    g_autofree char *path = path_of(draft, name);
    g_unlink(path);
}

/* The home stays locked meanwhile, or a search would take the new folder for an abandoned one. */
static gboolean ensure_folder(SfkDraft *draft, GError **error) {
    if (draft->folder && has_file(draft, LOCK_NAME)) {
        return TRUE;
    }
    let_go(draft);
    int home_lock = g_mkdir_with_parents(draft->home, PRIVATE_FOLDER_MODE) == 0
                        ? lock_folder(draft->home, 0)
                        : -1;
    if (home_lock < 0) {
        return sfk_error_from_errno(error);
    }
    g_autofree char *folder = g_build_filename(draft->home, FOLDER_PREFIX "XXXXXX", NULL);
    draft->lock = g_mkdtemp(folder) ? lock_folder(folder, LOCK_NB) : -1;
    if (draft->lock >= 0) {
        draft->folder = g_steal_pointer(&folder);
    } else {
        sfk_error_from_errno(error);
    }
    close(home_lock);
    return draft->folder != NULL;
}

static void remove_unused_files(const SfkDraft *draft) {
    g_autoptr(GDir) listing = g_dir_open(draft->folder, 0, NULL);
    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        if (!g_str_equal(name, LOCK_NAME) && !g_str_equal(name, SFK_MANIFEST_NAME) &&
            !g_hash_table_contains(draft->stored->by_name, name)) {
            remove_file(draft, name);
        }
    }
}

static void set_stored(SfkDraft *draft, SfkProjectParts *parts) {
    sfk_project_parts_free(draft->stored);
    draft->stored = parts;
}

void sfk_draft_discard(SfkDraft *draft) {
    if (draft->folder) {
        remove_file(draft, SFK_MANIFEST_NAME);
        set_stored(draft, sfk_project_parts_new());
        remove_unused_files(draft);
        remove_file(draft, LOCK_NAME);
        g_rmdir(draft->folder);
        let_go(draft);
    }
}

static gboolean store_part(const SfkDraft *draft, const SfkProjectPart *part, SfkJob *job,
                           GError **error) {
    if (g_hash_table_contains(draft->stored->by_name, part->name) && has_file(draft, part->name)) {
        return TRUE;
    }
    g_autofree char *path = path_of(draft, part->name);
    g_autoptr(SfkOutput) output = sfk_output_open(path, error);
    return output && sfk_project_part_write(part, output, job, error) &&
           sfk_output_commit(output, error);
}

static gboolean store_manifest(const SfkDraft *draft, const SfkDocument *document,
                               const SfkProjectParts *parts, const char *origin, GError **error) {
    g_autoptr(GKeyFile) manifest = sfk_manifest_new(document, parts);
    if (origin) {
        sfk_manifest_put(manifest, DRAFT_GROUP, "origin", origin);
    }
    gsize size;
    g_autofree char *text = g_key_file_to_data(manifest, &size, NULL);
    g_autofree char *path = path_of(draft, SFK_MANIFEST_NAME);
    g_autoptr(SfkOutput) output = sfk_output_open(path, error);
    return output && sfk_output_write(output, text, size, error) &&
           sfk_output_commit(output, error);
}

/* New parts come first, then the manifest that names them, and only then do the old ones go. */
static gboolean store(SfkDraft *draft, const SfkDocument *document, gboolean holds_work,
                      const char *origin, SfkJob *job, GError **error) {
    if (!ensure_folder(draft, error)) {
        return sfk_error_name_file(error, draft->home);
    }
    g_autoptr(SfkProjectParts) parts = sfk_project_parts_new_for(document, draft->stored);
    gboolean is_done = TRUE;
    for (guint i = 0; is_done && i < parts->list->len; i++) {
        is_done = store_part(draft, parts->list->pdata[i], job, error);
    }
    is_done = is_done && (!holds_work || store_manifest(draft, document, parts, origin, error));
    if (is_done) {
        set_stored(draft, g_steal_pointer(&parts));
    }
    remove_unused_files(draft);
    return is_done || sfk_error_name_file(error, draft->home);
}

gboolean sfk_draft_store(SfkDraft *draft, const SfkDocument *document, const char *origin,
                         SfkJob *job, GError **error) {
    return store(draft, document, TRUE, origin, job, error);
}

gboolean sfk_draft_stand_by(SfkDraft *draft, const SfkDocument *document, SfkJob *job,
                            GError **error) {
    if (sfk_document_count_entries(document) == 0) {
        sfk_draft_discard(draft);
        return TRUE;
    }
    if (draft->folder) {
        remove_file(draft, SFK_MANIFEST_NAME);
    }
    return store(draft, document, FALSE, NULL, job, error);
}

static GBytes *load_file(const SfkDraft *draft, const char *name, GError **error) {
    g_autofree char *path = path_of(draft, name);
    char *data;
    gsize size;
    return g_file_get_contents(path, &data, &size, error) ? g_bytes_new_take(data, size) : NULL;
}

static GKeyFile *load_manifest(SfkDraft *draft, GError **error) {
    g_autoptr(GBytes) text = load_file(draft, SFK_MANIFEST_NAME, error);
    GKeyFile *manifest = text ? sfk_manifest_parse(text, error) : NULL;
    if (manifest) {
        g_free(draft->origin);
        draft->origin = sfk_manifest_take(manifest, DRAFT_GROUP, "origin");
    }
    return manifest;
}

typedef struct {
    const SfkDraft *draft;
    SfkJob *job;
} Source;

static GBytes *load_part(const char *name, SfkJob *decoding, gpointer data, GError **error) {
    const Source *source = data;
    *decoding = sfk_job_stage(source->job, 0.0, 0.0);
    return load_file(source->draft, name, error);
}

SfkDocument *sfk_draft_read(SfkDraft *draft, const SfkParam *analysis_params, SfkJob *job,
                            GError **error) {
    g_autoptr(GKeyFile) manifest = load_manifest(draft, error);
    g_autoptr(SfkProjectParts) parts = sfk_project_parts_new();
    Source source = {draft, job};
    SfkDocument *document =
        manifest ? sfk_manifest_read(manifest, analysis_params, parts, load_part, &source, error)
                 : NULL;
    if (document) {
        set_stored(draft, g_steal_pointer(&parts));
    } else {
        sfk_error_name_file(error, draft->folder);
    }
    return document;
}

/* A draft that cannot be understood is kept all the same: reading it will say why. */
static SfkDraft *claim(const char *home, const char *name) {
    g_autoptr(SfkDraft) draft = sfk_draft_new(home);
    draft->folder = g_build_filename(home, name, NULL);
    draft->lock = lock_folder(draft->folder, LOCK_NB);
    if (draft->lock < 0) {
        return NULL;
    }
    g_autofree char *path = path_of(draft, SFK_MANIFEST_NAME);
    GStatBuf status;
    if (g_stat(path, &status) != 0) {
        if (errno == ENOENT) {
            sfk_draft_discard(draft);
        }
        return NULL;
    }
    draft->time_us = sfk_file_time_us(&status);
    g_autoptr(GKeyFile) manifest = load_manifest(draft, NULL);
    g_autofree char *first = g_strdup_printf(SFK_MANIFEST_SOUND, 1);
    g_autofree char *first_name = manifest ? sfk_manifest_take(manifest, first, "name") : NULL;
    draft->first_name = first_name ? g_utf8_make_valid(first_name, -1) : NULL;
    return g_steal_pointer(&draft);
}

static int compare_ages(gconstpointer first, gconstpointer second) {
    gint64 first_us = (*(SfkDraft *const *)first)->time_us;
    gint64 second_us = (*(SfkDraft *const *)second)->time_us;
    return (first_us < second_us) - (first_us > second_us);
}

GPtrArray *sfk_draft_find_abandoned(const char *home) {
    GPtrArray *drafts = g_ptr_array_new_with_free_func((GDestroyNotify)sfk_draft_free);
    int home_lock = lock_folder(home, 0);
    if (home_lock < 0) {
        return drafts;
    }
    g_autoptr(GDir) listing = g_dir_open(home, 0, NULL);
    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        SfkDraft *draft = g_str_has_prefix(name, FOLDER_PREFIX) ? claim(home, name) : NULL;
        if (draft) {
            g_ptr_array_add(drafts, draft);
        }
    }
    close(home_lock);
    g_ptr_array_sort(drafts, compare_ages);
    return drafts;
}

const char *sfk_draft_get_origin(const SfkDraft *draft) {
    return draft->origin;
}

const char *sfk_draft_get_first_name(const SfkDraft *draft) {
    return draft->first_name;
}

gint64 sfk_draft_get_time_us(const SfkDraft *draft) {
    return draft->time_us;
}
