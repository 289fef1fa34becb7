#include "ui/edit/edits.h"

#include "model/edit/mix.h"
#include "model/edit/pieces.h"
#include "model/edit/points.h"
#include "ui/edit/other-channels.h"
#include "ui/plot/envelopes.h"

#include <glib/gi18n.h>

#define DRAWN_AMPLITUDE 0.05F
#define LEAST_STRETCH 0.01

typedef struct {
    SfkPlotFrame frame;
    double radius;
} Area;

typedef struct {
    gsize partial;
    gsize point;
    SfkBreakpoint wanted;
} PointChange;

typedef struct {
    gsize index;
    double time_s;
} MarkerChange;

SfkEdit *sfk_edit_new(SfkEditFunc run, const char *label, gconstpointer values, gsize size) {
    SfkEdit *edit = g_new(SfkEdit, 1);
    *edit = (SfkEdit){run, g_strdup(label), .values = g_memdup2(values, size)};
    return edit;
}

void sfk_edit_free(SfkEdit *edit) {
    g_free(edit->label);
    g_free(edit->values);
    g_clear_pointer(&edit->path, g_array_unref);
    g_free(edit->name);
    sfk_options_free(edit->options);
    g_clear_pointer(&edit->second, g_ptr_array_unref);
    g_clear_pointer(&edit->others, g_ptr_array_unref);
    g_free(edit);
}

SfkEdit *sfk_edit_reaching(SfkReach reach, SfkEdit *edit) {
    edit->reach = reach;
    return edit;
}

static double place_in_frame(const SfkBreakpoint *point, gconstpointer data) {
    const SfkPlotFrame *frame = data;
    double y = sfk_frame_to_y(frame, sfk_envelope_value_of(point, frame->y.kind));
    return sfk_confine_position(y);
}

SfkProjection sfk_frame_get_projection(const SfkPlotFrame *frame) {
    return (SfkProjection){frame->x.low, frame->width / (frame->x.high - frame->x.low),
                           place_in_frame, frame};
}

static SfkEdit *new_with_path(SfkEditFunc run, const char *label, Area area, const GArray *path) {
    SfkEdit *edit = sfk_edit_new(run, label, &area, sizeof area);
    edit->path = g_array_copy((GArray *)path);
    return edit;
}

static SfkSelection *find_target(const SfkEdit *edit, const SfkSelection *selection) {
    if (!sfk_selection_is_empty(selection)) {
        return sfk_selection_ref(selection);
    }
    sfk_others_select(edit->others, sfk_selection_new_all);
    return sfk_selection_new_all(sfk_selection_get_sound(selection));
}

/* Where nothing was selected before, nothing is after. */
static SfkSelection *follow(const SfkEdit *edit, const SfkSelection *before,
                            const SfkSelection *result) {
    if (!result || !sfk_selection_is_empty(before)) {
        return sfk_selection_ref(result);
    }
    sfk_others_select(edit->others, sfk_selection_new_none);
    return sfk_selection_new_none(sfk_selection_get_sound(result));
}

static SfkSelection *operate(const SfkEdit *edit, const SfkSelection *selection, SfkJob *job,
                             GError **error) {
    g_autoptr(SfkSelection) target = find_target(edit, selection);
    g_autoptr(SfkSelection) result =
        sfk_edit_apply(edit, target, edit->name, edit->options, job, error);
    return follow(edit, selection, result);
}

SfkEdit *sfk_edit_operate(const SfkOperation *operation, const SfkOptions *options,
                          GPtrArray *second) {
    SfkEdit *edit = sfk_edit_new(operate, _(sfk_operation_get_label(operation)), NULL, 0);
    edit->name = g_strdup(sfk_operation_get_name(operation));
    edit->options = sfk_options_copy(options);
    edit->second = second ? g_ptr_array_ref(second) : NULL;
    return sfk_edit_reaching(SFK_REACH_TOGETHER, edit);
}

/* The amount is kept in the argument's range. */
static SfkOptions *options_for(const char *name, double amount) {
    const SfkParam *params = sfk_operation_get_params(sfk_operation_find(name));
    const SfkParam *argument = sfk_params_find(params, name);
    SfkOptions *options = sfk_options_new(params);
    if (argument) {
        sfk_options_set_number(options, name, CLAMP(amount, argument->minimum, argument->maximum),
                               NULL);
    }
    return options;
}

SfkEdit *sfk_edit_operate_by(const char *name, double amount) {
    g_autoptr(SfkOptions) options = options_for(name, amount);
    return sfk_edit_operate(sfk_operation_find(name), options, NULL);
}

/* Replaces `*target`, with NULL on failure, and does nothing to NULL. */
static void step(const SfkEdit *edit, SfkSelection **target, const char *name, double amount,
                 SfkJob *job, GError **error) {
    g_autoptr(SfkSelection) before = *target;
    g_autoptr(SfkOptions) options = options_for(name, amount);
    *target = before ? sfk_edit_apply(edit, before, name, options, job, error) : NULL;
}

static SfkSelection *pull_target(const SfkEdit *edit, const SfkSelection *selection, SfkJob *job,
                                 GError **error) {
    const SfkPull *pull = edit->values;
    g_autoptr(SfkSelection) target = find_target(edit, selection);
    double from_s;
    double to_s;
    sfk_selection_get_times(target, &from_s, &to_s);
    double start_s = fmax(from_s + pull->move_s, fmin(from_s, 0.0));
    if (pull->stretch_s != 0.0 && to_s > from_s) {
        double least_s = LEAST_STRETCH * (to_s - from_s);
        if (pull->grabbed_s < 0.5 * (from_s + to_s)) {
            start_s = fmin(fmax(from_s + pull->stretch_s, 0.0), to_s - least_s);
        }
        double end_s = pull->grabbed_s < 0.5 * (from_s + to_s) ? to_s : to_s + pull->stretch_s;
        step(edit, &target, "stretch", fmax(end_s - start_s, least_s) / (to_s - from_s), job,
             error);
    }
    if (pull->operation) {
        step(edit, &target, pull->operation, pull->amount, job, error);
    }
    if (target) {
        sfk_selection_get_times(target, &from_s, &to_s);
        step(edit, &target, "move", fmax(start_s - from_s, -fmax(from_s, 0.0)), job, error);
    }
    return follow(edit, selection, target);
}

SfkEdit *sfk_edit_pull(const SfkPull *pull, const char *label) {
    return sfk_edit_reaching(SFK_REACH_TOGETHER,
                             sfk_edit_new(pull_target, label, pull, sizeof *pull));
}

static SfkSelection *paste(const SfkEdit *edit, const SfkSelection *selection, SfkJob *job,
                           GError **error) {
    double at_s = *(double *)edit->values;
    const SfkSound *copied = edit->second->pdata[0];
    double by_s = isnan(at_s) ? 0.0 : at_s - sfk_sound_find_start_s(copied);
    return sfk_paste(sfk_selection_get_sound(selection), copied, by_s, job, error);
}

SfkEdit *sfk_edit_paste(double at_s) {
    SfkEdit *edit = sfk_edit_new(paste, _("Paste"), &at_s, sizeof at_s);
    edit->pastes = TRUE;
    return edit;
}

static SfkSelection *set_breakpoint(const SfkEdit *edit, const SfkSelection *selection, SfkJob *job,
                                    GError **error) {
    const PointChange *change = edit->values;
    const SfkSound *sound = sfk_selection_get_sound(selection);
    /* The indices were found earlier, and an edit then under way may have shortened the sound. */
    gsize count = 0;
    if (change->partial < sfk_sound_count_partials(sound)) {
        sfk_partial_get_points(sfk_sound_get_partial(sound, change->partial), &count);
    }
    return change->point < count
               ? sfk_set_breakpoint(sound, change->partial, change->point, &change->wanted)
               : sfk_selection_ref(selection);
}

SfkEdit *sfk_edit_set_breakpoint(gsize partial, gsize point, const SfkBreakpoint *wanted) {
    PointChange change = {partial, point, *wanted};
    return sfk_edit_new(set_breakpoint, _("Move breakpoint"), &change, sizeof change);
}

static SfkSelection *draw(const SfkEdit *edit, const SfkSelection *selection, SfkJob *job,
                          GError **error) {
    const SfkPlotFrame *frame = &((const Area *)edit->values)->frame;
    g_autofree SfkBreakpoint *stroke = g_new(SfkBreakpoint, edit->path->len);
    for (guint i = 0; i < edit->path->len; i++) {
        SfkPlace place = g_array_index(edit->path, SfkPlace, i);
        double hz = sfk_frame_from_y(frame, CLAMP(place.y, 0.0, frame->height));
        stroke[i] = (SfkBreakpoint){sfk_frame_from_x(frame, place.x), (float)hz, DRAWN_AMPLITUDE};
    }
    return sfk_draw_partial(sfk_selection_get_sound(selection), stroke, edit->path->len);
}

SfkEdit *sfk_edit_draw(const SfkPlotFrame *frame, const GArray *path) {
    return new_with_path(draw, _("Draw partial"), (Area){*frame}, path);
}

static SfkSelection *rub_out(const SfkEdit *edit, const SfkSelection *selection, SfkJob *job,
                             GError **error) {
    const Area *area = edit->values;
    SfkProjection projection = sfk_frame_get_projection(&area->frame);
    g_autoptr(SfkSelection) touched =
        sfk_select_along(sfk_selection_get_sound(selection), &projection,
                         (SfkPlace *)edit->path->data, edit->path->len, area->radius);
    if (sfk_selection_is_empty(touched)) {
        return sfk_selection_ref(selection);
    }
    g_autoptr(SfkSound) rest = sfk_selection_erase(touched);
    return sfk_selection_carry(selection, rest);
}

SfkEdit *sfk_edit_rub_out(const SfkPlotFrame *frame, const GArray *path, double radius) {
    return sfk_edit_reaching(
        SFK_REACH_EACH, new_with_path(rub_out, _("Erase"), (Area){*frame, .radius = radius}, path));
}

static SfkSelection *set_marker(const SfkEdit *edit, const SfkSelection *selection, SfkJob *job,
                                GError **error) {
    const MarkerChange *change = edit->values;
    SfkMarker marker = {change->time_s, edit->name};
    g_autoptr(SfkSound) sound = sfk_set_marker(sfk_selection_get_sound(selection), change->index,
                                               edit->name ? &marker : NULL);
    gsize count;
    const SfkSpan *spans = sfk_selection_get_spans(selection, &count);
    return sfk_selection_new(sound, spans, count);
}

SfkEdit *sfk_edit_set_marker(gsize index, const SfkMarker *marker, const char *label) {
    MarkerChange change = {index, marker ? marker->time_s : 0.0};
    SfkEdit *edit = sfk_edit_new(set_marker, label, &change, sizeof change);
    edit->name = marker ? g_strdup(marker->name) : NULL;
    return sfk_edit_reaching(SFK_REACH_TOGETHER, edit);
}
