#include "ui/plot/format.h"

#include "model/units.h"

#include <glib/gi18n-lib.h>

char *sfk_format_number(double value, int decimals) {
    gboolean negative = round(value * pow(10.0, decimals)) < 0.0;
    return g_strdup_printf("%s%.*f", negative ? "−" : "", decimals, fabs(value));
}

char *sfk_format_clock(double time_s, int decimals) {
    double steps_per_s = pow(10.0, decimals);
    double rounded_s = round(MAX(time_s, 0.0) * steps_per_s) / steps_per_s;
    int minutes = (int)(rounded_s / 60.0);
    int width = decimals > 0 ? decimals + 3 : 2;
    double seconds = rounded_s - 60.0 * minutes;
    return minutes < 60 ? g_strdup_printf("%d:%0*.*f", minutes, width, decimals, seconds)
                        : g_strdup_printf("%d:%02d:%0*.*f", minutes / 60, minutes % 60, width,
                                          decimals, seconds);
}

char *sfk_format_time(double time_s, int decimals) {
    if (time_s >= 60.0) {
        return sfk_format_clock(time_s, decimals);
    }
    g_autofree char *number = sfk_format_number(time_s, decimals);
    return g_strdup_printf(_("%s s"), number);
}

char *sfk_format_hz(double hz) {
    g_autofree char *number = sfk_format_number(hz, hz < 1000.0 ? 1 : 0);
    return g_strdup_printf(_("%s Hz"), number);
}

char *sfk_format_db(double level_db) {
    g_autofree char *number = sfk_format_number(level_db, 1);
    return g_strdup_printf(_("%s dB"), number);
}

char *sfk_format_note(int note) {
    /* Translators: an octave's number follows, and middle C is in octave 4. */
    static const char *const names[] = {
        NC_("note", "C"),  NC_("note", "C♯"), NC_("note", "D"),  NC_("note", "D♯"),
        NC_("note", "E"),  NC_("note", "F"),  NC_("note", "F♯"), NC_("note", "G"),
        NC_("note", "G♯"), NC_("note", "A"),  NC_("note", "A♯"), NC_("note", "B"),
    };
    int octave = (int)floor(note / 12.0);
    g_autofree char *number = sfk_format_number(octave - 1, 0);
    const char *name = g_dpgettext2(GETTEXT_PACKAGE, "note", names[note - 12 * octave]);
    return g_strconcat(name, number, NULL);
}

char *sfk_format_pitch(double hz) {
    double note = sfk_hz_to_note(hz);
    g_autofree char *name = sfk_format_note((int)round(note));
    int cents = (int)round(100.0 * (note - round(note)));
    return g_strdup_printf("%s %s%d¢", name, cents < 0 ? "−" : "+", abs(cents));
}
