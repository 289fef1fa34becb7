/* Shows problems in full until they are dismissed. A toast would cut a long path short. */
#pragma once

#include <adwaita.h>

#define SFK_TYPE_PROBLEM_BAR (sfk_problem_bar_get_type())
G_DECLARE_FINAL_TYPE(SfkProblemBar, sfk_problem_bar, SFK, PROBLEM_BAR, GtkBox)

void sfk_problem_bar_add(SfkProblemBar *self, const char *text);
void sfk_problem_bar_clear(SfkProblemBar *self);
