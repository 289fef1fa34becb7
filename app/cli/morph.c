#include "app/cli/sounds.h"

#include <glib/gi18n-lib.h>

static SfkSound *morph_two(CliCall *call, const SfkSound *a, const SfkSound *b, GError **error) {
    g_autoptr(SfkMorphPair) pair =
        sfk_morph_prepare(a, b, cli_call_options(call, sfk_morph_prepare_params),
                          cli_console_begin(call->console, _("Pairing")), error);
    return pair ? sfk_morph_blend(pair, cli_call_options(call, sfk_morph_blend_params),
                                  cli_console_begin(call->console, _("Blending")), error)
                : NULL;
}

static gboolean run(CliCall *call, GError **error) {
    g_autoptr(SfkSound) a = cli_load(call, 0, error);
    g_autoptr(SfkSound) b = a ? cli_load(call, 1, error) : NULL;
    g_autoptr(SfkSound) result = b ? morph_two(call, a, b, error) : NULL;
    return result && cli_save(call, result, error);
}

static const CliGroup groups[] = {
    {N_("Blending, where 0 is A and 1 is B"), sfk_morph_blend_params},
    {N_("Pairing and aligning"), sfk_morph_prepare_params},
    {NULL},
};

const CliCommand cli_morph_command = {
    .name = "morph",
    .usage = N_("A B -o OUT [OPTION...]"),
    .summary = N_("Morph one sound into another"),
    .min_inputs = 2,
    .max_inputs = 2,
    .output = CLI_OUTPUT_SOUND,
    .groups = groups,
    .run = run,
};
