/* The inside of a prepared pair, and the automatic choices that the editor shows. */
#pragma once

#include <sifaka/morph.h>

typedef enum {
    SFK_SIDE_A,
    SFK_SIDE_B,
} SfkSide;

/* One moment of the result, and the moment of each source that is moved to it. */
typedef struct {
    double source_s[2]; /* by SfkSide */
    double result_s;
} SfkTimePoint;

typedef enum {
    SFK_CORRESPONDENCE_AUTO,
    SFK_CORRESPONDENCE_HARMONIC,
    SFK_CORRESPONDENCE_MATCH,
    SFK_CORRESPONDENCE_LABELS,
} SfkCorrespondence;

/* What turns into what. Arrays go by SfkSide; a side with no sound of its own has SFK_SILENCE_DB.
 */
typedef struct {
    int label;
    double mean_hz[2];
    double level_db[2]; /* the mean over the whole result */
} SfkMorphLink;

typedef struct {
    double pitch_hz;        /* of the source as given; 0 when it has no clear pitch */
    SfkEnvelope *reference; /* its fundamental in Hz over its own time, or NULL */
    int suggested_multiple; /* for "multiple-a" or "multiple-b"; 1 when there is nothing to offer */
    double gain_db;         /* from loudness matching */
} SfkMorphSideReport;

/* Immutable once prepared. Arrays of two go by SfkSide. */
struct SfkMorphPair {
    SfkSound *sources[2];
    GArray *time_points; /* SfkTimePoint */
    double duration_s;
    double body_start_s;   /* where the default envelope leaves A */
    double body_end_s;     /* and where it reaches B */
    double b_to_a_power;   /* A's energy over B's */
    SfkEnvelope *interval; /* B's harmonic series over A's; NULL unless labels are harmonics */

    SfkCorrespondence correspondence; /* never AUTO */
    SfkMorphSideReport sides[2];
    GArray *links;           /* SfkMorphLink, by rising label */
    double paired_share;     /* of the energy, the part whose partner is audible too */
    int first_matched_label; /* labels from here up only name pairs, and are not in the result */
};

/* Empty, to be filled in by its maker. */
SfkMorphPair *sfk_morph_pair_new(void);
/* A prepared source, in the result's time. No label but 0 is used twice, and the two partials of a
 * label span the same time. */
const SfkSound *sfk_morph_pair_get_source(const SfkMorphPair *pair, SfkSide side);
const SfkTimePoint *sfk_morph_pair_get_time_points(const SfkMorphPair *pair, gsize *count);
