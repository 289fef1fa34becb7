#include "app/cli/batch.h"
#include "app/cli/project.h"
#include "model/file/file-errors.h"
#include "model/job-private.h"
#include "model/parallel.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct {
    const CliCall *call;
    GPtrArray *outputs;
    GError **errors; /* one place for each input */
    gint unfinished;
} Batch;

static gboolean check_extension(const char *text, GError **error) {
    const char *at = text + (*text == '.');
    while (g_ascii_isalnum(*at)) {
        at++;
    }
    return !*at || cli_refuse(error, _("give an extension alone, such as flac"));
}

const SfkParam *cli_batch_params(void) {
    static const SfkParam params[] = {
        {"output-dir", N_("Output folder"),
         N_("In place of -o: write each input to a file of its own name in this folder"),
         SFK_PARAM_TEXT, "DIR", .fallback = ""},
        {"format", N_("Format"),
         N_("The extension of those files, instead of sdif for analyze and wav for render"),
         SFK_PARAM_TEXT, "EXT", .check = check_extension},
        {NULL},
    };
    return params;
}

static const char *get_option(const CliCall *call, const char *name) {
    return sfk_options_get_text(cli_call_options(call, cli_batch_params), name);
}

gboolean cli_batch_is_wanted(const CliCall *call) {
    return call->command->batch_extension && *get_option(call, "output-dir");
}

static char *make_path(const CliCall *call, const char *stem) {
    const char *given = get_option(call, "format");
    const char *extension = given ? given + (*given == '.') : call->command->batch_extension;
    g_autofree char *name = g_strconcat(stem, ".", extension, NULL);
    return g_build_filename(get_option(call, "output-dir"), name, NULL);
}

char *cli_batch_describe_outputs(const CliCall *call) {
    return make_path(call, "*");
}

static char *find_stem(const char *input) {
    const char *choice;
    g_autofree char *path = cli_input_path(input, &choice);
    g_autofree char *stem = g_path_get_basename(path);
    char *dot = strrchr(stem, '.');
    if (dot && dot != stem) {
        *dot = '\0';
    }
    return g_strdelimit(g_strconcat(stem, choice ? "-" : NULL, choice, NULL), "/", '-');
}

/* Some file systems take no notice of case. */
static char *fold(const char *stem) {
    g_autofree char *valid = g_filename_display_name(stem);
    return g_utf8_casefold(valid, -1);
}

/* `taken` has the last number that was put after each stem, so that none is tried twice. */
static gboolean take_stem(GHashTable *taken, const char *stem) {
    g_autofree char *key = fold(stem);
    return !g_hash_table_contains(taken, key) &&
           g_hash_table_insert(taken, g_steal_pointer(&key), GUINT_TO_POINTER(1));
}

static char *take_numbered_stem(GHashTable *taken, const char *stem) {
    char *key = fold(stem);
    guint number = GPOINTER_TO_UINT(g_hash_table_lookup(taken, key));
    char *numbered = NULL;
    do {
        g_free(numbered);
        numbered = g_strdup_printf("%s-%u", stem, ++number);
    } while (!take_stem(taken, numbered));
    g_hash_table_insert(taken, key, GUINT_TO_POINTER(number));
    return numbered;
}

/* The first input of a name keeps it, and later ones get a number that no input has. */
static GPtrArray *name_outputs(const CliCall *call, SfkJob *job) {
    g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    GPtrArray *outputs = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < call->inputs->len; i++) {
        g_autofree char *stem = find_stem(call->inputs->pdata[i]);
        g_ptr_array_add(outputs, take_stem(taken, stem) ? make_path(call, stem) : NULL);
    }
    for (guint i = 0; i < outputs->len; i++) {
        if (!outputs->pdata[i]) {
            g_autofree char *stem = find_stem(call->inputs->pdata[i]);
            g_autofree char *numbered = take_numbered_stem(taken, stem);
            outputs->pdata[i] = make_path(call, numbered);
            sfk_job_warn(job, _("%s: an earlier input has the same name, so it goes to %s"),
                         (char *)call->inputs->pdata[i], (char *)outputs->pdata[i]);
        }
    }
    return outputs;
}

static void run_one(gsize index, guint worker, gpointer data) {
    Batch *batch = data;
    g_autoptr(GPtrArray) inputs = g_ptr_array_new();
    g_ptr_array_add(inputs, batch->call->inputs->pdata[index]);
    CliCall one = *batch->call;
    one.inputs = inputs;
    one.output = batch->outputs->pdata[index];
    one.console = cli_console_new_branch(batch->call->console, &batch->unfinished);
    if (cli_guard_check(one.guard, one.output, &batch->errors[index])) {
        one.command->run(&one, &batch->errors[index]);
    }
    cli_console_free_branch(one.console);
    g_atomic_int_add(&batch->unfinished, -1);
}

gboolean cli_batch_run(CliCall *call, GError **error) {
    const char *folder = get_option(call, "output-dir");
    if (g_mkdir_with_parents(folder, S_IRWXU | S_IRWXG | S_IRWXO) != 0 ||
        g_access(folder, W_OK) != 0) {
        sfk_error_from_errno(error);
        return sfk_error_name_file(error, folder);
    }
    guint count = call->inputs->len;
    SfkJob *job = cli_console_begin(call->console, _("Working"));
    g_autoptr(GPtrArray) outputs = name_outputs(call, job);
    g_autofree GError **errors = g_new0(GError *, count);
    Batch batch = {call, outputs, errors, (gint)count};
    gboolean has_ended = sfk_parallel_for(job, count, run_one, &batch, NULL);
    guint failures = 0;
    for (guint i = 0; i < count; i++) {
        if (errors[i] && !g_error_matches(errors[i], G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
            cli_console_print_error(call->console, errors[i]->message);
            failures++;
        }
        g_clear_error(&errors[i]);
    }
    if (!has_ended) {
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_FAILED,
                            _("cancelled; the files that were finished are kept"));
    } else if (failures > 0) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_FAILED,
                    ngettext("%u of %u input failed", "%u of %u inputs failed", count), failures,
                    count);
    }
    return has_ended && failures == 0;
}
