#include "ui/morph/prepare-edits.h"

#include "model/morph/settings.h"
#include "model/ops/relabel.h"
#include "model/units.h"
#include "ui/morph/time-points.h"

static int compare_labels(gconstpointer first, gconstpointer second) {
    return GPOINTER_TO_INT(first) - GPOINTER_TO_INT(second);
}

/* Whatever now ends up as `one` becomes `one_to`, and likewise for `other`. */
static void relabel(SfkOptions *prepare, SfkSide side, int one, int one_to, int other,
                    int other_to) {
    const char *name = sfk_morph_side_option(SFK_SIDE_RELABEL, side);
    const char *old_text = sfk_options_get_text(prepare, name);
    g_autoptr(GHashTable) map =
        old_text ? sfk_label_map_parse(old_text, NULL) : g_hash_table_new(NULL, NULL);
    const gpointer named[] = {GINT_TO_POINTER(one), GINT_TO_POINTER(other)};
    for (gsize i = 0; i < G_N_ELEMENTS(named); i++) {
        if (!g_hash_table_contains(map, named[i])) {
            g_hash_table_insert(map, named[i], named[i]);
        }
    }
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GList) labels = g_list_sort(g_hash_table_get_keys(map), compare_labels);
    for (GList *item = labels; item; item = item->next) {
        int to = GPOINTER_TO_INT(g_hash_table_lookup(map, item->data));
        to = to == one ? one_to : to == other ? other_to : to;
        if (to != GPOINTER_TO_INT(item->data)) {
            g_string_append_printf(text, "%s%d:%d", text->len ? "," : "",
                                   GPOINTER_TO_INT(item->data), to);
        }
    }
    sfk_options_set(prepare, name, text->len ? text->str : NULL, NULL);
}

void sfk_prepare_swap_labels(SfkOptions *prepare, SfkSide side, int one, int other) {
    relabel(prepare, side, one, other, other, one);
}

void sfk_prepare_unlabel(SfkOptions *prepare, SfkSide side, int label) {
    relabel(prepare, side, label, 0, label, 0);
}

static void mirror_time_points(const SfkOptions *prepare, SfkOptions *mirrored) {
    g_autoptr(GArray) points = sfk_time_points_read(prepare, NULL);
    for (guint i = 0; i < points->len; i++) {
        SfkTimePoint *point = &g_array_index(points, SfkTimePoint, i);
        *point = (SfkTimePoint){{point->source_s[SFK_SIDE_B], point->source_s[SFK_SIDE_A]},
                                point->result_s};
    }
    if (points->len > 0) {
        sfk_time_points_write(points, mirrored);
    }
}

SfkOptions *sfk_prepare_mirror(const SfkOptions *prepare) {
    SfkOptions *mirrored = sfk_options_copy(prepare);
    for (int option = 0; option < SFK_SIDE_OPTION_COUNT; option++) {
        for (int side = 0; side < 2; side++) {
            const char *name = sfk_morph_side_option(option, side);
            sfk_options_set(mirrored, sfk_morph_side_option(option, !side),
                            sfk_options_is_set(prepare, name) ? sfk_options_get_text(prepare, name)
                                                              : NULL,
                            NULL);
        }
    }
    for (int side = 0; side < 2; side++) {
        if (!g_ascii_strcasecmp(sfk_options_get_text(prepare, "pitch"), sfk_side_get_name(side))) {
            sfk_options_set(mirrored, "pitch", side == SFK_SIDE_A ? "b" : "a", NULL);
        }
    }
    if (sfk_options_is_set(prepare, "timing")) {
        double timing = 1.0 - sfk_options_get_number(prepare, "timing");
        sfk_options_set_number(mirrored, "timing", round(timing * 1e6) / 1e6, NULL);
    }
    mirror_time_points(prepare, mirrored);
    return mirrored;
}

void sfk_prepare_follow_change(SfkOptions *prepare, const char *name) {
    const char *text = sfk_options_get_text(prepare, "time-points");
    if (text && g_str_equal(name, "align")) {
        sfk_options_set(prepare, "time-points", NULL, NULL);
    } else if (text && g_str_equal(name, "timing")) {
        g_autoptr(GArray) points = sfk_time_points_parse(text, 0.5, NULL);
        sfk_time_points_unpin(points, sfk_options_get_number(prepare, "timing"));
        sfk_time_points_write(points, prepare);
    }
}

gboolean sfk_prepare_set_reference(SfkOptions *prepare, SfkSide side, const SfkEnvelope *hz,
                                   GError **error) {
    gsize count;
    const SfkEnvelopePoint *points = sfk_envelope_get_points(hz, &count);
    /* One `time:value` would be read as a range of frequencies. */
    g_autoptr(SfkEnvelope) constant = sfk_envelope_new_constant(points->value);
    g_autofree char *text = sfk_envelope_to_text(count == 1 ? constant : hz);
    return sfk_options_set(prepare, sfk_morph_side_option(SFK_SIDE_REFERENCE, side), text, error);
}

/* Keeps adding the point that is missed by the most (Douglas and Peucker, 1973). */
SfkEnvelope *sfk_reference_simplify(const SfkEnvelope *hz, double harmonic, double tolerance_cents,
                                    guint most_points) {
    gsize count;
    const SfkEnvelopePoint *exact = sfk_envelope_get_points(hz, &count);
    g_autofree SfkEnvelopePoint *points = g_new(SfkEnvelopePoint, count);
    for (gsize i = 0; i < count; i++) {
        points[i] = (SfkEnvelopePoint){round(exact[i].time_s * 1e4) / 1e4,
                                       round(exact[i].value * harmonic * 100.0) / 100.0};
    }
    g_autoptr(GArray) kept = g_array_new(FALSE, FALSE, sizeof *points);
    g_array_append_val(kept, points[0]);
    g_array_append_val(kept, points[count - 1]);
    for (;;) {
        g_autoptr(SfkEnvelope) simple = sfk_envelope_new((SfkEnvelopePoint *)kept->data, kept->len);
        const SfkEnvelopePoint *worst = NULL;
        double worst_cents = tolerance_cents;
        for (gsize i = 0; i < count; i++) {
            double ratio = sfk_envelope_at(simple, points[i].time_s) / points[i].value;
            if (fabs(sfk_ratio_to_cents(ratio)) > worst_cents) {
                worst_cents = fabs(sfk_ratio_to_cents(ratio));
                worst = &points[i];
            }
        }
        if (!worst || kept->len >= most_points) {
            return g_steal_pointer(&simple);
        }
        g_array_append_val(kept, *worst);
    }
}
