/* Runs a painter on a worker and keeps what it painted. Main thread only. */
#pragma once

#include "ui/plot/pane.h"

typedef struct SfkPicture SfkPicture;
typedef void (*SfkPictureReadyFunc)(gpointer user_data);

/* `ready` is called whenever there is something new to show, and never after the free. */
SfkPicture *sfk_picture_new(SfkPictureReadyFunc ready, gpointer user_data);
void sfk_picture_free(SfkPicture *picture);

/* Shows the latest picture, moved and stretched to where it belongs in the request's frame, and
 * orders a new one if that is out of date. The request's effort is ignored. A NULL painter drops
 * the picture. */
void sfk_picture_show(SfkPicture *picture, cairo_t *cr, SfkPainter painter,
                      const SfkPaintRequest *request);
/* What the latest picture shows, or NULL. Its scene has been surveyed. */
const SfkPaintRequest *sfk_picture_get_request(const SfkPicture *picture);
