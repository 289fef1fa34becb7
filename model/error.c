#include "config.h"

#include <libintl.h>
#include <sifaka/base.h>

/* The library has no call that starts it. This is here because every static link takes this file.
 * A program may bind the domain again, and its locale decides the language. */
__attribute__((constructor)) static void bind_messages(void) {
    bindtextdomain(GETTEXT_PACKAGE, SFK_LOCALE_DIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
}

GQuark sfk_error_quark(void) {
    return g_quark_from_static_string("sfk-error");
}

const char *sfk_get_version(void) {
    return SFK_VERSION;
}
