/* The numbers of SDIF and AIFF, at any alignment. */
#pragma once

#include <glib.h>
#include <string.h>

/* Of `size` bytes, up to four. */
static inline guint32 sfk_get_unsigned(const guint8 *bytes, gsize size) {
    guint32 value = 0;
    memcpy((guint8 *)&value + sizeof value - size, bytes, size);
    return GUINT32_FROM_BE(value);
}

static inline double sfk_get_float32(const guint8 *bytes) {
    guint32 bits = sfk_get_unsigned(bytes, sizeof bits);
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline double sfk_get_float64(const guint8 *bytes) {
    guint64 bits;
    memcpy(&bits, bytes, sizeof bits);
    bits = GUINT64_FROM_BE(bits);
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline void sfk_set_unsigned(char *bytes, guint32 value, gsize size) {
    value = GUINT32_TO_BE(value);
    memcpy(bytes, (const char *)&value + sizeof value - size, size);
}

static inline void sfk_set_float64(char *bytes, double value) {
    guint64 bits;
    memcpy(&bits, &value, sizeof bits);
    bits = GUINT64_TO_BE(bits);
    memcpy(bytes, &bits, sizeof bits);
}

static inline void sfk_put_unsigned(GString *buffer, guint32 value, gsize size) {
    g_string_set_size(buffer, buffer->len + size);
    sfk_set_unsigned(buffer->str + buffer->len - size, value, size);
}
