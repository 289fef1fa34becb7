#include "ui/controls/local-text.h"

static void assert_read_as(const char *typed, const char *wanted) {
    g_autofree char *text = sfk_text_from_decimal_commas(typed);
    g_assert_cmpstr(text, ==, wanted);
}

static void test_both_forms_mean_the_same(void) {
    static const char *const forms[][2] = {
        {"", ""},
        {"-1.5e-05", "-1,5e-05"},
        {"0.5:1.5", "0,5:1,5"},
        {"1:2.5", "1:2,5"},
        {"0:0,1:1", "0:0; 1:1"},
        {"0:0.25:-2,1.5:1", "0:0,25:-2; 1,5:1"},
        {"onset 1:0.5,release 1:2", "onset 1:0,5; release 1:2"},
        {"1:1.5:2", "1:1.5:2"}, /* with a comma, it would be a list of two */
        {"take 1,2.sdif", "take 1,2.sdif"},
        {"/a:b/1.5;2,5.sdif", "/a:b/1.5;2,5.sdif"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(forms); i++) {
        g_autofree char *shown = sfk_text_to_decimal_commas(forms[i][0]);
        g_assert_cmpstr(shown, ==, forms[i][1]);
        assert_read_as(forms[i][0], forms[i][0]);
        assert_read_as(forms[i][1], forms[i][0]);
    }
}

static void test_loose_typing(void) {
    assert_read_as(",5", ".5");
    assert_read_as("0:0.5;1:1,5", "0:0.5,1:1.5");
    assert_read_as("0:0, 1,5:1", "0:0, 1.5:1");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/local-text/both-forms-mean-the-same", test_both_forms_mean_the_same);
    g_test_add_func("/local-text/loose-typing", test_loose_typing);
    return g_test_run();
}
