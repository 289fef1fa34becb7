/* What the writers of SDIF's kinds of frame share. */
#pragma once

#include "model/file/sdif-frames.h"
#include "model/io/sampler.h"

typedef struct {
    const SfkWriting *writing;
    const SfkSound *sound;
    GString *buffer;
} SfkSdifWriter;

/* Writes a frame of one matrix. */
gboolean sfk_sdif_put_rows(SfkSdifWriter *writer, const char *signature, double time_s,
                           const double *cells, gsize rows, gsize columns, GError **error);

/* `waiting` is from sfk_cursors_by_start(). */
gboolean sfk_sdif_put_rbep(SfkSdifWriter *writer, const GArray *waiting, GError **error);
gboolean sfk_sdif_put_1trc(SfkSdifWriter *writer, GError **error);
gboolean sfk_sdif_put_1hrm(SfkSdifWriter *writer, GError **error);
