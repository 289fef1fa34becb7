#include "ui/plot/theme.h"

#define GOLDEN_ANGLE_DEGREES 137.5
#define FIRST_SERIES_HUE_DEGREES 250.0

static SfkColor rgb(guint32 hex) {
    return (SfkColor){(float)(hex >> 16) / 255.0F, (float)(hex >> 8 & 0xff) / 255.0F,
                      (float)(hex & 0xff) / 255.0F, 1.0F};
}

static void init_dark(SfkTheme *theme) {
    static const SfkLch levels[] = {
        {0.16, 0.012, 280},  {0.296, 0.095, 292}, {0.432, 0.160, 322}, {0.568, 0.190, 365},
        {0.704, 0.175, 405}, {0.84, 0.150, 440},  {0.976, 0.060, 465},
    };
    static const SfkLch backdrop_levels[] = {
        {0.16, 0.012, 280}, {0.43, 0.075, 260}, {0.70, 0.090, 235}};
    static const SfkLch line_levels[] = {{0.46, 0.15, 325},
                                         {0.585, 0.19, 365},
                                         {0.71, 0.18, 402},
                                         {0.835, 0.16, 438},
                                         {0.96, 0.10, 462}};
    static const SfkLch noisiness[] = {{0.78, 0.14, 235}, {0.78, 0.14, 150}, {0.78, 0.16, 65}};
    *theme = (SfkTheme){
        .dark = TRUE,
        .background = rgb(0x242424),
        .text = rgb(0xeeeeec),
        .dim_text = rgb(0xa8a8ac),
        .grid = sfk_color_with_alpha(rgb(0xffffff), 0.07),
        .border = sfk_color_with_alpha(rgb(0xffffff), 0.14),
        .accent = rgb(0x78aeed),
        .playhead = rgb(0xffffff),
        .selection = rgb(0x5cffd6),
        .marker = rgb(0xf5c211),
        .waveform = rgb(0x78aeed),
        .fundamental = rgb(0x57e389),
    };
    sfk_colormap_init(&theme->levels, levels, G_N_ELEMENTS(levels));
    sfk_colormap_init(&theme->backdrop_levels, backdrop_levels, G_N_ELEMENTS(backdrop_levels));
    sfk_colormap_init(&theme->line_levels, line_levels, G_N_ELEMENTS(line_levels));
    sfk_colormap_init(&theme->noisiness, noisiness, G_N_ELEMENTS(noisiness));
}

static void init_light(SfkTheme *theme) {
    static const SfkLch levels[] = {
        {1.0, 0.0, 460},    {0.87, 0.060, 425}, {0.74, 0.130, 398}, {0.61, 0.190, 370},
        {0.48, 0.175, 330}, {0.35, 0.135, 298}, {0.22, 0.070, 280},
    };
    static const SfkLch backdrop_levels[] = {
        {1.0, 0.0, 225}, {0.75, 0.060, 240}, {0.50, 0.085, 255}};
    static const SfkLch line_levels[] = {{0.82, 0.11, 398},
                                         {0.725, 0.17, 390},
                                         {0.63, 0.22, 378},
                                         {0.535, 0.22, 362},
                                         {0.44, 0.19, 340}};
    static const SfkLch noisiness[] = {{0.56, 0.17, 255}, {0.56, 0.14, 155}, {0.56, 0.17, 45}};
    *theme = (SfkTheme){
        .background = rgb(0xfafafa),
        .text = rgb(0x242428),
        .dim_text = rgb(0x5e5c64),
        .grid = sfk_color_with_alpha(rgb(0x000000), 0.07),
        .border = sfk_color_with_alpha(rgb(0x000000), 0.18),
        .accent = rgb(0x1c71d8),
        .playhead = rgb(0x1a1a1e),
        .selection = rgb(0x00806a),
        .marker = rgb(0xa86400),
        .waveform = rgb(0x3574c4),
        .fundamental = rgb(0x0a8f4d),
    };
    sfk_colormap_init(&theme->levels, levels, G_N_ELEMENTS(levels));
    sfk_colormap_init(&theme->backdrop_levels, backdrop_levels, G_N_ELEMENTS(backdrop_levels));
    sfk_colormap_init(&theme->line_levels, line_levels, G_N_ELEMENTS(line_levels));
    sfk_colormap_init(&theme->noisiness, noisiness, G_N_ELEMENTS(noisiness));
}

static void derive_colors(SfkTheme *theme) {
    theme->plot = theme->levels.colors[0];
    for (int i = 0; i < SFK_THEME_SERIES; i++) {
        theme->series[i] = sfk_color_from_lch((SfkLch){
            theme->dark ? 0.78 : 0.58, 0.15, FIRST_SERIES_HUE_DEGREES + GOLDEN_ANGLE_DEGREES * i});
    }
}

const SfkTheme *sfk_theme_get(gboolean dark) {
    static SfkTheme themes[2];
    static gsize ready;
    if (g_once_init_enter(&ready)) {
        init_light(&themes[0]);
        init_dark(&themes[1]);
        derive_colors(&themes[0]);
        derive_colors(&themes[1]);
        g_once_init_leave(&ready, 1);
    }
    return &themes[dark ? 1 : 0];
}

SfkColor sfk_theme_color_label(const SfkTheme *theme, int label) {
    return label == 0 ? theme->dim_text : theme->series[((guint)label - 1) % SFK_THEME_SERIES];
}
