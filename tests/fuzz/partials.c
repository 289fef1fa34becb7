/* The readers of partials, and rendering and exporting what they read. */
#include "model/file/sdif-fundamental.h"
#include "model/io/formats.h"
#include "model/io/text.h"
#include "tests/fuzz/targets.h"
#include "tests/model/io/scratch.h"

#include <sifaka/render.h>

/* Longer sounds are valid, but would only slow the search. */
#define MAX_SPAN_S 3.0

typedef struct {
    gboolean (*recognise)(const SfkProbe *probe);
    gboolean (*read)(const SfkReading *reading, SfkFileContents *contents, GError **error);
} Reader;

static const Reader sdif = {sfk_sdif_recognise, sfk_sdif_read};
static const Reader spc = {sfk_spc_recognise, sfk_spc_read};
static const Reader spear = {sfk_spear_recognise, sfk_spear_read};
static const Reader utu = {sfk_utu_recognise, sfk_utu_read};
static const Reader csv = {sfk_csv_recognise, sfk_csv_read};

static const struct {
    const char *name;
    const char *option;
    const char *value;
} outputs[] = {
    {"out.sdif", "sdif-frames", "rbep"},
    {"out.sdif", "sdif-frames", "1trc"},
    {"out.sdif", "sdif-frames", "1hrm"},
    {"out.spc", "spc-kind", "enhanced"},
    {"out.spc", "spc-kind", "sine"},
    {"out.txt", "spear-layout", "partials"},
    {"out.txt", "spear-layout", "frames"},
    {"out.utu"},
    {"out.csv"},
};

static void check_warning(const char *message, gpointer unused) {
    g_assert_true(g_utf8_validate(message, -1, NULL));
}

static SfkJob *make_job(void) {
    SfkJob *job = sfk_job_new(NULL);
    sfk_job_set_threads(job, 1);
    sfk_job_on_warning(job, check_warning, NULL);
    return job;
}

/* Unlike sfk_file_read_bytes(), this spends no time on offering the input to other readers. */
static SfkSound *read_with(const Reader *reader, const guint8 *data, gsize size) {
    g_autoptr(GInputStream) stream = g_memory_input_stream_new_from_data(data, (gssize)size, NULL);
    g_autoptr(SfkOptions) options = sfk_options_new(sfk_read_params());
    g_autoptr(SfkJob) job = make_job();
    g_autofree char *text = sfk_text_decode_head(data, MIN(size, 512));
    SfkReading reading = {"input", stream, (goffset)size, options, job};
    g_auto(SfkFileContents) contents = {0};
    g_autoptr(GError) error = NULL;
    if (size == 0 || !reader->recognise(&(SfkProbe){&reading, data, size, text})) {
        return NULL;
    }
    gboolean accepted = reader->read(&reading, &contents, &error);
    if (fuzz_check_outcome(accepted, error)) {
        fuzz_check_sound(contents.sound);
    }
    return g_steal_pointer(&contents.sound);
}

static gboolean run_with(const Reader *reader, const guint8 *data, gsize size) {
    g_autoptr(SfkSound) sound = read_with(reader, data, size);
    return sound != NULL;
}

static gboolean run_sdif(const guint8 *data, gsize size) {
    if (memmem(data, size, "1FQ0", 4)) {
        g_autoptr(GError) error = NULL;
        g_autoptr(SfkEnvelope) hz =
            sfk_sdif_read_fundamental(fuzz_write_scratch("in.sdif", data, size), NULL, &error);
        fuzz_check_outcome(hz != NULL, error);
    }
    return run_with(&sdif, data, size);
}

static gboolean run_spc(const guint8 *data, gsize size) {
    return run_with(&spc, data, size);
}

static gboolean run_spear(const guint8 *data, gsize size) {
    return run_with(&spear, data, size);
}

static gboolean run_utu(const guint8 *data, gsize size) {
    return run_with(&utu, data, size);
}

static gboolean run_csv(const guint8 *data, gsize size) {
    return run_with(&csv, data, size);
}

/* Between them, these two can state any sound. */
static SfkSound *read_short_sound(const guint8 *data, gsize size) {
    g_autoptr(SfkSound) sound = read_with(size > 0 && data[0] == 'S' ? &sdif : &csv, data, size);
    double start_s = 0.0;
    for (gsize i = 0; sound && i < sfk_sound_count_partials(sound); i++) {
        start_s = MIN(start_s, sfk_partial_get_start_s(sfk_sound_get_partial(sound, i)));
    }
    return sound && sfk_sound_get_duration_s(sound) - start_s <= MAX_SPAN_S
               ? g_steal_pointer(&sound)
               : NULL;
}

static gboolean run_render(const guint8 *data, gsize size) {
    g_autoptr(SfkSound) sound = read_short_sound(data, size);
    if (!sound) {
        return FALSE;
    }
    const SfkChoice *phases = sfk_params_find(sfk_render_params(), "phase")->choices;
    g_autoptr(SfkJob) job = make_job();
    for (const SfkChoice *phase = phases; phase->name; phase++) {
        g_autoptr(SfkOptions) options = make_options(
            sfk_render_params(), "rate", size % 2 ? "1000" : "8000", "phase", phase->name, NULL);
        g_autoptr(GError) error = NULL;
        g_autoptr(SfkAudio) audio = sfk_render(sound, options, job, &error);
        g_assert_no_error(error);
        fuzz_check_audio(audio);
    }
    return TRUE;
}

static const char *write_output(const SfkSound *sound, gsize kind, const char *interval_s) {
    const char *path = fuzz_scratch_path(outputs[kind].name);
    g_autoptr(SfkOptions) options =
        make_options(sfk_sound_write_params(), "frame-interval", interval_s, outputs[kind].option,
                     outputs[kind].value, NULL);
    g_autoptr(SfkJob) job = make_job();
    g_autoptr(GError) error = NULL;
    gboolean written = sfk_sound_write(sound, path, options, job, &error);
    return fuzz_check_outcome(written, error) ? path : NULL;
}

/* Whatever is written can be read. */
static gboolean run_export(const guint8 *data, gsize size) {
    g_autoptr(SfkSound) sound = read_short_sound(data, size);
    const char *path = sound ? write_output(sound, size % G_N_ELEMENTS(outputs), "0.02") : NULL;
    if (path) {
        g_autoptr(SfkAudio) audio = NULL;
        g_autoptr(SfkSound) copy = NULL;
        g_autoptr(GError) error = NULL;
        sfk_file_read(path, NULL, &audio, &copy, NULL, &error);
        g_assert_no_error(error);
        fuzz_check_sound(copy);
    }
    return path != NULL;
}

static void add_written(GPtrArray *seeds, const char *extension) {
    g_autoptr(SfkSound) sound = make_random_sound(3, 4);
    for (gsize kind = 0; kind < G_N_ELEMENTS(outputs); kind++) {
        if (g_str_has_suffix(outputs[kind].name, extension)) {
            g_ptr_array_add(seeds, read_whole_file(write_output(sound, kind, "0.05")));
        }
    }
}

/* Also as UTF-16. */
static void add_typed(GPtrArray *seeds, const char *text) {
    fuzz_add_text_seed(seeds, text);
    gsize size;
    char *wide = g_convert(text, -1, "UTF-16", "UTF-8", NULL, &size, NULL);
    g_ptr_array_add(seeds, g_bytes_new_take(wide, size));
}

static void seed_sdif(GPtrArray *seeds) {
    add_written(seeds, ".sdif");
}

static void seed_spc(GPtrArray *seeds) {
    add_written(seeds, ".spc");
}

static void seed_spear(GPtrArray *seeds) {
    add_written(seeds, ".txt");
    add_typed(seeds, "par-text-frame-format\r\nframe-data\r\n0,5 0\r\n1\t1 7 1.234,5 1e-3\r\n");
}

static void seed_utu(GPtrArray *seeds) {
    add_written(seeds, ".utu");
    add_typed(
        seeds,
        "{\"source\":\"\\u00e9\\ud83c\\udfb5\\n\",\"x\":[{\"y\":null}],\"type\":\"VutuPartials\","
        "\"p0\":{\"time\":[0],\"amp\":[1e-2],\"freq\":[440]}}");
}

static void seed_csv(GPtrArray *seeds) {
    add_written(seeds, ".csv");
    add_typed(seeds, "Title\rAmp (dB);Time (ms);kHz;ID;Freq;Phase °;Marker\r# note\r−6,5;\"1 "
                     "000\";x;1;440;90;\"'=é\"\"\"\r");
}

static void seed_sounds(GPtrArray *seeds) {
    seed_sdif(seeds);
    seed_csv(seeds);
}

const FuzzTarget fuzz_sdif = {"sdif", run_sdif, seed_sdif};
const FuzzTarget fuzz_spc = {"spc", run_spc, seed_spc};
const FuzzTarget fuzz_spear = {"spear", run_spear, seed_spear};
const FuzzTarget fuzz_utu = {"utu", run_utu, seed_utu};
const FuzzTarget fuzz_csv = {"csv", run_csv, seed_csv};
const FuzzTarget fuzz_render = {"render", run_render, seed_sounds};
const FuzzTarget fuzz_export = {"export", run_export, seed_sounds};
