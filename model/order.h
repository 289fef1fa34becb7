/* Orders for sorting. */
#pragma once

#include "model/partial-private.h"

/* Orders any two things that start with a double, such as a time. */
static inline int sfk_compare_doubles(gconstpointer first, gconstpointer second) {
    double a = *(const double *)first;
    double b = *(const double *)second;
    return (a > b) - (a < b);
}

/* The same, as a GCompareDataFunc. */
static inline int sfk_compare_doubles_with_data(gconstpointer first, gconstpointer second,
                                                gpointer unused) {
    return sfk_compare_doubles(first, second);
}

/* For an array of pointers to partials. */
static inline int sfk_compare_starts(gconstpointer first, gconstpointer second) {
    return sfk_compare_doubles((*(const SfkPartial *const *)first)->points,
                               (*(const SfkPartial *const *)second)->points);
}
