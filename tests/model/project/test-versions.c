/* Files that released versions saved. Never make them again: they stand for users' work. */
#include "tests/model/project/documents.h"

#include <string.h>

static char *find_sample(int version, const char *extension) {
    g_autofree char *name = g_strdup_printf("version-%d.%s", version, extension);
    return g_test_build_filename(G_TEST_DIST, "model/project/samples", name, NULL);
}

/* Options that were added since may stand between the lines. */
static void assert_has_lines(const char *text, const char *wanted) {
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    g_auto(GStrv) wanted_lines = g_strsplit(wanted, "\n", -1);
    char **line = lines;
    for (char **next = wanted_lines; *next; next++, line++) {
        while (*line && !g_str_equal(*line, *next) && strchr(*line, '=')) {
            line++;
        }
        g_assert_cmpstr(*line, ==, *next);
    }
}

static void test_every_version_opens(void) {
    for (int version = 1; version <= SFK_PROJECT_VERSION; version++) {
        g_autofree char *path = find_sample(version, "sifaka");
        g_autofree char *description_path = find_sample(version, "txt");
        g_autoptr(GBytes) wanted = read_whole_file(description_path);
        g_autoptr(SfkDocument) document = open_project(path);
        g_autofree char *found = describe_document(document);
        assert_has_lines(found, g_bytes_get_data(wanted, NULL));
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/project/every-version-opens", test_every_version_opens);
    return g_test_run();
}
