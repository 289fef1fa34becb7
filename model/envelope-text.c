#include "model/number-text.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <sifaka/envelope.h>
#include <string.h>

static gboolean parse_point(const char *text, SfkEnvelopePoint *point, GError **error) {
    g_auto(GStrv) fields = g_strsplit(text, ":", -1);
    guint count = g_strv_length(fields);
    if (count != 2 && count != 3) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT, _("“%s” is not a time:value pair"), text);
        return FALSE;
    }
    if (!sfk_number_parse(fields[0], &point->time_s, error) ||
        !sfk_number_parse(fields[1], &point->value, error) ||
        (count == 3 && !sfk_number_parse(fields[2], &point->curve, error))) {
        return FALSE;
    }
    if (fabs(point->time_s) > SFK_MAX_TIME_S) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT, _("the time in “%s” is beyond 24 hours"),
                    text);
        return FALSE;
    }
    if (fabs(point->curve) > SFK_MAX_CURVE) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT,
                    _("the curve in “%s” is not between %g and %g"), text, -SFK_MAX_CURVE,
                    SFK_MAX_CURVE);
        return FALSE;
    }
    return TRUE;
}

SfkEnvelope *sfk_envelope_parse(const char *text, GError **error) {
    if (!strchr(text, ':')) {
        double value;
        return sfk_number_parse(text, &value, error) ? sfk_envelope_new_constant(value) : NULL;
    }
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_auto(GStrv) pairs = g_strsplit(valid, ",", -1);
    guint count = g_strv_length(pairs);
    g_autofree SfkEnvelopePoint *points = g_new0(SfkEnvelopePoint, count);
    for (guint i = 0; i < count; i++) {
        if (!parse_point(pairs[i], &points[i], error)) {
            return NULL;
        }
        if (i > 0 && points[i].time_s < points[i - 1].time_s) {
            g_set_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT,
                        _("the times are out of order: “%s” follows “%s”"), pairs[i], pairs[i - 1]);
            return NULL;
        }
    }
    return sfk_envelope_new(points, count);
}

static void append_number(GString *text, const char *before, double value) {
    g_autofree char *number = sfk_number_to_text(value);
    g_string_append(g_string_append(text, before), number);
}

char *sfk_envelope_to_text(const SfkEnvelope *envelope) {
    gsize count;
    const SfkEnvelopePoint *points = sfk_envelope_get_points(envelope, &count);
    if (count == 1 && points[0].time_s == 0.0 && points[0].curve == 0.0) {
        return sfk_number_to_text(points[0].value);
    }
    GString *text = g_string_new(NULL);
    for (gsize i = 0; i < count; i++) {
        append_number(text, i ? "," : "", points[i].time_s);
        append_number(text, ":", points[i].value);
        if (points[i].curve != 0.0) {
            append_number(text, ":", points[i].curve);
        }
    }
    return g_string_free(text, FALSE);
}
