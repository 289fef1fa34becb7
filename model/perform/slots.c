#include "model/perform/slots.h"

#include "model/job-private.h"
#include "model/ops/pitch.h"
#include "model/order.h"
#include "model/units.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* At the standard level, this is over 100 dB down. */
#define LEAST_AMPLITUDE 1e-6F

enum {
    MAX_LOOSE = SFK_BLEND_MAX_HARMONICS / 2,
    MAX_SLOTS = SFK_BLEND_MAX_HARMONICS + MAX_LOOSE,
    /* A slot keeps a partial's frequency for this many silent rows, so that no fade is a chirp. */
    HOLD_ROWS = 2,
};

typedef struct {
    double rank; /* first, for sorting */
    const SfkPartial *partial;
    guint first_row;
    guint end_row;
    guint slot; /* MAX_SLOTS for none; loose ones count from SFK_BLEND_MAX_HARMONICS */
} Tenant;

static guint find_row(const SfkTimbre *timbre, double time_s) {
    return (guint)CLAMP(ceil(time_s / timbre->hop_s), 0.0, timbre->rows);
}

/* The strongest first. */
static GArray *list_tenants(const SfkTimbre *timbre, const SfkSound *sound, double start_s) {
    GArray *tenants = g_array_new(FALSE, FALSE, sizeof(Tenant));
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        Tenant tenant = {
            -sfk_partial_get_energy(partial),
            partial,
            find_row(timbre, sfk_partial_get_start_s(partial) - SFK_PARTIAL_FADE_S - start_s),
            find_row(timbre, sfk_partial_get_end_s(partial) + SFK_PARTIAL_FADE_S - start_s),
            MAX_SLOTS,
        };
        if (tenant.first_row < tenant.end_row &&
            partial->peak_amplitude > LEAST_AMPLITUDE * timbre->gain) {
            g_array_append_val(tenants, tenant);
        }
    }
    g_array_sort(tenants, sfk_compare_doubles);
    return tenants;
}

static void seat_by_label(GArray *tenants, int multiple) {
    for (guint i = 0; i < tenants->len; i++) {
        Tenant *tenant = &g_array_index(tenants, Tenant, i);
        int number = tenant->partial->label / multiple;
        if (number >= 1 && number <= SFK_BLEND_MAX_HARMONICS) {
            tenant->slot = (guint)number - 1;
        }
    }
}

static gboolean try_slot(guint8 *taken, guint rows, Tenant *tenant, guint slot) {
    guint8 *own = taken + (gsize)slot * rows;
    guint first = tenant->first_row - MIN(tenant->first_row, 2 * HOLD_ROWS);
    if (memchr(own + first, TRUE, MIN(tenant->end_row + 2 * HOLD_ROWS, rows) - first)) {
        return FALSE;
    }
    memset(own + tenant->first_row, TRUE, tenant->end_row - tenant->first_row);
    tenant->slot = slot;
    return TRUE;
}

/* The strongest partial near a harmonic of the root stands in for it. */
static void seat_by_frequency(GArray *tenants, const SfkTimbre *timbre) {
    g_autofree guint8 *taken = g_malloc0_n(MAX_SLOTS, timbre->rows);
    for (guint i = 0; i < tenants->len; i++) {
        Tenant *tenant = &g_array_index(tenants, Tenant, i);
        double number = round(sfk_partial_get_mean_hz(tenant->partial) / timbre->root_hz);
        gboolean is_seated = number >= 1.0 && number <= SFK_BLEND_MAX_HARMONICS &&
                             try_slot(taken, timbre->rows, tenant, (guint)number - 1);
        for (guint slot = SFK_BLEND_MAX_HARMONICS; !is_seated && slot < MAX_SLOTS; slot++) {
            is_seated = try_slot(taken, timbre->rows, tenant, slot);
        }
    }
}

static void count_slots(SfkTimbre *timbre, const GArray *tenants) {
    guint loose = 0;
    timbre->harmonics = SFK_LANES;
    for (guint i = 0; i < tenants->len; i++) {
        guint slot = g_array_index(tenants, Tenant, i).slot;
        if (slot < SFK_BLEND_MAX_HARMONICS) {
            timbre->harmonics = MAX(timbre->harmonics, (guint)sfk_lanes_pad(slot + 1));
        } else if (slot < MAX_SLOTS) {
            loose = MAX(loose, slot - SFK_BLEND_MAX_HARMONICS + 1);
        }
    }
    timbre->slots = timbre->harmonics + loose;
}

/* Returns the fundamental at each row. Tuning takes away the notes and leaves the vibrato. */
static double *trace_fundamental(SfkTimbre *timbre, const SfkMorphSide *side, double start_s) {
    double *hz = g_new(double, timbre->rows);
    g_autoptr(SfkEnvelope) root = sfk_envelope_new_constant(timbre->root_hz);
    const SfkSeries in_tune = {.hz = root, .multiple = 1};
    const SfkSeries own = {.hz = side->series.hz ? side->series.hz : root, .multiple = 1};
    g_autoptr(SfkEnvelope) cents =
        sfk_series_retuning(&own, &in_tune, sfk_sound_get_duration_s(side->sound));
    for (guint row = 0; row < timbre->rows; row++) {
        double time_s = start_s + row * timbre->hop_s;
        hz[row] = sfk_envelope_at(own.hz, time_s);
        timbre->swings[row] =
            (float)(hz[row] * sfk_cents_to_ratio(sfk_envelope_at(cents, time_s)) / timbre->root_hz);
    }
    return hz;
}

static void fill_silence(SfkTimbre *timbre, double inharmonicity) {
    float *ratios = sfk_timbre_get_row(timbre, 0).ratios;
    for (guint slot = 0; slot < timbre->slots; slot++) {
        ratios[slot] = (float)sfk_harmonic_ratio(slot + 1.0, inharmonicity);
    }
    for (guint row = 1; row < timbre->rows; row++) {
        memcpy(sfk_timbre_get_row(timbre, row).ratios, ratios, timbre->slots * sizeof *ratios);
    }
}

static void write_tenant(SfkTimbre *timbre, const Tenant *tenant, double start_s,
                         const double *fundamental_hz) {
    guint slot = tenant->slot < SFK_BLEND_MAX_HARMONICS
                     ? tenant->slot
                     : tenant->slot - SFK_BLEND_MAX_HARMONICS + timbre->harmonics;
    gsize cursor = 0;
    for (guint row = tenant->first_row; row < tenant->end_row; row++) {
        SfkBreakpoint point =
            sfk_partial_at_cursor(tenant->partial, start_s + row * timbre->hop_s, &cursor);
        float amplitude = (float)(point.amplitude / timbre->gain);
        if (amplitude < LEAST_AMPLITUDE) {
            continue;
        }
        for (guint near = row - MIN(row, HOLD_ROWS); near <= row + HOLD_ROWS && near < timbre->rows;
             near++) {
            SfkSpectrumRow cells = sfk_timbre_get_row(timbre, near);
            if (cells.amplitudes[slot] == 0.0F) {
                cells.ratios[slot] = (float)(point.frequency_hz / fundamental_hz[row]);
                cells.noisiness[slot] = point.noisiness;
            }
        }
        sfk_timbre_get_row(timbre, row).amplitudes[slot] = amplitude;
    }
}

gboolean sfk_timbre_fill(SfkTimbre *timbre, const SfkMorphSide *side, double start_s,
                         guint spare_rows, SfkJob *job, GError **error) {
    g_autoptr(GArray) tenants = list_tenants(timbre, side->sound, start_s);
    if (side->series.hz) {
        seat_by_label(tenants, side->series.multiple);
    } else {
        seat_by_frequency(tenants, timbre);
    }
    count_slots(timbre, tenants);
    gsize rows = (gsize)timbre->rows + spare_rows;
    timbre->swings = g_new(float, rows);
    timbre->cells = g_try_new0(float, 3 * rows * timbre->slots);
    if (!timbre->cells) {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_LIMIT,
                            _("there is too little memory to play it"));
        return FALSE;
    }
    g_autofree double *fundamental_hz = trace_fundamental(timbre, side, start_s);
    fill_silence(timbre, side->series.inharmonicity);
    for (guint i = 0; i < tenants->len; i++) {
        const Tenant *tenant = &g_array_index(tenants, Tenant, i);
        if (!sfk_job_check(job, error)) {
            return FALSE;
        }
        if (tenant->slot < MAX_SLOTS) {
            write_tenant(timbre, tenant, start_s, fundamental_hz);
        }
    }
    return TRUE;
}
