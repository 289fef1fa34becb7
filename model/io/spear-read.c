/* SPEAR's two text formats: a pair of lines for each partial, or a line for each frame. */
#include "model/io/text-numbers.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define PARTIALS_TITLE "par-text-partials-format"
#define FRAMES_TITLE "par-text-frame-format"
#define NO_BREAK_SPACE "\xc2\xa0"

typedef struct {
    SfkText text;
    SfkTracks *tracks;
    gboolean has_frames;
    double stated; /* the number of partials or frames in the header, or 0 */
    gsize found;
    gboolean truncated;
} Reader;

static void reader_clear(Reader *reader) {
    sfk_text_clear(&reader->text);
    sfk_tracks_free(reader->tracks);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, reader_clear)

static gsize measure_space(const char *at) {
    if (*at == ' ' || *at == '\t' || *at == '\f') {
        return 1;
    }
    return at[0] == NO_BREAK_SPACE[0] && at[1] == NO_BREAK_SPACE[1] ? 2 : 0;
}

/* Moves to the line's next word and returns its size, which is 0 at the end of the line. */
static gsize find_word(SfkText *text) {
    for (gsize space; (space = measure_space(text->at));) {
        text->at += space;
    }
    const char *end = text->at;
    while (*end && *end != '\n' && !measure_space(end)) {
        end++;
    }
    return end - text->at;
}

/* Moves over blank lines. FALSE at the end of the file. */
static gboolean find_line(SfkText *text) {
    while (find_word(text) == 0 && *text->at) {
        text->at++;
    }
    return *text->at != '\0';
}

static gboolean take_word(SfkText *text, const char *word) {
    gsize size = find_word(text);
    gboolean matches = size == strlen(word) && g_ascii_strncasecmp(text->at, word, size) == 0;
    text->at += matches ? size : 0;
    return matches;
}

gboolean sfk_spear_recognise(const SfkProbe *probe) {
    SfkText text = {.at = probe->text};
    return find_line(&text) && (take_word(&text, PARTIALS_TITLE) || take_word(&text, FRAMES_TITLE));
}

/* FALSE with `truncated` set, and no error, where the file ends first. A word that touches the end
 * may have been cut, so it is believed only if nothing more is due. */
static gboolean take_number(Reader *reader, gboolean is_last, double *value, GError **error) {
    SfkText *text = &reader->text;
    gsize size = find_word(text);
    const char *word = text->at;
    text->at += size;
    if (size == 0 ? !word[strspn(word, " \t\n")]
                  : !*text->at && (!is_last || !g_ascii_isdigit(word[size - 1]))) {
        reader->truncated = TRUE;
        return FALSE;
    }
    return size ? sfk_text_read_number(text, word, size, value, error)
                : sfk_text_fail(text, error, _("there are fewer numbers than stated"));
}

static gboolean take_count(Reader *reader, gboolean is_last, double *count, GError **error) {
    return take_number(reader, is_last, count, error) &&
           ((*count >= 0.0 && *count <= SFK_MAX_FILE_BREAKPOINTS && *count == floor(*count)) ||
            sfk_text_fail(&reader->text, error, _("a count is negative, fractional or absurd")));
}

static gboolean end_line(SfkText *text, GError **error) {
    return find_word(text) == 0 ||
           sfk_text_fail(text, error, _("there are more numbers than stated"));
}

static gboolean check_point_type(Reader *reader, GError **error) {
    SfkText *text = &reader->text;
    const char *first = reader->has_frames ? "index" : "time";
    if (take_word(text, first) && take_word(text, "frequency") && take_word(text, "amplitude") &&
        find_word(text) == 0) {
        return TRUE;
    }
    reader->truncated = !strchr(text->at, '\n');
    return !reader->truncated &&
           sfk_text_fail(text, error, _("the point type is not “%s frequency amplitude”"), first);
}

static gboolean read_header(Reader *reader, GError **error) {
    SfkText *text = &reader->text;
    find_line(text);
    reader->has_frames = take_word(text, FRAMES_TITLE);
    text->at += strcspn(text->at, "\n");
    while (find_line(text)) {
        if (take_word(text, reader->has_frames ? "frame-data" : "partials-data")) {
            return TRUE;
        }
        if (g_ascii_isdigit(*text->at)) {
            return sfk_text_fail(text, error, _("the line “%s” is missing before the numbers"),
                                 reader->has_frames ? "frame-data" : "partials-data");
        }
        if (take_word(text, "point-type") ? !check_point_type(reader, error)
            : take_word(text, reader->has_frames ? "frame-count" : "partials-count")
                ? !take_count(reader, FALSE, &reader->stated, error)
                : FALSE) {
            return FALSE;
        }
        text->at += strcspn(text->at, "\n");
    }
    reader->truncated = TRUE;
    return FALSE;
}

/* Each triple fills `first`, which is a field of `row`, and then the frequency and amplitude. */
static gboolean read_triples(Reader *reader, gsize count, SfkTrackRow *row, double *first,
                             GError **error) {
    gboolean is_last_line = (double)reader->found + 1.0 >= reader->stated;
    g_autoptr(GError) fault = NULL;
    for (gsize left = count; left > 0; left--) {
        if (!take_number(reader, FALSE, first, error) ||
            !take_number(reader, FALSE, &row->frequency_hz, error) ||
            !take_number(reader, is_last_line && left == 1, &row->amplitude, error)) {
            return FALSE;
        }
        if (!sfk_tracks_add(reader->tracks, row, &fault)) {
            return sfk_text_fail(&reader->text, error, "%s", fault->message);
        }
    }
    return end_line(&reader->text, error);
}

static gboolean read_frame(Reader *reader, GError **error) {
    SfkTrackRow row = {0};
    double count = 0.0;
    if (!take_number(reader, FALSE, &row.time_s, error) ||
        !take_count(reader, TRUE, &count, error)) {
        return FALSE;
    }
    sfk_tracks_enter(reader->tracks, 0, row.time_s, SFK_TRACKS_FRAMED);
    return read_triples(reader, (gsize)count, &row, &row.index, error);
}

/* The stated index, start and end are not needed, and files that were joined repeat indices. */
static gboolean read_partial(Reader *reader, GError **error) {
    SfkTrackRow row = {.index = (double)reader->found};
    double count = 0.0;
    double unused;
    if (!take_number(reader, FALSE, &unused, error) || !take_count(reader, FALSE, &count, error) ||
        !take_number(reader, FALSE, &unused, error) ||
        !take_number(reader, count == 0.0, &unused, error) || !end_line(&reader->text, error)) {
        return FALSE;
    }
    sfk_tracks_enter(reader->tracks, 0, 0.0, 0);
    if (count > 0.0) {
        find_line(&reader->text);
    }
    return read_triples(reader, (gsize)count, &row, &row.time_s, error);
}

static gboolean read_data(Reader *reader, GError **error) {
    for (; find_line(&reader->text); reader->found++) {
        if (!(reader->has_frames ? read_frame(reader, error) : read_partial(reader, error)) ||
            !sfk_text_step(&reader->text, error)) {
            return FALSE;
        }
    }
    reader->truncated = (double)reader->found < reader->stated;
    return TRUE;
}

gboolean sfk_spear_read(const SfkReading *reading, SfkFileContents *contents, GError **error) {
    g_auto(Reader) reader = {.tracks = sfk_tracks_new()};
    gboolean is_whole = sfk_text_open(&reader.text, reading, error) &&
                        read_header(&reader, error) && read_data(&reader, error);
    if (!is_whole && !reader.truncated) {
        return FALSE;
    }
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    return sfk_reading_finish(
        reading, reader.tracks, builder, reader.truncated,
        reader.has_frames ? N_("SPEAR text: frames") : N_("SPEAR text: partials"), contents, error);
}
