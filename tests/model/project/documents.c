#include "tests/model/project/documents.h"
#include "model/audio-mix.h"
#include "model/document/groups.h"
#include "model/morph/blend.h"
#include "model/morph/pair.h"
#include "model/options-private.h"
#include "model/partial-private.h"

static const char *const odd_names[] = {
    "flute", "", " spaces ", "\f=[a]#b;\\n%41%", "two\r\nlines\t", "終わり: é",
};

static const char *pick_name(GRand *random) {
    return odd_names[g_rand_int_range(random, 0, G_N_ELEMENTS(odd_names))];
}

static SfkAudio *make_random_recording(GRand *random) {
    static const float extremes[] = {-0.0F, 0x1p-149F, -1e6F, 1.0F};
    gsize frames = g_rand_boolean(random) ? g_rand_int_range(random, 0, 8) : 5000;
    float *samples = g_new(float, frames);
    for (gsize i = 0; i < frames; i++) {
        samples[i] =
            i < G_N_ELEMENTS(extremes) ? extremes[i] : (float)g_rand_double_range(random, -2, 2);
    }
    SfkMarker list[3];
    for (gsize i = 0; i < G_N_ELEMENTS(list); i++) {
        list[i].time_s = pow(g_rand_double(random), 9.0);
        list[i].name = pick_name(random);
    }
    g_autoptr(SfkMarkers) markers = sfk_markers_new(list, g_rand_int_range(random, 0, 4));
    return sfk_audio_new_take(samples, frames,
                              g_rand_int_range(random, SFK_MIN_RATE_HZ, SFK_MAX_RATE_HZ), markers);
}

static void set_at_random(SfkOptions *options, const SfkParam *param, GRand *random) {
    double value = param->minimum + g_rand_double(random) * (param->maximum - param->minimum);
    const SfkEnvelopePoint points[] = {{g_rand_double(random), value, g_rand_double(random)},
                                       {1.0, param->maximum}};
    g_autoptr(SfkEnvelope) envelope = sfk_envelope_new(points, G_N_ELEMENTS(points));
    switch (param->kind) {
    case SFK_PARAM_INTEGER:
    case SFK_PARAM_NUMBER:
        value = param->kind == SFK_PARAM_INTEGER ? floor(value) : value;
        g_assert_true(sfk_options_set_number(options, param->name, value, NULL));
        break;
    case SFK_PARAM_SWITCH:
        g_assert_true(
            sfk_options_set(options, param->name, g_rand_boolean(random) ? "on" : "off", NULL));
        break;
    case SFK_PARAM_CHOICE:
        g_assert_true(sfk_options_set(options, param->name, param->choices[1].name, NULL));
        break;
    case SFK_PARAM_ENVELOPE:
        g_assert_true(sfk_options_set_envelope(options, param->name, envelope, NULL));
        break;
    case SFK_PARAM_TEXT:
        /* Each suits some of the text options, and the others stay as they were. */
        sfk_options_set(options, param->name, g_rand_boolean(random) ? "1:2,3:4" : "220", NULL);
        break;
    }
}

static SfkOptions *make_random_options(const SfkParam *params, GRand *random) {
    SfkOptions *options = sfk_options_new(params);
    for (const SfkParam *param = params; param->name; param++) {
        if (g_rand_boolean(random)) {
            set_at_random(options, param, random);
        }
    }
    return options;
}

void put_entry(SfkDocument **document, const SfkEntry *entry) {
    g_autoptr(SfkDocument) before = *document;
    *document = sfk_document_with_entry(before, entry);
}

static const SfkEntry *pick_entry(const SfkDocument *document, GRand *random) {
    int count = (int)sfk_document_count_entries(document);
    return count ? sfk_document_get_entry(document, g_rand_int_range(random, 0, count)) : NULL;
}

static void add_random_entry(SfkDocument **document, GRand *random) {
    g_autoptr(SfkAudio) recording = make_random_recording(random);
    g_autoptr(SfkOptions) analysis = make_random_options(sfk_analysis_params(), random);
    guint32 seed = g_rand_int(random);
    g_autoptr(SfkSound) sound = make_random_sound(seed, seed % 20);
    const SfkEntry *other = pick_entry(*document, random);
    const SfkEntry *shapes[] = {
        &(SfkEntry){.sound = sound},
        &(SfkEntry){.recording = recording, .needs_analysis = TRUE},
        &(SfkEntry){.recording = recording, .sound = sound},
        &(SfkEntry){.recording = recording, .sound = sound, .needs_analysis = TRUE},
        &(SfkEntry){.recording = other ? other->recording : NULL, .sound = sound},
        other ? other : &(SfkEntry){.sound = sound},
    };
    SfkEntry entry = *shapes[g_rand_int_range(random, 0, G_N_ELEMENTS(shapes))];
    entry.id = 0;
    entry.name = pick_name(random);
    entry.analysis = entry.recording ? analysis : NULL;
    put_entry(document, &entry);
}

/* The mix of a stereo recording, one of its channels, or each. */
static SfkDocument *with_random_stereo(const SfkDocument *document, GRand *random) {
    g_autoptr(SfkMarkers) markers = sfk_markers_new(&(SfkMarker){0.001, pick_name(random)}, 1);
    g_autoptr(GPtrArray) channels = sfk_audio_array_new();
    for (int i = 0; i < 2; i++) {
        g_ptr_array_add(channels, make_sine(g_rand_double(random), 100, markers));
    }
    g_autoptr(SfkAudio) mix = sfk_audio_new_mix(channels, NULL);
    g_autoptr(SfkOptions) analysis = make_random_options(sfk_analysis_params(), random);
    guint id = sfk_document_get_next_id(document);
    g_autoptr(SfkDocument) mixed =
        sfk_document_with_entry(document, &(SfkEntry){id, "duet", mix, analysis, TRUE});
    return sfk_document_with_channel_choice(mixed, id,
                                            g_rand_int_range(random, SFK_CHANNEL_EACH, 3));
}

static SfkDocument *with_random_morph(const SfkDocument *document, GRand *random) {
    g_autoptr(SfkOptions) prepare = make_random_options(sfk_morph_prepare_params(), random);
    g_autoptr(SfkOptions) blend = make_random_options(sfk_steered_blend_params(), random);
    SfkMorphSetup morph = {{pick_entry(document, random)->id}, prepare, blend};
    morph.entry_ids[SFK_SIDE_B] = pick_entry(document, random)->id;
    return sfk_document_with_morph(document, &morph);
}

static SfkDocument *with_random_instrument(const SfkDocument *document, GRand *random) {
    SfkPlacement placements[3];
    guint count = pick_entry(document, random) ? g_rand_int_range(random, 0, 4) : 0;
    for (guint i = 0; i < count; i++) {
        g_autoptr(SfkOptions) position = make_random_options(sfk_position_params(), random);
        placements[i] =
            (SfkPlacement){pick_entry(document, random)->id, sfk_position_from_options(position)};
    }
    g_autoptr(SfkOptions) options = make_random_options(sfk_perform_params(), random);
    return sfk_document_with_perform(document, &(SfkPerformSetup){placements, count, options});
}

SfkDocument *make_random_document(guint32 seed, int most_entries) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    SfkDocument *document = sfk_document_new();
    for (int left = g_rand_int_range(random, 0, most_entries + 1); left > 0; left--) {
        add_random_entry(&document, random);
        g_autoptr(SfkDocument) unplaced = document;
        g_autoptr(SfkDocument) before = with_random_instrument(unplaced, random);
        document = g_rand_int_range(random, 0, 4)
                       ? with_random_morph(before, random)
                       : sfk_document_without_entry(before, pick_entry(before, random)->id);
    }
    if (most_entries > 1 && g_rand_boolean(random)) {
        g_autoptr(SfkDocument) before = document;
        document = with_random_stereo(before, random);
    }
    return document;
}

SfkDocument *make_small_document(void) {
    g_autoptr(SfkMarkers) markers = sfk_markers_new(&(SfkMarker){0.001, "attack"}, 1);
    g_autoptr(SfkAudio) recording = make_sine(0.5, 100, markers);
    g_autoptr(SfkOptions) analysis = make_options(sfk_analysis_params(), "resolution", "80", NULL);
    g_autoptr(SfkSound) first = make_random_sound(1, 2);
    g_autoptr(SfkSound) second = make_random_sound(2, 1);
    SfkDocument *document = sfk_document_new();
    put_entry(&document, &(SfkEntry){0, "first", recording, analysis, .sound = first});
    put_entry(&document, &(SfkEntry){0, "second", .sound = second});
    return document;
}

/* By name, since the order of a table may change. */
static void describe_options(GString *text, const SfkOptions *options) {
    g_autoptr(GList) names = NULL;
    for (const SfkParam *param = sfk_options_get_params(options); param->name; param++) {
        names = g_list_insert_sorted(names, (gpointer)param->name, (GCompareFunc)g_strcmp0);
    }
    for (const GList *name = names; name; name = name->next) {
        const char *value = sfk_options_get_text(options, name->data);
        g_string_append_printf(text, "  %s=%s\n", (char *)name->data, value ? value : "(unset)");
    }
}

static void describe_markers(GString *text, const SfkMarkers *list) {
    gsize count;
    const SfkMarker *markers = sfk_markers_get(list, &count);
    for (gsize i = 0; i < count; i++) {
        g_string_append_printf(text, "  marker %a <%s>\n", markers[i].time_s, markers[i].name);
    }
}

static void describe_recording(GString *text, const SfkAudio *recording) {
    gsize frames;
    const float *samples = sfk_audio_get_samples(recording, &frames);
    g_autofree char *sum = g_compute_checksum_for_data(G_CHECKSUM_MD5, (const guchar *)samples,
                                                       frames * sizeof *samples);
    g_string_append_printf(text, "  %zu frames at %.17g Hz: %s\n", frames,
                           sfk_audio_get_rate_hz(recording), sum);
    describe_markers(text, sfk_audio_get_markers(recording));
}

static void describe_channels(GString *text, const SfkAudio *mix) {
    describe_recording(text, mix);
    gsize count = sfk_audio_count_channels(mix);
    for (gsize i = 0; count > 1 && i < count; i++) {
        g_string_append_printf(text, "  its channel %zu:\n", i + 1);
        describe_recording(text, sfk_audio_get_channel(mix, i));
    }
}

static void describe_sound(GString *text, const SfkSound *sound) {
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_MD5);
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        const gint32 head[] = {partial->label, (gint32)partial->count};
        g_checksum_update(sum, (const guchar *)head, sizeof head);
        g_checksum_update(sum, (const guchar *)partial->points,
                          (gssize)(partial->count * sizeof *partial->points));
    }
    g_string_append_printf(text, "  %zu partials: %s\n  noise width %a, phases trusted %d\n",
                           sfk_sound_count_partials(sound), g_checksum_get_string(sum),
                           sfk_sound_get_noise_width_hz(sound),
                           sfk_sound_get_phases_trusted(sound));
    describe_markers(text, sfk_sound_get_markers(sound));
    g_auto(GStrv) keys = sfk_sound_list_metadata(sound);
    for (char **key = keys; *key; key++) {
        g_string_append_printf(text, "  <%s> is <%s>\n", *key, sfk_sound_get_metadata(sound, *key));
    }
}

/* Says so when the content was seen before. */
static gboolean is_new(GString *text, GPtrArray *seen, gconstpointer content) {
    guint index;
    if (content && g_ptr_array_find(seen, content, &index)) {
        g_string_append_printf(text, "  shares part %u\n", index);
        return FALSE;
    }
    g_ptr_array_add(seen, (gpointer)content);
    return content != NULL;
}

char *describe_document(const SfkDocument *document) {
    GString *text = g_string_new(NULL);
    g_autoptr(GPtrArray) seen = g_ptr_array_new();
    const SfkEntry *entry;
    for (guint i = 0; (entry = sfk_document_get_entry(document, i)); i++) {
        g_string_append_printf(text, "entry %u <%s>, analysis due %d\n", entry->id, entry->name,
                               entry->needs_analysis);
        if (entry->channel || entry->group) {
            g_string_append_printf(text, "  channel %u, group %u\n", entry->channel, entry->group);
        }
        const SfkAudio *source = sfk_entry_get_source(entry);
        if (is_new(text, seen, source)) {
            describe_channels(text, source);
        }
        if (entry->source) {
            describe_recording(text, entry->recording);
        }
        if (entry->analysis) {
            describe_options(text, entry->analysis);
        }
        if (is_new(text, seen, entry->sound)) {
            describe_sound(text, entry->sound);
        }
    }
    const SfkMorphSetup *morph;
    for (guint i = 0; (morph = sfk_document_get_morph(document, i)); i++) {
        g_string_append_printf(text, "morph %u to %u\n", morph->entry_ids[0], morph->entry_ids[1]);
        describe_options(text, morph->prepare);
        describe_options(text, morph->blend);
    }
    const SfkPerformSetup *perform = sfk_document_get_perform(document);
    for (guint i = 0; i < perform->count; i++) {
        const SfkPlacement *placement = &perform->placements[i];
        g_string_append_printf(text, "placement of %u at %a, %a, %a\n", placement->entry_id,
                               placement->position.note, placement->position.timbre,
                               placement->position.dynamics);
    }
    describe_options(text, perform->options);
    return g_string_free(text, FALSE);
}

void assert_same_documents(const SfkDocument *found, const SfkDocument *wanted) {
    g_autofree char *found_text = describe_document(found);
    g_autofree char *wanted_text = describe_document(wanted);
    g_assert_cmpstr(found_text, ==, wanted_text);
}

void save_project(const SfkDocument *document, const char *path) {
    GError *error = NULL;
    sfk_project_write(document, path, NULL, &error);
    g_assert_no_error(error);
}

SfkDocument *open_project(const char *path) {
    GError *error = NULL;
    SfkDocument *document = sfk_project_read(path, sfk_analysis_params(), NULL, &error);
    g_assert_no_error(error);
    return document;
}
