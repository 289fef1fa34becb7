/* Gathers the rows of SDIF's track matrices into partials. */
#pragma once

#include "model/io/sdif-frames.h"

typedef struct SfkSdifTracks SfkSdifTracks;

SfkSdifTracks *sfk_sdif_tracks_new(void);
void sfk_sdif_tracks_free(SfkSdifTracks *tracks);

/* Takes a numeric RBEP, 1TRC or 1HRM matrix. `offset_declared` is TRUE when the file has declared
 * SPEAR's fifth 1TRC column. */
gboolean sfk_sdif_tracks_add(SfkSdifTracks *tracks, const SfkSdifMatrix *matrix,
                             gboolean offset_declared, GError **error);
/* Takes a numeric RBEL matrix. */
gboolean sfk_sdif_tracks_label(SfkSdifTracks *tracks, const SfkSdifMatrix *matrix, GError **error);
/* Of those that hold any rows. */
guint sfk_sdif_tracks_count_streams(const SfkSdifTracks *tracks);

/* Adds the partials in order of stream and index. Unless `is_ours`, it mends other programs'
 * habits. */
void sfk_sdif_tracks_finish(SfkSdifTracks *tracks, gboolean is_ours, SfkSoundBuilder *builder);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkSdifTracks, sfk_sdif_tracks_free)
