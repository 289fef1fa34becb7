#include "model/audio-mix.h"
#include "model/document/groups.h"
#include "model/morph/pair.h"

static SfkDocument *open_stereo_and_mono(void) {
    g_autoptr(GPtrArray) channels = sfk_audio_array_new();
    for (int i = 0; i < 2; i++) {
        g_ptr_array_add(channels, sfk_audio_new_take(g_new0(float, 1), 1, 48000.0, NULL));
    }
    g_autoptr(SfkAudio) mix = sfk_audio_new_mix(channels, NULL);
    const SfkEntry entries[] = {{1, "duet", mix, .needs_analysis = TRUE},
                                {2, "solo", channels->pdata[0], .needs_analysis = TRUE}};
    g_autoptr(SfkDocument) mixed = sfk_document_new_full(entries, G_N_ELEMENTS(entries), NULL, 0);
    return sfk_document_with_channel_choice(mixed, 1, SFK_CHANNEL_EACH);
}

static void assert_names(const SfkDocument *document, const char *wanted) {
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i < sfk_document_count_entries(document); i++) {
        g_string_append_printf(names, "%s;", sfk_document_get_entry(document, i)->name);
    }
    g_assert_cmpstr(names->str, ==, wanted);
}

static void test_choosing_channels(void) {
    g_autoptr(SfkDocument) stereo = open_stereo_and_mono();
    assert_names(stereo, "duet L;duet R;solo;");
    const SfkEntry *right = sfk_document_get_entry(stereo, 1);
    g_assert_true(right->recording == sfk_audio_get_channel(right->source, 1));

    g_autoptr(SfkDocument) mixed = sfk_document_with_channel_choice(stereo, right->id, 0);
    assert_names(mixed, "duet;solo;");
    g_assert_true(sfk_document_find_entry(mixed, 1)->recording == right->source);
    g_assert_cmpuint(sfk_document_get_morph(mixed, 0)->entry_ids[SFK_SIDE_B], ==, 2);
}

static void test_channels_go_together(void) {
    g_autoptr(SfkDocument) stereo = open_stereo_and_mono();
    guint right_id = sfk_document_get_entry(stereo, 1)->id;
    g_autoptr(SfkDocument) renamed = sfk_document_with_group_name(stereo, right_id, "solo");
    assert_names(renamed, "solo 2 L;solo 2 R;solo;");

    g_autoptr(GArray) group = sfk_document_copy_group(stereo, right_id);
    g_autoptr(SfkDocument) doubled =
        sfk_document_with_new_group(stereo, "duet", (SfkEntry *)group->data, group->len);
    g_autoptr(SfkDocument) removed = sfk_document_without_group(doubled, right_id);
    assert_names(removed, "solo;duet 2 L;duet 2 R;");

    g_autoptr(SfkDocument) alone = sfk_document_without_group(stereo, 2);
    g_assert_null(sfk_document_get_morph(alone, 0));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/groups/choosing-channels", test_choosing_channels);
    g_test_add_func("/groups/channels-go-together", test_channels_go_together);
    return g_test_run();
}
