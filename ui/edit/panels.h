/* The controls of editing. Those that need the editor keep a reference to it. */
#pragma once

#include "ui/edit/editor.h"
#include "ui/pages/page.h"

GtkWidget *sfk_tool_bar_new(GActionMap *actions, GMenuModel *menu);
/* The selection's figures. It keeps its height when empty, so that the plots hold still. */
GtkWidget *sfk_selection_line_new(SfkEditor *editor);
/* The rules, the selection's size, and the breakpoints of a single partial. */
GtkWidget *sfk_selection_panel_new(SfkEditor *editor);
GtkWidget *sfk_breakpoint_list_new(SfkEditor *editor);
/* Adds the action "transform". It shows `lane`, an SfkEnvelopeLane, while an amount is drawn. */
GtkWidget *sfk_transform_panel_new(SfkEditor *editor, GActionMap *actions, GtkWidget *lane);
/* Chooses the operation of this name, if there is one, and gives the panel the keyboard. */
void sfk_transform_panel_offer(GtkWidget *panel, const char *name);
