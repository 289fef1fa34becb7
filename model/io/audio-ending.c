#include "model/io/audio-ending.h"

#include <string.h>

enum {
    HEADER_BYTES = 4,
    ID3_HEADER_BYTES = 10,
    FIRST_FRAME_BYTES = 64,
    XING_HAS_FRAME_COUNT = 1,
    XING_HAS_BYTE_COUNT = 2,
    CAF_HEADER_BYTES = 8,
    CAF_CHUNK_HEADER_BYTES = 12,
    OGG_HEADER_BYTES = 27,
    OGG_MAX_PAGE_BYTES = 65307,
    OGG_IS_LAST_PAGE = 4,
};

static gboolean read_at(GInputStream *stream, goffset at, guint8 *bytes, gsize count) {
    gsize got = 0;
    return g_seekable_seek(G_SEEKABLE(stream), at - g_seekable_tell(G_SEEKABLE(stream)), G_SEEK_CUR,
                           NULL, NULL) &&
           g_input_stream_read_all(stream, bytes, count, &got, NULL, NULL) && got == count;
}

static gboolean is_mpeg_1(const guint8 *header) {
    return (header[1] >> 3 & 3) == 3;
}

/* 0 unless this is the header of a layer III frame (ISO/IEC 11172-3 and 13818-3). */
static goffset measure_frame(const guint8 *header) {
    static const int kbits[2][16] = {
        {0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160},
        {0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320},
    };
    static const int rates_hz[4] = {44100, 48000, 32000};
    static const int rate_divisors[4] = {4, 0, 2, 1};
    int divisor = rate_divisors[header[1] >> 3 & 3];
    int rate_hz = divisor ? rates_hz[header[2] >> 2 & 3] / divisor : 0;
    int bits_per_s = 1000 * kbits[is_mpeg_1(header)][header[2] >> 4];
    if (header[0] != 0xff || (header[1] & 0xe6) != 0xe2 || !rate_hz || !bits_per_s) {
        return 0;
    }
    return (is_mpeg_1(header) ? 144 : 72) * bits_per_s / rate_hz + (header[2] >> 1 & 1);
}

static goffset skip_id3_tag(GInputStream *stream) {
    guint8 tag[ID3_HEADER_BYTES];
    if (!read_at(stream, 0, tag, sizeof tag) || memcmp(tag, "ID3", 3) != 0) {
        return 0;
    }
    return ID3_HEADER_BYTES + (tag[6] << 21 | tag[7] << 14 | tag[8] << 7 | tag[9]);
}

/* Most encoders fill the first frame with a "Xing" or "Info" header. Returns its count of the
 * frames that follow, or 0. */
static guint32 read_encoder_header(const guint8 *frame, goffset start, SfkAudioEnding *ending) {
    static const int side_bytes[2][2] = {{17, 9}, {32, 17}};
    gboolean is_mono = frame[3] >> 6 == 3;
    const guint8 *tag = frame + HEADER_BYTES + side_bytes[is_mpeg_1(frame)][is_mono];
    if (memcmp(tag, "Xing", 4) != 0 && memcmp(tag, "Info", 4) != 0) {
        return 0;
    }
    const guint8 *field = tag + 8;
    guint32 frames = 0;
    if (tag[7] & XING_HAS_FRAME_COUNT) {
        memcpy(&frames, field, sizeof frames);
        field += sizeof frames;
    }
    if (tag[7] & XING_HAS_BYTE_COUNT) {
        ending->count_at = start + (field - frame);
        ending->count_bytes = sizeof(guint32);
    }
    return GUINT32_FROM_BE(frames);
}

static SfkAudioEnding walk_mp3_frames(GInputStream *stream, goffset size) {
    const SfkAudioEnding whole = {.end = size};
    goffset start = skip_id3_tag(stream);
    guint8 frame[FIRST_FRAME_BYTES];
    if (!read_at(stream, start, frame, sizeof frame) || !measure_frame(frame)) {
        return whole;
    }
    SfkAudioEnding cut = {TRUE, start};
    guint32 promised = read_encoder_header(frame, start, &cut);
    guint32 found = 0;
    while (read_at(stream, cut.end, frame, HEADER_BYTES)) {
        goffset length = measure_frame(frame);
        /* Tags or damage, which are left to the decoder. */
        if (length == 0) {
            return whole;
        }
        if (cut.end + length > size) {
            break;
        }
        cut.end += length;
        found++;
    }
    cut.true_count = cut.end - start;
    return cut.end < size || found < promised ? cut : whole;
}

static SfkAudioEnding walk_caf_chunks(GInputStream *stream, goffset size) {
    guint8 header[CAF_CHUNK_HEADER_BYTES];
    for (goffset at = CAF_HEADER_BYTES; read_at(stream, at, header, sizeof header);) {
        gint64 length;
        memcpy(&length, header + 4, sizeof length);
        length = GINT64_FROM_BE(length);
        goffset left = size - at - CAF_CHUNK_HEADER_BYTES;
        if (length < 0 || length > left) {
            gboolean is_cut = length > left && memcmp(header, "data", 4) == 0;
            return (SfkAudioEnding){is_cut, size, at + 4, is_cut ? sizeof length : 0, left};
        }
        at += CAF_CHUNK_HEADER_BYTES + length;
    }
    return (SfkAudioEnding){.end = size};
}

static gboolean is_whole_last_page(const guint8 *page, gsize size) {
    if (memcmp(page, "OggS", 4) != 0 || !(page[5] & OGG_IS_LAST_PAGE)) {
        return FALSE;
    }
    gsize segments = page[OGG_HEADER_BYTES - 1];
    gsize length = OGG_HEADER_BYTES + segments;
    for (gsize i = 0; i < segments && length <= size; i++) {
        length += page[OGG_HEADER_BYTES + i];
    }
    return length <= size;
}

static SfkAudioEnding find_last_ogg_page(GInputStream *stream, goffset size) {
    gsize count = MIN(size, 2 * (goffset)OGG_MAX_PAGE_BYTES);
    g_autofree guint8 *tail = g_malloc(count);
    gboolean is_cut = read_at(stream, size - (goffset)count, tail, count);
    for (gsize at = 0; is_cut && at + OGG_HEADER_BYTES <= count; at++) {
        is_cut = !is_whole_last_page(tail + at, count - at);
    }
    return (SfkAudioEnding){is_cut, size};
}

SfkAudioEnding sfk_audio_find_ending(GInputStream *stream, goffset size) {
    g_autoptr(GInputStream) buffered = g_buffered_input_stream_new(stream);
    g_filter_input_stream_set_close_base_stream(G_FILTER_INPUT_STREAM(buffered), FALSE);
    guint8 magic[4] = {0};
    read_at(buffered, 0, magic, sizeof magic);
    if (memcmp(magic, "caff", sizeof magic) == 0) {
        return walk_caf_chunks(buffered, size);
    }
    return memcmp(magic, "OggS", sizeof magic) == 0 ? find_last_ogg_page(buffered, size)
                                                    : walk_mp3_frames(buffered, size);
}
