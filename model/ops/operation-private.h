/* An entry of the registry. Each is defined in one of the operations-*.c files. */
#pragma once

#include <sifaka/operations.h>

typedef struct {
    const SfkSound *sound;
    const SfkSound *second; /* NULL unless the operation takes one */
    const SfkOptions *options;
    SfkJob *job;
} SfkOperands;

struct SfkOperation {
    const char *name;
    const char *label;
    const char *help;
    const SfkParam *params;
    SfkSound *(*apply)(const SfkOperands *operands, GError **error);
    gboolean takes_second_sound;
};

/* Each list ends with an entry whose name is NULL. */
extern const SfkOperation sfk_spectrum_operations[];
extern const SfkOperation sfk_time_operations[];
extern const SfkOperation sfk_label_operations[];

extern const SfkParam sfk_no_params[];
