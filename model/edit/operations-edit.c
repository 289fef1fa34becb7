/* Registry entries for editing and reduction. */
#include "model/edit/mix.h"
#include "model/edit/pieces.h"
#include "model/edit/reduce.h"
#include "model/edit/rules.h"
#include "model/ops/deform.h"
#include "model/ops/operation-private.h"
#include "model/ops/relabel.h"

#include <glib/gi18n-lib.h>

static double number(const SfkOperands *in, const char *name) {
    return sfk_options_get_number(in->options, name);
}

static const SfkParam strongest_params[] = {
    {"strongest", N_("Partials"), N_("How many may sound at any moment"), SFK_PARAM_INTEGER, NULL,
     1, 100000, "32"},
    {NULL},
};

static SfkSound *strongest(const SfkOperands *in, GError **error) {
    return sfk_keep_strongest(in->sound, (guint)number(in, "strongest"), in->job, error);
}

static const SfkParam short_params[] = {
    {"drop-short", N_("Shorter than"), N_("The least length that is kept"), SFK_PARAM_NUMBER, "s",
     0, SFK_MAX_TIME_S, "0.05"},
    {NULL},
};

static SfkSound *drop_short(const SfkOperands *in, GError **error) {
    g_autoptr(SfkSelection) dropped = sfk_select_shorter(in->sound, number(in, "drop-short"));
    return sfk_selection_erase(dropped);
}

static const SfkParam quiet_params[] = {
    {"drop-quiet", N_("Quieter than"), N_("The level that a partial must reach to be kept"),
     SFK_PARAM_NUMBER, "dB", -200, 120, "-60"},
    {NULL},
};

static SfkSound *drop_quiet(const SfkOperands *in, GError **error) {
    g_autoptr(SfkSelection) dropped = sfk_select_quieter(in->sound, number(in, "drop-quiet"));
    return sfk_selection_erase(dropped);
}

static const SfkParam thin_params[] = {
    {"thin", N_("Frequency error"), N_("How far a frequency may stray"), SFK_PARAM_NUMBER,
     N_("cents"), 0, 1200, "5"},
    {"thin-level", N_("Level error"), N_("How far a level may stray"), SFK_PARAM_NUMBER, "dB", 0,
     60, "1"},
    {NULL},
};

static SfkSound *thin(const SfkOperands *in, GError **error) {
    return sfk_thin(in->sound, number(in, "thin"), number(in, "thin-level"), in->job, error);
}

static const SfkParam move_params[] = {
    {"move", N_("Time"), N_("How much later to start; below 0 is earlier"), SFK_PARAM_NUMBER, "s",
     -SFK_MAX_TIME_S, SFK_MAX_TIME_S, "0.5"},
    {NULL},
};

static SfkSound *move(const SfkOperands *in, GError **error) {
    return sfk_move(in->sound, number(in, "move"), in->job, error);
}

static const SfkParam mix_params[] = {
    {"mix", N_("Second sound"), N_("The sound to add"), SFK_PARAM_TEXT, "FILE", .fallback = ""},
    {"mix-at", N_("Start"), N_("When the second sound starts"), SFK_PARAM_NUMBER, "s", 0,
     SFK_MAX_TIME_S, "0"},
    {"mix-gain", N_("Gain"), N_("How much louder to make the second sound"), SFK_PARAM_ENVELOPE,
     "dB", -200, 120, "0"},
    {NULL},
};

static SfkSound *mix(const SfkOperands *in, GError **error) {
    const SfkEnvelope *gain_db = sfk_options_get_envelope(in->options, "mix-gain");
    g_autoptr(SfkSound) moved = sfk_move(in->second, number(in, "mix-at"), in->job, error);
    g_autoptr(SfkSound) scaled = moved ? sfk_apply_gain(moved, gain_db, in->job, error) : NULL;
    return scaled ? sfk_mix(in->sound, scaled, in->job, error) : NULL;
}

static const SfkParam split_params[] = {
    {"split", N_("Time"), N_("Where to cut"), SFK_PARAM_NUMBER, "s", 0, SFK_MAX_TIME_S, "1"},
    {NULL},
};

static SfkSound *split(const SfkOperands *in, GError **error) {
    return sfk_split(in->sound, number(in, "split"));
}

static SfkSound *join(const SfkOperands *in, GError **error) {
    return sfk_join(in->sound);
}

static const SfkParam label_params[] = {
    {"set-label", N_("Label"), N_("The new label; 0 is none"), SFK_PARAM_INTEGER, NULL, 0, 1000000,
     "1"},
    {NULL},
};

static int same_label(const SfkPartial *partial, gconstpointer label) {
    return *(const int *)label;
}

static SfkSound *set_label(const SfkOperands *in, GError **error) {
    return sfk_relabel(in->sound, same_label, &(int){(int)number(in, "set-label")});
}

static SfkSound *erase(const SfkOperands *in, GError **error) {
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(in->sound);
    return sfk_sound_builder_build(builder);
}

static SfkSound *keep(const SfkOperands *in, GError **error) {
    return sfk_sound_ref(in->sound);
}

const SfkOperation sfk_reduce_operations[] = {
    {"strongest", N_("Keep the strongest"), N_("Keep only the strongest partials at each moment"),
     strongest_params, strongest},
    {"drop-short", N_("Drop short partials"), N_("Remove partials that do not last this long"),
     short_params, drop_short},
    {"drop-quiet", N_("Drop quiet partials"), N_("Remove partials that never reach this level"),
     quiet_params, drop_quiet},
    {"thin", N_("Thin breakpoints"), N_("Remove breakpoints that straight lines can stand in for"),
     thin_params, thin},
    {NULL},
};

const SfkOperation sfk_edit_operations[] = {
    {"move", N_("Move in time"), N_("Start earlier or later"), move_params, move},
    {"mix", N_("Mix"), N_("Add another sound's partials"), mix_params, mix,
     .takes_second_sound = TRUE, .on_part = SFK_ON_PART_TAKES_ALL},
    {"split", N_("Split"), N_("Cut partials in two at one time"), split_params, split},
    {"join", N_("Join"), N_("Make one partial of several, gliding across the gaps"), sfk_no_params,
     join},
    {"set-label", N_("Set label"), N_("Give partials one label"), label_params, set_label},
    {"erase", N_("Erase"), N_("Remove what is selected"), sfk_no_params, erase},
    {"keep", N_("Erase the rest"), N_("Remove all but what is selected"), sfk_no_params, keep,
     .on_part = SFK_ON_PART_ERASES_REST},
    {NULL},
};
