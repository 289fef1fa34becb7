/* The experiment of Fitz and Haken (2002): a square wave that starts at once, under a 54 ms window
 * with a 10 ms hop. Usage: bench-onset PICTURE.png */
#include "dsp/analysis/closeness.h"
#include "tests/bench/chart.h"
#include "tests/dsp/analysis/signals.h"

#define ONSET_S 0.3033
#define SHOWN_BEFORE_S 0.025
#define SHOWN_AFTER_S 0.04
#define ATTACK_S 0.02

typedef struct {
    const char *name;
    const char *reassignment;
    const char *cropping;
    const char *transients;
    const char *refinements;
} Variant;

static const Variant variants[] = {
    {"Plain", "off", "off", "off", "0"},
    {"Reassigned", "on", "off", "off", "0"},
    {"Reassigned and cropped", "on", "on", "off", "0"},
    {"Broken at the transient and refined (the default)", "on", "on", "on", "2"},
};

static void draw_wave(Chart *chart, int series, const SfkAudio *audio) {
    gsize frames;
    const float *samples = sfk_audio_get_samples(audio, &frames);
    gsize first = (gsize)((ONSET_S - SHOWN_BEFORE_S) * RATE_HZ);
    gsize count = MIN((gsize)((SHOWN_BEFORE_S + SHOWN_AFTER_S) * RATE_HZ), frames - first);
    g_autofree double *times_s = g_new(double, count);
    g_autofree double *values = g_new(double, count);
    for (gsize i = 0; i < count; i++) {
        times_s[i] = (double)(first + i) / RATE_HZ;
        values[i] = samples[first + i];
    }
    chart_add_line(chart, series, NULL, times_s, values, count);
}

static void run_variant(Chart *chart, const SfkAudio *audio, const Variant *variant) {
    g_autoptr(SfkSound) sound = analyse(
        audio, "resolution", "120", "window-width", "146", "sidelobe-level", "90", "hop", "0.01",
        "crop-time", "0.01", "frequency-floor", "120", "reassignment", variant->reassignment,
        "cropping", variant->cropping, "transients", variant->transients, "refinements",
        variant->refinements, "modulation", "none", NULL);
    g_autoptr(SfkAudio) copy = render(sound, 0.0);
    g_autoptr(SfkAudio) residual = sfk_residual(audio, sound, NULL, NULL);
    double attack = energy_between(audio, ONSET_S, ONSET_S + ATTACK_S);
    double echo = energy_between(copy, 0.0, ONSET_S) / attack;
    g_autofree char *echo_text = echo > 0.0
                                     ? g_strdup_printf("pre-echo %.0f dB", sfk_power_to_db(echo))
                                     : g_strdup("no pre-echo");
    g_autofree char *title = g_strdup_printf(
        "%s: SNR %.1f dB over the first 20 ms, %s", variant->name,
        sfk_power_to_db(attack / energy_between(residual, ONSET_S, ONSET_S + ATTACK_S)), echo_text);
    g_print("%s\n", title);
    chart_add_panel(
        chart, title,
        (SfkScale){SFK_SCALE_SECONDS, ONSET_S - SHOWN_BEFORE_S, ONSET_S + SHOWN_AFTER_S},
        (SfkScale){SFK_SCALE_SIGNAL, -0.5, 0.5});
    draw_wave(chart, 0, audio);
    draw_wave(chart, 1, copy);
}

int main(int argc, char **argv) {
    g_autoptr(SfkAudio) audio = make_signal(square_wave, ONSET_S, 0.7);
    Chart chart = chart_begin(1, G_N_ELEMENTS(variants), 840.0, 100.0);
    for (gsize i = 0; i < G_N_ELEMENTS(variants); i++) {
        run_variant(&chart, audio, &variants[i]);
    }
    return chart_save(&chart, argc > 1 ? argv[1] : "onset.png");
}
