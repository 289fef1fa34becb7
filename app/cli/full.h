/* Loading Cairo, Pango and libarchive takes twice as long as all the rest of starting up, and only
 * pictures and projects need them. So the command line is linked twice: sifaka-cli, with light.c,
 * hands those calls over to sifaka-cli-full, with full.c and plot-draw.c. */
#pragma once

#include "app/cli/command.h"
#include "model/document/document.h"

/* Does not return if the full program takes over. Call it before any input is read. */
gboolean cli_hand_over_if_needed(const CliCall *call, GError **error);

SfkDocument *cli_read_project(CliCall *call, const char *path, GError **error);
gboolean cli_draw(CliCall *call, GError **error);
