#include "model/perform/song.h"
#include "tests/support/check.h"

#include <string.h>

#define HEAD(format, tracks, division) "MThd\0\0\0\6\0" format "\0" tracks division
#define TRACK(length) "MTrk\0\0\0" length
#define TEXT(literal) (const guint8 *)(literal), sizeof(literal) - 1

/* The tempo doubles after one beat of 96 ticks. The notes have a running status, which goes on
 * past a system exclusive message. */
#define TEMPOS TRACK("\x0B") "\x60\xFF\x51\3\x03\xD0\x90\0\xFF\x2F\0"
#define NOTES                                                                                      \
    TRACK("\x17") "\0\xC0\5\x30\x91\x3C\x40\0\xF0\2\1\xF7\x81\x10\x3C\0\x60\xFF\x2F\0\0\0\0"
static const char two_tracks[] = HEAD("\1", "\2", "\0\x60") TEMPOS "Else\0\0\0\1?" NOTES;

static void assert_event(const SfkSong *song, guint index, double time_s, int status, int first) {
    const SfkSongEvent *event = &g_array_index(song->events, SfkSongEvent, index);
    assert_near(event->time_s, time_s, 1e-9);
    g_assert_cmpint(event->message.status, ==, status);
    g_assert_cmpint(event->message.data[0], ==, first);
}

static void test_tempo_map(void) {
    g_autoptr(SfkSong) song = sfk_song_parse(TEXT(two_tracks), NULL);
    g_assert_cmpuint(song->events->len, ==, 3);
    assert_event(song, 0, 0.0, 0xC0, 5);
    assert_event(song, 1, 0.25, 0x91, 60);
    assert_event(song, 2, 0.75, 0x91, 60);
    assert_near(song->duration_s, 1.0, 1e-9);
}

#define TEMPO_AND_NOTE TRACK("\x0B") "\0\xFF\x51\3\1\0\0\x64\x90\x3C\x40"

static void test_time_code(void) {
    g_autoptr(SfkSong) film =
        sfk_song_parse(TEXT(HEAD("\0", "\1", "\xE7\x28") TEMPO_AND_NOTE), NULL);
    assert_event(film, 0, 0.1, 0x90, 60);
    g_autoptr(SfkSong) wrapped = sfk_song_parse(
        TEXT("RIFF\0\0\0\0RMIDdata\0\0\0\0" HEAD("\0", "\1", "\xE3\x0A") TEMPO_AND_NOTE), NULL);
    assert_event(wrapped, 0, 1001.0 / 3000.0, 0x90, 60);
}

static void assert_refused(const guint8 *bytes, gsize size, const char *cause) {
    g_autoptr(GError) error = NULL;
    g_autofree guint8 *exact = g_memdup2(bytes, size);
    g_assert_null(sfk_song_parse(exact, size, &error));
    g_assert_error(error, SFK_ERROR, SFK_ERROR_FORMAT);
    if (!strstr(error->message, cause)) {
        g_assert_cmpstr(error->message, ==, cause);
    }
}

#define ONE_TRACK HEAD("\0", "\1", "\0\x60")

static void test_damage(void) {
    assert_refused(TEXT("RIFF\0\0\0\0WAVE"), "not a standard MIDI file");
    assert_refused(TEXT(HEAD("\2", "\1", "\0\x60")), "format 2");
    assert_refused(TEXT(HEAD("\0", "\1", "\0\0")), "byte 12: the division");
    assert_refused(TEXT(HEAD("\0", "\1", "\xF0\x28")), "byte 12: the division");
    assert_refused(TEXT(ONE_TRACK TRACK("\3") "\0\x3C\x40"), "byte 23: a message has no status");
    assert_refused(TEXT(ONE_TRACK TRACK("\4") "\0\x90\x3C\x90"), "byte 25: a value");
    assert_refused(TEXT(ONE_TRACK TRACK("\5") "\x80\x80\x80\x80\0"), "byte 22: a number");
    assert_refused(TEXT(ONE_TRACK TRACK("\7") "\0\xFF\x51\3\0\0\0"), "byte 23: a tempo");
    assert_refused(TEXT(ONE_TRACK TRACK("\2") "\0\xF4"), "byte 23: this kind");
    assert_refused(TEXT(ONE_TRACK TRACK("\3") "\0\x90\x3C\x40"), "byte 25: it is cut short");
    for (gsize size = 0; size < sizeof two_tracks - 1; size++) {
        assert_refused((const guint8 *)two_tracks, size, size < 4 ? "not a standard" : "cut short");
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/song/tempo-map", test_tempo_map);
    g_test_add_func("/song/time-code", test_time_code);
    g_test_add_func("/song/damage", test_damage);
    return g_test_run();
}
