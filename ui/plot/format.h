/* Quantities as people read them. Free each result with g_free(). */
#pragma once

#include <glib.h>

/* With a true minus sign, and never minus zero. */
char *sfk_format_number(double value, int decimals);
/* "1.250 s", or "2:01.250" from a minute on, or "1:02:01.250". */
char *sfk_format_time(double time_s, int decimals);
/* "2:01.250" however short the time. */
char *sfk_format_clock(double time_s, int decimals);
/* "440.0 Hz" or "2637 Hz". */
char *sfk_format_hz(double hz);
/* "−23.5 dB". */
char *sfk_format_db(double level_db);
/* "A4" for MIDI note 69. */
char *sfk_format_note(int note);
/* The nearest note and the distance from it: "A4 +3¢". `hz` must be above zero. */
char *sfk_format_pitch(double hz);
