#include "app/csound/shelf.h"

#include "model/file/file-errors.h"
#include "model/partial-private.h"
#include "model/phase.h"

#include <glib/gi18n-lib.h>
#include <sifaka/files.h>

struct Shelf {
    double rate_hz;
    GMutex lock;
    GHashTable *files;  /* by fade time and path */
    GHashTable *noises; /* by width in whole hertz */
};

static void free_file(gpointer data) {
    ShelfFile *file = data;
    g_async_queue_unref(file->idle_readers);
    sfk_sound_unref(file->sound);
    g_free(file);
}

Shelf *shelf_new(double rate_hz) {
    Shelf *shelf = g_new(Shelf, 1);
    shelf->rate_hz = rate_hz;
    g_mutex_init(&shelf->lock);
    shelf->files = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_file);
    shelf->noises = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    return shelf;
}

void shelf_free(Shelf *shelf) {
    if (shelf) {
        g_hash_table_unref(shelf->files);
        g_hash_table_unref(shelf->noises);
        g_mutex_clear(&shelf->lock);
        g_free(shelf);
    }
}

static SfkPartial *add_ends(const SfkPartial *partial, double fade_s, const ShelfFile *held_for) {
    const SfkBreakpoint *first = &partial->points[0];
    const SfkBreakpoint *last = &partial->points[partial->count - 1];
    /* A note that reads from zero must not start half way through a fade. */
    double fade_in_s = CLAMP(first->time_s, SFK_PARTIAL_FADE_S, fade_s);
    SfkPartial *longer = sfk_partial_allocate(partial->label, partial->count + 4);
    SfkBreakpoint *point = longer->points;
    if (held_for) {
        *point++ = sfk_breakpoint_fade_end(first, held_for->first_s - first->time_s);
    }
    *point++ = sfk_breakpoint_fade_end(first, -fade_in_s);
    memcpy(point, first, partial->count * sizeof *point);
    point += partial->count;
    *point++ = sfk_breakpoint_fade_end(last, fade_s);
    if (held_for) {
        *point++ = sfk_breakpoint_fade_end(last, held_for->last_s - last->time_s);
    }
    longer->count = (guint32)(point - longer->points);
    return sfk_partial_seal(longer);
}

static ShelfFile *prepare_file(const SfkSound *sound, double fade_s) {
    gsize count = sfk_sound_count_partials(sound);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) repeated = g_hash_table_new(NULL, NULL);
    double start_s = 0.0;
    for (gsize i = 0; i < count; i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        start_s = fmin(start_s, sfk_partial_get_start_s(partial));
        if (partial->label == 0 || !g_hash_table_add(seen, GINT_TO_POINTER(partial->label))) {
            g_hash_table_add(repeated, GINT_TO_POINTER(partial->label));
        }
    }

    ShelfFile *file = g_new0(ShelfFile, 1);
    file->first_s = start_s - 2.0 * fade_s;
    file->last_s = sfk_sound_get_duration_s(sound) + 2.0 * fade_s;
    file->idle_readers = g_async_queue_new_full((GDestroyNotify)sfk_reader_free);
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(sound);
    for (gsize i = 0; i < count; i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        gboolean is_pairable = !g_hash_table_contains(repeated, GINT_TO_POINTER(partial->label));
        file->has_pairable |= is_pairable;
        sfk_sound_builder_take(builder, add_ends(partial, fade_s, is_pairable ? file : NULL));
    }
    file->sound = sfk_sound_builder_build(builder);
    return file;
}

static ShelfFile *read_file(const char *path, double fade_s, SfkJob *job, GError **error) {
    g_autoptr(SfkAudio) audio = NULL;
    g_autoptr(SfkSound) sound = NULL;
    if (!sfk_file_read(path, NULL, &audio, &sound, job, error)) {
        return NULL;
    }
    if (!sound) {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_FORMAT,
                            _("this is a recording; make partials of it with sifaka-cli analyze"));
        sfk_error_name_file(error, path);
        return NULL;
    }
    return prepare_file(sound, fade_s);
}

const ShelfFile *shelf_get_file(Shelf *shelf, const char *path, double fade_s, SfkJob *job,
                                GError **error) {
    fade_s = fmin(fmax(fade_s, SFK_PARTIAL_FADE_S), SFK_MAX_TIME_S);
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&shelf->lock);
    g_autofree char *key = g_strdup_printf("%a %s", fade_s, path);
    ShelfFile *file = g_hash_table_lookup(shelf->files, key);
    if (!file) {
        file = read_file(path, fade_s, job, error);
        if (file) {
            g_hash_table_insert(shelf->files, g_steal_pointer(&key), file);
        }
    }
    return file;
}

const SfkNoise *shelf_get_noise(Shelf *shelf, double width_hz) {
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&shelf->lock);
    gpointer key = GINT_TO_POINTER((int)lround(width_hz));
    SfkNoise *noise = g_hash_table_lookup(shelf->noises, key);
    if (!noise) {
        noise = sfk_noise_new(GPOINTER_TO_INT(key), shelf->rate_hz, 0);
        g_hash_table_insert(shelf->noises, key, noise);
    }
    return noise;
}

SfkReader *shelf_file_borrow_reader(const ShelfFile *file) {
    SfkReader *reader = g_async_queue_try_pop(file->idle_readers);
    return reader ? reader : sfk_reader_new(file->sound);
}

void shelf_file_return_reader(const ShelfFile *file, SfkReader *reader) {
    g_async_queue_push(file->idle_readers, reader);
}
