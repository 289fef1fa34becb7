/* Whether an MP3 file is whole, which its decoder does not tell. */
#pragma once

#include <gio/gio.h>

typedef struct {
    gboolean is_cut_short;
    goffset start;         /* of the first frame */
    goffset end;           /* of the last whole frame */
    goffset byte_count_at; /* where an encoder's header counts the bytes from `start`; or 0 */
} SfkMp3Survey;

/* All zeros for any other kind of file. Leaves the stream anywhere. */
SfkMp3Survey sfk_mp3_survey(GInputStream *stream, goffset size);
