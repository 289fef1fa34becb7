/* Writes WAV, AIFF and FLAC. Samples are rounded here, since libsndfile would wrap or truncate. */
#include "model/audio-mix.h"
#include "model/io/audio-markers.h"
#include "model/job-private.h"
#include "model/options-private.h"
#include "model/units.h"

#include <glib/gi18n-lib.h>
#include <unistd.h>

enum {
    BLOCK_FRAMES = 4096,
    MAX_FLAC_CHANNELS = 8,
    DITHER_SEED = 1,
};

#define NORMAL_PEAK_DB (-1.0)

typedef struct {
    int subtype;
    int bits;
    gboolean dithered;
} Depth;

/* In the order of the choices below. */
static const Depth depths[] = {
    {SF_FORMAT_PCM_16, 16, TRUE},
    {SF_FORMAT_PCM_24, 24},
    {SF_FORMAT_PCM_32, 32},
    {SF_FORMAT_FLOAT, 32},
};

const SfkParam *sfk_audio_write_params(void) {
    static const SfkChoice bits[] = {
        {"16", N_("16-bit")},
        {"24", N_("24-bit")},
        {"32", N_("32-bit")},
        {"float", N_("32-bit float")},
        {NULL},
    };
    static const SfkParam params[] = {
        {"bits", N_("Bit depth"), N_("16-bit is dithered; float never clips; FLAC takes 16 or 24"),
         SFK_PARAM_CHOICE, .fallback = "24", .choices = bits},
        {"normalize", N_("Normalise"), N_("Bring the peak to 1 dB below full scale"),
         SFK_PARAM_SWITCH, .fallback = "off"},
        {NULL},
    };
    return params;
}

typedef struct {
    const SfkAudio *const *channels;
    gsize channel_count;
    gsize frames;
    const Depth *depth;
    double peak;
    double gain;
    gsize clipped;
} Samples;

static const Depth *get_depth(const SfkOptions *options) {
    return &depths[sfk_options_get_choice(options, "bits")];
}

static gboolean check_size(int container, double count, const Depth *depth, GError **error) {
    gboolean is_limited = container == SF_FORMAT_WAV || container == SF_FORMAT_AIFF;
    if (is_limited && count * depth->bits / 8.0 > SFK_MAX_CHUNK_BYTES) {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_LIMIT,
                            _("the audio is too long: this format holds 4 GB; use FLAC"));
        return FALSE;
    }
    return TRUE;
}

gboolean sfk_sndfile_check(int container, gsize channel_count, double frames,
                           const SfkOptions *options, GError **error) {
    gboolean is_flac = container == SF_FORMAT_FLAC;
    gsize most = is_flac ? MAX_FLAC_CHANNELS : SFK_MAX_CHANNELS;
    if (is_flac && get_depth(options)->bits > 24) {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_ARGUMENT, _("FLAC holds 16 or 24 bits"));
        return FALSE;
    }
    if (channel_count < 1 || channel_count > most) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT,
                    _("this format holds from 1 to %zu channels"), most);
        return FALSE;
    }
    double count = frames * (double)channel_count;
    return check_size(container, count, get_depth(options), error) &&
           sfk_check_sample_count(count, error);
}

static gboolean survey(Samples *samples, int container, GError **error) {
    for (gsize channel = 0; channel < samples->channel_count; channel++) {
        const SfkAudio *audio = samples->channels[channel];
        if (sfk_audio_get_rate_hz(audio) != sfk_audio_get_rate_hz(samples->channels[0])) {
            g_set_error_literal(error, SFK_ERROR, SFK_ERROR_ARGUMENT,
                                _("the channels have different sample rates"));
            return FALSE;
        }
        gsize frames;
        const float *values = sfk_audio_get_samples(audio, &frames);
        samples->frames = MAX(samples->frames, frames);
        for (gsize i = 0; i < frames; i++) {
            samples->peak = MAX(samples->peak, fabsf(values[i]));
        }
    }
    return check_size(container, (double)(samples->frames * samples->channel_count), samples->depth,
                      error);
}

static void interleave(const Samples *samples, gsize start, gsize frames, float *block) {
    for (gsize channel = 0; channel < samples->channel_count; channel++) {
        gsize length;
        const float *values = sfk_audio_get_samples(samples->channels[channel], &length);
        for (gsize i = 0; i < frames; i++) {
            block[i * samples->channel_count + channel] =
                start + i < length ? (float)(values[start + i] * samples->gain) : 0.0F;
        }
    }
}

/* Triangular, two steps wide (Lipshitz, Wannamaker and Vanderkooy, 1992). */
static double draw_dither(GRand *random) {
    guint32 bits = g_rand_int(random);
    return ((double)(bits >> 16) - (double)(bits & 0xffff)) / 65536.0;
}

/* Into the top bits of each word. Digital silence stays silent. */
static void quantise(Samples *samples, GRand *random, const float *block, gsize count, int *words) {
    double full_scale = ldexp(1.0, samples->depth->bits - 1);
    double word_step = ldexp(1.0, 32 - samples->depth->bits);
    for (gsize i = 0; i < count; i++) {
        double level = block[i] * full_scale;
        if (samples->depth->dithered && level != 0.0) {
            level += draw_dither(random);
        }
        samples->clipped += fabsf(block[i]) > 1.0F;
        words[i] = (int)(sfk_round(CLAMP(level, -full_scale, full_scale - 1.0)) * word_step);
    }
}

static gboolean fail_to_write(const char *cause, GError **error) {
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_FAILED, _("the audio cannot be written: %s"), cause);
    return FALSE;
}

static gboolean write_header(const SfkWriting *writing, SNDFILE *file, const SF_INFO *info,
                             const SfkMarkers *markers, GError **error) {
    /* That chunk holds the time of day, and would make two equal renders differ. */
    sf_command(file, SFC_SET_ADD_PEAK_CHUNK, NULL, SF_FALSE);
    sfk_sndfile_set_markers(writing, file, info, markers);
    sf_command(file, SFC_UPDATE_HEADER_NOW, NULL, 0);
    /* The end of the first, longer header would pass for samples in a very short file. */
    int fd = sfk_output_get_fd(writing->output);
    return ftruncate(fd, lseek(fd, 0, SEEK_CUR)) == 0 || sfk_error_from_errno(error);
}

static gboolean write_samples(SNDFILE *file, Samples *samples, SfkJob *job, GError **error) {
    g_autofree float *block = g_new0(float, BLOCK_FRAMES * samples->channel_count);
    g_autofree int *words = g_new(int, BLOCK_FRAMES * samples->channel_count);
    g_autoptr(GRand) random = g_rand_new_with_seed(DITHER_SEED);
    for (gsize start = 0; start < samples->frames; start += BLOCK_FRAMES) {
        sf_count_t frames = (sf_count_t)MIN(BLOCK_FRAMES, samples->frames - start);
        sf_count_t written;
        interleave(samples, start, frames, block);
        if (samples->depth->subtype == SF_FORMAT_FLOAT) {
            written = sf_writef_float(file, block, frames);
        } else {
            quantise(samples, random, block, frames * samples->channel_count, words);
            written = sf_writef_int(file, words, frames);
        }
        if (written != frames) {
            return fail_to_write(sf_strerror(file), error);
        }
        if (!sfk_job_step(job, (double)start / (double)samples->frames, error)) {
            return FALSE;
        }
    }
    return TRUE;
}

static void report_clipping(const SfkWriting *writing, const Samples *samples) {
    if (samples->clipped > 0) {
        sfk_job_warn(writing->job,
                     g_dngettext(GETTEXT_PACKAGE,
                                 "%s: %zu sample was clipped, by %.2f dB; normalise, or use float",
                                 "%s: %zu samples were clipped, by up to %.2f dB; normalise, or "
                                 "use float",
                                 samples->clipped),
                     writing->name, samples->clipped, sfk_amplitude_to_db(samples->peak));
    }
}

gboolean sfk_sndfile_write(const SfkWriting *writing, int container,
                           const SfkAudio *const *channels, gsize channel_count, GError **error) {
    Samples samples = {channels, channel_count, .depth = get_depth(writing->options), .gain = 1.0};
    if (!survey(&samples, container, error)) {
        return FALSE;
    }
    if (sfk_options_get_switch(writing->options, "normalize") && samples.peak > 0.0) {
        samples.gain = sfk_db_to_amplitude(NORMAL_PEAK_DB) / samples.peak;
    }
    SF_INFO info = {
        .samplerate = (int)lround(sfk_audio_get_rate_hz(channels[0])),
        .channels = (int)channel_count,
        .format = container | samples.depth->subtype,
    };
    g_autoptr(SNDFILE) file = sf_open_fd(sfk_output_get_fd(writing->output), SFM_WRITE, &info, 0);
    if (!file) {
        return fail_to_write(sf_strerror(NULL), error);
    }
    if (!write_header(writing, file, &info, sfk_audio_get_markers(channels[0]), error) ||
        !write_samples(file, &samples, writing->job, error)) {
        return FALSE;
    }
    int code = sf_close(g_steal_pointer(&file));
    if (code != SF_ERR_NO_ERROR) {
        return fail_to_write(sf_error_number(code), error);
    }
    report_clipping(writing, &samples);
    return TRUE;
}
