/* Offers abandoned drafts, one at a time. Only its Discard, once confirmed, deletes one.
 *
 * Signal: "recover" (SfkDraft *), whose one handler takes over the draft, and later calls
 * sfk_recovery_bar_search() for the bar to come back. */
#pragma once

#include <gtk/gtk.h>

#define SFK_TYPE_RECOVERY_BAR (sfk_recovery_bar_get_type())
G_DECLARE_FINAL_TYPE(SfkRecoveryBar, sfk_recovery_bar, SFK, RECOVERY_BAR, GtkBox)

/* Looks for drafts in `home`, on a worker. */
void sfk_recovery_bar_search(SfkRecoveryBar *self, const char *home);
/* Recovers the draft on offer, if there is one. */
void sfk_recovery_bar_accept(SfkRecoveryBar *self);
