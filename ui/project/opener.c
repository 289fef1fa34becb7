#include "ui/project/opener.h"

#include "model/job-private.h"
#include "model/project/project.h"

#include <glib/gi18n.h>
#include <sifaka/analysis.h>

typedef struct {
    SfkSession *session;
    SfkOpenedFunc func;
    SfkOpened *opened;
} Reading;

static SfkOpened *opened_new(void) {
    SfkOpened *opened = g_new0(SfkOpened, 1);
    opened->sounds = g_ptr_array_new_with_free_func(g_object_unref);
    return opened;
}

SfkOpened *sfk_opened_new_blank(void) {
    SfkOpened *opened = opened_new();
    opened->contents.document = sfk_document_new();
    return opened;
}

SfkOpened *sfk_opened_steal(SfkOpened *opened) {
    SfkOpened *kept = g_memdup2(opened, sizeof *opened);
    *opened = (SfkOpened){0};
    return kept;
}

void sfk_opened_free(SfkOpened *opened) {
    if (opened) {
        sfk_project_contents_clear(&opened->contents);
        sfk_draft_free(opened->draft);
        g_clear_pointer(&opened->sounds, g_ptr_array_unref);
        g_free(opened);
    }
}

static void reading_free(gpointer data) {
    Reading *reading = data;
    g_object_unref(reading->session);
    sfk_opened_free(reading->opened);
    g_free(reading);
}

/* The extension counts too, so that a ruined project is not blamed for not being audio. */
static gboolean is_project(const char *path) {
    return path && (g_str_has_suffix(path, SFK_PROJECT_EXTENSION) || sfk_project_recognise(path));
}

static gboolean read_files(gpointer data, SfkJob *job, GError **error) {
    SfkOpened *opened = ((Reading *)data)->opened;
    SfkProjectContents *contents = &opened->contents;
    for (guint i = 0; i < opened->sounds->len;) {
        g_autofree char *path = g_file_get_path(opened->sounds->pdata[i]);
        if (!is_project(path)) {
            i++;
            continue;
        }
        g_ptr_array_remove_index(opened->sounds, i);
        if (contents->path) {
            g_autofree char *name = g_filename_display_name(path);
            sfk_job_warn(job, _("%s was not opened: a window holds one project at a time"), name);
        } else {
            contents->path = g_steal_pointer(&path);
        }
    }
    if (!contents->path) {
        return sfk_job_check(job, error);
    }
    GStatBuf status;
    contents->time_us = g_stat(contents->path, &status) == 0 ? sfk_file_time_us(&status) : 0;
    contents->document = sfk_project_read(contents->path, sfk_analysis_params(), job, error);
    return contents->document != NULL;
}

static gboolean read_draft(gpointer data, SfkJob *job, GError **error) {
    SfkOpened *opened = ((Reading *)data)->opened;
    opened->contents.document = sfk_draft_read(opened->draft, sfk_analysis_params(), job, error);
    opened->contents.path = g_strdup(sfk_draft_get_origin(opened->draft));
    opened->contents.time_us = sfk_draft_get_time_us(opened->draft);
    opened->contents.is_unsaved = TRUE;
    return opened->contents.document != NULL;
}

/* Sounds that were meant for a project are not added to another document. */
static void hand_over(gpointer owner, gpointer data, const GError *error) {
    Reading *reading = data;
    if (sfk_session_report(reading->session, error)) {
        g_ptr_array_set_size(reading->opened->sounds, 0);
    }
    reading->func(owner, reading->opened);
}

static void start(SfkSession *session, const SfkWork *work, SfkOpened *opened, SfkOpenedFunc func,
                  gpointer owner, const char *title) {
    Reading *reading = g_new(Reading, 1);
    *reading = (Reading){g_object_ref(session), func, opened};
    sfk_session_start(session, owner, work, reading, title);
}

void sfk_opener_read_files(SfkSession *session, GFile *const *files, gsize count,
                           SfkOpenedFunc func, gpointer owner) {
    static const SfkWork work = {read_files, hand_over, reading_free};
    SfkOpened *opened = opened_new();
    for (gsize i = 0; i < count; i++) {
        g_ptr_array_add(opened->sounds, g_object_ref(files[i]));
    }
    start(session, &work, opened, func, owner, _("Opening"));
}

void sfk_opener_read_draft(SfkSession *session, SfkDraft *draft, SfkOpenedFunc func,
                           gpointer owner) {
    static const SfkWork work = {read_draft, hand_over, reading_free};
    SfkOpened *opened = opened_new();
    opened->draft = draft;
    start(session, &work, opened, func, owner, _("Recovering"));
}
