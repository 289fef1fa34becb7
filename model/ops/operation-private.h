/* An entry of the registry. Each is defined in one of the operations-*.c files. */
#pragma once

#include <sifaka/operations.h>

typedef struct {
    const SfkSound *sound;
    const SfkSound *second; /* NULL unless the operation takes one */
    const SfkOptions *options;
    SfkJob *job;
    /* All the channels of each together, from which times and pitch are taken. */
    const SfkSound *whole;
    const SfkSound *whole_second;
} SfkOperands;

/* What sfk_selection_apply() does besides, when only a part of the sound is selected. */
typedef enum {
    SFK_ON_PART_PLAIN,
    SFK_ON_PART_KEEPS_START, /* the result is moved to where the part started */
    SFK_ON_PART_ERASES_REST,
    SFK_ON_PART_TAKES_ALL, /* the selection plays no role */
} SfkOnPart;

struct SfkOperation {
    const char *name;
    const char *label;
    const char *help;
    const SfkParam *params;
    SfkSound *(*apply)(const SfkOperands *operands, GError **error);
    gboolean takes_second_sound;
    SfkOnPart on_part;
};

/* The options may be NULL, and so may the wholes of mono sounds. */
SfkSound *sfk_operation_run(const SfkOperation *operation, SfkOperands operands, GError **error);

/* Each list ends with an entry whose name is NULL. */
extern const SfkOperation sfk_spectrum_operations[];
extern const SfkOperation sfk_time_operations[];
extern const SfkOperation sfk_label_operations[];
extern const SfkOperation sfk_reduce_operations[];
extern const SfkOperation sfk_edit_operations[];

extern const SfkParam sfk_no_params[];
