/* SPEAR's two text formats, which hold time, frequency and amplitude. */
#include "model/io/losses.h"
#include "model/io/sampler.h"
#include "model/io/text-numbers.h"
#include "model/job-private.h"
#include "model/partial-private.h"

/* SPEAR writes no exponents, so its readers need not expect them. */
#define STEPS_PER_S 1e9
#define LEAST_VALUE 1e-12F

typedef struct {
    const SfkWriting *writing;
    GString *buffer;
    double interval_s;
    double duration_s;
    gsize count;
} Writer;

static void put_time(GString *buffer, double time_s, char separator) {
    sfk_text_put_double(buffer, round(time_s * STEPS_PER_S) / STEPS_PER_S, separator);
}

static void put_sinusoid(GString *buffer, const SfkBreakpoint *point, gboolean ends_line) {
    sfk_text_put_float(buffer, point->frequency_hz < LEAST_VALUE ? 0.0F : point->frequency_hz, ' ');
    sfk_text_put_float(buffer, point->amplitude < LEAST_VALUE ? 0.0F : point->amplitude,
                       ends_line ? '\n' : ' ');
}

static gboolean put_partials(Writer *writer, const SfkSound *sound, GError **error) {
    GString *buffer = writer->buffer;
    gsize count = sfk_sound_count_partials(sound);
    g_string_printf(buffer,
                    "par-text-partials-format\npoint-type time frequency amplitude\n"
                    "partials-count %zu\npartials-data\n",
                    count);
    for (gsize i = 0; i < count; i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        g_string_append_printf(buffer, "%zu %u ", i, partial->count);
        put_time(buffer, sfk_partial_get_start_s(partial), ' ');
        put_time(buffer, sfk_partial_get_end_s(partial), '\n');
        for (gsize point = 0; point < partial->count; point++) {
            put_time(buffer, partial->points[point].time_s, ' ');
            put_sinusoid(buffer, &partial->points[point], point + 1 == partial->count);
        }
        if (!sfk_writing_step(writer->writing, buffer, (double)i / (double)count, error)) {
            return FALSE;
        }
    }
    return TRUE;
}

static gboolean count_frame(gint64 frame, const SfkSample *samples, gsize count, gpointer user_data,
                            GError **error) {
    Writer *writer = user_data;
    writer->count++;
    return sfk_job_check(writer->writing->job, error);
}

static gboolean put_frame(gint64 frame, const SfkSample *samples, gsize count, gpointer user_data,
                          GError **error) {
    Writer *writer = user_data;
    double time_s = (double)frame * writer->interval_s;
    put_time(writer->buffer, time_s, ' ');
    sfk_text_put_double(writer->buffer, (double)count, ' ');
    for (gsize i = 0; i < count; i++) {
        sfk_text_put_double(writer->buffer, samples[i].birth, ' ');
        put_sinusoid(writer->buffer, &samples[i].point, i + 1 == count);
    }
    return sfk_writing_step(writer->writing, writer->buffer,
                            time_s / (writer->duration_s + writer->interval_s), error);
}

static gboolean put_frames(Writer *writer, const SfkSound *sound, GError **error) {
    writer->interval_s = sfk_sampler_choose_interval_s(writer->writing, sound);
    if (!sfk_sampler_run(sound, writer->interval_s, count_frame, writer, error)) {
        return FALSE;
    }
    g_string_printf(writer->buffer,
                    "par-text-frame-format\npoint-type index frequency amplitude\n"
                    "partials-count %zu\nframe-count %zu\nframe-data\n",
                    sfk_sound_count_partials(sound), writer->count);
    return sfk_sampler_run(sound, writer->interval_s, put_frame, writer, error);
}

gboolean sfk_spear_write(const SfkWriting *writing, const SfkSound *sound, GError **error) {
    g_autoptr(GString) buffer = g_string_new(NULL);
    Writer writer = {writing, buffer, .duration_s = sfk_sound_get_duration_s(sound)};
    gboolean has_frames =
        g_str_equal(sfk_options_get_text(writing->options, "spear-layout"), "frames");
    if (!(has_frames ? put_frames : put_partials)(&writer, sound, error) ||
        !sfk_writing_flush(writing, buffer, error)) {
        return FALSE;
    }
    sfk_report_losses(writing, sound, "SPEAR", writer.interval_s,
                      SFK_LOSS_PHASES | SFK_LOSS_METADATA | SFK_LOSS_NOISINESS | SFK_LOSS_LABELS |
                          SFK_LOSS_MARKERS);
    return TRUE;
}
