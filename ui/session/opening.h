/* Brings files into a session, on a worker. */
#pragma once

#include "ui/session/session.h"

/* Adds what can be read, in the order given and as one step, and reports each file that cannot.
 * The first two become the current morph. */
void sfk_session_open(SfkSession *session, GFile *const *files, gsize count);
/* The same for the synthetic examples. */
void sfk_session_open_examples(SfkSession *session);
