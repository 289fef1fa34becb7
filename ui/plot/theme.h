/* The colours of every plot, light and dark. */
#pragma once

#include "ui/plot/color.h"

#define SFK_THEME_SERIES 12

typedef struct {
    gboolean dark;
    SfkColor background; /* around plots, behind their axes */
    SfkColor plot;       /* behind the data */
    SfkColor text;
    SfkColor dim_text;
    SfkColor grid;
    SfkColor border;
    SfkColor accent;
    SfkColor playhead;
    SfkColor selection;
    SfkColor marker;
    SfkColor waveform;
    SfkColor fundamental;
    /* Neighbours differ clearly: for labels, and for curves that share a plot. */
    SfkColor series[SFK_THEME_SERIES];
    /* From `plot` at silence, with lightness linear in level. */
    SfkColormap levels;
    /* The same in one cool hue, for a spectrogram that partials are drawn over. */
    SfkColormap backdrop_levels;
    /* Warm, and without the faintest colours, in which thin lines would be lost. */
    SfkColormap line_levels;
    /* From tone to noise, at one lightness. */
    SfkColormap noisiness;
} SfkTheme;

/* Lives for ever, and may be used on any thread. */
const SfkTheme *sfk_theme_get(gboolean dark);
/* Grey for unlabelled partials. */
SfkColor sfk_theme_color_label(const SfkTheme *theme, int label);
