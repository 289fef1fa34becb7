#include "model/io/sdif-tables.h"
#include "config.h"
#include "model/number-text.h"

#include <string.h>

#define OUR_FIRST_LINE "WrittenBy\tSifaka_"
#define NOISE_WIDTH_KEY "NoiseWidthHz"
#define PHASES_KEY "PhasesTrusted"

char *sfk_sdif_describe_traits(const SfkSound *sound) {
    g_autofree char *width = sfk_number_to_text(sfk_sound_get_noise_width_hz(sound));
    return g_strdup_printf(OUR_FIRST_LINE SFK_VERSION "\n" NOISE_WIDTH_KEY "\t%s\n" PHASES_KEY
                                                      "\t%d\n",
                           width, sfk_sound_get_phases_trusted(sound) ? 1 : 0);
}

char *sfk_sdif_describe_metadata(const SfkSound *sound) {
    GString *text = g_string_new(NULL);
    g_auto(GStrv) keys = sfk_sound_list_metadata(sound);
    for (char **key = keys; *key; key++) {
        g_string_append_uri_escaped(text, *key, NULL, TRUE);
        g_string_append_c(text, '\t');
        g_string_append_uri_escaped(text, sfk_sound_get_metadata(sound, *key), "/+=()'", TRUE);
        g_string_append_c(text, '\n');
    }
    return g_string_free(text, FALSE);
}

static void read_trait(SfkSoundBuilder *builder, const char *name, const char *text) {
    double value;
    if (!sfk_number_parse(text, &value, NULL)) {
        return;
    }
    if (g_str_equal(name, NOISE_WIDTH_KEY)) {
        sfk_sound_builder_set_noise_width_hz(builder, value);
    } else if (g_str_equal(name, PHASES_KEY)) {
        sfk_sound_builder_set_phases_trusted(builder, value != 0.0);
    }
}

static void read_escaped(SfkSoundBuilder *builder, const char *name, const char *text) {
    g_autofree char *key = g_uri_unescape_string(name, NULL);
    g_autofree char *value = g_uri_unescape_string(text, NULL);
    sfk_sound_builder_set_metadata(builder, key ? key : name, value ? value : text);
}

void sfk_sdif_read_table(const char *text, SfkSoundBuilder *builder, gboolean *is_ours) {
    gboolean holds_traits = !*is_ours && g_str_has_prefix(text, OUR_FIRST_LINE);
    g_auto(GStrv) lines = g_strsplit_set(text, "\n", -1);
    for (char **line = lines; *line; line++) {
        char *value = strchr(*line, '\t');
        if (!value) {
            continue;
        }
        *value++ = '\0';
        if (holds_traits) {
            read_trait(builder, *line, value);
        } else if (*is_ours) {
            read_escaped(builder, *line, value);
        } else {
            sfk_sound_builder_set_metadata(builder, g_strstrip(*line), g_strstrip(value));
        }
    }
    *is_ours |= holds_traits;
}
