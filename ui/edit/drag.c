#include "ui/edit/drag.h"

#include "model/units.h"
#include "ui/plot/envelopes.h"
#include "ui/plot/format.h"

#include <glib/gi18n.h>

#define CLICK_RADIUS 6.0
#define GRAB_RADIUS 3.0
#define PATH_STEP 2.0
#define SEMITONE_CENTS 100.0
#define TIME_STEP_S 0.01

static SfkCombine combine_of(SfkPress press) {
    if (press.shift) {
        return press.control ? SFK_COMBINE_INTERSECT : SFK_COMBINE_ADD;
    }
    return press.control ? SFK_COMBINE_SUBTRACT : SFK_COMBINE_REPLACE;
}

gboolean sfk_is_on_selection(SfkEditor *editor, const SfkPlotFrame *frame, SfkPlace place) {
    SfkProjection projection = sfk_frame_get_projection(frame);
    return sfk_editor_get_part(editor) &&
           sfk_hit_test(sfk_editor_get_sound(editor), sfk_editor_get_selection(editor), &projection,
                        place, GRAB_RADIUS, &(SfkPartialHit){0});
}

/* Where partials cross, those tools that act on one prefer what is selected. */
static void find_hit(SfkDrag *drag, double least_amplitude) {
    const SfkSound *sound = sfk_editor_get_sound(drag->editor);
    SfkProjection projection = sfk_frame_get_projection(&drag->frame);
    SfkPlace place = drag->press.place;
    if (drag->tool == SFK_TOOL_POINT || drag->tool == SFK_TOOL_SPLIT || drag->press.control) {
        drag->has_hit = sfk_hit_test(sound, sfk_editor_get_selection(drag->editor), &projection,
                                     place, CLICK_RADIUS, &drag->hit);
    }
    projection.least_amplitude = least_amplitude;
    drag->has_hit =
        drag->has_hit || sfk_hit_test(sound, NULL, &projection, place, CLICK_RADIUS, &drag->hit);
    if (drag->has_hit) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, drag->hit.partial);
        drag->hit_point = sfk_partial_get_points(partial, &(gsize){0})[drag->hit.point];
    }
}

static void rub_out(SfkDrag *drag) {
    sfk_editor_push_gesture(drag->editor,
                            sfk_edit_rub_out(&drag->frame, drag->path, SFK_ERASER_RADIUS));
}

SfkDrag *sfk_drag_begin(SfkEditor *editor, SfkTool tool, const SfkPlotFrame *frame,
                        double least_amplitude, SfkPress press) {
    SfkDrag *drag = g_new(SfkDrag, 1);
    *drag = (SfkDrag){editor, tool, *frame, press, .last = press.place};
    drag->path = g_array_new(FALSE, FALSE, sizeof(SfkPlace));
    g_array_append_val(drag->path, press.place);
    find_hit(drag, least_amplitude);
    if (tool == SFK_TOOL_SELECT && combine_of(press) == SFK_COMBINE_REPLACE &&
        sfk_is_on_selection(editor, frame, press.place)) {
        drag->tool = SFK_TOOL_MOVE;
    } else if (tool == SFK_TOOL_POINT && drag->has_hit) {
        sfk_editor_push(editor, sfk_edit_select_partial(drag->hit.partial, SFK_COMBINE_REPLACE));
        sfk_editor_set_point(editor, drag->hit.point);
    } else if (tool == SFK_TOOL_ERASE) {
        rub_out(drag);
    }
    return drag;
}

static void set_readout(SfkDrag *drag, char *text) {
    g_free(drag->readout);
    drag->readout = text;
}

static char *format_change(double value, int decimals, const char *unit) {
    g_autofree char *number = sfk_format_number(value, decimals);
    return g_strdup_printf("%s%s %s", value > 0.0 ? "+" : "", number, unit);
}

static double snap(double value, double step, gboolean snaps) {
    return snaps ? step * round(value / step) : value;
}

/* Fills in the operation that a vertical drag stands for in this plot, and returns its read-out. */
static char *pull_vertically(const SfkDrag *drag, SfkPress now, SfkPull *pull) {
    const SfkPlotFrame *frame = &drag->frame;
    double from = sfk_frame_from_y(frame, drag->press.place.y);
    double to = sfk_frame_from_y(frame, now.place.y);
    if (frame->y.kind == SFK_SCALE_DB) {
        *pull = (SfkPull){.operation = "gain", .amount = snap(to - from, 1.0, now.control)};
        return format_change(pull->amount, 1, _("dB"));
    }
    if (frame->y.kind == SFK_SCALE_PERCENT) {
        double amount = snap(CLAMP(to - from, -1.0, 1.0), 0.1, now.control);
        *pull = (SfkPull){.operation = "noisiness", .amount = amount};
        return format_change(100.0 * amount, 0, "%");
    }
    if (drag->tool == SFK_TOOL_SHIFT) {
        *pull =
            (SfkPull){.operation = "frequency-shift", .amount = snap(to - from, 10.0, now.control)};
        return format_change(pull->amount, 1, _("Hz"));
    }
    double cents = sfk_ratio_to_cents(fmax(to, 1.0) / fmax(from, 1.0));
    *pull = (SfkPull){.operation = "shift", .amount = snap(cents, SEMITONE_CENTS, now.control)};
    return format_change(pull->amount, 0, _("cents"));
}

static double time_moved_s(const SfkDrag *drag, SfkPress now) {
    double moved_s = sfk_frame_from_x(&drag->frame, now.place.x) -
                     sfk_frame_from_x(&drag->frame, drag->press.place.x);
    return snap(moved_s, TIME_STEP_S, now.control);
}

/* A drag keeps to the direction it started in, so that moving in time does not detune. */
static void pull_selection(SfkDrag *drag, SfkPress now) {
    gboolean is_free = now.shift && drag->tool == SFK_TOOL_MOVE;
    gboolean is_sideways = drag->is_sideways && drag->tool == SFK_TOOL_MOVE;
    SfkPull pull = {0};
    g_autofree char *vertical = is_free || !is_sideways ? pull_vertically(drag, now, &pull) : NULL;
    pull.move_s = is_free || is_sideways ? time_moved_s(drag, now) : 0.0;
    g_autofree char *sideways =
        is_free || is_sideways ? format_change(pull.move_s, 3, _("s")) : NULL;
    set_readout(drag,
                g_strjoin("  ", vertical ? vertical : sideways, vertical ? sideways : NULL, NULL));
    const SfkOperation *named = sfk_operation_find(sideways ? "move" : pull.operation);
    const char *label = is_free ? _("Move") : _(sfk_operation_get_label(named));
    sfk_editor_push_gesture(drag->editor, sfk_edit_pull(&pull, label));
}

static void stretch_selection(SfkDrag *drag, SfkPress now) {
    SfkPull pull = {.stretch_s = time_moved_s(drag, now),
                    .grabbed_s = sfk_frame_from_x(&drag->frame, drag->press.place.x)};
    set_readout(drag, format_change(pull.stretch_s, 3, _("s")));
    sfk_editor_push_gesture(drag->editor, sfk_edit_pull(&pull, _("Stretch")));
}

static void move_breakpoint(SfkDrag *drag, SfkPress now) {
    const SfkPlotFrame *frame = &drag->frame;
    SfkBreakpoint point = drag->hit_point;
    double y = sfk_frame_to_y(frame, sfk_envelope_value_of(&point, frame->y.kind));
    y = CLAMP(y, 0.0, frame->height) + now.place.y - drag->press.place.y;
    double value = sfk_frame_from_y(frame, CLAMP(y, 0.0, frame->height));
    point.time_s += time_moved_s(drag, now);
    if (frame->y.kind == SFK_SCALE_DB) {
        point.amplitude = (float)sfk_db_to_amplitude(value);
    } else if (frame->y.kind == SFK_SCALE_PERCENT) {
        point.noisiness = (float)value;
    } else {
        point.frequency_hz = (float)value;
    }
    sfk_editor_push_gesture(drag->editor,
                            sfk_edit_set_breakpoint(drag->hit.partial, drag->hit.point, &point));
}

static void outline_box(SfkDrag *drag, double top, double bottom) {
    double left = drag->press.place.x;
    double right = drag->last.x;
    SfkPlace corners[] = {{left, top}, {right, top}, {right, bottom}, {left, bottom}};
    g_array_set_size(drag->path, 0);
    g_array_append_vals(drag->path, corners, G_N_ELEMENTS(corners));
}

static gboolean extend_path(SfkDrag *drag) {
    SfkPlace end = g_array_index(drag->path, SfkPlace, drag->path->len - 1);
    gboolean is_far = hypot(drag->last.x - end.x, drag->last.y - end.y) >= PATH_STEP;
    if (is_far) {
        g_array_append_val(drag->path, drag->last);
    }
    return is_far;
}

void sfk_drag_move(SfkDrag *drag, SfkPress now) {
    double dx = now.place.x - drag->press.place.x;
    double dy = now.place.y - drag->press.place.y;
    if (!drag->is_dragging && hypot(dx, dy) < SFK_DRAG_THRESHOLD) {
        return;
    }
    drag->is_sideways = drag->is_dragging ? drag->is_sideways : fabs(dx) > fabs(dy);
    drag->is_dragging = TRUE;
    drag->last = now.place;
    switch (drag->tool) {
    case SFK_TOOL_SELECT:
        outline_box(drag, drag->press.place.y, now.place.y);
        break;
    case SFK_TOOL_RANGE:
        outline_box(drag, -1.0, drag->frame.height + 1.0);
        break;
    case SFK_TOOL_LASSO:
        extend_path(drag);
        break;
    case SFK_TOOL_MOVE:
    case SFK_TOOL_SHIFT:
        pull_selection(drag, now);
        break;
    case SFK_TOOL_STRETCH:
        stretch_selection(drag, now);
        break;
    case SFK_TOOL_POINT:
        if (drag->has_hit) {
            move_breakpoint(drag, now);
        }
        break;
    case SFK_TOOL_DRAW:
        if (sfk_scale_is_frequency(&drag->frame.y) && extend_path(drag)) {
            sfk_editor_push_gesture(drag->editor, sfk_edit_draw(&drag->frame, drag->path));
        }
        break;
    case SFK_TOOL_ERASE:
        if (extend_path(drag)) {
            rub_out(drag);
        }
        break;
    default:
        break;
    }
}

static void split_at_hit(const SfkDrag *drag) {
    const SfkSelection *selection = sfk_editor_get_selection(drag->editor);
    if (selection && !sfk_selection_holds(selection, drag->hit.partial, drag->hit.time_s)) {
        sfk_editor_push(drag->editor,
                        sfk_edit_select_partial(drag->hit.partial, SFK_COMBINE_REPLACE));
    }
    sfk_editor_push(drag->editor, sfk_edit_operate_by("split", drag->hit.time_s));
}

static gboolean click(const SfkDrag *drag) {
    SfkCombine how = combine_of(drag->press);
    if (drag->has_hit) {
        sfk_editor_set_point(drag->editor, drag->hit.point);
        sfk_editor_push(drag->editor, sfk_edit_select_partial(drag->hit.partial, how));
    } else if (how == SFK_COMBINE_REPLACE) {
        sfk_editor_push(drag->editor, sfk_edit_select_times(0.0, 0.0, how));
    }
    return !drag->has_hit && how == SFK_COMBINE_REPLACE;
}

gboolean sfk_drag_release(SfkDrag *drag) {
    const SfkPlotFrame *frame = &drag->frame;
    SfkCombine how = combine_of(drag->press);
    if (drag->tool == SFK_TOOL_SPLIT && drag->has_hit) {
        split_at_hit(drag);
    } else if (!drag->is_dragging) {
        return drag->tool != SFK_TOOL_ERASE && click(drag);
    } else if (drag->tool == SFK_TOOL_RANGE) {
        sfk_editor_push(drag->editor,
                        sfk_edit_select_times(sfk_frame_from_x(frame, drag->press.place.x),
                                              sfk_frame_from_x(frame, drag->last.x), how));
    } else if (drag->tool == SFK_TOOL_SELECT || drag->tool == SFK_TOOL_LASSO) {
        sfk_editor_push(drag->editor, sfk_edit_select_inside(frame, drag->path, how));
    }
    return FALSE;
}

void sfk_drag_free(SfkDrag *drag) {
    sfk_editor_end_gesture(drag->editor);
    g_array_unref(drag->path);
    g_free(drag->readout);
    g_free(drag);
}
