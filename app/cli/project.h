/* Projects as inputs. PROJECT:CHOICE names one sound or morph in a project. */
#pragma once

#include "app/cli/sounds.h"
#include "model/document/document.h"

/* The file that an input names. `choice` may be NULL, and is set to NULL if there is none. */
char *cli_input_path(const char *input, const char **choice);

/* A sound comes with its recording, if it has one. Whatever is still to be analysed or morphed is
 * done here. Without a choice, the project must hold just one sound. */
gboolean cli_project_load(CliCall *call, const char *path, const char *choice, CliSource *source,
                          GError **error);
/* The project, with partials for every sound that its instrument plays. */
SfkDocument *cli_project_load_instrument(CliCall *call, const char *path, GError **error);
/* The saved settings, under those on the command line. NULL if that gives none. */
SfkOptions *cli_override_options(const CliCall *call, CliTable table, const SfkOptions *saved);
/* A+B, from the names of its two sounds. */
char *cli_name_morph(const SfkDocument *document, const SfkMorphSetup *morph);

/* Prints the project's sounds and morphs. */
gboolean cli_project_list(CliCall *call, const char *path, gboolean as_json, GError **error);
