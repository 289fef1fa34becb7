/* A row for each parameter of a table. Signal: "changed" (name), when the user has changed one. */
#pragma once

#include <adwaita.h>
#include <sifaka/options.h>

#define SFK_TYPE_OPTIONS_EDITOR (sfk_options_editor_get_type())
G_DECLARE_FINAL_TYPE(SfkOptionsEditor, sfk_options_editor, SFK, OPTIONS_EDITOR, GtkBox)

/* Advanced parameters fold away. `left_out` is a NULL-terminated list of names, or NULL. */
SfkOptionsEditor *sfk_options_editor_new(const SfkParam *params, const char *const *left_out);

const SfkOptions *sfk_options_editor_get_options(SfkOptionsEditor *self);
/* Whether a row shows text that was refused, and so is not what the options hold. */
gboolean sfk_options_editor_has_refusal(SfkOptionsEditor *self);
/* NULL shows the defaults. */
void sfk_options_editor_set_options(SfkOptionsEditor *self, const SfkOptions *options);
/* What the automatic choices came to, shown in the rows that are unset. It may be NULL. */
void sfk_options_editor_set_automatic(SfkOptionsEditor *self, const SfkOptions *chosen);
