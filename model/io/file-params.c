/* The options of reading, and of writing partials. */
#include "model/audio-mix.h"
#include "model/io/text.h"

#include <glib/gi18n-lib.h>
#include <sifaka/files.h>

const SfkParam *sfk_read_params(void) {
    static const SfkParam params[] = {
        {"channel", N_("Channel"),
         N_("Use the mix of a recording's channels, each of them, or one, counted from 1"),
         SFK_PARAM_TEXT, "mix|each|N", .fallback = "mix", .check = sfk_channel_choice_check},
        {"sdif-stream", N_("SDIF stream"),
         N_("The one stream of an SDIF file to read, instead of all together"), SFK_PARAM_INTEGER,
         .minimum = G_MININT32, .maximum = G_MAXINT32, .advanced = TRUE},
        {"text-encoding", N_("Text encoding"),
         N_("The code page of a text file that is not Unicode, such as CP1251 or SHIFT_JIS"),
         SFK_PARAM_TEXT, "NAME", .check = sfk_text_check_encoding, .advanced = TRUE},
        {NULL},
    };
    return params;
}

const SfkParam *sfk_sound_write_params(void) {
    static const SfkChoice frames[] = {
        {"rbep", N_("RBEP (keeps everything)")},
        {"1trc", N_("1TRC (sinusoids only)")},
        {"1hrm", N_("1HRM (harmonics and their fundamental)")},
        {NULL},
    };
    static const SfkChoice layouts[] = {
        {"partials", N_("Partials (exact times)")},
        {"frames", N_("Frames (even times)")},
        {NULL},
    };
    static const SfkChoice kinds[] = {
        {"enhanced", N_("Enhanced (with noise and phase)")},
        {"sine", N_("Sinusoids only")},
        {NULL},
    };
    static const SfkParam params[] = {
        {"sdif-frames", N_("SDIF frames"),
         N_("RBEP keeps everything; more programs read 1TRC, which has no noise or labels, and "
            "1HRM, which has only labelled partials"),
         SFK_PARAM_CHOICE, .fallback = "rbep", .choices = frames},
        {"spear-layout", N_("SPEAR layout"), N_("Which of SPEAR's text formats a .txt file has"),
         SFK_PARAM_CHOICE, .fallback = "partials", .choices = layouts},
        {"spc-kind", N_("SPC kind"), N_("Whether a Kyma .spc file holds noise and phase"),
         SFK_PARAM_CHOICE, .fallback = "enhanced", .choices = kinds},
        {"frame-interval", N_("Frame interval"),
         N_("The time between evenly spaced frames, instead of the mean time between breakpoints"),
         SFK_PARAM_NUMBER, "s", 0.0001, 1.0, .advanced = TRUE},
        {NULL},
    };
    return params;
}
