#include "ui/session/opening.h"

#include "model/audio-mix.h"
#include "model/job-private.h"

#include <glib/gi18n.h>
#include <sifaka/analysis.h>
#include <sifaka/files.h>
#include <string.h>

/* A project holds a recording as one WAV file of floats. */
#define MOST_KEPT_SAMPLES 1e9

typedef struct {
    GFile *file;
    char *name;
    SfkAudio *recording;
    SfkSound *sound;
    GError *error;
} Item;

typedef struct {
    GArray *items;
    gboolean is_examples;
} Opening;

static void item_clear(gpointer data) {
    Item *item = data;
    g_object_unref(item->file);
    g_free(item->name);
    sfk_audio_unref(item->recording);
    sfk_sound_unref(item->sound);
    g_clear_error(&item->error);
}

static Opening *opening_new(void) {
    Opening *opening = g_new0(Opening, 1);
    opening->items = g_array_new(FALSE, FALSE, sizeof(Item));
    g_array_set_clear_func(opening->items, item_clear);
    return opening;
}

static void opening_free(gpointer data) {
    Opening *opening = data;
    g_array_unref(opening->items);
    g_free(opening);
}

static void decode(Item *item, const char *channel, SfkJob *job) {
    g_autoptr(SfkOptions) options = sfk_options_new(sfk_read_params());
    sfk_options_set(options, "channel", channel, NULL);
    g_autofree char *path = g_file_get_path(item->file);
    if (path) {
        sfk_file_read(path, options, &item->recording, &item->sound, job, &item->error);
        return;
    }
    g_autofree char *shown = g_file_get_parse_name(item->file);
    g_autoptr(GBytes) bytes = g_file_load_bytes(item->file, NULL, NULL, &item->error);
    if (bytes) {
        sfk_file_read_bytes(bytes, shown, options, &item->recording, &item->sound, job,
                            &item->error);
    } else {
        g_prefix_error(&item->error, "%s: ", shown);
    }
}

static gboolean is_too_large(const Item *item) {
    if (!item->recording) {
        return g_error_matches(item->error, SFK_ERROR, SFK_ERROR_LIMIT);
    }
    gsize frames;
    sfk_audio_get_samples(item->recording, &frames);
    gsize channels = sfk_audio_count_channels(item->recording);
    return channels > 1 && (double)(frames * channels) > MOST_KEPT_SAMPLES;
}

/* The channels are kept beside their mix, so that the user can choose among them later. */
static void read_item(Item *item, SfkJob *job) {
    decode(item, "each", job);
    if (is_too_large(item)) {
        g_clear_pointer(&item->recording, sfk_audio_unref);
        g_clear_error(&item->error);
        decode(item, "mix", job);
        if (item->recording) {
            sfk_job_warn(job, _("%s is so large that only the mix of its channels is kept"),
                         item->name);
        }
    } else if (item->recording && sfk_audio_mix_cancels(item->recording)) {
        sfk_job_warn(
            job, _("The channels of %s cancel when mixed. Choose other Channels under Analysis."),
            item->name);
    }
}

static gboolean read_items(gpointer data, SfkJob *job, GError **error) {
    GArray *items = ((Opening *)data)->items;
    for (guint i = 0; i < items->len; i++) {
        SfkJob stage = sfk_job_nth_stage(job, i, items->len);
        read_item(&g_array_index(items, Item, i), &stage);
        if (!sfk_job_check(job, error)) {
            return FALSE;
        }
    }
    return TRUE;
}

static void add_items(gpointer owner, gpointer data, const GError *error) {
    SfkSession *session = owner;
    Opening *opening = data;
    if (sfk_session_report(session, error)) {
        return;
    }
    g_autoptr(SfkOptions) automatic = sfk_options_new(sfk_analysis_params());
    gboolean is_only_examples = opening->is_examples && !sfk_session_holds_own_work(session);
    guint ids[2] = {0};
    gsize added = 0;
    for (guint i = 0; i < opening->items->len; i++) {
        const Item *item = &g_array_index(opening->items, Item, i);
        if (sfk_session_report(session, item->error)) {
            continue;
        }
        const SfkEntry entry = {
            .name = item->name,
            .recording = item->recording,
            .analysis = item->recording ? automatic : NULL,
            .needs_analysis = item->recording != NULL,
            .sound = item->sound,
        };
        guint id = sfk_session_add_entry(session, &entry, _("Open"), opening);
        sfk_session_note_file(session, item->file);
        if (added < G_N_ELEMENTS(ids)) {
            ids[added++] = id;
        }
    }
    if (added == 2) {
        const SfkDocument *document = sfk_session_get_document(session);
        sfk_session_commit(session, sfk_document_with_morph_of(document, ids[0], ids[1]), _("Open"),
                           opening);
    }
    if (added) {
        sfk_session_end_gesture(session);
        sfk_session_select(session, ids[0]);
    }
    if (is_only_examples) {
        sfk_session_disown(session);
    }
}

static void start(SfkSession *session, Opening *opening) {
    static const SfkWork work = {read_items, add_items, opening_free};
    guint count = opening->items->len;
    g_autofree char *title =
        count == 1 ? g_strdup_printf(_("Opening %s"), g_array_index(opening->items, Item, 0).name)
                   : g_strdup_printf(ngettext("Opening %u file", "Opening %u files", count), count);
    sfk_session_start(session, session, &work, opening, title);
}

static char *name_of(GFile *file) {
    g_autofree char *base = g_file_get_basename(file);
    char *name = g_filename_display_name(base ? base : "");
    char *dot = strrchr(name, '.');
    if (dot && dot != name) {
        *dot = '\0';
    }
    return name;
}

void sfk_session_open(SfkSession *session, GFile *const *files, gsize count) {
    Opening *opening = opening_new();
    for (gsize i = 0; i < count; i++) {
        Item item = {g_object_ref(files[i]), name_of(files[i])};
        g_array_append_val(opening->items, item);
    }
    start(session, opening);
}

void sfk_session_open_examples(SfkSession *session) {
    static const SfkChoice examples[] = {
        {"reed", N_("Synthetic reed")},
        {"bowed-string", N_("Synthetic bowed string")},
        {"flute", N_("Synthetic flute")},
        {"bell", N_("Synthetic bell")},
    };
    Opening *opening = opening_new();
    opening->is_examples = TRUE;
    for (gsize i = 0; i < G_N_ELEMENTS(examples); i++) {
        g_autofree char *uri =
            g_strdup_printf("resource:///org/sifaka/Sifaka/examples/%s.flac", examples[i].name);
        Item item = {g_file_new_for_uri(uri), g_strdup(_(examples[i].label))};
        g_array_append_val(opening->items, item);
    }
    start(session, opening);
}
