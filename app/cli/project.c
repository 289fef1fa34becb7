#include "app/cli/project.h"
#include "app/cli/full.h"
#include "model/audio-mix.h"
#include "model/document/groups.h"
#include "model/morph/pair.h"
#include "model/project/project.h"
#include "model/source-rate.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MORPH_WORD "morph"

char *cli_input_path(const char *input, const char **choice) {
    const char *colon = g_file_test(input, G_FILE_TEST_EXISTS) ? NULL : strchr(input, ':');
    for (; colon; colon = strchr(colon + 1, ':')) {
        g_autofree char *path = g_strndup(input, colon - input);
        if (sfk_project_recognise(path)) {
            break;
        }
    }
    if (choice) {
        *choice = colon ? colon + 1 : NULL;
    }
    return colon ? g_strndup(input, colon - input) : g_strdup(input);
}

/* From 1; 0 for text that is not such a number. */
static guint parse_position(const char *text) {
    guint64 number;
    return g_ascii_string_to_unsigned(text, 10, 1, G_MAXINT, &number, NULL) ? (guint)number : 0;
}

static guint count_named(const SfkDocument *document, const char *name, const SfkEntry **last) {
    guint count = 0;
    for (guint i = 0; i < sfk_document_count_entries(document); i++) {
        const SfkEntry *entry = sfk_document_get_entry(document, i);
        g_autofree char *shared = sfk_entry_get_group_name(entry);
        if (g_str_equal(entry->name, name) ||
            (entry->group == entry->id && g_str_equal(shared, name))) {
            *last = entry;
            count++;
        }
    }
    return count;
}

static const SfkMorphSetup *find_morph(const SfkDocument *document, const char *choice) {
    guint position = g_str_equal(choice, MORPH_WORD) ? 1 : 0;
    if (g_str_has_prefix(choice, MORPH_WORD "-")) {
        position = parse_position(choice + strlen(MORPH_WORD "-"));
    }
    const SfkMorphSetup *morph;
    for (guint i = 0; (morph = sfk_document_get_morph(document, i)); i++) {
        g_autofree char *name = cli_name_morph(document, morph);
        if (i + 1 == position || g_str_equal(name, choice)) {
            return morph;
        }
    }
    return NULL;
}

char *cli_name_morph(const SfkDocument *document, const SfkMorphSetup *morph) {
    const guint *ids = morph->entry_ids;
    g_autofree char *a =
        sfk_entry_get_group_name(sfk_document_find_entry(document, ids[SFK_SIDE_A]));
    g_autofree char *b =
        sfk_entry_get_group_name(sfk_document_find_entry(document, ids[SFK_SIDE_B]));
    return g_strconcat(a, "+", b, NULL);
}

SfkOptions *cli_override_options(const CliCall *call, CliTable table, const SfkOptions *saved) {
    const SfkOptions *given = cli_call_options(call, table);
    SfkOptions *options = NULL;
    for (const SfkParam *param = table(); param->name; param++) {
        if (sfk_options_is_set(given, param->name)) {
            options = options ? options : sfk_options_copy(saved);
            sfk_options_set(options, param->name, sfk_options_get_text(given, param->name), NULL);
        }
    }
    return options;
}

static SfkSound *find_partials(CliCall *call, const SfkEntry *entry, GError **error) {
    if (!entry->recording) {
        return sfk_sound_ref(entry->sound);
    }
    g_autoptr(SfkOptions) changed =
        cli_override_options(call, sfk_analysis_params, entry->analysis);
    if (entry->sound && !entry->needs_analysis && !changed) {
        return sfk_sound_with_source_rate(entry->sound, sfk_entry_get_rate_hz(entry));
    }
    return sfk_analyze(entry->recording, changed ? changed : entry->analysis,
                       cli_console_begin(call->console, _("Analysing")), error);
}

/* The channels as they were saved, unless --channel asks for others. */
static GArray *choose_channels(const CliCall *call, const SfkDocument *document, guint id,
                               GError **error) {
    g_autoptr(GArray) saved = sfk_document_copy_group(document, id);
    const SfkEntry *first = &g_array_index(saved, SfkEntry, 0);
    const SfkOptions *options = cli_call_options(call, sfk_read_params);
    int choice = sfk_channel_choice_get(options);
    const SfkAudio *source = sfk_entry_get_source(first);
    guint count = source ? sfk_audio_count_channels(source) : saved->len;
    if (!sfk_options_is_set(options, "channel") || count == 1 ||
        choice == sfk_entry_get_channel_choice(first)) {
        return g_steal_pointer(&saved);
    }
    if (choice > (int)count) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_UNSUITABLE,
                    _("there is no channel %d: the file has %d"), choice, (int)count);
        return NULL;
    }
    if (first->group && choice == SFK_CHANNEL_MIX) {
        cli_refuse(error, _("the sound was saved as separate channels; choose one, or each"));
        return NULL;
    }
    GArray *chosen = g_array_new(FALSE, FALSE, sizeof(SfkEntry));
    if (first->group) {
        return g_array_append_vals(chosen, first + choice - 1, 1);
    }
    for (guint i = 0; i < (choice == SFK_CHANNEL_EACH ? count : 1); i++) {
        SfkEntry entry = *first;
        entry.needs_analysis = TRUE;
        sfk_entry_choose_channel(&entry, choice == SFK_CHANNEL_EACH ? i + 1 : (guint)choice);
        g_array_append_val(chosen, entry);
    }
    return chosen;
}

static gboolean load_entry(CliCall *call, const SfkDocument *document, guint id, CliSource *source,
                           GError **error) {
    g_autoptr(GArray) entries = choose_channels(call, document, id, error);
    if (!entries) {
        return FALSE;
    }
    const SfkEntry *entry = &g_array_index(entries, SfkEntry, 0);
    source->channels = sfk_channels_new();
    source->recordings = entry->recording ? sfk_audio_array_new() : NULL;
    for (guint i = 0; i < entries->len; i++) {
        g_ptr_array_add(source->channels, find_partials(call, &entry[i], error));
        if (!source->channels->pdata[i]) {
            return FALSE;
        }
        if (source->recordings) {
            g_ptr_array_add(source->recordings, sfk_audio_ref(entry[i].recording));
        }
    }
    return TRUE;
}

static gboolean load_morph(CliCall *call, const SfkDocument *document, const SfkMorphSetup *morph,
                           CliSource *source, GError **error) {
    g_auto(CliSource) a = {0};
    g_auto(CliSource) b = {0};
    if (load_entry(call, document, morph->entry_ids[SFK_SIDE_A], &a, error) &&
        load_entry(call, document, morph->entry_ids[SFK_SIDE_B], &b, error)) {
        source->channels =
            cli_morph(call, a.channels, b.channels, morph->prepare, morph->blend, error);
    }
    return source->channels != NULL;
}

static gboolean refuse_choice(const SfkDocument *document, const char *choice, GError **error) {
    guint count = sfk_document_count_entries(document);
    if (count == 0) {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_UNSUITABLE, _("the project is empty"));
        return FALSE;
    }
    if (!choice) {
        return cli_refuse(error, _("add :NAME, :NUMBER or :morph to choose among its sounds; "
                                   "sifaka-cli info lists them"));
    }
    g_autofree char *shown = g_utf8_make_valid(choice, -1);
    return cli_refuse(error, _("there is no sound or morph “%s”; sifaka-cli info lists them"),
                      shown);
}

static gboolean load_choice(CliCall *call, const SfkDocument *document, const char *choice,
                            CliSource *source, GError **error) {
    const SfkEntry *entry = NULL;
    if (!choice) {
        /* A second sound would have made a morph. */
        entry = sfk_document_get_morph(document, 0) ? NULL : sfk_document_get_entry(document, 0);
    } else if (count_named(document, choice, &entry) > 1) {
        return cli_refuse(error, _("several sounds are called “%s”; give a number"), choice);
    } else if (!entry && parse_position(choice)) {
        entry = sfk_document_get_entry(document, parse_position(choice) - 1);
    }
    const SfkMorphSetup *morph = choice && !entry ? find_morph(document, choice) : NULL;
    if (!entry && !morph) {
        return refuse_choice(document, choice, error);
    }
    source->format = g_strdup(N_("Sifaka project"));
    source->file_channels = 1;
    return entry ? load_entry(call, document, entry->id, source, error)
                 : load_morph(call, document, morph, source, error);
}

gboolean cli_project_load(CliCall *call, const char *path, const char *choice, CliSource *source,
                          GError **error) {
    g_autoptr(SfkDocument) document = cli_read_project(call, path, error);
    return document &&
           (load_choice(call, document, choice, source, error) || sfk_error_name_file(error, path));
}

SfkDocument *cli_project_load_instrument(CliCall *call, const char *path, GError **error) {
    g_autoptr(SfkDocument) saved = cli_read_project(call, path, error);
    if (!saved) {
        return NULL;
    }
    g_autoptr(GArray) placements = sfk_document_list_placements(saved);
    g_autoptr(SfkDocument) document = sfk_document_ref(saved);
    for (guint i = 0; i < placements->len; i++) {
        guint id = g_array_index(placements, SfkPlacement, i).entry_id;
        SfkEntry entry = *sfk_document_find_entry(document, id);
        g_autoptr(SfkSound) sound = find_partials(call, &entry, error);
        if (!sound) {
            sfk_error_name_file(error, path);
            return NULL;
        }
        g_autoptr(SfkDocument) before = document;
        entry.sound = sound;
        entry.needs_analysis = FALSE;
        document = sfk_document_with_entry(before, &entry);
    }
    return g_steal_pointer(&document);
}
