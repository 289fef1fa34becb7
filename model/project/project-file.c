#include "model/project/project-file.h"

#include "model/project/manifest.h"
#include "model/project/project.h"

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

enum {
    /* Of the first member, in its local header (PKWARE APPNOTE, 4.3.7). */
    NAME_OFFSET = 30
};

#define ZIP_MAGIC "PK\003\004"

/* Without O_NONBLOCK, a pipe would wait for its writer. */
int sfk_project_file_open(const char *path, GStatBuf *status, GError **error) {
    int fd = g_open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK, 0);
    if (fd < 0) {
        sfk_error_from_errno(error);
        return -1;
    }
    if (fstat(fd, status) == 0 ? sfk_check_ordinary_file(status, error)
                               : sfk_error_from_errno(error)) {
        return fd;
    }
    close(fd);
    return -1;
}

gboolean sfk_project_file_has_signature(int fd) {
    char head[NAME_OFFSET + sizeof SFK_MANIFEST_NAME - 1];
    return pread(fd, head, sizeof head, 0) == sizeof head &&
           memcmp(head, ZIP_MAGIC, strlen(ZIP_MAGIC)) == 0 &&
           memcmp(head + NAME_OFFSET, SFK_MANIFEST_NAME, sizeof head - NAME_OFFSET) == 0;
}

gboolean sfk_project_recognise(const char *path) {
    GStatBuf status;
    int fd = sfk_project_file_open(path, &status, NULL);
    if (fd < 0) {
        return FALSE;
    }
    gboolean is_project = sfk_project_file_has_signature(fd);
    close(fd);
    return is_project;
}
