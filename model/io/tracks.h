/* Gathers numbered breakpoints, which a file may give in any order, into partials. Errors give the
 * cause alone. */
#pragma once

#include <sifaka/sound.h>

typedef struct SfkTracks SfkTracks;

typedef enum {
    SFK_TRACKS_FRAMED = 1 << 0,   /* an index that misses a frame is silent until it returns */
    SFK_TRACKS_HARMONIC = 1 << 1, /* the index is the label */
} SfkTracksFlags;

/* A breakpoint as a file states it, before any check. */
typedef struct {
    double index;
    double time_s;
    double frequency_hz;
    double amplitude;
    double noisiness;
    double phase_rad;
} SfkTrackRow;

SfkTracks *sfk_tracks_new(void);
void sfk_tracks_free(SfkTracks *tracks);

/* Comes before the first row. Each stream has indices of its own, and each new time is a frame. */
void sfk_tracks_enter(SfkTracks *tracks, gint32 stream, double time_s, SfkTracksFlags flags);
gboolean sfk_tracks_add(SfkTracks *tracks, const SfkTrackRow *row, GError **error);
/* For that index in every stream. */
gboolean sfk_tracks_label(SfkTracks *tracks, double index, double label, GError **error);
/* Of those that hold any rows. */
guint sfk_tracks_count_streams(const SfkTracks *tracks);

/* Adds the partials in order of stream and index. Unless `is_ours`, it mends other programs'
 * habits. */
void sfk_tracks_finish(SfkTracks *tracks, gboolean is_ours, SfkSoundBuilder *builder);

/* Refuses more breakpoints than a file may hold. */
gboolean sfk_check_breakpoint_count(double count, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkTracks, sfk_tracks_free)
