/* The names in Vutu's files. */
#pragma once

#define SFK_UTU_TYPE "VutuPartials"
/* Its settings are kept as metadata, with this before their names. */
#define SFK_UTU_METADATA_PREFIX "vutu-"

/* A partial may lack the last two. */
typedef enum {
    SFK_UTU_TIME,
    SFK_UTU_AMPLITUDE,
    SFK_UTU_FREQUENCY,
    SFK_UTU_NOISINESS,
    SFK_UTU_PHASE,
    SFK_UTU_ARRAYS,
} SfkUtuArray;

extern const char *const sfk_utu_array_names[SFK_UTU_ARRAYS];
