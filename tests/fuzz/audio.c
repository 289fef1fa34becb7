/* The choice of a reader, and what we take from audio files beside libsndfile: their markers and
 * their stated lengths. */
#include "tests/fuzz/targets.h"
#include "tests/model/io/scratch.h"

#include <sndfile.h>

static gboolean run(const guint8 *data, gsize size) {
    g_autoptr(GBytes) bytes = g_bytes_new_static(data, size);
    g_autoptr(SfkOptions) options =
        make_options(sfk_read_params(), "channel", size % 2 ? "each" : "mix", NULL);
    g_autoptr(SfkAudio) audio = NULL;
    g_autoptr(SfkSound) sound = NULL;
    g_autoptr(GError) error = NULL;
    gboolean accepted = sfk_file_read_bytes(bytes, "input", options, &audio, &sound, NULL, &error);
    g_assert_true(accepted ? !audio != !sound : g_str_has_prefix(error->message, "input: "));
    if (audio) {
        fuzz_check_audio(audio);
    }
    return fuzz_check_outcome(accepted, error);
}

/* Formats that we read and do not write. A libsndfile that lacks one gives no seed. */
static void add_foreign(GPtrArray *seeds, const SfkAudio *audio, int format) {
    const char *path = fuzz_scratch_path("foreign");
    SNDFILE *file =
        sf_open(path, SFM_WRITE, &(SF_INFO){.samplerate = 48000, .channels = 1, .format = format});
    if (file) {
        gsize frames;
        const float *samples = sfk_audio_get_samples(audio, &frames);
        sf_writef_float(file, samples, (sf_count_t)frames);
        sf_close(file);
        g_ptr_array_add(seeds, read_whole_file(path));
    }
}

static void make_seeds(GPtrArray *seeds) {
    g_autoptr(SfkMarkers) markers = sfk_markers_new((SfkMarker[]){{0.0, "a"}, {0.001, "bé"}}, 2);
    g_autoptr(SfkAudio) audio = make_sine(0.5, 50, markers);
    const char *names[] = {"out.wav", "out.aiff", "out.flac"};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        const char *path = fuzz_scratch_path(names[i]);
        g_assert_true(
            sfk_audio_write((const SfkAudio *[]){audio, audio}, 2, path, NULL, NULL, NULL));
        g_ptr_array_add(seeds, read_whole_file(path));
    }
    add_foreign(seeds, audio, SF_FORMAT_W64 | SF_FORMAT_FLOAT);
    add_foreign(seeds, audio, SF_FORMAT_CAF | SF_FORMAT_PCM_16);
    add_foreign(seeds, audio, SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III);
}

const FuzzTarget fuzz_audio = {"audio", run, make_seeds};
