/* A segment is a steady carrier times an envelope that changes slowly. So it is cut into eight
 * blocks, in each of which the envelope is taken as straight, and which all share one short table
 * of the carrier. No sample then needs a cosine of its own. Compiled for each instruction set. */
#include "dsp/analysis/segment.h"

#include "model/lanes.h"
#include "model/units.h"

#ifndef KERNEL_NAME
#define KERNEL_NAME sfk_segment_kernel_vector
#endif
#define INLINE static inline __attribute__((always_inline))

enum {
    BLOCKS = 8,
    GROUPS = BLOCKS / SFK_LANES,
    BLOCKS_AT_ONCE = 4,
    LONGEST_BLOCK = 256,
    /* Up to this many samples would fill too few blocks, and are worked out one by one. */
    LONGEST_SHORT_PIECE = 96,
};

/* All of a segment, unless it is very long. Samples count from `origin`, a multiple of the lanes. */
typedef struct {
    gint64 origin;
    int first;
    int end;
    int block_vectors;
    float origin_u;
    float step_u;
    double exact_origin_u;
    double step_cycles;
} Piece;

INLINE Piece cut_piece(const SfkSegment *segment, gint64 first) {
    gint64 origin = first & -(gint64)SFK_LANES;
    int end = (int)MIN(segment->end - origin, (gint64)BLOCKS * LONGEST_BLOCK);
    double origin_u = segment->first_u + (double)(origin - segment->first) * segment->step_u;
    return (Piece){origin,
                   (int)(first - origin),
                   end,
                   (int)((guint)(end + BLOCKS * SFK_LANES - 1) / (BLOCKS * SFK_LANES)),
                   (float)origin_u,
                   (float)segment->step_u,
                   origin_u,
                   segment->cycles * segment->step_u};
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
INLINE void fill_table(SfkComplexes *table, const Piece *piece) {
    SfkComplexes value = sfk_lanes_turn((SFK_LANE_NUMBERS + 1.0F) * (float)piece->step_cycles);
    SfkComplexes turn = {sfk_lanes_all(value.real[SFK_LANES - 1]),
                         sfk_lanes_all(value.imaginary[SFK_LANES - 1])};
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

INLINE void measure_short(const SfkSegment *segment, const Piece *piece, const float *residual,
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

INLINE void measure_long(const SfkSegment *segment, const Piece *piece, const float *residual,
                         SfkFloats *sums) {
    SfkComplexes table[LONGEST_BLOCK / SFK_LANES];
    fill_table(table, piece);
    SfkFloats reals[BLOCKS] = {0};
    SfkFloats imaginaries[BLOCKS] = {0};
    correlate_blocks(piece, table, residual, 0, reals, imaginaries);
    correlate_blocks(piece, table, residual, BLOCKS_AT_ONCE, reals, imaginaries);
    float size = (float)(piece->block_vectors * SFK_LANES);
    for (int block = 0; block < BLOCKS; block += SFK_LANES) {
        SfkFloats blocks = SFK_LANE_NUMBERS + (float)block;
        SfkFloats from = sfk_lanes_max(blocks * size, sfk_lanes_all((float)piece->first));
        SfkFloats to = sfk_lanes_min((blocks + 1.0F) * size, sfk_lanes_all((float)piece->end));
        SfkFloats u = piece->origin_u + (from + to - 1.0F) * (0.5F * piece->step_u);
        SfkComplexes product = {sum_each(reals + block), sum_each(imaginaries + block)};
        add_leans(sums, segment, u,
                  sfk_lanes_product(product, turn_blocks(segment, piece, blocks, u, 0.0F)));
    }
}

static void measure(const SfkSegment *segments, gsize count, const float *residual,
                    SfkLean *leans) {
    for (const SfkSegment *segment = segments; segment < segments + count; segment++, leans++) {
        SfkFloats sums[G_N_ELEMENTS(leans->on)] = {0};
        for (gint64 first = segment->first; first < segment->end;) {
            Piece piece = cut_piece(segment, first);
            if (piece.end <= LONGEST_SHORT_PIECE) {
                measure_short(segment, &piece, residual + piece.origin, sums);
            } else {
                measure_long(segment, &piece, residual + piece.origin, sums);
            }
            first = piece.origin + piece.end;
        }
        for (gsize kind = 0; kind < G_N_ELEMENTS(sums); kind += SFK_LANES) {
            sfk_lanes_store(leans->on + kind, sum_each(sums + kind));
        }
    }
}

INLINE void replace_short(const SfkSegment *old, const SfkSegment *segment, const Piece *piece,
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

INLINE void subtract_blocks(const Piece *piece, const SfkComplexes *table, const Envelopes *groups,
                            float *restrict residual) {
    int vectors = (int)sfk_lanes_pad((gsize)piece->end) / SFK_LANES;
    SfkFloats first_x = SFK_LANE_NUMBERS - 0.5F * (float)(piece->block_vectors * SFK_LANES - 1);
    for (guint block = 0; vectors > 0; block++, vectors -= piece->block_vectors) {
        const Envelopes *group = &groups[block / SFK_LANES];
        guint lane = block % SFK_LANES;
        SfkFloats real = group->mean.real[lane] + first_x * group->slope.real[lane];
        SfkFloats imaginary = group->mean.imaginary[lane] + first_x * group->slope.imaginary[lane];
        SfkFloats real_step = sfk_lanes_all(group->slope.real[lane]) * SFK_LANES;
        SfkFloats imaginary_step = sfk_lanes_all(group->slope.imaginary[lane]) * SFK_LANES;
        for (int i = 0; i < MIN(vectors, piece->block_vectors); i++, residual += SFK_LANES) {
            sfk_lanes_store(residual, sfk_lanes_load(residual) - real * table[i].real +
                                          imaginary * table[i].imaginary);
            real += real_step;
            imaginary += imaginary_step;
        }
    }
}

INLINE void replace_long(const SfkSegment *old, const SfkSegment *segment, const Piece *piece,
                         float *restrict residual) {
    SfkComplexes table[LONGEST_BLOCK / SFK_LANES];
    fill_table(table, piece);
    Envelopes groups[GROUPS];
    for (int i = 0; i < GROUPS; i++) {
        SfkFloats blocks = SFK_LANE_NUMBERS + (float)(i * SFK_LANES);
        groups[i] = find_envelopes(segment, piece, blocks, 0.0F);
        if (old) {
            Envelopes gone =
                find_envelopes(old, piece, blocks, (float)(old->cycles - segment->cycles));
            groups[i].mean.real -= gone.mean.real;
            groups[i].mean.imaginary -= gone.mean.imaginary;
            groups[i].slope.real -= gone.slope.real;
            groups[i].slope.imaginary -= gone.slope.imaginary;
        }
    }
    /* Whole vectors are drawn, and then the samples beyond either end are put back. */
    int last = (piece->end - 1) & -SFK_LANES;
    SfkFloats head = sfk_lanes_load(residual);
    SfkFloats tail = sfk_lanes_load(residual + last);
    subtract_blocks(piece, table, groups, residual);
    sfk_lanes_store(residual, sfk_lanes_choose(SFK_LANE_NUMBERS < (float)piece->first, head,
                                               sfk_lanes_load(residual)));
    sfk_lanes_store(residual + last, sfk_lanes_choose(SFK_LANE_NUMBERS < (float)(piece->end - last),
                                                      sfk_lanes_load(residual + last), tail));
}

static void replace(const SfkSegment *old, const SfkSegment *segments, gsize count,
                    float *residual) {
    for (gsize i = 0; i < count; i++) {
        for (gint64 first = segments[i].first; first < segments[i].end;) {
            Piece piece = cut_piece(&segments[i], first);
            if (piece.end <= LONGEST_SHORT_PIECE) {
                replace_short(old ? &old[i] : NULL, &segments[i], &piece, residual + piece.origin);
            } else {
                replace_long(old ? &old[i] : NULL, &segments[i], &piece, residual + piece.origin);
            }
            first = piece.origin + piece.end;
        }
    }
}

const SfkSegmentKernel KERNEL_NAME = {measure, replace};
