#include "ui/plot/ticks.h"

#include "model/units.h"
#include "ui/plot/format.h"

#include <glib/gi18n-lib.h>

#define LEAST_MINOR_SPACING 5.0
#define ROUNDING 1e-9

typedef struct {
    double size;
    int parts; /* minor ticks divide a step into this many */
} Step;

static Step decimal_step(double least) {
    double decade = pow(10.0, floor(log10(least)));
    double mantissa = least / decade - ROUNDING;
    if (mantissa <= 1.0) {
        return (Step){decade, 5};
    }
    if (mantissa <= 2.0) {
        return (Step){2.0 * decade, 4};
    }
    return (Step){(mantissa <= 5.0 ? 5.0 : 10.0) * decade, 5};
}

static Step clock_step(double least_s) {
    static const Step steps[] = {{15, 3},  {30, 6},  {60, 6},   {120, 4}, {300, 5},
                                 {600, 5}, {900, 3}, {1800, 6}, {3600, 6}};
    for (gsize i = 0; i < G_N_ELEMENTS(steps); i++) {
        if (steps[i].size >= least_s) {
            return steps[i];
        }
    }
    Step hours = decimal_step(least_s / 3600.0);
    return (Step){3600.0 * hours.size, hours.parts};
}

static int count_decimals(double step) {
    return MAX(0, (int)ceil(-log10(step) - ROUNDING));
}

static char *label_hz(double hz, double step_hz) {
    if (hz >= 1000.0 && step_hz >= 100.0) {
        return g_strdup_printf(_("%g kHz"), hz / 1000.0);
    }
    return g_strdup_printf(_("%.*f Hz"), count_decimals(step_hz), hz);
}

char *sfk_ticks_label(const SfkScale *scale, double value, double step) {
    double factor = scale->kind == SFK_SCALE_PERCENT ? 100.0 : 1.0;
    int decimals = count_decimals(step * factor);
    g_autofree char *number = sfk_format_number(value * factor, decimals);
    switch (scale->kind) {
    case SFK_SCALE_SECONDS:
        return scale->high > 60.0 ? sfk_format_clock(value, decimals)
                                  : g_strdup_printf(_("%s s"), number);
    case SFK_SCALE_HZ:
    case SFK_SCALE_LOG_HZ:
    case SFK_SCALE_NOTES:
        return label_hz(value, step);
    case SFK_SCALE_DB:
        return g_strdup_printf(_("%s dB"), number);
    case SFK_SCALE_PERCENT:
        return g_strdup_printf(_("%s%%"), number);
    default:
        return g_steal_pointer(&number);
    }
}

static void add_tick(GArray *ticks, double value, char *label) {
    SfkTick tick = {value, label};
    g_array_append_val(ticks, tick);
}

static void add_even_ticks(GArray *ticks, const SfkScale *scale, double length, double spacing) {
    /* A logarithmic scale is most crowded at its top. */
    double least = scale->high - sfk_scale_from_fraction(scale, 1.0 - spacing / length);
    gboolean clock = scale->kind == SFK_SCALE_SECONDS && least > 10.0;
    Step step = clock ? clock_step(least) : decimal_step(least);
    int parts = spacing * step.size / least / step.parts >= LEAST_MINOR_SPACING ? step.parts : 1;
    double minor = step.size / parts;
    gint64 last = (gint64)floor(scale->high / minor + ROUNDING);
    for (gint64 i = (gint64)ceil(scale->low / minor - ROUNDING); i <= last; i++) {
        double value = (double)i * minor;
        add_tick(ticks, value, i % parts == 0 ? sfk_ticks_label(scale, value, step.size) : NULL);
    }
}

/* Which of the digits 1 to 9 get a label, given the length of a decade in label spacings. */
static const char *choose_digits(double room) {
    if (room * log10(10.0 / 9.0) >= 1.0) {
        return "123456789";
    }
    if (room * log10(7.0 / 5.0) >= 1.0) {
        return "12357";
    }
    return room * log10(2.0) >= 1.0 ? "125" : "1";
}

static void add_decade_ticks(GArray *ticks, const SfkScale *scale, double length, double spacing) {
    double room = length / log10(scale->high / scale->low) / spacing;
    const char *digits = choose_digits(room);
    int every = (int)ceil(1.0 / room);
    for (int decade = (int)floor(log10(scale->low)); decade <= log10(scale->high); decade++) {
        for (int digit = 1; digit <= 9; digit++) {
            double hz = digit * pow(10.0, decade);
            gboolean labelled = strchr(digits, '0' + digit) && decade % every == 0;
            if (hz >= scale->low && hz <= scale->high && (labelled || room >= 2.0)) {
                add_tick(ticks, hz, labelled ? label_hz(hz, pow(10.0, decade)) : NULL);
            }
        }
    }
}

static void add_note_ticks(GArray *ticks, const SfkScale *scale, double length, double spacing) {
    double low = sfk_hz_to_note(scale->low);
    double high = sfk_hz_to_note(scale->high);
    double semitone = length / (high - low);
    int every = (int)ceil(spacing / semitone);
    while (12 % every != 0 && every % 12 != 0) {
        every++;
    }
    for (int note = (int)ceil(low); note <= high; note++) {
        gboolean labelled = note % every == 0;
        if (labelled || semitone >= LEAST_MINOR_SPACING) {
            add_tick(ticks, sfk_note_to_hz(note), labelled ? sfk_format_note(note) : NULL);
        }
    }
}

static void add_signal_ticks(GArray *ticks, const SfkScale *scale, double length, double spacing) {
    double decade = pow(10.0, floor(log10(scale->high)));
    double top = floor(scale->high / decade) * decade;
    double room = 0.5 * length * top / scale->high / spacing;
    add_tick(ticks, -top, room >= 0.5 ? sfk_ticks_label(scale, -top, decade) : NULL);
    add_tick(ticks, 0.0, room >= 1.0 ? g_strdup("0") : NULL);
    add_tick(ticks, top, room >= 0.5 ? sfk_ticks_label(scale, top, decade) : NULL);
}

static void clear_tick(gpointer tick) {
    g_free(((SfkTick *)tick)->label);
}

GArray *sfk_ticks_new(const SfkScale *scale, double length, double spacing) {
    const double least_decade_ratio = 5.0;
    const double least_note_ratio = 1.13;
    GArray *ticks = g_array_new(FALSE, FALSE, sizeof(SfkTick));
    g_array_set_clear_func(ticks, clear_tick);
    if (scale->kind == SFK_SCALE_NONE || !(scale->high > scale->low) || length < 1.0) {
        return ticks;
    }
    if (scale->kind == SFK_SCALE_SIGNAL) {
        add_signal_ticks(ticks, scale, length, spacing);
    } else if (scale->kind == SFK_SCALE_NOTES && scale->high >= least_note_ratio * scale->low) {
        add_note_ticks(ticks, scale, length, spacing);
    } else if (sfk_scale_is_log(scale) && scale->high >= least_decade_ratio * scale->low) {
        add_decade_ticks(ticks, scale, length, spacing);
    } else {
        add_even_ticks(ticks, scale, length, spacing);
    }
    return ticks;
}
