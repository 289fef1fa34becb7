#include "model/ops/spectral-envelope.h"

#include "model/ops/levels.h"
#include "model/ops/pitch.h"
#include "model/units.h"

#define HOP_S 0.01
#define NARROWEST_HZ 80.0
#define UNPITCHED_HZ 160.0
#define RANGE_DB 80.0

enum {
    CHANNELS = 256
};

struct SfkSpectralEnvelope {
    SfkEnvelope *pitch_hz;
    SfkLevels *levels; /* in decibels */
    double *widths_hz; /* of the channels in each frame */
};

static double width_at(const SfkSpectralEnvelope *envelope, double time_s) {
    double hz = sfk_envelope_at(envelope->pitch_hz, time_s);
    return hz * ceil(NARROWEST_HZ / hz);
}

/* Channel 0 is centred on the fundamental. */
static double find_channel(double hz, double time_s, gconstpointer envelope) {
    return hz / width_at(envelope, time_s) - 0.5;
}

/* A channel with nothing in it says nothing about the envelope, so the line runs across it. */
static void convert_frame(float *channels) {
    float strongest = 0.0F;
    for (int i = 0; i < CHANNELS; i++) {
        strongest = MAX(strongest, channels[i]);
    }
    int known = -1;
    for (int i = 0; i < CHANNELS; i++) {
        if (channels[i] == 0.0F) {
            continue;
        }
        channels[i] = (float)fmax(sfk_power_to_db(channels[i] / strongest), -RANGE_DB);
        for (int gap = known + 1; gap < i; gap++) {
            double fraction = (double)(gap - known) / (i - known);
            channels[gap] =
                known < 0 ? channels[i] : (float)sfk_lerp(channels[known], channels[i], fraction);
        }
        known = i;
    }
    /* Above the last partial it falls by 12 dB an octave. */
    for (int i = known + 1; known >= 0 && i < CHANNELS; i++) {
        double fall_db = 2.0 * sfk_amplitude_to_db((i + 1.0) / (known + 1.0));
        channels[i] = (float)fmax(channels[known] - fall_db, -RANGE_DB);
    }
}

SfkSpectralEnvelope *sfk_spectral_envelope_new(const SfkSound *sound, SfkJob *job, GError **error) {
    g_autoptr(SfkPitch) pitch = sfk_pitch_track(sound, job, error);
    if (!pitch) {
        return NULL;
    }
    SfkSpectralEnvelope *envelope = g_new(SfkSpectralEnvelope, 1);
    envelope->pitch_hz = sfk_pitch_is_clear(pitch) ? sfk_pitch_to_envelope(pitch)
                                                   : sfk_envelope_new_constant(UNPITCHED_HZ);
    SfkLevels *levels = sfk_levels_measure_by(sound, HOP_S, CHANNELS, find_channel, envelope);
    envelope->levels = levels;
    envelope->widths_hz = g_new(double, levels->frames);
    for (gsize i = 0; i < levels->frames; i++) {
        envelope->widths_hz[i] = width_at(envelope, (double)i * levels->hop_s);
        convert_frame(&levels->power[i * CHANNELS]);
    }
    return envelope;
}

void sfk_spectral_envelope_free(SfkSpectralEnvelope *envelope) {
    if (envelope) {
        sfk_envelope_unref(envelope->pitch_hz);
        sfk_levels_free(envelope->levels);
        g_free(envelope->widths_hz);
        g_free(envelope);
    }
}

static double frame_db(const SfkSpectralEnvelope *envelope, gsize frame, double hz) {
    double place = CLAMP(hz / envelope->widths_hz[frame] - 1.0, 0.0, CHANNELS - 1.0);
    gsize below = MIN((gsize)place, CHANNELS - 2);
    const float *pair = &envelope->levels->power[frame * CHANNELS + below];
    return sfk_lerp(pair[0], pair[1], place - (double)below);
}

double sfk_spectral_envelope_db(const SfkSpectralEnvelope *envelope, double time_s, double hz) {
    gsize last = envelope->levels->frames - 1;
    double place = CLAMP(time_s / envelope->levels->hop_s, 0.0, (double)last);
    gsize frame = (gsize)place;
    return sfk_lerp(frame_db(envelope, frame, hz), frame_db(envelope, MIN(frame + 1, last), hz),
                    place - (double)frame);
}
