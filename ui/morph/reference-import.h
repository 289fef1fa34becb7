#pragma once

#include "model/morph/pair.h"
#include "ui/session/workspace.h"

/* Reads an SDIF file of 1FQ0 frames on a worker, and makes its envelope a source's reference. The
 * morph then no longer depends on the file. */
void sfk_workspace_import_reference(const SfkWorkspace *workspace, SfkSide side, const char *path);
