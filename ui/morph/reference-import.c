#include "ui/morph/reference-import.h"

#include "model/file/sdif-fundamental.h"
#include "ui/morph/prepare-edits.h"
#include "ui/morph/setup.h"

#include <glib/gi18n.h>

typedef struct {
    SfkWorkspace workspace;
    SfkSide side;
    guint entry_id;
    char *path;
    SfkEnvelope *hz;
} Import;

static void import_free(gpointer data) {
    Import *import = data;
    g_free(import->path);
    sfk_envelope_unref(import->hz);
    g_free(import);
}

static gboolean read_file(gpointer data, SfkJob *job, GError **error) {
    Import *import = data;
    import->hz = sfk_sdif_read_fundamental(import->path, job, error);
    return import->hz != NULL;
}

static void finish(gpointer session, gpointer data, const GError *error) {
    const Import *import = data;
    const SfkEntry *source = sfk_workspace_get_source(&import->workspace, import->side);
    if (!sfk_session_report(session, error) && source && source->id == import->entry_id) {
        g_autoptr(SfkOptions) prepare = sfk_workspace_copy_prepare(&import->workspace);
        g_autoptr(GError) refusal = NULL;
        sfk_prepare_set_reference(prepare, import->side, import->hz, &refusal);
        sfk_session_report(session, refusal);
        sfk_workspace_commit_options(&import->workspace, prepare, _("Import Reference"), NULL);
    }
}

void sfk_workspace_import_reference(const SfkWorkspace *workspace, SfkSide side, const char *path) {
    static const SfkWork work = {read_file, finish, import_free};
    const SfkEntry *source = sfk_workspace_get_source(workspace, side);
    if (source) {
        Import *import = g_new(Import, 1);
        *import = (Import){*workspace, side, source->id, g_strdup(path)};
        sfk_session_start(workspace->session, workspace->session, &work, import,
                          _("Importing a reference"));
    }
}
