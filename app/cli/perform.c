#include "app/cli/project.h"
#include "app/cli/saving.h"
#include "app/cli/sounds.h"
#include "dsp/instrument/song-render.h"
#include "model/audio-mix.h"
#include "model/document/groups.h"
#include "model/project/project.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static gboolean parse_place(const char *text, SfkPosition *position, GError **error) {
    const SfkParam *coordinates = sfk_position_params();
    g_autoptr(SfkOptions) options = sfk_options_new(coordinates);
    g_auto(GStrv) values = g_strsplit(text, ":", 3);
    for (guint i = 0; values[i]; i++) {
        if (!sfk_options_set(options, coordinates[i].name, values[i][0] ? values[i] : NULL,
                             error)) {
            return FALSE;
        }
    }
    *position = sfk_position_from_options(options);
    return TRUE;
}

/* An array of SfkPlacement, for the entries from 1 up. */
static GArray *parse_places(const char *text, GError **error) {
    g_autoptr(GArray) placements = g_array_new(FALSE, FALSE, sizeof(SfkPlacement));
    g_auto(GStrv) places = g_strsplit(text ? text : "", ",", -1);
    for (guint i = 0; places[i]; i++) {
        SfkPlacement placement = {i + 1};
        if (!parse_place(places[i], &placement.position, error)) {
            return NULL;
        }
        g_array_append_val(placements, placement);
    }
    return g_steal_pointer(&placements);
}

static gboolean check_places(const char *text, GError **error) {
    g_autoptr(GArray) placements = parse_places(text, error);
    return placements != NULL;
}

static const SfkParam *own_params(void) {
    static const SfkParam params[] = {
        {"places", N_("Places"),
         N_("Where each of the sounds lies; an empty value is automatic. A project has its own"),
         SFK_PARAM_TEXT, "NOTE:TIMBRE:DYNAMICS,...", .check = check_places},
        {"rate", N_("Sample rate"), N_("Samples a second; by default that of the recordings"),
         SFK_PARAM_INTEGER, "Hz", SFK_MIN_RATE_HZ, SFK_MAX_RATE_HZ},
        {NULL},
    };
    return params;
}

static GArray *list_places(const CliCall *call) {
    return parse_places(sfk_options_get_text(cli_call_options(call, own_params), "places"), NULL);
}

static gboolean plays_project(const CliCall *call) {
    return call->inputs->len == 2 && sfk_project_recognise(call->inputs->pdata[0]);
}

static gboolean check(CliCall *call, GError **error) {
    g_autoptr(GArray) placements = list_places(call);
    guint sounds = call->inputs->len - 1;
    if (placements->len > 0 && plays_project(call)) {
        return cli_refuse(error, _("--places cannot be used with a whole project"));
    }
    if (placements->len > 0 && placements->len != sounds) {
        return cli_refuse(error,
                          ngettext("--places needs %u place, for the one sound",
                                   "--places needs %u places, one for each sound", sounds),
                          sounds);
    }
    if (sfk_channel_choice_get(cli_call_options(call, sfk_read_params)) == SFK_CHANNEL_EACH) {
        return cli_refuse(error, _("perform plays the mix or one channel, not each"));
    }
    double rate_hz = sfk_options_get_number(cli_call_options(call, own_params), "rate");
    return sfk_audio_write_check(call->output, 1, isnan(rate_hz) ? 0.0 : rate_hz,
                                 cli_call_options(call, sfk_audio_write_params), error);
}

static SfkDocument *place_sounds(CliCall *call, GError **error) {
    g_autoptr(SfkDocument) document = sfk_document_new();
    for (guint i = 0; i + 1 < call->inputs->len; i++) {
        g_autoptr(GPtrArray) channels = cli_load(call, i, error);
        if (!channels) {
            return NULL;
        }
        g_autoptr(SfkDocument) before = document;
        const SfkEntry entry = {i + 1, call->inputs->pdata[i], .sound = channels->pdata[0]};
        document = sfk_document_with_entry(before, &entry);
    }
    g_autoptr(GArray) placements = list_places(call);
    const SfkPerformSetup setup = {(const SfkPlacement *)placements->data, placements->len};
    return sfk_document_with_perform(document, &setup);
}

static double find_highest_rate_hz(const SfkDocument *document) {
    g_autoptr(GArray) placements = sfk_document_list_placements(document);
    double highest_hz = 0.0;
    for (guint i = 0; i < placements->len; i++) {
        const SfkEntry *entry =
            sfk_document_find_entry(document, g_array_index(placements, SfkPlacement, i).entry_id);
        highest_hz = MAX(highest_hz, sfk_entry_get_rate_hz(entry));
    }
    return highest_hz;
}

static SfkAudio *play(CliCall *call, const SfkDocument *document, const SfkSong *song,
                      GError **error) {
    double rate_hz = sfk_options_get_number(cli_call_options(call, own_params), "rate");
    g_autoptr(SfkInstrument) instrument =
        sfk_instrument_prepare(document, isnan(rate_hz) ? find_highest_rate_hz(document) : rate_hz,
                               NULL, cli_console_begin(call->console, _("Preparing")), error);
    if (!instrument) {
        sfk_error_name_file(error, call->inputs->pdata[0]);
        return NULL;
    }
    const SfkOptions *saved = sfk_document_get_perform(document)->options;
    g_autoptr(SfkOptions) changed = cli_override_options(call, sfk_perform_params, saved);
    SfkAudio *audio = sfk_song_render(song, instrument, changed ? changed : saved,
                                      cli_console_begin(call->console, _("Playing")), error);
    if (!audio) {
        sfk_error_name_file(error, call->inputs->pdata[call->inputs->len - 1]);
    }
    return audio;
}

static gboolean run(CliCall *call, GError **error) {
    g_autoptr(SfkSong) song = sfk_song_read(call->inputs->pdata[call->inputs->len - 1], error);
    if (!song) {
        return FALSE;
    }
    g_autoptr(SfkDocument) document =
        plays_project(call) ? cli_project_load_instrument(call, call->inputs->pdata[0], error)
                            : place_sounds(call, error);
    g_autoptr(GPtrArray) channels = sfk_audio_array_new();
    g_ptr_array_add(channels, document ? play(call, document, song, error) : NULL);
    return channels->pdata[0] && cli_write_audio(call, channels, error);
}

static const CliGroup groups[] = {
    {N_("Playing"), sfk_perform_params},
    {N_("Making the instrument"), own_params},
    {N_("Writing audio"), sfk_audio_write_params},
    {NULL},
};

const CliCommand cli_perform_command = {
    .name = "perform",
    .usage = N_("PROJECT|IN... SONG.mid -o OUT [OPTION...]"),
    .summary = N_("Play a MIDI file on a project's instrument, or on the sounds given"),
    .min_inputs = 2,
    .max_inputs = G_MAXUINT,
    .output = CLI_OUTPUT_OTHER,
    .groups = groups,
    .check = check,
    .run = run,
};
