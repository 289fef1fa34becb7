/* Text that people type: envelopes, rules of selection, and the value of every option. */
#include "tests/fuzz/targets.h"
#include "tests/support/made-sounds.h"

#include <math.h>
#include <sifaka/sifaka.h>

static gboolean try_envelope(const char *text) {
    g_autoptr(GError) error = NULL;
    g_autoptr(SfkEnvelope) envelope = sfk_envelope_parse(text, &error);
    if (!fuzz_check_outcome(envelope != NULL, error)) {
        return FALSE;
    }
    g_autofree char *written = sfk_envelope_to_text(envelope);
    g_autoptr(SfkEnvelope) copy = sfk_envelope_parse(written, &error);
    g_assert_no_error(error);
    gsize count;
    const SfkEnvelopePoint *points = sfk_envelope_get_points(envelope, &count);
    for (gsize i = 0; i < count; i++) {
        double time_s = 0.5 * (points[i].time_s + points[MIN(i + 1, count - 1)].time_s);
        g_assert_cmpfloat(sfk_envelope_at(copy, time_s), ==, sfk_envelope_at(envelope, time_s));
    }
    return TRUE;
}

static void try_table(const SfkParam *params, const char *text) {
    g_autoptr(SfkOptions) options = sfk_options_new(params);
    for (const SfkParam *param = params; param->name; param++) {
        g_autoptr(GError) error = NULL;
        gboolean accepted = sfk_options_set(options, param->name, text, &error);
        fuzz_check_outcome(accepted, error);
    }
}

static void try_rules(const char *text) {
    g_autoptr(SfkSound) sound = make_harmonic_sound(220.0, 2, 0.02);
    const SfkOperation *erase = sfk_operation_find("erase");
    g_autoptr(GError) error = NULL;
    g_autoptr(SfkSound) rest = sfk_operation_apply(erase, sound, NULL, text, NULL, NULL, &error);
    if (fuzz_check_outcome(rest != NULL, error)) {
        fuzz_check_sound(rest);
    }
}

static gboolean run(const guint8 *data, gsize size) {
    g_autofree char *text = g_strndup((const char *)data, size);
    const SfkParam *tables[] = {sfk_read_params(), sfk_analysis_params(), sfk_render_params(),
                                sfk_morph_prepare_params(), sfk_morph_blend_params()};
    for (gsize i = 0; i < G_N_ELEMENTS(tables); i++) {
        try_table(tables[i], text);
    }
    for (gsize i = 0; sfk_operation_get(i); i++) {
        try_table(sfk_operation_get_params(sfk_operation_get(i)), text);
    }
    try_rules(text);
    return try_envelope(text);
}

static void make_seeds(GPtrArray *seeds) {
    const char *texts[] = {"0.5",
                           "0:0,1:1:-3,1:0.25,2.5e1:1",
                           "200:400",
                           "band:400:480,harmonics:even",
                           "shorter:0.05,+quieter:-70",
                           "auto"};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        fuzz_add_text_seed(seeds, texts[i]);
    }
}

const FuzzTarget fuzz_options = {"options", run, make_seeds};
