#pragma once

#include "config.h"
#include "ui/program-folder.h"

#include <libintl.h>
#include <locale.h>

/* Takes up the user's locale and its catalogue. Call it first. */
static inline void sfk_start_language(void) {
    (void)setlocale(LC_ALL, "");
    g_autofree char *folder = sfk_find_program_folder("po", "../share/locale");
    bindtextdomain(GETTEXT_PACKAGE, folder ? folder : SFK_LOCALE_DIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}
