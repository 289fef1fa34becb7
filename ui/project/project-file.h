/* The file that a session's document belongs in, and whether the two differ. Main thread only.
 *
 * Signals: "changed", for the document or anything that these functions tell;
 *          "save-failed", after the cause has been reported, or the save was cancelled. */
#pragma once

#include "ui/session/session.h"

/* A document, and where it came from. */
typedef struct {
    SfkDocument *document;
    char *path;          /* NULL when it has no file */
    gint64 time_us;      /* a file that is later than this was changed by something else */
    gboolean is_unsaved; /* it is not what the file holds */
} SfkProjectContents;

void sfk_project_contents_clear(SfkProjectContents *contents);

#define SFK_TYPE_PROJECT_FILE (sfk_project_file_get_type())
G_DECLARE_FINAL_TYPE(SfkProjectFile, sfk_project_file, SFK, PROJECT_FILE, GObject)

SfkProjectFile *sfk_project_file_new(SfkSession *session);
SfkSession *sfk_project_file_get_session(SfkProjectFile *self);

/* NULL until it has been saved. */
const char *sfk_project_file_get_path(SfkProjectFile *self);
gboolean sfk_project_file_is_changed(SfkProjectFile *self);
gboolean sfk_project_file_is_saving(SfkProjectFile *self);
/* What people call the project at `path`, which may be NULL. */
char *sfk_project_make_title(const char *path);

/* Drops the document and its history without asking. No save may be under way. */
void sfk_project_file_replace(SfkProjectFile *self, const SfkProjectContents *contents);
/* Saves on a worker, after any save that is under way. With a NULL path it goes to its own file,
 * unless something else has changed that meanwhile. */
void sfk_project_file_save(SfkProjectFile *self, const char *path);
