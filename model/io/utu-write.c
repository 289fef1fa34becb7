/* Vutu's JSON, which Sumu loads. */
#include "model/io/losses.h"
#include "model/io/text-numbers.h"
#include "model/io/utu.h"
#include "model/number-text.h"
#include "model/partial-private.h"

#include <json-glib/json-glib.h>

const char *const sfk_utu_array_names[SFK_UTU_ARRAYS] = {"time", "amp", "freq", "bw", "phase"};

static const char *get_setting(const SfkSound *sound, const char *name) {
    g_autofree char *key = g_strconcat(SFK_UTU_METADATA_PREFIX, name, NULL);
    return sfk_sound_get_metadata(sound, key);
}

static gboolean parse(const char *text, double *value) {
    return text && sfk_number_parse(text, value, NULL);
}

/* Vutu's own setting if the sound came from there, or else the like setting of our analysis. */
static void put_settings(GString *buffer, const SfkSound *sound) {
    static const struct {
        const char *name;
        const char *our_key;
        double fallback;
    } settings[] = {
        {"resolution", "analysis-resolution", 40.0},
        {"window_width", "analysis-window-width", 80.0},
        {"amp_floor", "analysis-amplitude-floor", -90.0},
        {"freq_drift", "analysis-drift", 20.0},
        {"lo_cut", "analysis-frequency-floor", 20.0},
        {"hi_cut", "", 20000.0},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(settings); i++) {
        double value;
        gboolean is_known = parse(get_setting(sound, settings[i].name), &value) ||
                            parse(sfk_sound_get_metadata(sound, settings[i].our_key), &value);
        g_string_append_printf(buffer, "\"%s\": ", settings[i].name);
        sfk_text_put_double(buffer, is_known ? value : settings[i].fallback, ',');
        g_string_append_c(buffer, '\n');
    }
}

static gboolean put_header(const SfkWriting *writing, GString *buffer, const SfkSound *sound,
                           GError **error) {
    double fundamental_hz;
    if (!parse(get_setting(sound, "fundamental"), &fundamental_hz) &&
        !sfk_find_pitch_for_export(writing, sound, &fundamental_hz, error)) {
        return FALSE;
    }
    const char *source = get_setting(sound, "source");
    g_autoptr(JsonNode) node = json_node_init_string(json_node_alloc(), source ? source : "");
    g_autofree char *quoted = json_to_string(node, FALSE);
    g_string_printf(buffer, "{\n\"version\": 1,\n\"type\": \"%s\",\n\"source\": %s,\n",
                    SFK_UTU_TYPE, quoted);
    put_settings(buffer, sound);
    sfk_text_put_float(g_string_append(buffer, "\"fundamental\": "),
                       (float)CLAMP(fundamental_hz, 0.0, SFK_MAX_FREQUENCY_HZ), ',');
    return TRUE;
}

static void put_array(GString *buffer, const SfkPartial *partial, SfkUtuArray array) {
    g_string_append_c(
        g_string_append(
            g_string_append(g_string_append(buffer, "\n\t\""), sfk_utu_array_names[array]), "\": "),
        '[');
    for (gsize i = 0; i < partial->count; i++) {
        const SfkBreakpoint *point = &partial->points[i];
        const float values[SFK_UTU_ARRAYS] = {0.0F, point->amplitude, point->frequency_hz,
                                              point->noisiness, point->phase_rad};
        char separator = i + 1 < partial->count ? ',' : ']';
        if (array == SFK_UTU_TIME) {
            sfk_text_put_double(buffer, point->time_s, separator);
        } else {
            sfk_text_put_float(buffer, values[array], separator);
        }
    }
    g_string_append(buffer, array + 1 < SFK_UTU_ARRAYS ? "," : "\n},");
}

gboolean sfk_utu_write(const SfkWriting *writing, const SfkSound *sound, GError **error) {
    g_autoptr(GString) buffer = g_string_new(NULL);
    if (!put_header(writing, buffer, sound, error)) {
        return FALSE;
    }
    gsize count = sfk_sound_count_partials(sound);
    for (gsize i = 0; i < count; i++) {
        if (!sfk_writing_step(writing, buffer, (double)i / (double)count, error)) {
            return FALSE;
        }
        g_string_append_printf(buffer, "\n\"p%zu\": {", i);
        for (SfkUtuArray array = 0; array < SFK_UTU_ARRAYS; array++) {
            put_array(buffer, sfk_sound_get_partial(sound, i), array);
        }
    }
    /* The last member has no comma after it. */
    g_string_append(g_string_truncate(buffer, buffer->len - 1), "\n}\n");
    sfk_report_losses(writing, sound, "Vutu", 0.0,
                      SFK_LOSS_PHASE_TRUST | SFK_LOSS_NOISE_WIDTH | SFK_LOSS_METADATA |
                          SFK_LOSS_LABELS | SFK_LOSS_MARKERS);
    return sfk_writing_flush(writing, buffer, error);
}
