#include "model/file/output.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <stdint.h>
#include <unistd.h>

enum {
    MAX_LINKS = 40,
    NEW_FILE_MODE = 0666,
    PERMISSION_BITS = 0777,
};

struct SfkOutput {
    char *target;
    char *temporary; /* NULL while there is nothing to remove */
    int fd;
};

/* realpath() would refuse a link to a file that does not exist yet. */
static char *follow_links(const char *path) {
    char *target = g_strdup(path);
    for (int i = 0; i < MAX_LINKS; i++) {
        g_autofree char *link = g_file_read_link(target, NULL);
        if (!link) {
            break;
        }
        g_autofree char *folder = g_path_get_dirname(target);
        g_free(target);
        target = g_path_is_absolute(link) ? g_strdup(link) : g_build_filename(folder, link, NULL);
    }
    return target;
}

char *sfk_file_identify(const char *path) {
    GStatBuf status;
    return g_stat(path, &status) == 0
               ? g_strdup_printf("%ju:%ju", (uintmax_t)status.st_dev, (uintmax_t)status.st_ino)
               : NULL;
}

gboolean sfk_output_check_spares(const char *path, const GPtrArray *inputs, GError **error) {
    g_autofree char *identity = sfk_file_identify(path);
    for (guint i = 0; identity && i < inputs->len; i++) {
        g_autofree char *other = sfk_file_identify(inputs->pdata[i]);
        if (g_strcmp0(identity, other) == 0) {
            g_set_error_literal(
                error, G_IO_ERROR, G_IO_ERROR_EXISTS,
                _("this would replace a file that was opened; choose another name"));
            return sfk_error_name_file(error, path);
        }
    }
    return TRUE;
}

/* Renaming would replace a read-only file without complaint. */
static gboolean check_replaceable(const char *target, const GStatBuf *status, GError **error) {
    return sfk_check_ordinary_file(status, error) &&
           (g_access(target, W_OK) == 0 || sfk_error_from_errno(error));
}

/* Best effort: some file systems have neither owners nor permissions. */
static void copy_ownership(int fd, const GStatBuf *status) {
    G_GNUC_UNUSED gboolean kept = fchown(fd, status->st_uid, status->st_gid) == 0 ||
                                  fchown(fd, (uid_t)-1, status->st_gid) == 0;
    fchmod(fd, status->st_mode & PERMISSION_BITS);
}

SfkOutput *sfk_output_open(const char *path, GError **error) {
    g_autoptr(SfkOutput) output = g_new(SfkOutput, 1);
    *output = (SfkOutput){.target = follow_links(path), .fd = -1};
    GStatBuf status;
    gboolean exists = g_stat(output->target, &status) == 0;
    if (!exists && errno != ENOENT) {
        sfk_error_from_errno(error);
        return NULL;
    }
    if (exists && !check_replaceable(output->target, &status, error)) {
        return NULL;
    }
    g_autofree char *folder = g_path_get_dirname(output->target);
    g_autofree char *temporary = g_build_filename(folder, ".sifaka-XXXXXX", NULL);
    output->fd = g_mkstemp_full(temporary, O_RDWR | O_CLOEXEC, NEW_FILE_MODE);
    if (output->fd < 0) {
        sfk_error_from_errno(error);
        return NULL;
    }
    output->temporary = g_steal_pointer(&temporary);
    if (exists) {
        copy_ownership(output->fd, &status);
    }
    return g_steal_pointer(&output);
}

void sfk_output_free(SfkOutput *output) {
    if (!output) {
        return;
    }
    if (output->fd >= 0) {
        close(output->fd);
    }
    if (output->temporary) {
        g_unlink(output->temporary);
    }
    g_free(output->temporary);
    g_free(output->target);
    g_free(output);
}

int sfk_output_get_fd(const SfkOutput *output) {
    return output->fd;
}

gboolean sfk_output_write(SfkOutput *output, const void *data, gsize size, GError **error) {
    for (gsize done = 0; done < size;) {
        gssize written = write(output->fd, (const char *)data + done, size - done);
        if (written < 0 && errno != EINTR) {
            return sfk_error_from_errno(error);
        }
        done += MAX(written, 0);
    }
    return TRUE;
}

/* Makes the new name outlast a power cut. Best effort: not every file system can. */
static void flush_folder(const char *path) {
    g_autofree char *folder = g_path_get_dirname(path);
    int fd = g_open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);
    if (fd >= 0) {
        fsync(fd);
        close(fd);
    }
}

gboolean sfk_output_commit(SfkOutput *output, GError **error) {
    /* EINVAL comes from a file system that cannot flush. */
    if ((fsync(output->fd) != 0 && errno != EINVAL) ||
        g_rename(output->temporary, output->target) != 0) {
        return sfk_error_from_errno(error);
    }
    g_clear_pointer(&output->temporary, g_free);
    flush_folder(output->target);
    return TRUE;
}

gboolean sfk_output_check(const char *path, GError **error) {
    g_autoptr(SfkOutput) output = sfk_output_open(path, error);
    return output || sfk_error_name_file(error, path);
}
