#include "ui/morph/summary.h"

#include "model/morph/settings.h"
#include "model/options-private.h"
#include "ui/plot/format.h"

#include <glib/gi18n-lib.h>
#include <math.h>

char *sfk_summarize_pairing(const SfkMorphPair *pair, const SfkOptions *prepare G_GNUC_UNUSED) {
    static const char *const ways[] = {
        [SFK_CORRESPONDENCE_HARMONIC] = N_("Paired as harmonics."),
        [SFK_CORRESPONDENCE_MATCH] = N_("Paired with nearby partials."),
        [SFK_CORRESPONDENCE_LABELS] = N_("Paired by their labels."),
    };
    GString *text = g_string_new(_(ways[pair->correspondence]));
    g_string_append_c(text, ' ');
    g_string_append_printf(text, _("%.0f%% of the energy has a partner."),
                           100.0 * pair->paired_share);
    for (int side = 0; side < 2; side++) {
        if (pair->sides[side].gain_db != 0.0) {
            g_autofree char *gain = sfk_format_db(-pair->sides[side].gain_db);
            g_string_append_c(text, ' ');
            g_string_append_printf(text, _("%s is turned down by %s."), sfk_side_get_name(side),
                                   gain);
        }
    }
    return g_string_free(text, FALSE);
}

char *sfk_summarize_timing(const SfkMorphPair *pair, const SfkOptions *prepare) {
    guint count = pair->time_points->len;
    if (count == 0) {
        return g_strdup(_("No time points. Double-click on A or B to add one."));
    }
    if (sfk_options_is_set(prepare, "time-points")) {
        return g_strdup_printf(
            ngettext("%u time point, set by hand.", "%u time points, set by hand.", count), count);
    }
    if (sfk_options_get_choice(prepare, "align") == SFK_ALIGN_MARKERS) {
        return g_strdup_printf(
            ngettext("%u time point, from markers.", "%u time points, from markers.", count),
            count);
    }
    return g_strdup_printf(ngettext("%u time point, from onsets and ends.",
                                    "%u time points, from onsets and ends.", count),
                           count);
}

static int find_suggested_side(const SfkMorphPair *pair, const SfkOptions *prepare) {
    for (int side = 0; side < 2; side++) {
        int multiple = pair->sides[side].suggested_multiple;
        if (multiple > 1 &&
            multiple !=
                sfk_options_get_number(prepare, sfk_morph_side_option(SFK_SIDE_MULTIPLE, side))) {
            return side;
        }
    }
    return -1;
}

char *sfk_summarize_suggestion(const SfkMorphPair *pair, const SfkOptions *prepare) {
    int side = find_suggested_side(pair, prepare);
    if (side < 0) {
        return NULL;
    }
    int multiple = pair->sides[side].suggested_multiple;
    return g_strdup_printf(_("%s lies near harmonic %d of %s. Multiplying its labels by %d keeps "
                             "the partials from sweeping."),
                           sfk_side_get_name(side), multiple, sfk_side_get_name(!side), multiple);
}

void sfk_accept_suggestion(const SfkMorphPair *pair, SfkOptions *prepare) {
    int side = find_suggested_side(pair, prepare);
    if (side >= 0) {
        sfk_options_set_number(prepare, sfk_morph_side_option(SFK_SIDE_MULTIPLE, side),
                               pair->sides[side].suggested_multiple, NULL);
    }
}

SfkOptions *sfk_list_automatic_choices(const SfkMorphPair *pair) {
    SfkOptions *chosen = sfk_options_new(sfk_morph_prepare_params());
    for (int side = 0; side < 2; side++) {
        if (pair->sides[side].pitch_hz > 0.0) {
            char hz[G_ASCII_DTOSTR_BUF_SIZE];
            sfk_options_set(chosen, sfk_morph_side_option(SFK_SIDE_REFERENCE, side),
                            g_ascii_formatd(hz, sizeof hz, "%.1f", pair->sides[side].pitch_hz),
                            NULL);
        }
    }
    return chosen;
}
