/* Brings files into a session, on a worker. */
#pragma once

#include "ui/session/session.h"

/* Adds what can be read, in the order given and as one step, and reports each file that cannot. */
void sfk_session_open(SfkSession *session, GFile *const *files, gsize count);
/* Adds the synthetic examples, and sets up a morph of the first two. */
void sfk_session_open_examples(SfkSession *session);
