/* One line of text in the plots' typeface, whose digits are all of one width. */
#pragma once

#include "ui/plot/theme.h"

#define SFK_TEXT_HEIGHT 14.0
#define SFK_CHIP_HEIGHT 18.0
#define SFK_CHIP_PADDING 6.0
/* Where chips sit, from the top corners of a frame. */
#define SFK_CHIP_MARGIN 4.0
#define SFK_CHIP_MIDDLE (SFK_CHIP_MARGIN + 0.5 * SFK_CHIP_HEIGHT)

double sfk_text_measure(cairo_t *cr, const char *text);
/* Centred on `y`. An `align` of 0 puts the left end at `x`, and 1 the right. Returns the width. */
double sfk_text_paint(cairo_t *cr, const char *text, double x, double y, double align,
                      SfkColor color);
/* The same on a rounded plate, so that it can be read over data. Returns the plate's width. */
double sfk_text_paint_chip(cairo_t *cr, const SfkTheme *theme, const char *text, double x, double y,
                           double align, SfkColor color);
void sfk_paint_plate(cairo_t *cr, const SfkTheme *theme, double left, double y, double width);
void sfk_add_rounded_rectangle(cairo_t *cr, double x, double y, double width, double height,
                               double radius);
