/* What a window is working on: the document with its history, the selected entry, and the work
 * that is under way. Main thread only.
 *
 * Signals: "changed", for the document or the selected entry;
 *          "message" (text, is_problem), for the user;
 *          "file-used" (GFile), when one has been opened or saved. */
#pragma once

#include "model/document/history.h"
#include "ui/session/activity.h"

#define SFK_TYPE_SESSION (sfk_session_get_type())
G_DECLARE_FINAL_TYPE(SfkSession, sfk_session, SFK, SESSION, GObject)

SfkSession *sfk_session_new(void);

/* What these three return lasts until the next change. */
const SfkHistory *sfk_session_get_history(SfkSession *self);
const SfkDocument *sfk_session_get_document(SfkSession *self);
/* NULL only when the document is empty. */
const SfkEntry *sfk_session_get_selected(SfkSession *self);
void sfk_session_select(SfkSession *self, guint entry_id);

/* Takes over `document`. `label` names the step for Undo; for `gesture` see sfk_history_commit().
 */
void sfk_session_commit(SfkSession *self, SfkDocument *document, const char *label,
                        gconstpointer gesture);
void sfk_session_end_gesture(SfkSession *self);
/* Adds the entry under a name of its own, selects it, and returns its id. */
guint sfk_session_add_entry(SfkSession *self, const SfkEntry *entry, const char *label,
                            gconstpointer gesture);
/* The same for the channels of one sound. */
guint sfk_session_add_group(SfkSession *self, const char *name, const SfkEntry *entries,
                            guint count, const char *label, gconstpointer gesture);
/* Starts afresh with this document, and no history. */
void sfk_session_replace(SfkSession *self, const SfkDocument *document);
/* FALSE while the document is empty, or is just as it was at sfk_session_disown(). */
gboolean sfk_session_holds_own_work(SfkSession *self);
void sfk_session_disown(SfkSession *self);
void sfk_session_undo(SfkSession *self);
void sfk_session_redo(SfkSession *self);
void sfk_session_complete_analysis(SfkSession *self, const SfkAudio *recording,
                                   const SfkOptions *analysis, const SfkSound *sound);

void sfk_session_note_file(SfkSession *self, GFile *file);
/* Of the file that was noted last, or NULL. */
GFile *sfk_session_get_folder(SfkSession *self);
/* The paths of the files noted since the document was replaced, which no output may be. */
GPtrArray *sfk_session_list_files(SfkSession *self);
void sfk_session_say(SfkSession *self, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Says what went wrong. NULL and cancellation need no words. Returns whether there was an error. */
gboolean sfk_session_report(SfkSession *self, const GError *error);

/* sfk_activity_start(), for work that the user sees and may cancel. Its warnings are said. The
 * result is borrowed until it has finished. */
SfkActivity *sfk_session_start(SfkSession *self, gpointer owner, const SfkWork *work, gpointer data,
                               const char *title);
void sfk_session_set_export_waiting(SfkSession *self, gboolean is_waiting);
/* Whether a save or an export is under way, or about to be. The activities signal any change. */
gboolean sfk_session_is_writing(SfkSession *self);
/* Of SfkActivity. */
GListModel *sfk_session_get_activities(SfkSession *self);
