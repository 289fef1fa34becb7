/* The label and control for one parameter. Signal: "edited" (text, or NULL to unset). */
#pragma once

#include <adwaita.h>
#include <sifaka/options.h>

#define SFK_TYPE_OPTION_ROW (sfk_option_row_get_type())
G_DECLARE_FINAL_TYPE(SfkOptionRow, sfk_option_row, SFK, OPTION_ROW, GtkBox)

SfkOptionRow *sfk_option_row_new(const SfkParam *param);
const SfkParam *sfk_option_row_get_param(SfkOptionRow *self);
/* `automatic` may be NULL. Text that is being typed stays unless the value has changed. */
void sfk_option_row_show(SfkOptionRow *self, const SfkOptions *options,
                         const SfkOptions *automatic);
/* Says under the row why its text was refused, until the next edit. */
void sfk_option_row_refuse(SfkOptionRow *self, const char *reason);
gboolean sfk_option_row_is_refused(SfkOptionRow *self);
