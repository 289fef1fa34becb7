/* Vutu's JSON. JSON-GLib is not used to read it: its parser takes a node for every number, has no
 * limit on depth, leaks on a wrong escape, and gives nothing of a truncated file. */
#include "model/io/text-numbers.h"
#include "model/io/utu.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    MAX_DEPTH = 64,
    HEX_DIGITS = 4,
};

typedef struct {
    SfkText text;
    SfkTracks *tracks;
    SfkSoundBuilder *builder;
    GArray *arrays[SFK_UTU_ARRAYS]; /* double: of the partial being read */
    GHashTable *numbers;            /* of the partials so far */
    gsize strays;                   /* partials with no number of their own */
    int depth;
    gboolean has_type;
    gboolean truncated;
} Reader;

/* Reads one value. `name` is NULL in an array. */
typedef gboolean (*ValueFunc)(Reader *reader, const char *name, gpointer data, GError **error);

static void reader_clear(Reader *reader) {
    sfk_text_clear(&reader->text);
    sfk_tracks_free(reader->tracks);
    g_hash_table_unref(reader->numbers);
    sfk_sound_builder_free(reader->builder);
    for (int i = 0; i < SFK_UTU_ARRAYS; i++) {
        g_array_unref(reader->arrays[i]);
    }
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, reader_clear)

gboolean sfk_utu_recognise(const SfkProbe *probe) {
    return probe->text[strspn(probe->text, " \t\n")] == '{';
}

static char peek(Reader *reader) {
    while (g_ascii_isspace(*reader->text.at)) {
        reader->text.at++;
    }
    return *reader->text.at;
}

static gboolean accept(Reader *reader, char symbol) {
    gboolean matches = peek(reader) == symbol;
    reader->text.at += matches;
    return matches;
}

/* Where the file ends, this and its callers give FALSE with `truncated` set, and no error. */
static gboolean expect(Reader *reader, char symbol, GError **error) {
    if (accept(reader, symbol)) {
        return TRUE;
    }
    reader->truncated = !peek(reader);
    return !reader->truncated &&
           sfk_text_fail(&reader->text, error, _("the JSON is damaged: “%c” is missing"), symbol);
}

/* Moves past \uXXXX. FALSE if something else is there. */
static gboolean take_unit(const char **at, gunichar2 *unit) {
    if (strncmp(*at, "\\u", 2) != 0 || strspn(*at + 2, "0123456789abcdefABCDEF") < HEX_DIGITS) {
        return FALSE;
    }
    char digits[HEX_DIGITS + 1] = {0};
    *unit = (gunichar2)g_ascii_strtoull(memcpy(digits, *at + 2, HEX_DIGITS), NULL, 16);
    *at += 2 + HEX_DIGITS;
    return TRUE;
}

/* Appends what the escapes at `at` stand for, and moves past them. */
static gboolean unescape(const char **at, GString *string) {
    static const char letters[] = "\"\\/bfnrt";
    const char *letter = strchr(letters, (*at)[1]);
    if (letter) {
        g_string_append_c(string, "\"\\/\b\f\n\r\t"[letter - letters]);
        *at += 2;
        return TRUE;
    }
    g_autoptr(GArray) units = g_array_new(FALSE, FALSE, sizeof(gunichar2));
    for (gunichar2 unit; take_unit(at, &unit);) {
        g_array_append_val(units, unit);
    }
    g_autofree char *text =
        units->len ? g_utf16_to_utf8((gunichar2 *)units->data, units->len, NULL, NULL, NULL) : NULL;
    g_string_append(string, text ? text : "");
    return text != NULL;
}

static char *take_string(Reader *reader, GError **error) {
    if (!expect(reader, '"', error)) {
        return NULL;
    }
    const char *start = reader->text.at;
    const char *end = start;
    while (*end && *end != '"') {
        end += end[0] == '\\' && end[1] ? 2 : 1;
    }
    reader->text.at = end;
    if (!expect(reader, '"', error)) {
        return NULL;
    }
    g_autoptr(GString) string = g_string_sized_new(end - start);
    for (const char *at = start; at < end;) {
        if (*at != '\\') {
            g_string_append_c(string, *at++);
        } else if (!unescape(&at, string)) {
            sfk_text_fail(&reader->text, error,
                          _("the JSON is damaged: a string has a wrong escape"));
            return NULL;
        }
    }
    return g_string_free(g_steal_pointer(&string), FALSE);
}

/* A number, or a word such as null. */
static gsize take_word(Reader *reader, const char **word, GError **error) {
    peek(reader);
    *word = reader->text.at;
    gsize size = strcspn(*word, " \t\n,:[]{}\"");
    reader->text.at += size;
    reader->truncated = !*reader->text.at;
    if (size == 0 && !reader->truncated) {
        sfk_text_fail(&reader->text, error, _("the JSON is damaged: a value is missing"));
    }
    return reader->truncated ? 0 : size;
}

static gboolean read_item(Reader *reader, gboolean is_named, ValueFunc func, gpointer data,
                          GError **error) {
    g_autofree char *name = is_named ? take_string(reader, error) : NULL;
    return (!is_named || (name && expect(reader, ':', error))) && func(reader, name, data, error);
}

/* `brackets` is "{}" or "[]". */
static gboolean read_items(Reader *reader, const char *brackets, ValueFunc func, gpointer data,
                           GError **error) {
    if (!expect(reader, brackets[0], error)) {
        return FALSE;
    }
    if (++reader->depth > MAX_DEPTH) {
        return sfk_text_fail(&reader->text, error, _("the JSON is nested too deeply"));
    }
    for (gboolean has_more = peek(reader) != brackets[1]; has_more;
         has_more = accept(reader, ',') && peek(reader) != brackets[1]) {
        if (!read_item(reader, brackets[0] == '{', func, data, error)) {
            return FALSE;
        }
    }
    reader->depth--;
    return expect(reader, brackets[1], error);
}

static char *take_scalar(Reader *reader, GError **error) {
    if (peek(reader) == '"') {
        return take_string(reader, error);
    }
    const char *word;
    gsize size = take_word(reader, &word, error);
    return size ? g_strndup(word, size) : NULL;
}

static gboolean skip_value(Reader *reader, const char *name, gpointer data, GError **error) {
    char first = peek(reader);
    if (first == '{' || first == '[') {
        return read_items(reader, first == '{' ? "{}" : "[]", skip_value, NULL, error);
    }
    g_autofree char *value = take_scalar(reader, error);
    return value != NULL;
}

static gboolean read_number(Reader *reader, const char *name, gpointer array, GError **error) {
    gboolean is_quoted = accept(reader, '"');
    const char *word;
    gsize size = take_word(reader, &word, error);
    double value;
    if (size == 0 || !sfk_text_read_number(&reader->text, word, size, &value, error)) {
        return FALSE;
    }
    g_array_append_val(array, value);
    return !is_quoted || expect(reader, '"', error);
}

static gboolean read_array(Reader *reader, const char *name, gpointer data, GError **error) {
    for (int i = 0; i < SFK_UTU_ARRAYS; i++) {
        if (g_str_equal(name, sfk_utu_array_names[i])) {
            return read_items(reader, "[]", read_number, g_array_set_size(reader->arrays[i], 0),
                              error);
        }
    }
    return skip_value(reader, name, NULL, error);
}

static double get_value(const Reader *reader, SfkUtuArray array, guint index) {
    return reader->arrays[array]->len ? g_array_index(reader->arrays[array], double, index) : 0.0;
}

/* Members come in any order, so p2 goes before p10 by its number. Those without one go last. */
static double find_index(Reader *reader, const char *name) {
    guint64 number;
    gboolean is_numbered =
        g_ascii_string_to_unsigned(name + 1, 10, 0, G_MAXINT32 - 1, &number, NULL) &&
        g_hash_table_add(reader->numbers, GUINT_TO_POINTER(number));
    sfk_tracks_enter(reader->tracks, is_numbered ? 0 : 1, 0.0, 0);
    return (double)(is_numbered ? number : reader->strays++);
}

static gboolean add_partial(Reader *reader, double index, GError **error) {
    guint count = reader->arrays[SFK_UTU_TIME]->len;
    for (int i = 0; i < SFK_UTU_ARRAYS; i++) {
        if (reader->arrays[i]->len != count &&
            (reader->arrays[i]->len > 0 || i < SFK_UTU_NOISINESS)) {
            g_set_error(error, SFK_ERROR, SFK_ERROR_FORMAT, _("“%s” is not as long as “time”"),
                        sfk_utu_array_names[i]);
            return FALSE;
        }
    }
    for (guint i = 0; i < count; i++) {
        SfkTrackRow row = {
            .index = index,
            .time_s = get_value(reader, SFK_UTU_TIME, i),
            .frequency_hz = get_value(reader, SFK_UTU_FREQUENCY, i),
            .amplitude = get_value(reader, SFK_UTU_AMPLITUDE, i),
            .noisiness = get_value(reader, SFK_UTU_NOISINESS, i),
            .phase_rad = get_value(reader, SFK_UTU_PHASE, i),
        };
        if (!sfk_tracks_add(reader->tracks, &row, error)) {
            return FALSE;
        }
    }
    return TRUE;
}

static gboolean read_partial(Reader *reader, const char *name, GError **error) {
    for (int i = 0; i < SFK_UTU_ARRAYS; i++) {
        g_array_set_size(reader->arrays[i], 0);
    }
    if (!read_items(reader, "{}", read_array, NULL, error)) {
        return FALSE;
    }
    g_autoptr(GError) fault = NULL;
    if (!add_partial(reader, find_index(reader, name), &fault)) {
        g_autofree char *quote = sfk_text_quote(name, strlen(name));
        return sfk_text_fail(&reader->text, error, "%s: %s", quote, fault->message);
    }
    return sfk_text_step(&reader->text, error);
}

static gboolean read_member(Reader *reader, const char *name, gpointer data, GError **error) {
    char first = peek(reader);
    if (first == '{' || first == '[') {
        return first == '{' && name[0] == 'p' ? read_partial(reader, name, error)
                                              : skip_value(reader, name, NULL, error);
    }
    g_autofree char *value = take_scalar(reader, error);
    if (value && g_str_equal(name, "type")) {
        reader->has_type = g_str_equal(value, SFK_UTU_TYPE);
    } else if (value && *value && !g_str_equal(name, "version")) {
        g_autofree char *key = g_strconcat(SFK_UTU_METADATA_PREFIX, name, NULL);
        sfk_sound_builder_set_metadata(reader->builder, key, value);
    }
    return value != NULL;
}

static gboolean read_object(Reader *reader, GError **error) {
    if (!read_items(reader, "{}", read_member, NULL, error)) {
        return FALSE;
    }
    if (!reader->has_type) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_FORMAT,
                    _("this JSON is not from Vutu: its “type” is not “%s”"), SFK_UTU_TYPE);
        return FALSE;
    }
    return !peek(reader) || sfk_text_fail(&reader->text, error, _("text follows the JSON object"));
}

gboolean sfk_utu_read(const SfkReading *reading, SfkFileContents *contents, GError **error) {
    g_auto(Reader) reader = {.tracks = sfk_tracks_new(),
                             .builder = sfk_sound_builder_new(NULL),
                             .numbers = g_hash_table_new(NULL, NULL)};
    for (int i = 0; i < SFK_UTU_ARRAYS; i++) {
        reader.arrays[i] = g_array_new(FALSE, FALSE, sizeof(double));
    }
    gboolean is_whole = sfk_text_open(&reader.text, reading, error) && read_object(&reader, error);
    return (is_whole || reader.truncated) &&
           sfk_reading_finish(reading, reader.tracks, reader.builder, reader.truncated,
                              N_("Vutu partials"), contents, error);
}
