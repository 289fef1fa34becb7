#pragma once

#include "ui/project/keeper.h"
#include "ui/shell/editor-window.h"
#include "ui/shell/exporter.h"
#include "ui/shell/problem-bar.h"
#include "ui/shell/sidebar.h"
#include "ui/shell/transport.h"

struct _SfkEditorWindow {
    AdwApplicationWindow parent_instance;
    SfkWorkspace workspace;
    SfkKeeper *keeper;
    GSettings *settings;
    SfkExporter *exporter;
    SfkSidebar *sidebar;
    SfkTransport *transport;
    GtkStack *bars;
    GtkFileChooserNative *chooser;
    AdwToast *toast;

    /* From the template. */
    GtkBox *frame;
    AdwHeaderBar *header_bar;
    GtkBox *work_area;
    GtkWidget *switcher;
    GtkWidget *undo_button;
    GtkWidget *redo_button;
    GtkWidget *export_button;
    GMenu *history_section;
    GMenu *edit_section;
    GMenu *output_menu;
    GMenu *recent_menu;
    SfkRecoveryBar *recovery_bar;
    SfkProblemBar *problem_bar;
    AdwToastOverlay *toasts;
    GtkOverlay *overlay;
    GtkStack *states;
    AdwViewStack *pages;
};

SfkPage *sfk_editor_window_get_page(SfkEditorWindow *self);
void sfk_editor_window_add_actions(SfkEditorWindow *self);
/* The one place where the window's actions are enabled and named. */
void sfk_editor_window_update_actions(SfkEditorWindow *self);
