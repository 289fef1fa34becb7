#include "model/project/manifest.h"
#include "model/project/project.h"

#include <glib/gi18n-lib.h>

gboolean sfk_project_damaged(GError **error, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *shown = g_utf8_make_valid(cause, -1);
    g_set_error(error, SFK_ERROR, SFK_ERROR_FORMAT, _("the project is damaged: %s"), shown);
    return FALSE;
}

/* A key file's own escapes lose a leading form feed, and cannot hold a path that is not UTF-8. */
void sfk_manifest_put(GKeyFile *manifest, const char *group, const char *key, const char *text) {
    const char *plain = text[0] == ' ' ? ",:/+()" : ",:/+() ";
    g_autofree char *escaped = g_uri_escape_string(text, plain, TRUE);
    g_key_file_set_value(manifest, group, key, escaped);
}

char *sfk_manifest_take(GKeyFile *manifest, const char *group, const char *key) {
    g_autofree char *escaped = g_key_file_get_value(manifest, group, key, NULL);
    char *text = g_uri_unescape_string(escaped, NULL);
    if (text) {
        g_key_file_remove_key(manifest, group, key, NULL);
    }
    return text;
}

static gboolean check_version(GKeyFile *manifest, GError **error) {
    g_autofree char *text = sfk_manifest_take(manifest, SFK_MANIFEST_HEAD, "version");
    guint64 version;
    if (!text || !g_ascii_string_to_unsigned(text, 10, 1, G_MAXUINT, &version, NULL)) {
        return sfk_project_damaged(error, _("it states no version"));
    }
    if (version <= SFK_PROJECT_VERSION) {
        return TRUE;
    }
    g_autofree char *writer = sfk_manifest_take(manifest, SFK_MANIFEST_HEAD, "written-by");
    g_autofree char *shown = g_utf8_make_valid(writer ? writer : _("a newer Sifaka"), -1);
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                _("this project was saved by %s in format version %u, and this Sifaka reads up to "
                  "version %d; update Sifaka to open it"),
                shown, (guint)version, SFK_PROJECT_VERSION);
    return FALSE;
}

GKeyFile *sfk_manifest_parse(GBytes *bytes, GError **error) {
    gsize size;
    const char *text = g_bytes_get_data(bytes, &size);
    g_autoptr(GKeyFile) manifest = g_key_file_new();
    if (size == 0 || !g_utf8_validate_len(text, size, NULL) ||
        !g_key_file_load_from_data(manifest, text, size, G_KEY_FILE_KEEP_TRANSLATIONS, NULL)) {
        sfk_project_damaged(error, _("%s cannot be understood"), SFK_MANIFEST_NAME);
        return NULL;
    }
    return check_version(manifest, error) ? g_steal_pointer(&manifest) : NULL;
}
