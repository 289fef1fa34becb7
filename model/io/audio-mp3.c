/* Walks the frames of MPEG layer III (ISO/IEC 11172-3 and 13818-3). */
#include "model/io/audio-mp3.h"

#include <string.h>

enum {
    HEADER_BYTES = 4,
    ID3_HEADER_BYTES = 10,
    FIRST_FRAME_BYTES = 64,
    XING_HAS_FRAME_COUNT = 1,
    XING_HAS_BYTE_COUNT = 2,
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

/* 0 when this is no frame's header. */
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
static guint32 read_encoder_header(const guint8 *frame, SfkMp3Survey *survey) {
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
        survey->byte_count_at = survey->start + (field - frame);
    }
    return GUINT32_FROM_BE(frames);
}

SfkMp3Survey sfk_mp3_survey(GInputStream *stream, goffset size) {
    g_autoptr(GInputStream) buffered = g_buffered_input_stream_new(stream);
    g_filter_input_stream_set_close_base_stream(G_FILTER_INPUT_STREAM(buffered), FALSE);
    SfkMp3Survey survey = {.start = skip_id3_tag(buffered)};
    guint8 frame[FIRST_FRAME_BYTES];
    if (!read_at(buffered, survey.start, frame, sizeof frame) || !measure_frame(frame)) {
        return (SfkMp3Survey){0};
    }
    guint32 promised = read_encoder_header(frame, &survey);
    guint32 whole = 0;
    survey.end = survey.start;
    while (read_at(buffered, survey.end, frame, HEADER_BYTES)) {
        goffset length = measure_frame(frame);
        /* Tags or damage, which are left to the decoder. */
        if (length == 0) {
            return survey;
        }
        if (survey.end + length > size) {
            break;
        }
        survey.end += length;
        whole++;
    }
    survey.is_cut_short = survey.end < size || whole < promised;
    return survey;
}
