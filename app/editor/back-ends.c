#include "app/editor/back-ends.h"

#include <dlfcn.h>

static void say_nothing(void) {
}

void sfk_quieten_back_ends(void) {
    const char *setters[] = {"snd_lib_error_set_handler", "jack_set_error_function",
                             "jack_set_info_function"};
    for (gsize i = 0; i < G_N_ELEMENTS(setters); i++) {
        void (*set_handler)(void (*)(void)) = dlsym(RTLD_DEFAULT, setters[i]);
        if (set_handler) {
            set_handler(say_nothing);
        }
    }
}

void sfk_menu_append_device(GMenu *menu, const char *name, const char *action, const char *target) {
    g_autoptr(GString) label = g_string_new(name);
    g_string_replace(label, "_", "__", 0);
    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target(item, action, "s", target);
    g_menu_append_item(menu, item);
}
