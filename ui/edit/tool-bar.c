#include "ui/edit/panels.h"

#include "ui/controls/controls.h"
#include "ui/edit/tools.h"

#include <glib/gi18n.h>

/* The shortcuts belong to the application, which is not there yet when the button is made. */
static gboolean show_tooltip(GtkWidget *button, int x, int y, gboolean by_keyboard,
                             GtkTooltip *tooltip, const char *title) {
    GtkActionable *actionable = GTK_ACTIONABLE(button);
    g_autofree char *action =
        g_action_print_detailed_name(gtk_actionable_get_action_name(actionable),
                                     gtk_actionable_get_action_target_value(actionable));
    GtkApplication *application =
        gtk_window_get_application(GTK_WINDOW(gtk_widget_get_root(button)));
    g_auto(GStrv) keys =
        application ? gtk_application_get_accels_for_action(application, action) : NULL;
    guint key = 0;
    GdkModifierType modifiers = 0;
    if (keys && keys[0]) {
        gtk_accelerator_parse(keys[0], &key, &modifiers);
    }
    g_autofree char *label = gtk_accelerator_get_label(key, modifiers);
    g_autofree char *text = key ? g_strdup_printf("%s (%s)", title, label) : g_strdup(title);
    gtk_tooltip_set_text(tooltip, text);
    return TRUE;
}

static void add_button(GtkWidget *bar, GtkWidget *button, const char *action, const char *title) {
    gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(button), action);
    gtk_widget_add_css_class(button, "flat");
    gtk_widget_set_focus_on_click(button, FALSE);
    gtk_widget_set_has_tooltip(button, TRUE);
    g_signal_connect(button, "query-tooltip", G_CALLBACK(show_tooltip), (gpointer)title);
    sfk_widget_set_accessible_name(button, title);
    gtk_box_append(GTK_BOX(bar), button);
}

static void add_separator(GtkWidget *bar) {
    gtk_box_append(GTK_BOX(bar), gtk_separator_new(GTK_ORIENTATION_VERTICAL));
}

static void show_hint(GtkInscription *label, const char *name, GVariant *state,
                      GActionMap *actions) {
    const char *hint = _(sfk_tools[sfk_tool_get_chosen(actions)].hint);
    gtk_inscription_set_text(label, hint);
    gtk_widget_set_tooltip_text(GTK_WIDGET(label), hint);
}

GtkWidget *sfk_tool_bar_new(GActionMap *actions, GMenuModel *menu) {
    GtkWidget *bar = g_object_new(GTK_TYPE_BOX, "spacing", 1, "accessible-role",
                                  GTK_ACCESSIBLE_ROLE_TOOLBAR, NULL);
    gtk_widget_add_css_class(bar, "tool-bar");
    sfk_widget_set_accessible_name(bar, _("Tools"));
    for (SfkTool tool = 0; tool < SFK_TOOL_COUNT; tool++) {
        if (tool == SFK_TOOL_MOVE || tool == SFK_TOOL_POINT) {
            add_separator(bar);
        }
        g_autofree char *icon = g_strdup_printf("sifaka-tool-%s-symbolic", sfk_tools[tool].name);
        g_autofree char *action = g_strconcat("page.tool::", sfk_tools[tool].name, NULL);
        add_button(bar, g_object_new(GTK_TYPE_TOGGLE_BUTTON, "icon-name", icon, NULL), action,
                   _(sfk_tools[tool].label));
    }
    add_separator(bar);
    GtkInscription *hint = sfk_hint_new();
    gtk_box_append(GTK_BOX(bar), GTK_WIDGET(hint));
    g_signal_connect_object(actions, "action-state-changed::tool", G_CALLBACK(show_hint), hint,
                            G_CONNECT_SWAPPED);
    show_hint(hint, NULL, NULL, actions);

    add_button(bar, gtk_toggle_button_new_with_label(_("Solo")), "page.solo",
               _("Hear Only the Selection"));
    add_button(bar, gtk_toggle_button_new_with_label(_("Mute")), "page.mute",
               _("Hear All but the Selection"));
    gtk_box_append(GTK_BOX(bar),
                   g_object_new(GTK_TYPE_MENU_BUTTON, "label", _("Edit"), "menu-model", menu,
                                "has-frame", FALSE, "focus-on-click", FALSE, NULL));
    return bar;
}
