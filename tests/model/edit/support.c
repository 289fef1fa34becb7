#include "tests/model/edit/support.h"

SfkSelection *select_by(const SfkSound *sound, const char *rules) {
    g_autoptr(GError) error = NULL;
    SfkSelection *selection = sfk_selection_parse(sound, rules, &error);
    g_assert_no_error(error);
    return selection;
}

SfkSelection *edit(const SfkSelection *selection, const char *name, const char *argument) {
    const SfkOperation *operation = sfk_operation_find(name);
    g_autoptr(SfkOptions) options =
        make_options(sfk_operation_get_params(operation), argument ? name : NULL, argument, NULL);
    g_autoptr(GError) error = NULL;
    SfkSelection *result = sfk_selection_apply(selection, operation, NULL, options, NULL, &error);
    g_assert_no_error(error);
    return result;
}

void assert_selected(const SfkSelection *selection, const char *wanted) {
    g_autoptr(GString) found = g_string_new(NULL);
    gsize count;
    const SfkSpan *spans = sfk_selection_get_spans(selection, &count);
    for (gsize i = 0; i < count; i++) {
        g_string_append_printf(found, "%s%zu", i ? " " : "", spans[i].partial);
    }
    g_assert_cmpstr(found->str, ==, wanted);
}
