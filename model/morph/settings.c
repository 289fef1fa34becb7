#include "model/morph/settings.h"

#include "model/morph/pair.h"
#include "model/number-text.h"
#include "model/ops/arguments.h"
#include "model/ops/pitch.h"
#include "model/ops/reference.h"
#include "model/ops/relabel.h"
#include "model/units.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static gboolean check_rising(const SfkTimePoint *point, const SfkTimePoint *previous) {
    return point->source_s[SFK_SIDE_A] > previous->source_s[SFK_SIDE_A] &&
           point->source_s[SFK_SIDE_B] > previous->source_s[SFK_SIDE_B] &&
           point->result_s > previous->result_s;
}

static gboolean parse_time_point(const char *text, double timing, SfkTimePoint *point,
                                 GError **error) {
    guint count = strchr(text, ':') == strrchr(text, ':') ? 2 : 3;
    double times_s[3];
    if (!sfk_parse_fields(text, "A:B[:RESULT]", SFK_MAX_TIME_S, times_s, count, error)) {
        return FALSE;
    }
    *point = (SfkTimePoint){{times_s[0], times_s[1]},
                            count == 3 ? times_s[2] : sfk_lerp(times_s[0], times_s[1], timing)};
    return TRUE;
}

GArray *sfk_time_points_parse(const char *text, double timing, GError **error) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_auto(GStrv) items = g_strsplit(valid, ",", -1);
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(SfkTimePoint));
    for (guint i = 0; items[i]; i++) {
        SfkTimePoint point;
        if (!parse_time_point(items[i], timing, &point, error)) {
            return NULL;
        }
        if (i > 0 && !check_rising(&point, &g_array_index(points, SfkTimePoint, i - 1))) {
            g_set_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT,
                        _("the time points are out of order: “%s” must be later than “%s” in A, "
                          "in B and in the result"),
                        items[i], items[i - 1]);
            return NULL;
        }
        g_array_append_val(points, point);
    }
    return g_steal_pointer(&points);
}

char *sfk_time_points_to_text(const SfkTimePoint *points, gsize count) {
    GString *text = g_string_new(NULL);
    for (gsize i = 0; i < count; i++) {
        const double times_s[] = {points[i].source_s[0], points[i].source_s[1], points[i].result_s};
        for (gsize k = 0; k < G_N_ELEMENTS(times_s) && !isnan(times_s[k]); k++) {
            g_autofree char *number = sfk_number_to_text(times_s[k]);
            g_string_append_printf(text, "%s%s", k ? ":" : i ? "," : "", number);
        }
    }
    return g_string_free(text, FALSE);
}

static gboolean check_time_points(const char *text, GError **error) {
    g_autoptr(GArray) points = sfk_time_points_parse(text, 0.5, error);
    return points != NULL;
}

static gboolean check_label_map(const char *text, GError **error) {
    g_autoptr(GHashTable) map = sfk_label_map_parse(text, error);
    if (map && g_hash_table_contains(map, GINT_TO_POINTER(0))) {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_ARGUMENT, _("label 0 cannot be changed"));
        return FALSE;
    }
    return map != NULL;
}

static gboolean check_pitch(const char *text, GError **error) {
    double hz;
    if (g_ascii_strcasecmp(text, "glide") == 0 || g_ascii_strcasecmp(text, "a") == 0 ||
        g_ascii_strcasecmp(text, "b") == 0 ||
        (sfk_number_parse(text, &hz, NULL) && hz >= SFK_PITCH_MIN_HZ && hz <= SFK_PITCH_MAX_HZ)) {
        return TRUE;
    }
    g_autofree char *shown = g_utf8_make_valid(text, -1);
    g_set_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT,
                _("“%s” is not glide, a, b or a pitch between %g and %g Hz"), shown,
                SFK_PITCH_MIN_HZ, SFK_PITCH_MAX_HZ);
    return FALSE;
}

static const SfkChoice alignments[] = {
    [SFK_ALIGN_AUTO] = {"auto", N_("Automatic")},
    [SFK_ALIGN_MARKERS] = {"markers", N_("By markers")},
    [SFK_ALIGN_NONE] = {"none", N_("None")},
    {NULL},
};

static const SfkChoice correspondences[] = {
    [SFK_CORRESPONDENCE_AUTO] = {"auto", N_("Automatic")},
    [SFK_CORRESPONDENCE_HARMONIC] = {"harmonic", N_("Harmonics")},
    [SFK_CORRESPONDENCE_MATCH] = {"match", N_("Nearby partials")},
    [SFK_CORRESPONDENCE_LABELS] = {"labels", N_("Existing labels")},
    {NULL},
};

/* The same parameter for A and for B. */
#define FOR_EACH_SIDE(name, label_a, label_b, ...)                                                 \
    {name "-a", label_a, __VA_ARGS__}, {                                                           \
        name "-b", label_b, __VA_ARGS__                                                            \
    }

static const SfkParam params[] = {
    {"align", N_("Align"), N_("How moments of A are paired with moments of B"), SFK_PARAM_CHOICE,
     .fallback = "auto", .choices = alignments},
    {"time-points", N_("Time points"),
     N_("Times in A and in B that fall together, and where in the result; replaces the alignment"),
     SFK_PARAM_TEXT, "A:B[:RESULT],...", .check = check_time_points, .advanced = TRUE},
    {"timing", N_("Timing"), N_("Whose timing the result has, from A's (0) to B's (1)"),
     SFK_PARAM_NUMBER, .maximum = 1, .fallback = "0.5", .advanced = TRUE},
    {"pitch", N_("Pitch"), N_("Glide between the pitches, or hold A's, B's or one in Hz"),
     SFK_PARAM_TEXT, "glide|a|b|HZ", .fallback = "glide", .check = check_pitch},
    {"match-loudness", N_("Match loudness"), N_("Turn the louder source down to the quieter"),
     SFK_PARAM_SWITCH, .fallback = "off"},
    {"correspondence", N_("Correspondence"), N_("Which partial of A turns into which of B"),
     SFK_PARAM_CHOICE, .fallback = "auto", .choices = correspondences},
    {"max-sweep", N_("Largest sweep"), N_("How far apart nearby partials may be and still pair"),
     SFK_PARAM_NUMBER, N_("cents"), 10, 4800, "900", .advanced = TRUE},
    {"sift-first", N_("Sift"),
     N_("Cross-fade partials that crowd a harmonic, instead of turning them into its noise"),
     SFK_PARAM_SWITCH, .fallback = "off", .advanced = TRUE},
    FOR_EACH_SIDE("reference", N_("Reference of A"), N_("Reference of B"),
                  N_("What places the harmonics: a frequency, the strongest partial in a range, "
                     "an envelope, or an SDIF file of 1FQ0 frames"),
                  SFK_PARAM_TEXT, "HZ|MIN:MAX|ENV|FILE", .check = sfk_reference_check,
                  .advanced = TRUE),
    FOR_EACH_SIDE("reference-label", N_("Reference harmonic of A"), N_("Reference harmonic of B"),
                  N_("The harmonic that the reference follows"), SFK_PARAM_INTEGER, NULL, 1, 1000,
                  "1", .advanced = TRUE),
    FOR_EACH_SIDE("inharmonicity", N_("Inharmonicity of A"), N_("Inharmonicity of B"),
                  N_("How far the harmonics are stretched; about 0.0004 for a piano's middle C"),
                  SFK_PARAM_NUMBER, NULL, 0, 0.1, .advanced = TRUE),
    FOR_EACH_SIDE("multiple", N_("Label multiple of A"), N_("Label multiple of B"),
                  N_("Multiplies the labels: 2 for the sound that is an octave higher, so that "
                     "the pitch does not sweep"),
                  SFK_PARAM_INTEGER, NULL, 1, 16, "1", .advanced = TRUE),
    FOR_EACH_SIDE(
        "relabel", N_("Relabel A"), N_("Relabel B"),
        N_("Changes labels after the partials are paired; 0 leaves one without a partner"),
        SFK_PARAM_TEXT, "FROM:TO,...", .check = check_label_map, .advanced = TRUE),
    {NULL},
};

const SfkParam *sfk_morph_prepare_params(void) {
    return params;
}

const char *sfk_morph_side_option(SfkSideOption option, SfkSide side) {
    const SfkParam *first = sfk_params_find(params, "reference-a");
    return first[2 * option + side].name;
}
