/* Reads what is to replace the document, on a worker, before anything is asked or given up. */
#pragma once

#include "model/project/draft.h"
#include "ui/project/project-file.h"

typedef struct SfkOpened SfkOpened;
/* `opened` is borrowed; sfk_opened_steal() keeps it. Failures have been reported. */
typedef void (*SfkOpenedFunc)(gpointer owner, SfkOpened *opened);

struct SfkOpened {
    SfkProjectContents contents; /* without a document if there was no project, or it failed */
    SfkDraft *draft;             /* that it was recovered from, or NULL */
    GPtrArray *sounds;           /* of GFile: the files that are not projects */
};

/* An empty document. */
SfkOpened *sfk_opened_new_blank(void);
SfkOpened *sfk_opened_steal(SfkOpened *opened);
void sfk_opened_free(SfkOpened *opened);

/* Reads the first project among the files. For `owner` see sfk_activity_start(). */
void sfk_opener_read_files(SfkSession *session, GFile *const *files, gsize count,
                           SfkOpenedFunc func, gpointer owner);
/* Takes over the draft. */
void sfk_opener_read_draft(SfkSession *session, SfkDraft *draft, SfkOpenedFunc func,
                           gpointer owner);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkOpened, sfk_opened_free)
