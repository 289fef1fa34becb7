/* A sound keeps its partials in shared pages. Were the list flat, every step of undo would cost a
 * pointer for each partial: over a megabyte for a minute of dense music. */
#include "model/partial-private.h"
#include "model/sound-private.h"

#include <sifaka/sound.h>
#include <string.h>

enum {
    PAGE_PARTIALS = 256
};

typedef struct {
    gsize count;
    gsize breakpoints;
    double end_s;
    SfkPartial *partials[];
} Page;

typedef struct {
    SfkMarkers *markers;
    GHashTable *metadata;
    double noise_width_hz;
    gboolean phases_trusted;
} Traits;

struct SfkSound {
    Traits traits;
    GPtrArray *pages;
    GArray *page_starts; /* gsize: the index of each page's first partial */
    gsize partials;
    gsize breakpoints;
    double duration_s;
};

struct SfkSoundBuilder {
    Traits traits;
    SfkSound *like;
    GPtrArray *partials; /* each is held by `like` or by `held` */
    GPtrArray *held;
};

static Traits copy_traits(const Traits *source) {
    Traits traits = *source;
    traits.markers = sfk_markers_ref(source->markers);
    traits.metadata = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    if (source->metadata) {
        GHashTableIter iter;
        gpointer key;
        gpointer value;
        g_hash_table_iter_init(&iter, source->metadata);
        while (g_hash_table_iter_next(&iter, &key, &value)) {
            g_hash_table_insert(traits.metadata, g_strdup(key), g_strdup(value));
        }
    }
    return traits;
}

static void clear_traits(Traits *traits) {
    sfk_markers_unref(traits->markers);
    g_hash_table_unref(traits->metadata);
}

static Page *page_new(SfkPartial *const *partials, gsize count) {
    Page *page = g_atomic_rc_box_alloc0(sizeof *page + count * sizeof *partials);
    page->count = count;
    for (gsize i = 0; i < count; i++) {
        page->partials[i] = sfk_partial_ref(partials[i]);
        page->breakpoints += partials[i]->count;
        page->end_s = MAX(page->end_s, sfk_partial_get_end_s(partials[i]));
    }
    return page;
}

static void page_clear(gpointer data) {
    Page *page = data;
    for (gsize i = 0; i < page->count; i++) {
        sfk_partial_unref(page->partials[i]);
    }
}

static void page_unref(gpointer page) {
    g_atomic_rc_box_release_full(page, page_clear);
}

SfkSound *sfk_sound_ref(const SfkSound *sound) {
    return sound ? g_atomic_rc_box_acquire((SfkSound *)sound) : NULL;
}

static void sound_clear(gpointer data) {
    SfkSound *sound = data;
    clear_traits(&sound->traits);
    g_ptr_array_unref(sound->pages);
    g_array_unref(sound->page_starts);
}

void sfk_sound_unref(SfkSound *sound) {
    if (sound) {
        g_atomic_rc_box_release_full(sound, sound_clear);
    }
}

gsize sfk_sound_count_partials(const SfkSound *sound) {
    return sound->partials;
}

gsize sfk_sound_count_breakpoints(const SfkSound *sound) {
    return sound->breakpoints;
}

static gsize find_page_index(const SfkSound *sound, gsize index) {
    const gsize *starts = &g_array_index(sound->page_starts, gsize, 0);
    /* No page is over full, so this is never too far, and is exact until the sound is edited. */
    gsize low = index / PAGE_PARTIALS;
    gsize high = sound->pages->len;
    if (low + 1 < high && starts[low + 1] > index) {
        high = low + 1;
    }
    while (high - low > 1) {
        gsize middle = low + (high - low) / 2;
        if (starts[middle] <= index) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return low;
}

const SfkPartial *sfk_sound_get_partial(const SfkSound *sound, gsize index) {
    g_assert(index < sound->partials);
    gsize page_index = find_page_index(sound, index);
    const Page *page = sound->pages->pdata[page_index];
    return page->partials[index - g_array_index(sound->page_starts, gsize, page_index)];
}

double sfk_sound_get_duration_s(const SfkSound *sound) {
    return sound->duration_s;
}

const SfkMarkers *sfk_sound_get_markers(const SfkSound *sound) {
    return sound->traits.markers;
}

double sfk_sound_get_noise_width_hz(const SfkSound *sound) {
    return sound->traits.noise_width_hz;
}

gboolean sfk_sound_get_phases_trusted(const SfkSound *sound) {
    return sound->traits.phases_trusted;
}

const char *sfk_sound_get_metadata(const SfkSound *sound, const char *key) {
    return g_hash_table_lookup(sound->traits.metadata, key);
}

GStrv sfk_sound_list_metadata(const SfkSound *sound) {
    g_autoptr(GList) keys =
        g_list_sort(g_hash_table_get_keys(sound->traits.metadata), (GCompareFunc)g_strcmp0);
    g_autoptr(GStrvBuilder) list = g_strv_builder_new();
    for (GList *key = keys; key; key = key->next) {
        g_strv_builder_add(list, key->data);
    }
    return g_strv_builder_end(list);
}

SfkSoundBuilder *sfk_sound_builder_new(const SfkSound *like) {
    const Traits defaults = {.noise_width_hz = SFK_DEFAULT_NOISE_WIDTH_HZ, .phases_trusted = TRUE};
    SfkSoundBuilder *builder = g_new(SfkSoundBuilder, 1);
    builder->traits = copy_traits(like ? &like->traits : &defaults);
    builder->like = sfk_sound_ref(like);
    builder->partials = g_ptr_array_new();
    builder->held = g_ptr_array_new_with_free_func((GDestroyNotify)sfk_partial_unref);
    return builder;
}

void sfk_sound_builder_free(SfkSoundBuilder *builder) {
    if (builder) {
        clear_traits(&builder->traits);
        sfk_sound_unref(builder->like);
        g_ptr_array_unref(builder->partials);
        g_ptr_array_unref(builder->held);
        g_free(builder);
    }
}

void sfk_sound_builder_add(SfkSoundBuilder *builder, const SfkPartial *partial) {
    sfk_sound_builder_take(builder, sfk_partial_ref(partial));
}

void sfk_sound_builder_keep(SfkSoundBuilder *builder, gsize first, gsize end) {
    const SfkSound *like = builder->like;
    g_assert(first <= end && end <= like->partials);
    guint at = builder->partials->len;
    g_ptr_array_set_size(builder->partials, (int)(at + end - first));
    for (gsize i = first < end ? find_page_index(like, first) : 0; first < end; i++) {
        const Page *page = like->pages->pdata[i];
        gsize skipped = first - g_array_index(like->page_starts, gsize, i);
        gsize count = MIN(page->count - skipped, end - first);
        memcpy(builder->partials->pdata + at, page->partials + skipped, count * sizeof(gpointer));
        at += count;
        first += count;
    }
}

void sfk_sound_builder_add_all(SfkSoundBuilder *builder, const SfkSound *sound) {
    for (gsize i = 0; i < sound->partials; i++) {
        sfk_sound_builder_add(builder, sfk_sound_get_partial(sound, i));
    }
}

void sfk_sound_builder_take(SfkSoundBuilder *builder, SfkPartial *partial) {
    if (partial) {
        g_ptr_array_add(builder->partials, partial);
        g_ptr_array_add(builder->held, partial);
    }
}

void sfk_sound_builder_set_markers(SfkSoundBuilder *builder, const SfkMarkers *markers) {
    SfkMarkers *old = builder->traits.markers;
    builder->traits.markers = sfk_markers_ref(markers);
    sfk_markers_unref(old);
}

void sfk_sound_builder_set_noise_width_hz(SfkSoundBuilder *builder, double width_hz) {
    builder->traits.noise_width_hz =
        fmin(fmax(width_hz, SFK_MIN_NOISE_WIDTH_HZ), SFK_MAX_NOISE_WIDTH_HZ);
}

void sfk_sound_builder_set_phases_trusted(SfkSoundBuilder *builder, gboolean trusted) {
    builder->traits.phases_trusted = trusted;
}

void sfk_sound_builder_set_metadata(SfkSoundBuilder *builder, const char *key, const char *value) {
    if (value) {
        g_hash_table_insert(builder->traits.metadata, g_utf8_make_valid(key, -1),
                            g_utf8_make_valid(value, -1));
    } else {
        g_hash_table_remove(builder->traits.metadata, key);
    }
}

static void append_page(SfkSound *sound, Page *page) {
    g_ptr_array_add(sound->pages, page);
    g_array_append_val(sound->page_starts, sound->partials);
    sound->partials += page->count;
    sound->breakpoints += page->breakpoints;
    sound->duration_s = MAX(sound->duration_s, page->end_s);
}

static Page *find_page(GHashTable *by_first_partial, SfkPartial *const *partials, gsize available) {
    Page *page = g_hash_table_lookup(by_first_partial, partials[0]);
    gboolean matches = page && page->count <= available &&
                       memcmp(page->partials, partials, page->count * sizeof *partials) == 0;
    return matches ? page : NULL;
}

SfkSound *sfk_sound_builder_build(const SfkSoundBuilder *builder) {
    SfkSound *sound = g_atomic_rc_box_new0(SfkSound);
    sound->traits = copy_traits(&builder->traits);
    sound->pages = g_ptr_array_new_with_free_func(page_unref);
    sound->page_starts = g_array_new(FALSE, FALSE, sizeof(gsize));

    g_autoptr(GHashTable) old_pages = g_hash_table_new(NULL, NULL);
    for (guint i = 0; builder->like && i < builder->like->pages->len; i++) {
        Page *page = builder->like->pages->pdata[i];
        g_hash_table_insert(old_pages, page->partials[0], page);
    }

    gsize total = builder->partials->len;
    while (sound->partials < total) {
        SfkPartial *const *rest = (SfkPartial **)builder->partials->pdata + sound->partials;
        gsize left = total - sound->partials;
        Page *old = find_page(old_pages, rest, left);
        gsize fresh = 1;
        while (!old && fresh < MIN(left, PAGE_PARTIALS) &&
               !find_page(old_pages, rest + fresh, left - fresh)) {
            fresh++;
        }
        append_page(sound, old ? g_atomic_rc_box_acquire(old) : page_new(rest, fresh));
    }
    return sound;
}

SfkSound *sfk_sound_with_markers(const SfkSound *sound, const SfkMarkers *markers) {
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(sound);
    sfk_sound_builder_keep(builder, 0, sfk_sound_count_partials(sound));
    sfk_sound_builder_set_markers(builder, markers);
    return sfk_sound_builder_build(builder);
}
