#include "config.h"

#include <sifaka/base.h>

GQuark sfk_error_quark(void) {
    return g_quark_from_static_string("sfk-error");
}

const char *sfk_get_version(void) {
    return SFK_VERSION;
}
