#include "ui/edit/tools.h"

#include <glib/gi18n.h>

const SfkToolInfo sfk_tools[SFK_TOOL_COUNT] = {
    {"select", N_("Select"), N_("Click or drag. Shift adds, Ctrl removes."), "default"},
    {"lasso", N_("Lasso"), N_("Draw a loop. Shift adds, Ctrl removes."), "crosshair"},
    {"range", N_("Select Time"), N_("Drag a span. Shift adds, Ctrl removes."), "text"},
    {"move", N_("Move"),
     N_("Drag sideways, or up and down. Ctrl snaps, Shift allows both at once."), "move"},
    {"shift", N_("Shift Frequency"), N_("Drag up or down to add the same to every frequency."),
     "ns-resize"},
    {"stretch", N_("Stretch"), N_("Drag either half of the selection to move that end."),
     "ew-resize"},
    {"point", N_("Move Breakpoint"), N_("Drag one breakpoint, in any plot."), "crosshair"},
    {"draw", N_("Draw"), N_("Draw a new partial in the frequency plot."), "crosshair"},
    {"erase", N_("Erase"), N_("Rub out parts of partials."), "cell"},
    {"split", N_("Split"), N_("Click a partial, or the selection, to cut it there."), "col-resize"},
};

SfkTool sfk_tool_get_chosen(GActionMap *actions) {
    g_autoptr(GVariant) state = g_action_get_state(g_action_map_lookup_action(actions, "tool"));
    SfkTool tool = SFK_TOOL_COUNT - 1;
    while (tool > 0 && !g_str_equal(sfk_tools[tool].name, g_variant_get_string(state, NULL))) {
        tool--;
    }
    return tool;
}
