#pragma once

#include "model/morph/pair.h"
#include "ui/morph/morph-page.h"
#include "ui/morph/source-view.h"

struct _SfkMorphPage {
    SfkPage parent_instance;
    GtkStack *states;
    GtkWidget *ruler;
    SfkSourceView *sources[2];
    guint shown_ids[2];
    gboolean wants_result; /* "Add to Sounds" came while the result was catching up */
    GtkFileChooserNative *chooser;
    SfkSide chooser_side;
};

void sfk_morph_page_add_actions(SfkMorphPage *self);
