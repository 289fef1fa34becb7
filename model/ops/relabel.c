#include "model/ops/relabel.h"

#include "model/ops/arguments.h"
#include "model/partial-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct {
    double from;
    double to;
} Mapping;

typedef struct {
    double min_hz;
    double max_hz;
    double label;
} Range;

SfkSound *sfk_relabel(const SfkSound *sound, SfkLabelFunc func, gconstpointer user_data) {
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(sound);
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        sfk_sound_builder_take(builder, sfk_partial_with_label(partial, func(partial, user_data)));
    }
    return sfk_sound_builder_build(builder);
}

static int scale_label(const SfkPartial *partial, gconstpointer factor) {
    double product = sfk_partial_get_label(partial) * *(const double *)factor;
    /* A third can only be typed as 0.333. */
    double tolerance = MIN(0.002 * fabs(product), 0.1);
    gboolean is_whole = fabs(product - round(product)) <= tolerance;
    return is_whole && fabs(product) < G_MAXINT ? (int)round(product) : 0;
}

SfkSound *sfk_scale_labels(const SfkSound *sound, double factor) {
    return sfk_relabel(sound, scale_label, &factor);
}

static gboolean check_whole(double label, GError **error) {
    if (label != floor(label)) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT, _("the label %g is not a whole number"),
                    label);
        return FALSE;
    }
    return TRUE;
}

GHashTable *sfk_label_map_parse(const char *text, GError **error) {
    g_autoptr(GArray) rows = sfk_parse_rows(text, "FROM:TO", G_MAXINT, 2, error);
    if (!rows) {
        return NULL;
    }
    g_autoptr(GHashTable) map = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < rows->len; i++) {
        const Mapping *row = &g_array_index(rows, Mapping, i);
        if (!check_whole(row->from, error) || !check_whole(row->to, error)) {
            return NULL;
        }
        if (!g_hash_table_insert(map, GINT_TO_POINTER((int)row->from),
                                 GINT_TO_POINTER((int)row->to))) {
            g_set_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT, _("the label %g is mapped twice"),
                        row->from);
            return NULL;
        }
    }
    return g_steal_pointer(&map);
}

static GArray *parse_ranges(const char *text, GError **error) {
    g_autoptr(GArray) ranges = sfk_parse_rows(text, "MIN:MAX:LABEL", G_MAXINT, 3, error);
    for (guint i = 0; ranges && i < ranges->len; i++) {
        const Range *range = &g_array_index(ranges, Range, i);
        if (!check_whole(range->label, error)) {
            return NULL;
        }
        if (range->max_hz <= range->min_hz) {
            g_set_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT,
                        _("the range from %g to %g Hz is empty"), range->min_hz, range->max_hz);
            return NULL;
        }
    }
    return g_steal_pointer(&ranges);
}

gboolean sfk_label_map_check(const char *text, GError **error) {
    g_autoptr(GHashTable) map = sfk_label_map_parse(text, error);
    return map != NULL;
}

gboolean sfk_label_ranges_check(const char *text, GError **error) {
    g_autoptr(GArray) ranges = parse_ranges(text, error);
    return ranges != NULL;
}

static int map_label(const SfkPartial *partial, gconstpointer map) {
    gpointer label = GINT_TO_POINTER(sfk_partial_get_label(partial));
    gpointer mapped;
    return GPOINTER_TO_INT(
        g_hash_table_lookup_extended((GHashTable *)map, label, NULL, &mapped) ? mapped : label);
}

static int label_by_range(const SfkPartial *partial, gconstpointer data) {
    const GArray *ranges = data;
    double hz = sfk_partial_get_mean_hz(partial);
    for (guint i = 0; i < ranges->len; i++) {
        const Range *range = &g_array_index(ranges, Range, i);
        if (hz >= range->min_hz && hz <= range->max_hz) {
            return (int)range->label;
        }
    }
    return sfk_partial_get_label(partial);
}

SfkSound *sfk_map_labels(const SfkSound *sound, const char *text, GError **error) {
    g_autoptr(GHashTable) map = sfk_label_map_parse(text, error);
    return map ? sfk_relabel(sound, map_label, map) : NULL;
}

SfkSound *sfk_label_ranges(const SfkSound *sound, const char *text, GError **error) {
    g_autoptr(GArray) ranges = parse_ranges(text, error);
    return ranges ? sfk_relabel(sound, label_by_range, ranges) : NULL;
}
