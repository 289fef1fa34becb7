/* Partials choose in order of energy. Each takes the free partial of the other sound that shares
 * most with it. The longer of the two is then the host, and takes further guests one after
 * another, so that a held note can pair with a whole row of strokes or of short noisy partials. */
#include "model/morph/match.h"

#include "model/job-private.h"
#include "model/ops/rewrite.h"
#include "model/partial-private.h"
#include "model/time-index.h"
#include "model/units.h"

#define BUCKET_S 0.05
/* A partner this much weaker would lend its wandering frequency and nothing that can be heard. */
#define MIN_POWER_RATIO 3e-4
/* Guests keep clear of each other's fades. */
#define GUEST_GAP_S (3.0 * SFK_PARTIAL_FADE_S)
/* The host moves with its guests, so they stay near the first, and one may follow another only by a
 * small step or a glide. */
#define GUEST_RANGE_CENTS 200.0
#define GUEST_STEP_CENTS 60.0
#define GUEST_GLIDE_CENTS_PER_S 6000.0

enum {
    ITEMS_PER_CHECK = 1024
};

typedef struct {
    const SfkPartial *partial;
    int side;
    gsize position; /* in its sound */
    double start_s;
    double end_s;
    double cents;
    double power; /* the mean, with both sounds at one overall level */
    int label;    /* 0 while it is free */
    gsize seen_in_search;
} Item;

typedef struct {
    Item *item;
    double score;
} Candidate;

typedef struct {
    double lowest_cents;
    double highest_cents;
} Range;

typedef struct {
    const SfkMatchSettings *settings;
    GArray *items[2]; /* Item, by rising frequency */
    SfkTimeIndex *indexes[2];
    GArray *candidates;
    gsize searches;
} Matcher;

static double energy_of(const Item *item) {
    return item->power * (item->end_s - item->start_s);
}

static int by_frequency(gconstpointer first, gconstpointer second) {
    return sfk_compare_doubles(&((const Item *)first)->cents, &((const Item *)second)->cents);
}

static int by_falling_energy(gconstpointer first, gconstpointer second) {
    const double energies[] = {energy_of(*(Item *const *)first), energy_of(*(Item *const *)second)};
    return sfk_compare_doubles(&energies[1], &energies[0]);
}

static int by_falling_score(gconstpointer first, gconstpointer second) {
    return sfk_compare_doubles(&((const Candidate *)second)->score,
                               &((const Candidate *)first)->score);
}

static int by_start(gconstpointer first, gconstpointer second, G_GNUC_UNUSED gpointer data) {
    return sfk_compare_doubles(&((const Item *)first)->start_s, &((const Item *)second)->start_s);
}

static void add_side(Matcher *matcher, const SfkSound *sound, int side) {
    GArray *items = g_array_new(FALSE, FALSE, sizeof(Item));
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        if (partial->label != 0 || partial->peak_amplitude <= 0.0F) {
            continue;
        }
        Item item = {partial,
                     side,
                     i,
                     sfk_partial_get_start_s(partial) - SFK_PARTIAL_FADE_S / 2,
                     sfk_partial_get_end_s(partial) + SFK_PARTIAL_FADE_S / 2,
                     sfk_ratio_to_cents(fmax(sfk_partial_get_mean_hz(partial), 1.0))};
        item.power = sfk_partial_get_energy(partial) / (item.end_s - item.start_s) *
                     (side ? matcher->settings->b_to_a_power : 1.0);
        g_array_append_val(items, item);
    }
    g_array_sort(items, by_frequency);
    g_autofree const SfkPartial **partials = g_new(const SfkPartial *, items->len + 1);
    for (guint i = 0; i < items->len; i++) {
        partials[i] = g_array_index(items, Item, i).partial;
    }
    matcher->items[side] = items;
    matcher->indexes[side] = sfk_time_index_new(partials, items->len, BUCKET_S);
}

/* The energy that the two have in common, less the more they would sweep. */
static double score_pair(const Matcher *matcher, const Item *first, const Item *second) {
    double overlap_s = MIN(first->end_s, second->end_s) - MAX(first->start_s, second->start_s);
    double sweep = (first->cents - second->cents) / matcher->settings->max_sweep_cents;
    if (MIN(first->power, second->power) < MIN_POWER_RATIO * MAX(first->power, second->power)) {
        return 0.0;
    }
    return overlap_s * sqrt(first->power * second->power) * (1.0 - 0.9 * fabs(sweep));
}

static void search_bucket(Matcher *matcher, const Item *seeker, Range range, const guint32 *bucket,
                          gsize count) {
    Item *items = (Item *)matcher->items[!seeker->side]->data;
    gsize low = 0;
    for (gsize high = count; low < high;) {
        gsize middle = low + (high - low) / 2;
        if (items[bucket[middle]].cents < range.lowest_cents) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    for (gsize i = low; i < count && items[bucket[i]].cents <= range.highest_cents; i++) {
        Item *item = &items[bucket[i]];
        if (item->label == 0 && item->seen_in_search != matcher->searches) {
            item->seen_in_search = matcher->searches;
            Candidate candidate = {item, score_pair(matcher, seeker, item)};
            if (candidate.score > 0.0) {
                g_array_append_val(matcher->candidates, candidate);
            }
        }
    }
}

/* Lists the free partials that could pair with the seeker and lie within `reach_cents` of `near`.
 */
static void find_candidates(Matcher *matcher, const Item *seeker, const Item *near,
                            double reach_cents) {
    double sweep_cents = matcher->settings->max_sweep_cents;
    Range range = {MAX(seeker->cents - sweep_cents, near->cents - reach_cents),
                   MIN(seeker->cents + sweep_cents, near->cents + reach_cents)};
    matcher->searches++;
    g_array_set_size(matcher->candidates, 0);
    gsize steps = (gsize)ceil((seeker->end_s - seeker->start_s) / BUCKET_S);
    for (gsize step = 0; step <= steps; step++) {
        double time_s = MIN(seeker->start_s + (double)step * BUCKET_S, seeker->end_s);
        gsize count;
        const guint32 *bucket =
            sfk_time_index_find(matcher->indexes[!seeker->side], MAX(time_s, 0.0), &count);
        search_bucket(matcher, seeker, range, bucket, count);
    }
}

static gboolean may_follow(const Item *earlier, const Item *later) {
    double gap_s = later->start_s - earlier->end_s;
    return gap_s >= GUEST_GAP_S && fabs(later->cents - earlier->cents) <=
                                       GUEST_STEP_CENTS + GUEST_GLIDE_CENTS_PER_S * gap_s;
}

static void invite_guests(Matcher *matcher, const Item *host, Item *first_guest) {
    find_candidates(matcher, host, first_guest, GUEST_RANGE_CENTS);
    g_array_sort(matcher->candidates, by_falling_score);
    g_autoptr(GSequence) guests = g_sequence_new(NULL);
    g_sequence_append(guests, first_guest);
    for (guint i = 0; i < matcher->candidates->len; i++) {
        Item *item = g_array_index(matcher->candidates, Candidate, i).item;
        GSequenceIter *next = g_sequence_search(guests, item, by_start, NULL);
        if ((g_sequence_iter_is_end(next) || may_follow(item, g_sequence_get(next))) &&
            (g_sequence_iter_is_begin(next) ||
             may_follow(g_sequence_get(g_sequence_iter_prev(next)), item))) {
            item->label = host->label;
            g_sequence_insert_before(next, item);
        }
    }
}

static gboolean pair_up(Matcher *matcher, Item *seeker, int label) {
    find_candidates(matcher, seeker, seeker, INFINITY);
    if (matcher->candidates->len == 0) {
        return FALSE;
    }
    const Candidate *candidates = (const Candidate *)matcher->candidates->data;
    guint best = 0;
    for (guint i = 1; i < matcher->candidates->len; i++) {
        best = candidates[i].score > candidates[best].score ? i : best;
    }
    Item *partner = candidates[best].item;
    seeker->label = partner->label = label;
    gboolean is_host = seeker->end_s - seeker->start_s >= partner->end_s - partner->start_s;
    invite_guests(matcher, is_host ? seeker : partner, is_host ? partner : seeker);
    return TRUE;
}

static gboolean pair_all(Matcher *matcher, SfkJob *job, GError **error) {
    g_autoptr(GPtrArray) order = g_ptr_array_new();
    for (int side = 0; side < 2; side++) {
        for (guint i = 0; i < matcher->items[side]->len; i++) {
            g_ptr_array_add(order, &g_array_index(matcher->items[side], Item, i));
        }
    }
    g_ptr_array_sort(order, by_falling_energy);
    int label = matcher->settings->first_label;
    for (guint i = 0; i < order->len && label < G_MAXINT; i++) {
        Item *item = order->pdata[i];
        if (i % ITEMS_PER_CHECK == 0 && !sfk_job_step(job, (double)i / order->len, error)) {
            return FALSE;
        }
        if (item->label == 0 && pair_up(matcher, item, label)) {
            label++;
        }
    }
    return TRUE;
}

static SfkSound *apply_labels(const SfkSound *sound, const GArray *items) {
    gsize count = sfk_sound_count_partials(sound);
    g_autofree int *labels = g_new0(int, count + 1);
    for (guint i = 0; i < items->len; i++) {
        const Item *item = &g_array_index(items, Item, i);
        labels[item->position] = item->label;
    }
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(sound);
    for (gsize i = 0; i < count; i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        sfk_sound_builder_take(
            builder, sfk_partial_with_label(partial, labels[i] ? labels[i] : partial->label));
    }
    return sfk_sound_builder_build(builder);
}

gboolean sfk_morph_match(SfkSound *sounds[2], const SfkMatchSettings *settings, SfkJob *job,
                         GError **error) {
    g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
    Matcher matcher = {.settings = settings, .candidates = candidates};
    for (int side = 0; side < 2; side++) {
        add_side(&matcher, sounds[side], side);
    }
    gboolean is_done = pair_all(&matcher, job, error);
    for (int side = 0; side < 2; side++) {
        if (is_done) {
            g_autoptr(SfkSound) unmatched = sounds[side];
            sounds[side] = apply_labels(unmatched, matcher.items[side]);
        }
        sfk_time_index_free(matcher.indexes[side]);
        g_array_unref(matcher.items[side]);
    }
    return is_done;
}
