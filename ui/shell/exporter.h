/* Asks where and how to export a page, and remembers the answers for the next time. */
#pragma once

#include "ui/pages/page.h"

#define SFK_TYPE_EXPORTER (sfk_exporter_get_type())
G_DECLARE_FINAL_TYPE(SfkExporter, sfk_exporter, SFK, EXPORTER, GObject)

SfkExporter *sfk_exporter_new(const SfkWorkspace *workspace);
/* `extension` is what the file is offered as; one that the user types wins. */
void sfk_exporter_ask(SfkExporter *self, SfkPage *page, const char *extension);
