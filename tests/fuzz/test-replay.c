/* Runs each fuzz target without libFuzzer: on its seeds, whole, cut short and damaged. */
#include "tests/fuzz/targets.h"

enum {
    CUTS = 60,
    MUTATIONS = 150,
};

static gboolean run_copy(const FuzzTarget *target, const guint8 *data, gsize size, GRand *random) {
    static const guint8 telling[] = {0x00, 0x01, 0x7f, 0x80, 0xff, '\n', '"', ',', '-', '9', 'e'};
    g_autofree guint8 *copy = g_memdup2(data, MAX(size, 1));
    for (int changes = random ? g_rand_int_range(random, 1, 4) : 0; changes > 0; changes--) {
        guint32 choice = g_rand_int(random);
        copy[g_rand_int_range(random, 0, (int)size)] =
            choice & 0x100 ? (guint8)choice : telling[choice % sizeof telling];
    }
    return target->run(copy, size);
}

static void test_target(gconstpointer data) {
    const FuzzTarget *target = data;
    g_autoptr(GPtrArray) seeds = fuzz_target_make_seeds(target);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    guint whole_accepted = 0;
    guint refused = 0;
    for (guint i = 0; i < seeds->len; i++) {
        gsize size;
        const guint8 *seed = g_bytes_get_data(seeds->pdata[i], &size);
        whole_accepted += run_copy(target, seed, size, NULL);
        for (gsize cut = 0; cut < CUTS; cut++) {
            refused += !run_copy(target, seed, size * cut / CUTS, NULL);
        }
        for (int mutation = 0; mutation < MUTATIONS; mutation++) {
            refused += !run_copy(target, seed, size, random);
        }
    }
    g_assert_cmpuint(whole_accepted, >=, (seeds->len + 1) / 2);
    g_assert_cmpuint(refused, >, 0);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; fuzz_target_get(i); i++) {
        g_autofree char *name = g_strconcat("/replay/", fuzz_target_get(i)->name, NULL);
        g_test_add_data_func(name, fuzz_target_get(i), test_target);
    }
    return g_test_run();
}
