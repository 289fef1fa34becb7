#include "tests/support/check.h"

void check_between(double value, double minimum, double maximum, const char *text, const char *file,
                   int line) {
    if (!(value >= minimum && value <= maximum)) {
        g_autofree char *message =
            g_strdup_printf("%s is %.9g, not between %.9g and %.9g", text, value, minimum, maximum);
        g_assertion_message(NULL, file, line, "", message);
    }
}

void check_near(double value, double wanted, double tolerance, const char *text, const char *file,
                int line) {
    check_between(value, wanted - tolerance, wanted + tolerance, text, file, line);
}

char *test_data_path(const char *name) {
    const char *folder = g_getenv("SIFAKA_TEST_DATA");
    if (!folder || !g_file_test(folder, G_FILE_TEST_IS_DIR)) {
        g_test_skip("SIFAKA_TEST_DATA names no folder of recordings");
        return NULL;
    }
    return g_build_filename(folder, name, NULL);
}
