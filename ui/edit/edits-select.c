/* The edits that only select. */
#include "ui/edit/edits.h"

#include "model/edit/rules.h"
#include "model/options-private.h"

#include <glib/gi18n.h>

typedef struct {
    SfkPlotFrame frame;
    SfkCombine how;
} Area;

typedef struct {
    SfkSpan span;
    SfkCombine how;
} Pick;

typedef SfkSelection *(*SelectFunc)(const SfkSelection *selection);

static SfkSelection *select_with(const SfkEdit *edit, const SfkSelection *selection, SfkJob *job,
                                 GError **error) {
    return (*(const SelectFunc *)edit->values)(selection);
}

SfkEdit *sfk_edit_select_with(SfkSelection *(*func)(const SfkSelection *selection)) {
    return sfk_edit_reaching(SFK_REACH_EACH, sfk_edit_new(select_with, NULL, &func, sizeof func));
}

SfkEdit *sfk_edit_select_same(void) {
    return sfk_edit_select_with(sfk_selection_ref);
}

static SfkSelection *select_partial(const SfkEdit *edit, const SfkSelection *selection, SfkJob *job,
                                    GError **error) {
    const Pick *pick = edit->values;
    /* The index was found earlier, and an edit then under way may have shortened the sound. */
    gboolean is_there =
        pick->span.partial < sfk_sound_count_partials(sfk_selection_get_sound(selection));
    g_autoptr(SfkSelection) found =
        sfk_selection_new(sfk_selection_get_sound(selection), &pick->span, is_there);
    return sfk_selection_combine(selection, pick->how, found);
}

SfkEdit *sfk_edit_select_partial(gsize partial, SfkCombine how) {
    Pick pick = {{partial, -INFINITY, INFINITY}, how};
    return sfk_edit_new(select_partial, NULL, &pick, sizeof pick);
}

static SfkSelection *select_times(const SfkEdit *edit, const SfkSelection *selection, SfkJob *job,
                                  GError **error) {
    const Pick *pick = edit->values;
    g_autoptr(SfkSelection) found = sfk_selection_new_between(sfk_selection_get_sound(selection),
                                                              pick->span.from_s, pick->span.to_s);
    return sfk_selection_combine(selection, pick->how, found);
}

SfkEdit *sfk_edit_select_times(double from_s, double to_s, SfkCombine how) {
    Pick pick = {{0, fmin(from_s, to_s), fmax(from_s, to_s)}, how};
    return sfk_edit_reaching(SFK_REACH_EACH, sfk_edit_new(select_times, NULL, &pick, sizeof pick));
}

static SfkSelection *select_inside(const SfkEdit *edit, const SfkSelection *selection, SfkJob *job,
                                   GError **error) {
    const Area *area = edit->values;
    SfkProjection projection = sfk_frame_get_projection(&area->frame);
    g_autoptr(SfkSelection) found =
        sfk_select_inside(sfk_selection_get_sound(selection), &projection,
                          (SfkPlace *)edit->path->data, edit->path->len);
    return sfk_selection_combine(selection, area->how, found);
}

SfkEdit *sfk_edit_select_inside(const SfkPlotFrame *frame, const GArray *outline, SfkCombine how) {
    SfkEdit *edit = sfk_edit_new(select_inside, NULL, &(Area){*frame, how}, sizeof(Area));
    edit->path = g_array_copy((GArray *)outline);
    return sfk_edit_reaching(SFK_REACH_EACH, edit);
}

static SfkSelection *select_by_rule(const SfkEdit *edit, const SfkSelection *selection, SfkJob *job,
                                    GError **error) {
    if (g_str_equal(edit->name, "harmonics") && sfk_selection_is_empty(selection)) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_UNSUITABLE,
                    _("Click the fundamental first, to select its harmonics"));
        return NULL;
    }
    return sfk_selection_by_rule(selection, *(SfkCombine *)edit->values, edit->name, edit->options);
}

SfkEdit *sfk_edit_select_by_rule(const char *name, const SfkOptions *options, SfkCombine how) {
    SfkEdit *edit = sfk_edit_new(select_by_rule, NULL, &how, sizeof how);
    edit->name = g_strdup(name);
    edit->options = sfk_options_copy_or_new(options, sfk_rule_params());
    return sfk_edit_reaching(g_str_equal(name, "harmonics") ? SFK_REACH_ONE : SFK_REACH_EACH, edit);
}
