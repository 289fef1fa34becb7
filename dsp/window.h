/* Analysis windows, with the derived forms that reassignment needs. Immutable once made. */
#pragma once

#include <sifaka/options.h>

typedef enum {
    SFK_WINDOW_KAISER,
    SFK_WINDOW_HANN,
    SFK_WINDOW_HAMMING,
    SFK_WINDOW_BLACKMAN,
    SFK_WINDOW_TRIANGULAR,
    SFK_WINDOW_RECTANGULAR,
    SFK_WINDOW_CHEBYSHEV,
} SfkWindowShape;

/* In the order of SfkWindowShape, for parameter tables. */
extern const SfkChoice sfk_window_choices[];

/* Time and derivatives are in samples. */
typedef enum {
    SFK_FORM_PLAIN,             /* w */
    SFK_FORM_DERIVATIVE,        /* w' */
    SFK_FORM_TIMED,             /* t w */
    SFK_FORM_TIMED_DERIVATIVE,  /* t w' */
    SFK_FORM_SECOND_DERIVATIVE, /* w'' */
    SFK_FORM_COUNT,
} SfkWindowForm;

typedef struct {
    gsize length; /* odd */
    gssize reach; /* a little over half the length: derivatives include the steps at the ends */
    /* Each points at its centre, and runs from -reach to reach. The plain form sums to 2, so a
     * sinusoid's spectrum peaks at its amplitude. */
    float *forms[SFK_FORM_COUNT];
    float *storage;
} SfkWindow;

/* An even length is raised by one. Only Kaiser and Chebyshev windows heed `sidelobe_db`, which is
 * how far the sidelobes lie below the main lobe. */
SfkWindow *sfk_window_new(SfkWindowShape shape, gsize length, double sidelobe_db);
void sfk_window_free(SfkWindow *window);

/* The odd length whose main lobe is `width_hz` wide, from null to null. */
gsize sfk_window_length_for_width(SfkWindowShape shape, double width_hz, double sidelobe_db,
                                  double rate_hz);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkWindow, sfk_window_free)
