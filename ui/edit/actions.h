/* The commands of editing, as actions of a page. */
#pragma once

#include "ui/edit/editor.h"
#include "ui/pages/page.h"

/* The marker tool must be attached first. While the focus is inside `rival`, a widget with its own
 * Delete, Select All and clipboard, those commands give way to it. */
void sfk_edit_actions_add(SfkPage *page, SfkEditor *editor, GtkWidget *rival);

GMenuModel *sfk_edit_menu_new(void);
