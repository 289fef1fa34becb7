/* Assertions that a NaN cannot pass, and the way to the real recordings. */
#pragma once

#include <sifaka/files.h>

#define assert_between(value, minimum, maximum)                                                    \
    check_between((value), (minimum), (maximum), #value, __FILE__, __LINE__)
#define assert_near(value, wanted, tolerance)                                                      \
    check_near((value), (wanted), (tolerance), #value, __FILE__, __LINE__)

void check_between(double value, double minimum, double maximum, const char *text, const char *file,
                   int line);
void check_near(double value, double wanted, double tolerance, const char *text, const char *file,
                int line);
/* The same labels and breakpoints, bit for bit. */
void assert_same_partials(const SfkSound *sound, const SfkSound *copy);

/* The path of `name`, such as "sounds/piano.wav", below $SIFAKA_TEST_DATA. Without that folder it
 * marks the test as skipped and returns NULL. */
char *test_data_path(const char *name);
/* A file in its folder "sounds", or NULL with the test skipped. */
SfkAudio *read_recording(const char *name);
