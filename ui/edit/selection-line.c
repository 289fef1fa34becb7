#include "ui/edit/panels.h"

#include "model/units.h"
#include "ui/controls/controls.h"
#include "ui/plot/format.h"

#include <glib/gi18n.h>

/* Takes over both ends. */
static char *make_range(char *from, char *to) {
    char *range = g_str_equal(from, to) ? g_strdup(from) : g_strdup_printf("%s – %s", from, to);
    g_free(from);
    g_free(to);
    return range;
}

static char *describe(const SfkSelection *selection, const SfkFigures *figures) {
    g_autoptr(GPtrArray) fields = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    double from_s;
    double to_s;
    sfk_selection_get_times(selection, &from_s, &to_s);
    g_ptr_array_add(fields, make_range(sfk_format_time(from_s, 3), sfk_format_time(to_s, 3)));
    g_ptr_array_add(
        fields, make_range(sfk_format_hz(figures->lowest_hz), sfk_format_hz(figures->highest_hz)));
    if (figures->mean_hz > 0.0) {
        g_autofree char *hz = sfk_format_hz(figures->mean_hz);
        g_autofree char *pitch = sfk_format_pitch(figures->mean_hz);
        g_ptr_array_add(fields, g_strdup_printf(_("Mean %s, %s"), hz, pitch));
    }
    g_autofree char *peak = sfk_format_db(sfk_amplitude_to_db(figures->peak_amplitude));
    g_ptr_array_add(fields,
                    g_strdup_printf(_("Peak %s, %.0f%% noise"), peak, 100.0 * figures->noisiness));
    if (figures->lowest_label != figures->highest_label) {
        g_ptr_array_add(fields, g_strdup_printf(_("Labels %d – %d"), figures->lowest_label,
                                                figures->highest_label));
    } else if (figures->lowest_label != 0) {
        g_ptr_array_add(fields, g_strdup_printf(_("Label %d"), figures->lowest_label));
    }
    return g_strjoinv(" · ", (char **)fields->pdata);
}

static void update(SfkEditor *editor, GtkLabel *line) {
    const SfkFigures *figures = sfk_editor_get_figures(editor);
    g_autofree char *text = figures ? describe(sfk_editor_get_selection(editor), figures) : NULL;
    gtk_label_set_text(line, text ? text : "");
}

GtkWidget *sfk_selection_line_new(SfkEditor *editor) {
    GtkWidget *line = sfk_short_label_new("", "selection-line");
    g_signal_connect_object(editor, "changed", G_CALLBACK(update), line, G_CONNECT_DEFAULT);
    return line;
}
