#include "ui/edit/actions.h"

#include <glib/gi18n.h>

/* An item with no label starts a new section. */
typedef struct {
    const char *label;
    const char *action;
} Item;

static const Item selecting[] = {
    {N_("_All"), "page.select-all"},
    {N_("_None"), "page.select-none"},
    {N_("_Inverse"), "page.select-inverse"},
    {N_("_Whole Partials"), "page.select-whole"},
    {NULL},
    {N_("_Harmonics"), "page.select-harmonics::all"},
    {N_("_Even Harmonics"), "page.select-harmonics::even"},
    {N_("_Odd Harmonics"), "page.select-harmonics::odd"},
    {NULL},
    {N_("_Zoom to Selection"), "page.zoom-to-selection"},
};

static const Item nudging[] = {
    {N_("Semitone _Up"), "page.transpose(100)"},
    {N_("Semitone _Down"), "page.transpose(-100)"},
    {N_("Octave U_p"), "page.transpose(1200)"},
    {N_("Octave D_own"), "page.transpose(-1200)"},
    {NULL},
    {N_("_Earlier"), "page.nudge(-1)"},
    {N_("_Later"), "page.nudge(1)"},
    {NULL},
    {N_("Loude_r"), "page.amplify(1)"},
    {N_("_Quieter"), "page.amplify(-1)"},
};

static const Item editing[] = {
    {N_("Cu_t"), "page.cut"},
    {N_("_Copy"), "page.copy"},
    {N_("_Paste at Playhead"), "page.paste"},
    {N_("Paste _in Place"), "page.paste-in-place"},
    {N_("Ne_w Sound from Selection"), "page.make-sound"},
    {NULL},
    {N_("_Erase"), "page.erase"},
    {N_("Erase the _Rest"), "page.keep"},
    {N_("Sp_lit at Playhead"), "page.split"},
    {N_("_Join"), "page.join"},
    {NULL},
    {N_("Trans_form…"), "page.show-transform::any"},
    {N_("Re_duce…"), "page.show-transform::strongest"},
    {N_("Mi_x…"), "page.show-transform::mix"},
    {NULL},
    {N_("Add _Marker"), "page.add-marker"},
    {N_("Rename or Delete M_arker…"), "page.edit-marker"},
};

static void append_items(GMenu *menu, const Item *items, gsize count) {
    for (gsize i = 0; i < count; i++) {
        g_autoptr(GMenu) section = g_menu_new();
        for (; i < count && items[i].label; i++) {
            g_menu_append(section, _(items[i].label), items[i].action);
        }
        g_menu_append_section(menu, NULL, G_MENU_MODEL(section));
    }
}

static void append_submenu(GMenu *menu, const char *label, const Item *items, gsize count) {
    g_autoptr(GMenu) submenu = g_menu_new();
    append_items(submenu, items, count);
    g_menu_append_submenu(menu, label, G_MENU_MODEL(submenu));
}

GMenuModel *sfk_edit_menu_new(void) {
    GMenu *menu = g_menu_new();
    append_submenu(menu, _("_Select"), selecting, G_N_ELEMENTS(selecting));
    append_submenu(menu, _("_Nudge"), nudging, G_N_ELEMENTS(nudging));
    append_items(menu, editing, G_N_ELEMENTS(editing));
    return G_MENU_MODEL(menu);
}
