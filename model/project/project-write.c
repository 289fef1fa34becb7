/* Writes the manifest and the parts into a ZIP archive, uncompressed: floats hardly shrink. */
#include "model/job-private.h"
#include "model/project/manifest.h"
#include "model/project/project.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <glib/gi18n-lib.h>
#include <unistd.h>

enum {
    BLOCK_BYTES = 1 << 20,
    MEMBER_MODE = 0644,
};

/* Of the time that a part takes, this much goes to encoding it and the rest to copying it. */
#define ENCODING_SHARE 0.6
#define FLUSHING_SHARE 0.1

typedef struct archive Archive;
typedef struct archive_entry Member;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Archive, archive_write_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Member, archive_entry_free)

static gboolean check(Archive *archive, gboolean succeeded, GError **error) {
    if (succeeded) {
        return TRUE;
    }
    errno = archive_errno(archive) > 0 ? archive_errno(archive) : EIO;
    return sfk_error_from_errno(error);
}

static gboolean begin_member(Archive *archive, const char *name, gsize size, GError **error) {
    g_autoptr(Member) member = archive_entry_new();
    archive_entry_set_pathname(member, name);
    archive_entry_set_mode(member, AE_IFREG | MEMBER_MODE);
    archive_entry_set_size(member, (la_int64_t)size);
    return check(archive, archive_write_header(archive, member) == ARCHIVE_OK, error);
}

static gboolean put_data(Archive *archive, const void *data, gsize size, GError **error) {
    return check(archive, archive_write_data(archive, data, size) == (la_ssize_t)size, error);
}

static gboolean put_manifest(Archive *archive, const SfkDocument *document,
                             const SfkProjectParts *parts, GError **error) {
    g_autoptr(GKeyFile) manifest = sfk_manifest_new(document, parts);
    gsize size;
    g_autofree char *text = g_key_file_to_data(manifest, &size, NULL);
    return begin_member(archive, SFK_MANIFEST_NAME, size, error) &&
           put_data(archive, text, size, error);
}

static gboolean copy_member(Archive *archive, const char *name, int fd, SfkJob *job,
                            GError **error) {
    off_t size = lseek(fd, 0, SEEK_END);
    if (size < 0) {
        return sfk_error_from_errno(error);
    }
    if (!begin_member(archive, name, size, error)) {
        return FALSE;
    }
    g_autofree char *block = g_malloc(BLOCK_BYTES);
    for (off_t done = 0; done < size;) {
        errno = EIO;
        gssize got = pread(fd, block, BLOCK_BYTES, done);
        if (got <= 0) {
            return sfk_error_from_errno(error);
        }
        done += got;
        if (!put_data(archive, block, got, error) ||
            !sfk_job_step(job, (double)done / (double)size, error)) {
            return FALSE;
        }
    }
    return TRUE;
}

/* The encoders seek, so each part goes through a scratch file that is never committed. */
static gboolean put_part(Archive *archive, const SfkProjectPart *part, const char *path,
                         SfkJob *job, GError **error) {
    SfkJob encoding = sfk_job_stage(job, 0.0, ENCODING_SHARE);
    SfkJob copying = sfk_job_stage(job, ENCODING_SHARE, 1.0);
    g_autoptr(SfkOutput) scratch = sfk_output_open(path, error);
    return scratch && sfk_project_part_write(part, scratch, &encoding, error) &&
           copy_member(archive, part->name, sfk_output_get_fd(scratch), &copying, error);
}

static gboolean put_parts(Archive *archive, const GPtrArray *parts, const char *path, SfkJob *job,
                          GError **error) {
    double total = 0.0;
    for (guint i = 0; i < parts->len; i++) {
        total += sfk_project_part_estimate_size(parts->pdata[i]);
    }
    double done = 0.0;
    for (guint i = 0; i < parts->len; i++) {
        double size = sfk_project_part_estimate_size(parts->pdata[i]);
        SfkJob stage = sfk_job_stage(job, done / total, (done + size) / total);
        if (!put_part(archive, parts->pdata[i], path, &stage, error)) {
            return FALSE;
        }
        done += size;
    }
    return TRUE;
}

static gboolean put_archive(int fd, const SfkDocument *document, const char *path, SfkJob *job,
                            GError **error) {
    g_autoptr(SfkProjectParts) parts = sfk_project_parts_new_for(document, NULL);
    g_autoptr(Archive) archive = archive_write_new();
    gboolean is_open = archive_write_set_format_zip(archive) == ARCHIVE_OK &&
                       archive_write_zip_set_compression_store(archive) == ARCHIVE_OK &&
                       archive_write_set_bytes_in_last_block(archive, 1) == ARCHIVE_OK &&
                       archive_write_open_fd(archive, fd) == ARCHIVE_OK;
    gboolean is_written = check(archive, is_open, error) &&
                          put_manifest(archive, document, parts, error) &&
                          put_parts(archive, parts->list, path, job, error);
    gboolean is_closed = archive_write_close(archive) == ARCHIVE_OK;
    return is_written && check(archive, is_closed, error);
}

gboolean sfk_project_write(const SfkDocument *document, const char *path, SfkJob *job,
                           GError **error) {
    SfkJob writing = sfk_job_stage(job, 0.0, 1.0 - FLUSHING_SHARE);
    g_autoptr(SfkOutput) output = sfk_output_open(path, error);
    return (output && put_archive(sfk_output_get_fd(output), document, path, &writing, error) &&
            sfk_job_check(job, error) && sfk_output_commit(output, error)) ||
           sfk_error_name_file(error, path);
}
