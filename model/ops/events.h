/* Where the notes and strokes of a sound begin and end, found from its partials. */
#pragma once

#include "model/ops/levels.h"

/* The four times never decrease. */
typedef struct {
    double onset_s;
    double attack_end_s;
    double release_s; /* for a struck sound, this is soon after the attack */
    double end_s;     /* at the latest, the next onset */
    double peak_db;
} SfkEvent;

/* An array of SfkEvent in order of time, one for each note or stroke; empty for silence. */
GArray *sfk_find_events(const SfkSound *sound);
/* The same, on the job's threads. Fails only when cancelled. */
GArray *sfk_find_events_with(const SfkSound *sound, SfkJob *job, GError **error);
/* The same, and quicker, but blind to notes that begin with nothing but a change of pitch. */
GArray *sfk_find_strokes(const SfkSound *sound);
/* The whole sound as one event: the attack of the first, and the release of the last.
 * `events` must not be empty. */
SfkEvent sfk_events_outline(const GArray *events);
/* "onset 1", "release 1", "onset 2", ... */
SfkMarkers *sfk_events_to_markers(const GArray *events);
/* Whether it is one of those, and not the user's own. */
gboolean sfk_marker_is_automatic(const SfkMarker *marker);
