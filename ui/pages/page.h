/* A page of the window: plots on one time axis, and an inspector beside them. The window plays and
 * exports the visible page's program, and asks for it again whenever the session or the morpher
 * changes, or the page sends "program-changed". */
#pragma once

#include "ui/session/workspace.h"
#include "ui/widgets/time-axis.h"

#include <adwaita.h>

#define SFK_TYPE_PAGE (sfk_page_get_type())
G_DECLARE_DERIVABLE_TYPE(SfkPage, sfk_page, SFK, PAGE, GtkBox)

struct _SfkPageClass {
    GtkBoxClass parent_class;
    /* Borrowed, and with any part. `for_listening` allows what only changes the way it is heard. */
    SfkProgram (*get_program)(SfkPage *self, gboolean for_listening);
    /* For an exported file; NULL when there is nothing to name. */
    char *(*make_name)(SfkPage *self);
};

/* A subclass calls this first, and then fills the inspector with sfk_inspector_add(). */
void sfk_page_set_workspace(SfkPage *self, const SfkWorkspace *workspace);
void sfk_page_set_content(SfkPage *self, GtkWidget *content);
void sfk_page_program_changed(SfkPage *self);

const SfkWorkspace *sfk_page_get_workspace(SfkPage *self);
SfkTimeAxis *sfk_page_get_time_axis(SfkPage *self);
GtkWidget *sfk_page_get_inspector(SfkPage *self);
/* The window offers these as "page.NAME" while the page is visible. Their shortcuts are in
 * ui/shell/commands.c. */
GActionMap *sfk_page_get_actions(SfkPage *self);

SfkProgram sfk_page_get_program(SfkPage *self, gboolean for_listening);
char *sfk_page_make_name(SfkPage *self);
