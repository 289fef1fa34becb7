#include "model/edit/rules.h"

#include "model/edit/harmonics.h"
#include "model/ops/arguments.h"
#include "model/ops/levels.h"
#include "model/ops/rewrite.h"
#include "model/options-private.h"
#include "model/partial-private.h"
#include "model/units.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct {
    double range[2];
    int step;
} Labels;

static gboolean parse_band(const char *text, double band_hz[2], GError **error) {
    return sfk_parse_range(text, "MIN:MAX", SFK_MAX_FREQUENCY_HZ, band_hz, error);
}

static gboolean parse_times(const char *text, double times_s[2], GError **error) {
    return sfk_parse_range(text, "FROM:TO", SFK_MAX_TIME_S, times_s, error);
}

static gboolean parse_labels(const char *text, Labels *labels, GError **error) {
    const char *form = "N|MIN:MAX|even|odd";
    if (g_str_equal(text, "even") || g_str_equal(text, "odd")) {
        *labels = (Labels){{g_str_equal(text, "odd") ? 1 : 2, G_MAXINT}, 2};
        return TRUE;
    }
    *labels = (Labels){.step = 1};
    if (strchr(text, ':')) {
        return sfk_parse_range(text, form, G_MAXINT, labels->range, error);
    }
    gboolean ok = sfk_parse_fields(text, form, G_MAXINT, labels->range, 1, error);
    labels->range[1] = labels->range[0];
    return ok;
}

static gboolean check_band(const char *text, GError **error) {
    return parse_band(text, (double[2]){0}, error);
}

static gboolean check_times(const char *text, GError **error) {
    return parse_times(text, (double[2]){0}, error);
}

static gboolean check_labels(const char *text, GError **error) {
    return parse_labels(text, &(Labels){0}, error);
}

const SfkParam *sfk_rule_params(void) {
    /* In the order of SfkHarmonics. */
    static const SfkChoice harmonics[] = {
        {"all", N_("All")}, {"even", N_("Even")}, {"odd", N_("Odd")}, {NULL}};
    static const SfkParam params[] = {
        {"harmonics", N_("Harmonics"), N_("The harmonics of the partial that is selected"),
         SFK_PARAM_CHOICE, .fallback = "all", .choices = harmonics},
        {"quieter", N_("Quieter than"), N_("Partials that never reach this level"),
         SFK_PARAM_NUMBER, "dB", -200, 120, "-60"},
        {"shorter", N_("Shorter than"), N_("Partials that do not last this long"), SFK_PARAM_NUMBER,
         "s", 0, SFK_MAX_TIME_S, "0.05"},
        {"loudest", N_("Loudest"), N_("This many partials, with the most energy"),
         SFK_PARAM_INTEGER, NULL, 1, 1e9, "10"},
        {"band", N_("Frequency band"), N_("Partials whose mean frequency is in this range, in Hz"),
         SFK_PARAM_TEXT, "MIN:MAX", .fallback = "200:2000", .check = check_band},
        {"time", N_("Time range"), N_("Whatever sounds between these times, in seconds"),
         SFK_PARAM_TEXT, "FROM:TO", .fallback = "0:1", .check = check_times},
        {"label", N_("Label"), N_("Partials with one label, a range of them, or even or odd ones"),
         SFK_PARAM_TEXT, "N|MIN:MAX|even|odd", .fallback = "1", .check = check_labels},
        {NULL},
    };
    return params;
}

static gboolean is_quieter(const SfkPartial *partial, gconstpointer amplitude) {
    return partial->peak_amplitude < *(const double *)amplitude;
}

static gboolean is_shorter(const SfkPartial *partial, gconstpointer length_s) {
    return sfk_partial_get_end_s(partial) - sfk_partial_get_start_s(partial) <
           *(const double *)length_s;
}

static gboolean is_in_band(const SfkPartial *partial, gconstpointer data) {
    const double *band_hz = data;
    double hz = sfk_partial_get_mean_hz(partial);
    return hz >= band_hz[0] && hz <= band_hz[1];
}

static gboolean has_label(const SfkPartial *partial, gconstpointer data) {
    const Labels *labels = data;
    return partial->label >= labels->range[0] && partial->label <= labels->range[1] &&
           (partial->label - (int)labels->range[0]) % labels->step == 0;
}

SfkSelection *sfk_select_quieter(const SfkSound *sound, double peak_db) {
    return sfk_selection_new_where(sound, is_quieter, &(double){sfk_db_to_amplitude(peak_db)});
}

SfkSelection *sfk_select_shorter(const SfkSound *sound, double length_s) {
    return sfk_selection_new_where(sound, is_shorter, &length_s);
}

static SfkSelection *select_loudest(const SfkSelection *among, gsize wanted) {
    typedef struct {
        double minus_energy;
        gsize partial;
    } Ranked;
    const SfkSound *sound = sfk_selection_get_sound(among);
    g_autoptr(GArray) ranking = g_array_new(FALSE, FALSE, sizeof(Ranked));
    gsize count;
    const SfkSpan *spans = sfk_selection_get_spans(among, &count);
    for (gsize i = 0; i < count; i++) {
        if (i == 0 || spans[i].partial != spans[i - 1].partial) {
            g_array_append_val(ranking, ((Ranked){0.0, spans[i].partial}));
        }
        SfkEnergy energy =
            sfk_partial_energy_between(sfk_sound_get_partial(sound, spans[i].partial),
                                       spans[i].from_s, spans[i].to_s, &(gsize){0});
        g_array_index(ranking, Ranked, ranking->len - 1).minus_energy -= energy.tone + energy.noise;
    }
    g_array_sort(ranking, sfk_compare_doubles);
    GArray *loudest = sfk_spans_new();
    for (gsize i = 0; i < MIN(wanted, ranking->len); i++) {
        sfk_spans_add(loudest, g_array_index(ranking, Ranked, i).partial, -INFINITY, INFINITY);
    }
    return sfk_selection_new_take(sound, loudest);
}

static SfkSelection *find(const SfkSelection *selection, gboolean narrows, const char *name,
                          const SfkOptions *options) {
    const SfkSound *sound = sfk_selection_get_sound(selection);
    const char *text = sfk_options_get_text(options, name);
    double range[2];
    if (g_str_equal(name, "harmonics")) {
        return sfk_select_harmonics(selection, sfk_options_get_choice(options, name));
    }
    if (g_str_equal(name, "quieter")) {
        return sfk_select_quieter(sound, sfk_options_get_number(options, name));
    }
    if (g_str_equal(name, "shorter")) {
        return sfk_select_shorter(sound, sfk_options_get_number(options, name));
    }
    if (g_str_equal(name, "loudest")) {
        g_autoptr(SfkSelection) among =
            narrows ? sfk_selection_ref(selection) : sfk_selection_new_all(sound);
        return select_loudest(among, (gsize)sfk_options_get_number(options, name));
    }
    if (g_str_equal(name, "band") && parse_band(text, range, NULL)) {
        return sfk_selection_new_where(sound, is_in_band, range);
    }
    if (g_str_equal(name, "time") && parse_times(text, range, NULL)) {
        return sfk_selection_new_between(sound, range[0], range[1]);
    }
    Labels labels;
    parse_labels(text, &labels, NULL);
    return sfk_selection_new_where(sound, has_label, &labels);
}

SfkSelection *sfk_selection_by_rule(const SfkSelection *selection, SfkCombine how, const char *name,
                                    const SfkOptions *options) {
    gboolean narrows = how == SFK_COMBINE_SUBTRACT || how == SFK_COMBINE_INTERSECT;
    g_autoptr(SfkSelection) found = find(selection, narrows, name, options);
    return sfk_selection_combine(selection, how, found);
}

static SfkSelection *apply_term(const SfkSelection *selection, const char *term, GError **error) {
    if (g_str_equal(term, "all")) {
        return sfk_selection_new_all(sfk_selection_get_sound(selection));
    }
    if (g_str_equal(term, "invert")) {
        return sfk_selection_invert(selection);
    }
    SfkCombine how =
        g_str_has_prefix(term, "harmonics") ? SFK_COMBINE_REPLACE : SFK_COMBINE_INTERSECT;
    if (*term == '+' || *term == '-') {
        how = *term++ == '+' ? SFK_COMBINE_ADD : SFK_COMBINE_SUBTRACT;
    }
    const char *colon = strchr(term, ':');
    g_autofree char *name = g_strndup(term, strcspn(term, ":"));
    const SfkParam *rule = sfk_params_find(sfk_rule_params(), name);
    if (!rule) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT, _("there is no rule “%s”"), name);
        return NULL;
    }
    if (!colon && rule->kind != SFK_PARAM_CHOICE) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT, _("“%s” needs a value, as in %s:%s"),
                    name, name, rule->fallback);
        return NULL;
    }
    g_autoptr(SfkOptions) options = sfk_options_new(sfk_rule_params());
    return sfk_options_set(options, name, colon ? colon + 1 : NULL, error)
               ? sfk_selection_by_rule(selection, how, name, options)
               : NULL;
}

SfkSelection *sfk_selection_parse(const SfkSound *sound, const char *text, GError **error) {
    g_autofree char *valid = g_utf8_make_valid(*text ? text : " ", -1);
    g_auto(GStrv) terms = g_strsplit(valid, ",", -1);
    SfkSelection *selection = sfk_selection_new_all(sound);
    for (char **term = terms; selection && *term; term++) {
        g_autoptr(SfkSelection) before = selection;
        selection = apply_term(before, g_strstrip(*term), error);
    }
    return selection;
}

gboolean sfk_selection_check(const char *text, GError **error) {
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    g_autoptr(SfkSound) silence = sfk_sound_builder_build(builder);
    g_autoptr(SfkSelection) selection = sfk_selection_parse(silence, text, error);
    return selection != NULL;
}
