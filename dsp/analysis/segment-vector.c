/* A segment is a steady carrier times an envelope that changes slowly. So it is cut into eight
 * blocks, in each of which the envelope is taken as straight, and which all share one short table
 * of the carrier. No sample then needs a cosine of its own. Compiled for each instruction set. */
#include "dsp/analysis/segment.h"

#include "model/lanes.h"
#include "model/units.h"

#ifndef KERNEL_NAME
#define KERNEL_NAME sfk_segment_kernel_vector
#endif
/* Beyond this the envelope turns too fast to be straight within a block, and the error grows
 * without limit. The default drift and hop stay under it. */
#define STEEPEST_GLIDE_CYCLES 0.7F
#define INLINE static inline __attribute__((always_inline))

enum {
    BLOCKS = 8,
    GROUPS = BLOCKS / SFK_LANES,
    BLOCKS_AT_ONCE = 4,
    /* Pieces are prepared this many at a time, so that their cosines overlap in the processor. */
    BATCH = 8,
    LONGEST_BLOCK = 256,
    /* Up to this many samples would fill too few blocks, and are worked out one by one. */
    LONGEST_SHORT_PIECE = 96,
};

/* All of a segment, unless it is very long. Samples count from `origin`, a multiple of the lanes.
 */
typedef struct {
    gsize segment;
    gint64 origin;
    int first;
    int end;
    int block_vectors;
    float origin_u;
    float step_u;
    double exact_origin_u;
    double step_cycles;
    gboolean goes_by_sample; /* and not in blocks */
} Piece;

INLINE gboolean is_steep(const SfkSegment *segment) {
    return fabsf(segment->square + 1.5F * segment->cube) > STEEPEST_GLIDE_CYCLES;
}

INLINE Piece cut_piece(const SfkSegment *segment, gsize index, gint64 first) {
    gint64 origin = first & -(gint64)SFK_LANES;
    int end = (int)MIN(segment->end - origin, (gint64)BLOCKS * LONGEST_BLOCK);
    double origin_u = segment->first_u + (double)(origin - segment->first) * segment->step_u;
    return (Piece){index,
                   origin,
                   (int)(first - origin),
                   end,
                   (int)((guint)(end + BLOCKS * SFK_LANES - 1) / (BLOCKS * SFK_LANES)),
                   (float)origin_u,
                   (float)segment->step_u,
                   origin_u,
                   segment->cycles * segment->step_u,
                   end <= LONGEST_SHORT_PIECE || is_steep(segment)};
}

typedef struct {
    const SfkSegment *segments;
    gsize count;
    gsize index;
    gint64 next; /* sample */
} Cutter;

/* Returns how many pieces it has cut, which is 0 at the end. */
INLINE int cut_batch(Cutter *cutter, Piece *pieces) {
    int count = 0;
    while (count < BATCH && cutter->index < cutter->count) {
        const SfkSegment *segment = &cutter->segments[cutter->index];
        gint64 first = MAX(cutter->next, segment->first);
        if (first < segment->end) {
            pieces[count] = cut_piece(segment, cutter->index, first);
            cutter->next = pieces[count].origin + pieces[count].end;
            count++;
        }
        cutter->index += MAX(cutter->next, first) >= segment->end;
    }
    return count;
}

INLINE float wrap(double cycles) {
    return (float)(cycles - sfk_round(cycles));
}

INLINE float origin_cycles(const SfkSegment *segment, const Piece *piece) {
    return wrap(segment->start + segment->cycles * piece->exact_origin_u);
}

INLINE SfkFloats bend_at(const SfkSegment *segment, SfkFloats u) {
    return (u * u - u) * (segment->square + segment->cube + u * segment->cube);
}

INLINE SfkInts is_within(const Piece *piece, SfkFloats samples) {
    return (samples >= (float)piece->first) & (samples < (float)piece->end);
}

INLINE SfkComplexes carrier_at(const SfkSegment *segment, const Piece *piece, SfkFloats samples) {
    return sfk_lanes_turn(origin_cycles(segment, piece) +
                          samples * (float)(segment->cycles * segment->step_u) +
                          bend_at(segment, piece->origin_u + samples * piece->step_u));
}

/* The table runs one sample ahead, so that its first vector ends with the turn between vectors. */
INLINE SfkComplexes start_table(const Piece *piece) {
    return sfk_lanes_turn((SFK_LANE_NUMBERS + 1.0F) * (float)piece->step_cycles);
}

INLINE SfkComplexes find_table_turn(SfkComplexes start) {
    return (SfkComplexes){sfk_lanes_all(start.real[SFK_LANES - 1]),
                          sfk_lanes_all(start.imaginary[SFK_LANES - 1])};
}

INLINE void fill_table(SfkComplexes *table, const Piece *piece, SfkComplexes value) {
    SfkComplexes turn = find_table_turn(value);
    table[0] = value;
    for (int i = 1; i < piece->block_vectors; i++) {
        table[i] = value = sfk_lanes_product(value, turn);
    }
}

/* What the table must be turned by in each block, where the envelope is taken at `u`. The segment
 * may run `lead` cycles further than the one that the table was made for. */
INLINE SfkComplexes turn_blocks(const SfkSegment *segment, const Piece *piece, SfkFloats blocks,
                                SfkFloats u, float lead) {
    float first = origin_cycles(segment, piece) - (float)piece->step_cycles;
    float stride = wrap(piece->step_cycles * (piece->block_vectors * SFK_LANES));
    return sfk_lanes_turn(first + blocks * stride + (u - piece->origin_u) * lead +
                          bend_at(segment, u));
}

INLINE SfkFloats add_pairs(SfkFloats a, SfkFloats b) {
#if SFK_LANES == 8
    return __builtin_shufflevector(a, b, 0, 2, 8, 10, 4, 6, 12, 14) +
           __builtin_shufflevector(a, b, 1, 3, 9, 11, 5, 7, 13, 15);
#else
    return __builtin_shufflevector(a, b, 0, 2, 4, 6) + __builtin_shufflevector(a, b, 1, 3, 5, 7);
#endif
}

/* Lane i gets the sum of vector i. */
INLINE SfkFloats sum_each(const SfkFloats *vectors) {
    SfkFloats low = add_pairs(add_pairs(vectors[0], vectors[1]), add_pairs(vectors[2], vectors[3]));
#if SFK_LANES == 8
    SfkFloats high =
        add_pairs(add_pairs(vectors[4], vectors[5]), add_pairs(vectors[6], vectors[7]));
    return __builtin_shufflevector(low, high, 0, 1, 2, 3, 12, 13, 14, 15) +
           __builtin_shufflevector(low, high, 4, 5, 6, 7, 8, 9, 10, 11);
#else
    return low;
#endif
}

/* `product` is the residual times the segment's cosine and sine. */
INLINE void add_leans(SfkFloats *sums, const SfkSegment *segment, SfkFloats u,
                      SfkComplexes product) {
    SfkFloats across = product.imaginary * (-segment->amplitude - u * segment->rise);
    SfkFloats rest = 1.0F - u;
    SfkFloats eased = across * (u * u * (1.0F + rest + rest));
    SfkFloats arched = across * (u * rest);
    sums[SFK_LEAN_FIRST_PHASE] += across - eased;
    sums[SFK_LEAN_FIRST_SLOPE] += arched * rest;
    sums[SFK_LEAN_LAST_PHASE] += eased;
    sums[SFK_LEAN_LAST_SLOPE] -= arched * u;
    sums[SFK_LEAN_FIRST_AMPLITUDE] += product.real * rest;
    sums[SFK_LEAN_LAST_AMPLITUDE] += product.real * u;
}

INLINE void measure_by_sample(const SfkSegment *segment, const Piece *piece, const float *residual,
                              SfkFloats *sums) {
    SfkFloats samples = SFK_LANE_NUMBERS;
    for (int i = 0; i < piece->end; i += SFK_LANES, samples += SFK_LANES) {
        SfkFloats values = sfk_lanes_keep(is_within(piece, samples), sfk_lanes_load(residual + i));
        SfkComplexes carrier = carrier_at(segment, piece, samples);
        add_leans(sums, segment, piece->origin_u + samples * piece->step_u,
                  (SfkComplexes){values * carrier.real, values * carrier.imaginary});
    }
}

/* Only the first block can start before the piece, and only the last four can end after it. */
INLINE void correlate_blocks(const Piece *piece, const SfkComplexes *table, const float *residual,
                             int first_block, SfkFloats *reals, SfkFloats *imaginaries) {
    int size = piece->block_vectors * SFK_LANES;
    for (int block = first_block; block < first_block + BLOCKS_AT_ONCE; block++) {
        reals[block] = imaginaries[block] = (SfkFloats){0};
    }
    SfkInts samples = __builtin_convertvector(SFK_LANE_NUMBERS, SfkInts);
    for (int i = 0; i < piece->block_vectors; i++, samples += SFK_LANES, residual += SFK_LANES) {
#pragma GCC unroll 4
        for (int block = first_block; block < first_block + BLOCKS_AT_ONCE; block++) {
            SfkFloats values = sfk_lanes_load(residual + (gssize)block * size);
            if (block == 0) {
                values = sfk_lanes_keep(samples > piece->first - 1, values);
            } else if (first_block > 0) {
                values = sfk_lanes_keep(samples < piece->end - block * size, values);
            }
            reals[block] += values * table[i].real;
            imaginaries[block] += values * table[i].imaginary;
        }
    }
}

typedef struct {
    SfkComplexes table_start;
    SfkFloats u[GROUPS]; /* the middle of what each block holds of the piece */
    SfkComplexes turns[GROUPS];
} Probe;

INLINE void prepare_probe(Probe *probe, const SfkSegment *segment, const Piece *piece) {
    probe->table_start = start_table(piece);
    float size = (float)(piece->block_vectors * SFK_LANES);
    for (int i = 0; i < GROUPS; i++) {
        SfkFloats blocks = SFK_LANE_NUMBERS + (float)(i * SFK_LANES);
        SfkFloats from = sfk_lanes_max(blocks * size, sfk_lanes_all((float)piece->first));
        SfkFloats to = sfk_lanes_min((blocks + 1.0F) * size, sfk_lanes_all((float)piece->end));
        probe->u[i] = piece->origin_u + (from + to - 1.0F) * (0.5F * piece->step_u);
        probe->turns[i] = turn_blocks(segment, piece, blocks, probe->u[i], 0.0F);
    }
}

INLINE void measure_in_blocks(const SfkSegment *segment, const Piece *piece, const Probe *probe,
                              const float *residual, SfkFloats *sums) {
    SfkComplexes table[LONGEST_BLOCK / SFK_LANES];
    fill_table(table, piece, probe->table_start);
    SfkFloats reals[BLOCKS];
    SfkFloats imaginaries[BLOCKS];
    correlate_blocks(piece, table, residual, 0, reals, imaginaries);
    correlate_blocks(piece, table, residual, BLOCKS_AT_ONCE, reals, imaginaries);
    for (gsize i = 0; i < GROUPS; i++) {
        SfkComplexes product = {sum_each(reals + i * SFK_LANES),
                                sum_each(imaginaries + i * SFK_LANES)};
        add_leans(sums, segment, probe->u[i], sfk_lanes_product(product, probe->turns[i]));
    }
}

/* With no probe, it goes sample by sample. */
INLINE void measure_piece(const SfkSegment *segment, const Piece *piece, const Probe *probe,
                          const float *residual, SfkLean *lean) {
    SfkFloats sums[G_N_ELEMENTS(lean->on)] = {0};
    if (probe) {
        measure_in_blocks(segment, piece, probe, residual, sums);
    } else {
        measure_by_sample(segment, piece, residual, sums);
    }
    for (gsize kind = 0; kind < G_N_ELEMENTS(sums); kind += SFK_LANES) {
        sfk_lanes_store(lean->on + kind, sfk_lanes_load(lean->on + kind) + sum_each(sums + kind));
    }
}

INLINE void measure_all(const SfkSegment *segments, gsize count, const float *residual,
                        gboolean is_exact, SfkLean *leans) {
    memset(leans, 0, count * sizeof *leans);
    Cutter cutter = {segments, count};
    Piece pieces[BATCH];
    Probe probes[BATCH];
    for (int cut = cut_batch(&cutter, pieces); cut > 0; cut = cut_batch(&cutter, pieces)) {
        for (int i = 0; i < cut; i++) {
            if (!is_exact && !pieces[i].goes_by_sample) {
                prepare_probe(&probes[i], &segments[pieces[i].segment], &pieces[i]);
            }
        }
        for (int i = 0; i < cut; i++) {
            measure_piece(&segments[pieces[i].segment], &pieces[i],
                          is_exact || pieces[i].goes_by_sample ? NULL : &probes[i],
                          residual + pieces[i].origin, &leans[pieces[i].segment]);
        }
    }
}

static void measure(const SfkSegment *segments, gsize count, const float *residual,
                    SfkLean *leans) {
    measure_all(segments, count, residual, FALSE, leans);
}

static void measure_exactly(const SfkSegment *segments, gsize count, const float *residual,
                            SfkLean *leans) {
    measure_all(segments, count, residual, TRUE, leans);
}

INLINE void replace_by_sample(const SfkSegment *old, const SfkSegment *segment, const Piece *piece,
                              float *restrict residual) {
    SfkFloats samples = SFK_LANE_NUMBERS;
    for (int i = 0; i < piece->end; i += SFK_LANES, samples += SFK_LANES) {
        SfkFloats u = piece->origin_u + samples * piece->step_u;
        SfkFloats gain =
            (segment->amplitude + u * segment->rise) * carrier_at(segment, piece, samples).real;
        if (old) {
            gain -= (old->amplitude + u * old->rise) * carrier_at(old, piece, samples).real;
        }
        sfk_lanes_store(residual + i, sfk_lanes_load(residual + i) -
                                          sfk_lanes_keep(is_within(piece, samples), gain));
    }
}

/* The envelope of each block: its mean, and its slope for each sample. */
typedef struct {
    SfkComplexes mean;
    SfkComplexes slope;
} Envelopes;

INLINE Envelopes find_envelopes(const SfkSegment *segment, const Piece *piece, SfkFloats blocks,
                                float lead) {
    const float tau = (float)SFK_TAU;
    float size = (float)(piece->block_vectors * SFK_LANES);
    float size_u = size * piece->step_u;
    SfkFloats u = piece->origin_u + 0.5F * (size_u - piece->step_u) + blocks * size_u;
    SfkFloats amplitude = segment->amplitude + u * segment->rise;
    SfkFloats pull = 2.0F * tau * segment->square + u * (3.0F * tau * segment->cube);
    SfkFloats speed = tau * (lead - segment->square - segment->cube) + u * pull;
    SfkFloats bend = pull + u * (3.0F * tau * segment->cube);
    /* A parabola's mean over a block exceeds its middle by this times its second derivative. */
    float sag = size_u * size_u * (1.0F / 24.0F);
    SfkFloats sweep = amplitude * speed;
    SfkComplexes mean = {amplitude - sag * sweep * speed,
                         sag * (2.0F * segment->rise * speed + amplitude * bend)};
    SfkComplexes slope = {sfk_lanes_all(segment->rise * piece->step_u), sweep * piece->step_u};
    SfkComplexes turn = turn_blocks(segment, piece, blocks, u, lead);
    return (Envelopes){sfk_lanes_product(mean, turn), sfk_lanes_product(slope, turn)};
}

typedef struct {
    SfkComplexes table_start;
    Envelopes groups[GROUPS];
} Stroke;

INLINE void prepare_stroke(Stroke *stroke, const SfkSegment *old, const SfkSegment *segment,
                           const Piece *piece) {
    stroke->table_start = start_table(piece);
    for (int i = 0; i < GROUPS; i++) {
        SfkFloats blocks = SFK_LANE_NUMBERS + (float)(i * SFK_LANES);
        Envelopes envelopes = find_envelopes(segment, piece, blocks, 0.0F);
        if (old) {
            Envelopes gone =
                find_envelopes(old, piece, blocks, (float)(old->cycles - segment->cycles));
            envelopes.mean.real -= gone.mean.real;
            envelopes.mean.imaginary -= gone.mean.imaginary;
            envelopes.slope.real -= gone.slope.real;
            envelopes.slope.imaginary -= gone.slope.imaginary;
        }
        stroke->groups[i] = envelopes;
    }
}

/* Every block takes its turn at one vector of the table. */
INLINE void subtract_blocks(const Piece *piece, const Stroke *stroke, float *restrict residual) {
    gssize size = (gssize)piece->block_vectors * SFK_LANES;
    SfkComplexes value = stroke->table_start;
    SfkComplexes turn = find_table_turn(value);
    SfkFloats x = SFK_LANE_NUMBERS - 0.5F * (float)(size - 1);
    for (gssize i = 0; i < size; i += SFK_LANES, x += SFK_LANES) {
        SfkComplexes ramp = {value.real * x, value.imaginary * x};
#pragma GCC unroll 8
        for (int block = 0; block < BLOCKS; block++) {
            const Envelopes *group = &stroke->groups[block / SFK_LANES];
            int lane = block % SFK_LANES;
            float *samples = residual + block * size + i;
            SfkFloats values = sfk_lanes_load(samples) - group->mean.real[lane] * value.real;
            values += group->mean.imaginary[lane] * value.imaginary;
            values -= group->slope.real[lane] * ramp.real;
            sfk_lanes_store(samples, values + group->slope.imaginary[lane] * ramp.imaginary);
        }
        value = sfk_lanes_product(value, turn);
    }
}

/* Whole blocks are drawn, and then the samples beyond either end are put back. */
INLINE void replace_in_blocks(const Piece *piece, const Stroke *stroke, float *restrict residual) {
    int last = piece->end & -SFK_LANES;
    SfkFloats head = sfk_lanes_load(residual);
    SfkFloats tail[BLOCKS];
    for (gsize i = 0; i < BLOCKS; i++) {
        tail[i] = sfk_lanes_load(residual + last + i * SFK_LANES);
    }
    subtract_blocks(piece, stroke, residual);
    sfk_lanes_store(residual, sfk_lanes_choose(SFK_LANE_NUMBERS < (float)piece->first, head,
                                               sfk_lanes_load(residual)));
    tail[0] = sfk_lanes_choose(SFK_LANE_NUMBERS < (float)(piece->end - last),
                               sfk_lanes_load(residual + last), tail[0]);
    for (gsize i = 0; i < BLOCKS; i++) {
        sfk_lanes_store(residual + last + i * SFK_LANES, tail[i]);
    }
}

static void replace(const SfkSegment *old, const SfkSegment *segments, gsize count,
                    float *residual) {
    Cutter cutter = {segments, count};
    Piece pieces[BATCH];
    Stroke strokes[BATCH];
    for (int cut = cut_batch(&cutter, pieces); cut > 0; cut = cut_batch(&cutter, pieces)) {
        for (int i = 0; i < cut; i++) {
            const SfkSegment *gone = old ? &old[pieces[i].segment] : NULL;
            const SfkSegment *segment = &segments[pieces[i].segment];
            pieces[i].goes_by_sample |= gone && is_steep(gone);
            if (pieces[i].goes_by_sample) {
                replace_by_sample(gone, segment, &pieces[i], residual + pieces[i].origin);
            } else {
                prepare_stroke(&strokes[i], gone, segment, &pieces[i]);
            }
        }
        for (int i = 0; i < cut; i++) {
            if (!pieces[i].goes_by_sample) {
                replace_in_blocks(&pieces[i], &strokes[i], residual + pieces[i].origin);
            }
        }
    }
}

const SfkSegmentKernel KERNEL_NAME = {measure, measure_exactly, replace};
