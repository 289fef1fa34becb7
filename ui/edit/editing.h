#pragma once

#include "ui/edit/editor.h"
#include "ui/pages/page.h"
#include "ui/widgets/sound-view.h"

/* Gives a page its editing: tools in the view's lanes, actions, and the inspector's sections.
 * Returns what the page shows in place of the view, with the tool bar above it. */
GtkWidget *sfk_editing_new(SfkPage *page, SfkSoundView *view, SfkEditor *editor);
