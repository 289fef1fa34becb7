/* The sounds are aligned as they are played. They go through each stage together, in the weighted
 * geometric mean of their own times for it, so a sound that is heard alone keeps its own pace. */
#include "dsp/instrument/note-reader.h"

#include "model/units.h"

#define INAUDIBLE 3e-7F
/* A morph may pull a harmonic this far down from above the Nyquist frequency. */
#define NYQUIST_MARGIN 1.1

G_STATIC_ASSERT((int)SFK_PERFORM_MAX_PARTIALS <= (int)SFK_BLEND_MAX_HARMONICS);
G_STATIC_ASSERT(2 * SFK_SPACE_MAX_SHARES <= SFK_BLEND_MAX_SOURCES);

/* The sounds of one block, in the order of the instrument's. */
typedef struct {
    guint count;
    guint indexes[SFK_BLEND_MAX_SOURCES];
    const SfkTimbre *timbres[SFK_BLEND_MAX_SOURCES];
    SfkBlendSource sources[SFK_BLEND_MAX_SOURCES];
    double fundamental_hz;
} Cast;

typedef struct {
    SfkStreamFrame *frame;
    guint serial;
    float fundamental_hz;
    float nyquist_hz;
} Output;

static SfkBlendSource *find_source(Cast *cast, guint index) {
    guint place = 0;
    while (place < cast->count && cast->indexes[place] < index) {
        place++;
    }
    if (place == cast->count || cast->indexes[place] != index) {
        for (guint i = cast->count++; i > place; i--) {
            cast->indexes[i] = cast->indexes[i - 1];
            cast->sources[i] = cast->sources[i - 1];
        }
        cast->indexes[place] = index;
        cast->sources[place] = (SfkBlendSource){0};
    }
    return &cast->sources[place];
}

static void weigh(Cast *cast, const SfkSpace *space, SfkPosition position, double pitch_timbre) {
    SfkShare shares[SFK_SPACE_MAX_SHARES];
    guint count = sfk_space_weigh(space, position, shares);
    cast->count = 0;
    for (guint i = 0; i < count; i++) {
        find_source(cast, shares[i].index)->amplitude_weight = (float)shares[i].weight;
    }
    if (!isnan(pitch_timbre)) {
        position.timbre = pitch_timbre;
        count = sfk_space_weigh(space, position, shares);
    }
    for (guint i = 0; i < count; i++) {
        find_source(cast, shares[i].index)->frequency_weight = (float)shares[i].weight;
    }
}

static gboolean loops(const SfkNoteReader *reader, const SfkTimbre *timbre) {
    return reader->loop == SFK_LOOP_ALL || (reader->loop == SFK_LOOP_HELD && timbre->is_held);
}

/* In rows. It is before the last of the sound's, or of the loop's. */
static double locate(const SfkNoteReader *reader, const SfkTimbre *timbre) {
    const double *starts = timbre->stage_rows;
    double row = reader->stage == SFK_STAGE_COUNT
                     ? starts[SFK_STAGE_COUNT]
                     : sfk_lerp(starts[reader->stage], starts[reader->stage + 1], reader->progress);
    if (!loops(reader, timbre)) {
        return row;
    }
    if (reader->stage >= SFK_STAGE_TAIL) {
        row = starts[SFK_STAGE_TAIL] + reader->tail_s / timbre->hop_s;
    }
    double past = row - timbre->loop_from_row;
    return past > 0.0 ? timbre->rows + fmod(past, timbre->loop_rows) : row;
}

static void read_rows(Cast *cast, const SfkNoteReader *reader, const SfkInstrument *instrument,
                      gboolean matches_loudness) {
    double swing = 0.0;
    for (guint i = 0; i < cast->count; i++) {
        const SfkTimbre *timbre = cast->timbres[i] = instrument->timbres->pdata[cast->indexes[i]];
        SfkBlendSource *source = &cast->sources[i];
        double place = locate(reader, timbre);
        gsize row = (gsize)place;
        gsize next = place > (double)row ? row + 1 : row;
        source->rows[0] = sfk_timbre_get_row(timbre, row);
        source->rows[1] = sfk_timbre_get_row(timbre, next);
        source->fraction = (float)(place - (double)row);
        source->count = timbre->harmonics;
        source->gain = matches_loudness ? 1.0F : (float)timbre->gain;
        swing += source->frequency_weight *
                 sfk_lerp(timbre->swings[row], timbre->swings[next], source->fraction);
    }
    cast->fundamental_hz *= swing;
}

/* A sound that loops never plays its tail, so it has no say in how long that lasts. */
static double measure_stage_s(const SfkNoteReader *reader, const Cast *cast) {
    const double least_say = 1e-6;
    double sum = 0.0;
    double total = 0.0;
    for (guint i = 0; i < cast->count; i++) {
        const SfkTimbre *timbre = cast->timbres[i];
        const double *starts = &timbre->stage_rows[reader->stage];
        double weight = cast->sources[i].amplitude_weight;
        weight *= reader->stage == SFK_STAGE_TAIL && loops(reader, timbre) ? least_say : 1.0;
        sum += weight * logf((float)((starts[1] - starts[0]) * timbre->hop_s));
        total += weight;
    }
    return exp(sum / total);
}

static void advance(SfkNoteReader *reader, const Cast *cast, double span_s) {
    while (span_s > 0.0) {
        double stage_s = reader->stage < SFK_STAGE_COUNT ? measure_stage_s(reader, cast) : INFINITY;
        double left_s = (1.0 - reader->progress) * stage_s;
        double step_s = MIN(span_s, left_s);
        reader->tail_s += reader->stage >= SFK_STAGE_TAIL ? step_s : 0.0;
        reader->progress = step_s < left_s ? reader->progress + step_s / stage_s : 0.0;
        reader->stage += step_s >= left_s;
        span_s -= step_s;
    }
}

static inline void emit(const Output *output, guint label, float ratio, float amplitude,
                        float noisiness) {
    float hz = ratio * output->fundamental_hz;
    if (amplitude > INAUDIBLE && hz < output->nyquist_hz) {
        /* Scattered phases keep a rich note from being a train of sharp peaks. */
        gint32 turn = (gint32)(label * label * 0x9E3779B9U);
        output->frame->partials[output->frame->count++] = (SfkStreamPartial){
            (int)label,
            output->serial,
            {0.0, hz, amplitude, noisiness, (float)turn * (float)(G_PI * 0x1p-31)},
        };
    }
}

static void emit_harmonics(const Output *output, const Cast *cast, const SfkNoteShape *shape,
                           guint most) {
    guint count = 0;
    for (guint i = 0; i < cast->count; i++) {
        count = MAX(count, cast->sources[i].count);
    }
    double audible = NYQUIST_MARGIN * output->nyquist_hz / output->fundamental_hz + 1.0;
    count = (guint)MIN(MIN(count, most), audible);
    float amplitudes[SFK_BLEND_MAX_HARMONICS];
    float ratios[SFK_BLEND_MAX_HARMONICS];
    float noisiness[SFK_BLEND_MAX_HARMONICS];
    sfk_blend_many(cast->sources, cast->count, (guint)sfk_lanes_pad(count),
                   (SfkSpectrumRow){amplitudes, ratios, noisiness});
    float gain = (float)shape->gain;
    float step = (float)exp(-shape->damping);
    for (guint i = 0; i < count && gain > INAUDIBLE; i++) {
        emit(output, i + 1, ratios[i], gain * amplitudes[i], noisiness[i]);
        gain *= step;
    }
}

/* Loose partials get up to half of a voice's, and each sound has its share of that. */
static guint count_loose(const Cast *cast, guint i, guint partials) {
    guint share = (guint)(0.5F * cast->sources[i].amplitude_weight * (float)partials);
    return MIN(share, cast->timbres[i]->slots - cast->timbres[i]->harmonics);
}

/* They have no partners, so they are cross-faded at constant power. */
static void emit_loose(const Output *output, const Cast *cast, guint i, const SfkNoteShape *shape,
                       guint count) {
    const SfkBlendSource *source = &cast->sources[i];
    const SfkSpectrumRow *rows = source->rows;
    double gain = shape->gain * source->gain * sqrtf(source->amplitude_weight);
    for (guint lane = 0; lane < count; lane++) {
        guint slot = source->count + lane;
        double ratio = sfk_lerp(rows[0].ratios[slot], rows[1].ratios[slot], source->fraction);
        double amplitude =
            gain * sfk_lerp(rows[0].amplitudes[slot], rows[1].amplitudes[slot], source->fraction);
        if (shape->damping > 0.0 && ratio > 1.0) {
            amplitude *= exp(-shape->damping * (ratio - 1.0));
        }
        emit(output, (cast->indexes[i] + 1) * SFK_BLEND_MAX_HARMONICS + lane + 1, (float)ratio,
             (float)amplitude,
             (float)sfk_lerp(rows[0].noisiness[slot], rows[1].noisiness[slot], source->fraction));
    }
}

gboolean sfk_note_read(SfkNoteReader *reader, const SfkInstrument *instrument,
                       const SfkPerformControls *controls, const SfkNoteShape *shape, double span_s,
                       SfkStreamFrame *frame) {
    Cast cast;
    cast.fundamental_hz = sfk_note_to_hz(shape->position.note);
    weigh(&cast, instrument->space, shape->position, controls->pitch_timbre);
    read_rows(&cast, reader, instrument, controls->matches_loudness);

    guint partials = MIN(controls->partials, (guint)frame->capacity);
    guint harmonics = partials;
    gboolean goes_on = reader->stage < SFK_STAGE_COUNT;
    for (guint i = 0; i < cast.count; i++) {
        harmonics -= count_loose(&cast, i, partials);
        goes_on = goes_on || loops(reader, cast.timbres[i]);
    }
    const Output output = {frame, reader->serial, (float)cast.fundamental_hz,
                           (float)(0.5 * instrument->rate_hz)};
    frame->count = 0;
    emit_harmonics(&output, &cast, shape, harmonics);
    for (guint i = 0; i < cast.count; i++) {
        emit_loose(&output, &cast, i, shape, count_loose(&cast, i, partials));
    }
    advance(reader, &cast, span_s * controls->rate);
    return goes_on;
}

guint sfk_note_choose_noise(const SfkInstrument *instrument, SfkPosition position) {
    SfkShare shares[SFK_SPACE_MAX_SHARES];
    guint count = sfk_space_weigh(instrument->space, position, shares);
    double octave = log2(sfk_note_to_hz(position.note) / SFK_NARROWEST_NOISE_HZ);
    for (guint i = 0; i < count; i++) {
        const SfkTimbre *timbre = instrument->timbres->pdata[shares[i].index];
        octave += shares[i].weight * log2(timbre->noise_width);
    }
    return (guint)CLAMP(round(octave), 0.0, SFK_NOISE_OCTAVES - 1);
}
