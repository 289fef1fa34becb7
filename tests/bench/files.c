/* Work on files that the command line cannot time on its own:
 *   sdif IN OUT                      writes and reads a million breakpoints taken from IN
 *   save RECORDING PARTIALS PROJECT  saves both as one project */
#include "model/partial-private.h"
#include "model/project/project.h"

#include <sifaka/sifaka.h>

enum {
    BREAKPOINTS = 1000000
};

static SfkSound *read_partials(const char *path, GError **error) {
    g_autoptr(SfkAudio) audio = NULL;
    SfkSound *sound = NULL;
    if (sfk_file_read(path, NULL, &audio, &sound, NULL, error) && !sound) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_UNSUITABLE, "%s holds no partials", path);
    }
    return sound;
}

/* A sound that has too few gives its partials more than once. */
static SfkSound *take_breakpoints(const SfkSound *source) {
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(source);
    gsize count = sfk_sound_count_partials(source);
    for (gsize i = 0, taken = 0; count && taken < BREAKPOINTS; i++) {
        const SfkPartial *partial = sfk_sound_get_partial(source, i % count);
        sfk_sound_builder_add(builder, partial);
        taken += partial->count;
    }
    return sfk_sound_builder_build(builder);
}

static gboolean time_sdif(const char *source_path, const char *path, GError **error) {
    g_autoptr(SfkSound) source = read_partials(source_path, error);
    g_autoptr(SfkSound) sound = source ? take_breakpoints(source) : NULL;
    g_autoptr(GTimer) timer = g_timer_new();
    if (!sound || !sfk_sound_write(sound, path, NULL, NULL, error)) {
        return FALSE;
    }
    double written_s = g_timer_elapsed(timer, NULL);
    g_autoptr(SfkSound) copy = read_partials(path, error);
    g_print("write %f\nread %f\n", written_s, g_timer_elapsed(timer, NULL) - written_s);
    return copy != NULL;
}

static gboolean save(const char *recording_path, const char *partials_path, const char *path,
                     GError **error) {
    g_autoptr(SfkAudio) recording = NULL;
    g_autoptr(SfkSound) unused = NULL;
    g_autoptr(SfkSound) sound = read_partials(partials_path, error);
    if (!sound || !sfk_file_read(recording_path, NULL, &recording, &unused, NULL, error)) {
        return FALSE;
    }
    g_autoptr(SfkOptions) analysis = sfk_options_new(sfk_analysis_params());
    const SfkEntry entry = {
        .id = 1, .name = "medley", .recording = recording, .analysis = analysis, .sound = sound};
    g_autoptr(SfkDocument) document = sfk_document_new_full(&entry, 1, NULL, 0);
    return sfk_project_write(document, path, NULL, error);
}

int main(int argc, char **argv) {
    g_autoptr(GError) error = NULL;
    if ((argc == 4 && g_str_equal(argv[1], "sdif") && time_sdif(argv[2], argv[3], &error)) ||
        (argc == 5 && g_str_equal(argv[1], "save") && save(argv[2], argv[3], argv[4], &error))) {
        return 0;
    }
    g_printerr("%s\n", error ? error->message : "wrong usage");
    return 1;
}
