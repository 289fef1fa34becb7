/* Named times, in order. NULL is the empty list. */
#pragma once

#include <sifaka/base.h>

G_BEGIN_DECLS

typedef struct {
    double time_s;
    const char *name;
} SfkMarker;

typedef struct SfkMarkers SfkMarkers;

/* Copies and sorts the markers, and makes their names valid UTF-8. */
SFK_API SfkMarkers *sfk_markers_new(const SfkMarker *markers, gsize count);
SFK_API SfkMarkers *sfk_markers_ref(const SfkMarkers *markers);
SFK_API void sfk_markers_unref(SfkMarkers *markers);
SFK_API const SfkMarker *sfk_markers_get(const SfkMarkers *markers, gsize *count);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkMarkers, sfk_markers_unref)

G_END_DECLS
