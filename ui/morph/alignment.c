#include "ui/morph/alignment.h"

#include "ui/envelope/snap.h"
#include "ui/morph/setup.h"
#include "ui/signals.h"

#include <glib/gi18n.h>

struct _SfkAlignment {
    GObject parent_instance;
    SfkWorkspace workspace;
    SfkTimeAxis *axes[SFK_CLOCK_COUNT];
    GArray *points;
    double sources_s[2];
    int highlight;
    gboolean is_moving;
    gboolean is_mirroring;
};

G_DEFINE_FINAL_TYPE(SfkAlignment, sfk_alignment, G_TYPE_OBJECT)

static guint changed_signal;

static SfkClock find_clock(SfkAlignment *self, SfkTimeAxis *axis) {
    SfkClock clock = SFK_CLOCK_A;
    while (clock < SFK_CLOCK_RESULT && self->axes[clock] != axis) {
        clock++;
    }
    return clock;
}

static void mirror_view(SfkAlignment *self, SfkTimeAxis *from) {
    if (self->is_mirroring) {
        return;
    }
    self->is_mirroring = TRUE;
    SfkScale visible = sfk_time_axis_get_scale(from);
    for (int clock = 0; clock < SFK_CLOCK_COUNT; clock++) {
        sfk_time_axis_set_duration_s(self->axes[clock], sfk_time_axis_get_duration_s(from));
        sfk_time_axis_set_visible(self->axes[clock], visible.low, visible.high);
    }
    self->is_mirroring = FALSE;
}

static void mirror_hover(SfkAlignment *self, SfkTimeAxis *from) {
    if (self->is_mirroring) {
        return;
    }
    self->is_mirroring = TRUE;
    for (int clock = 0; clock < SFK_CLOCK_COUNT; clock++) {
        sfk_time_axis_set_hover_s(self->axes[clock],
                                  sfk_time_points_convert(self->points, find_clock(self, from),
                                                          clock, sfk_time_axis_get_hover_s(from)));
    }
    self->is_mirroring = FALSE;
}

static void mirror_transport(SfkAlignment *self) {
    SfkTimeAxis *result = self->axes[SFK_CLOCK_RESULT];
    double times_s[] = {0.0, 0.0, sfk_time_axis_get_playhead_s(result)};
    if (!sfk_time_axis_get_loop(result, &times_s[0], &times_s[1])) {
        times_s[1] = times_s[0];
    }
    for (int clock = 0; clock < SFK_CLOCK_RESULT; clock++) {
        double own_s[G_N_ELEMENTS(times_s)];
        for (gsize i = 0; i < G_N_ELEMENTS(times_s); i++) {
            own_s[i] = sfk_time_points_convert(self->points, SFK_CLOCK_RESULT, clock, times_s[i]);
        }
        sfk_time_axis_set_loop(self->axes[clock], own_s[0], own_s[1]);
        sfk_time_axis_set_playhead_s(self->axes[clock], own_s[2]);
    }
}

static void on_source_seek(SfkTimeAxis *axis, double time_s, SfkAlignment *self) {
    sfk_time_axis_seek(
        self->axes[SFK_CLOCK_RESULT],
        sfk_time_points_convert(self->points, find_clock(self, axis), SFK_CLOCK_RESULT, time_s));
}

static double get_source_duration_s(SfkAlignment *self, SfkSide side) {
    const SfkEntry *entry = sfk_workspace_get_source(&self->workspace, side);
    if (entry && entry->recording) {
        return sfk_audio_get_duration_s(entry->recording);
    }
    return entry && entry->sound ? sfk_sound_get_duration_s(entry->sound) : 0.0;
}

static double find_last_point_s(const SfkOptions *blend) {
    double last_s = 0.0;
    for (const SfkParam *param = sfk_morph_blend_params(); param->name; param++) {
        if (param->kind == SFK_PARAM_ENVELOPE && sfk_options_is_set(blend, param->name)) {
            gsize count;
            const SfkEnvelopePoint *points =
                sfk_envelope_get_points(sfk_options_get_envelope(blend, param->name), &count);
            last_s = MAX(last_s, points[count - 1].time_s);
        }
    }
    return last_s;
}

/* For the same sources it never shrinks, so that the plots hold still under an edit. */
static void update_duration(SfkAlignment *self, const SfkMorphSetup *setup) {
    SfkTimeAxis *axis = self->axes[SFK_CLOCK_RESULT];
    double a_s = get_source_duration_s(self, SFK_SIDE_A);
    double b_s = get_source_duration_s(self, SFK_SIDE_B);
    gboolean is_same = a_s == self->sources_s[SFK_SIDE_A] && b_s == self->sources_s[SFK_SIDE_B];
    self->sources_s[SFK_SIDE_A] = a_s;
    self->sources_s[SFK_SIDE_B] = b_s;
    const SfkMorphPair *pair = sfk_morpher_get_pair(self->workspace.morpher);
    double duration_s = fmax(fmax(a_s, b_s), find_last_point_s(setup->blend));
    duration_s = fmax(duration_s, pair ? sfk_morph_pair_get_duration_s(pair) : 0.0);
    sfk_time_axis_set_duration_s(
        axis, fmax(duration_s, is_same ? sfk_time_axis_get_duration_s(axis) : 0.0));
}

static void refresh(SfkAlignment *self) {
    const SfkMorphSetup *setup = sfk_workspace_get_setup(&self->workspace);
    guint count_before = self->points->len;
    g_array_set_size(self->points, 0);
    if (setup) {
        g_array_unref(self->points);
        self->points =
            sfk_time_points_read(setup->prepare, sfk_morpher_get_pair(self->workspace.morpher));
    }
    if (setup && !self->is_moving) {
        update_duration(self, setup);
    }
    if (self->points->len != count_before) {
        self->highlight = -1;
    }
    mirror_transport(self);
    g_signal_emit(self, changed_signal, 0);
}

static double get_timing(SfkAlignment *self) {
    return sfk_options_get_number(sfk_workspace_get_setup(&self->workspace)->prepare, "timing");
}

static void commit(SfkAlignment *self, const GArray *points, const char *label,
                   gconstpointer gesture) {
    g_autoptr(SfkOptions) prepare = sfk_workspace_copy_prepare(&self->workspace);
    sfk_time_points_write(points, prepare);
    sfk_workspace_commit_options(&self->workspace, prepare, label, gesture);
}

int sfk_alignment_add(SfkAlignment *self, SfkClock clock, double time_s) {
    g_autoptr(GArray) points = g_array_copy(self->points);
    int index = sfk_time_points_add(points, clock, time_s);
    if (index >= 0) {
        commit(self, points, _("Add Time Point"), NULL);
        sfk_alignment_set_highlight(self, index);
    }
    return index;
}

void sfk_alignment_remove(SfkAlignment *self, guint index) {
    if (index < self->points->len) {
        g_autoptr(GArray) points = g_array_remove_index(g_array_copy(self->points), index);
        commit(self, points, _("Remove Time Point"), NULL);
    }
}

void sfk_alignment_move(SfkAlignment *self, guint index, SfkClock clock, double time_s) {
    if (index < self->points->len) {
        double end_s = clock == SFK_CLOCK_RESULT ? sfk_time_axis_get_duration_s(self->axes[clock])
                                                 : self->sources_s[clock];
        end_s = MAX(end_s, sfk_time_points_get_s(self->points, index, clock));
        g_autoptr(GArray) points = g_array_copy(self->points);
        sfk_time_points_move(points, index, clock, MIN(time_s, end_s), get_timing(self));
        self->is_moving = TRUE;
        commit(self, points, _("Move Time Point"), self);
    }
}

void sfk_alignment_end_move(SfkAlignment *self) {
    if (self->is_moving) {
        self->is_moving = FALSE;
        sfk_session_end_gesture(self->workspace.session);
        refresh(self);
    }
}

GArray *sfk_alignment_list_markers(SfkAlignment *self, SfkClock clock) {
    const SfkSound *sound = sfk_morpher_get_result(self->workspace.morpher);
    if (clock != SFK_CLOCK_RESULT) {
        const SfkEntry *entry = sfk_workspace_get_source(&self->workspace, (SfkSide)clock);
        sound = entry ? entry->sound : NULL;
    }
    return sfk_snap_list_landmarks(sound);
}

SfkTimeAxis *sfk_alignment_get_axis(SfkAlignment *self, SfkClock clock) {
    return self->axes[clock];
}

const GArray *sfk_alignment_get_points(SfkAlignment *self) {
    return self->points;
}

int sfk_alignment_get_highlight(SfkAlignment *self) {
    return self->highlight;
}

void sfk_alignment_set_highlight(SfkAlignment *self, int index) {
    if (index != self->highlight && index < (int)self->points->len) {
        self->highlight = index;
        g_signal_emit(self, changed_signal, 0);
    }
}

static void sfk_alignment_finalize(GObject *object) {
    SfkAlignment *self = SFK_ALIGNMENT(object);
    for (int clock = 0; clock < SFK_CLOCK_COUNT; clock++) {
        g_object_unref(self->axes[clock]);
    }
    g_array_unref(self->points);
    G_OBJECT_CLASS(sfk_alignment_parent_class)->finalize(object);
}

static void sfk_alignment_class_init(SfkAlignmentClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_alignment_finalize;
    changed_signal = sfk_signal_new(class, "changed");
}

static void sfk_alignment_init(SfkAlignment *self) {
    self->points = g_array_new(FALSE, FALSE, sizeof(SfkTimePoint));
    self->highlight = -1;
}

static void watch(SfkAlignment *self, SfkTimeAxis *axis, const char *signal, GCallback handler) {
    g_signal_connect_object(axis, signal, handler, self, G_CONNECT_SWAPPED);
}

SfkAlignment *sfk_alignment_new(const SfkWorkspace *workspace, SfkTimeAxis *result_axis) {
    SfkAlignment *self = g_object_new(SFK_TYPE_ALIGNMENT, NULL);
    self->workspace = *workspace;
    self->axes[SFK_CLOCK_RESULT] = g_object_ref(result_axis);
    for (int clock = 0; clock < SFK_CLOCK_COUNT; clock++) {
        if (clock != SFK_CLOCK_RESULT) {
            self->axes[clock] = sfk_time_axis_new();
            g_signal_connect_object(self->axes[clock], "seek", G_CALLBACK(on_source_seek), self, 0);
        }
        watch(self, self->axes[clock], "view-changed", G_CALLBACK(mirror_view));
        watch(self, self->axes[clock], "hover-changed", G_CALLBACK(mirror_hover));
    }
    watch(self, result_axis, "playhead-changed", G_CALLBACK(mirror_transport));
    watch(self, result_axis, "loop-changed", G_CALLBACK(mirror_transport));
    sfk_workspace_follow(workspace, self, G_CALLBACK(refresh));
    return self;
}
