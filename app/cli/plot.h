/* What the plot command's description and its drawing share. */
#pragma once

#include "ui/plot/figure.h"

#define CLI_LEAST_SPAN_S 0.001

enum {
    CLI_THEME_LIGHT,
    CLI_THEME_DARK
};

const SfkParam *cli_figure_params(void);
gboolean cli_find_figure_format(const char *path, SfkFigureFormat *format);
