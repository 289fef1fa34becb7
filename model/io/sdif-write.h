/* What the writers of RBEP and 1TRC frames share. */
#pragma once

#include "model/io/sdif-frames.h"

typedef struct {
    const SfkPartial *partial;
    double time_s; /* of its next point */
    guint32 index; /* in the sound */
    gsize point;
} SfkSdifCursor;

typedef struct {
    const SfkWriting *writing;
    const SfkSound *sound;
    GString *buffer;
    GArray *cells;   /* double: the rows of the frame being made */
    GArray *waiting; /* SfkSdifCursor: every partial, in order of its start */
} SfkSdifWriter;

/* Writes `cells` as one frame of partials, and empties them. */
gboolean sfk_sdif_put_rows(SfkSdifWriter *writer, const char *signature, double time_s,
                           gsize columns, GError **error);

gboolean sfk_sdif_put_rbep(SfkSdifWriter *writer, GError **error);
gboolean sfk_sdif_put_1trc(SfkSdifWriter *writer, GError **error);
