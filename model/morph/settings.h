/* The options of sfk_morph_prepare(), and the text forms that the editor writes into them. */
#pragma once

#include "model/morph/pair.h"

#include <sifaka/morph.h>

typedef enum {
    SFK_ALIGN_AUTO,
    SFK_ALIGN_MARKERS,
    SFK_ALIGN_NONE,
} SfkAlign;

/* The options that each side has for itself. */
typedef enum {
    SFK_SIDE_REFERENCE,
    SFK_SIDE_REFERENCE_LABEL,
    SFK_SIDE_INHARMONICITY,
    SFK_SIDE_MULTIPLE,
    SFK_SIDE_RELABEL,
    SFK_SIDE_OPTION_COUNT,
} SfkSideOption;

/* Its name in sfk_morph_prepare_params(), such as "multiple-b". */
const char *sfk_morph_side_option(SfkSideOption option, SfkSide side);

static inline const char *sfk_side_get_name(SfkSide side) {
    return side == SFK_SIDE_A ? "A" : "B";
}

/* `A:B[:RESULT],...` as an array of SfkTimePoint. A missing result lies `timing` of the way from
 * A's time to B's. Points out of order are an SFK_ERROR_ARGUMENT. */
GArray *sfk_time_points_parse(const char *text, double timing, GError **error);
/* A `result_s` of NAN is left out. */
char *sfk_time_points_to_text(const SfkTimePoint *points, gsize count);
