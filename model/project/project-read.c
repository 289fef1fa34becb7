/* Reads the members of a project's ZIP archive in order, and checks the CRC of each. */
#include "model/job-private.h"
#include "model/project/manifest.h"
#include "model/project/project-file.h"
#include "model/project/project.h"

#include <archive.h>
#include <archive_entry.h>
#include <glib/gi18n-lib.h>
#include <string.h>
#include <unistd.h>

enum {
    BLOCK_BYTES = 1 << 18,
};

typedef struct archive Archive;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Archive, archive_read_free)

typedef struct {
    Archive *archive;
    goffset file_size;
    goffset claimed; /* by the members so far */
    SfkJob *job;
} Source;

/* Members are stored as they are, so together they cannot be larger than the file. */
static gboolean find_member(Source *source, const char *name, gsize *size, GError **error) {
    struct archive_entry *member;
    if (archive_read_next_header(source->archive, &member) != ARCHIVE_OK ||
        g_strcmp0(archive_entry_pathname(member), name) != 0) {
        return sfk_project_damaged(error, _("%s cannot be found in it"), name);
    }
    if (!strstr(archive_format_name(source->archive), "uncompressed")) {
        return sfk_project_damaged(error, _("%s has been compressed"), name);
    }
    la_int64_t stated = archive_entry_size(member);
    if (stated <= 0 || stated > source->file_size - source->claimed) {
        return sfk_project_damaged(error, _("%s has an impossible size"), name);
    }
    source->claimed += stated;
    *size = (gsize)stated;
    return TRUE;
}

/* The CRC is compared only by a read that reaches the end. */
static gboolean read_data(Source *source, const char *name, char *data, gsize size,
                          GError **error) {
    gsize done = 0;
    la_ssize_t got;
    while ((got = archive_read_data(source->archive, data + done,
                                    MIN(BLOCK_BYTES, size + 1 - done))) > 0) {
        done += got;
        if (!sfk_job_check(source->job, error)) {
            return FALSE;
        }
    }
    return (got == 0 && done == size) ||
           sfk_project_damaged(error, _("%s does not match its checksum"), name);
}

static GBytes *load_member(const char *name, SfkJob *decoding, gpointer user_data, GError **error) {
    Source *source = user_data;
    double from = (double)source->claimed / (double)source->file_size;
    gsize size = 0;
    if (!find_member(source, name, &size, error)) {
        return NULL;
    }
    g_autofree char *data = g_try_malloc(size + 1);
    if (!data) {
        sfk_fail_for_memory(error);
        return NULL;
    }
    *decoding =
        sfk_job_stage(source->job, from, (double)source->claimed / (double)source->file_size);
    return read_data(source, name, data, size, error)
               ? g_bytes_new_take(g_steal_pointer(&data), size)
               : NULL;
}

static SfkDocument *read_archive(int fd, goffset size, const SfkParam *analysis_params, SfkJob *job,
                                 GError **error) {
    if (!sfk_project_file_has_signature(fd)) {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_FORMAT, _("this is not a Sifaka project"));
        return NULL;
    }
    g_autoptr(Archive) archive = archive_read_new();
    if (archive_read_support_format_zip_seekable(archive) != ARCHIVE_OK ||
        archive_read_open_fd(archive, fd, BLOCK_BYTES) != ARCHIVE_OK) {
        sfk_project_damaged(error, _("its end is missing"));
        return NULL;
    }
    Source source = {archive, size, 0, job};
    SfkJob unused;
    g_autoptr(GBytes) text = load_member(SFK_MANIFEST_NAME, &unused, &source, error);
    g_autoptr(GKeyFile) manifest = text ? sfk_manifest_parse(text, error) : NULL;
    g_autoptr(SfkProjectParts) parts = sfk_project_parts_new();
    return manifest
               ? sfk_manifest_read(manifest, analysis_params, parts, load_member, &source, error)
               : NULL;
}

SfkDocument *sfk_project_read(const char *path, const SfkParam *analysis_params, SfkJob *job,
                              GError **error) {
    GStatBuf status;
    SfkDocument *document = NULL;
    int fd = sfk_project_file_open(path, &status, error);
    if (fd >= 0) {
        document = read_archive(fd, status.st_size, analysis_params, job, error);
        close(fd);
    }
    if (!document) {
        sfk_error_name_file(error, path);
    }
    return document;
}
