/* The manifest is all of a document but its parts, as a key file. Projects and drafts share it.
 * Errors give the cause alone. */
#pragma once

#include "model/project/parts.h"

#define SFK_MANIFEST_NAME "sifaka-project.ini"
#define SFK_MANIFEST_HEAD "Sifaka Project"
/* Groups are numbered from 1. Those that hold options add a word to their owner's name. */
#define SFK_MANIFEST_SOUND "Sound %u"
#define SFK_MANIFEST_MORPH "Morph %u"
#define SFK_MANIFEST_PLACEMENT "Placement %u"
#define SFK_MANIFEST_PERFORM "Perform"
#define SFK_MANIFEST_ANALYSIS "%s Analysis"
#define SFK_MANIFEST_PREPARE "%s Prepare"
#define SFK_MANIFEST_BLEND "%s Blend"
/* The keys of a recording's group, likewise from 1. */
#define SFK_MANIFEST_MARKER "marker-%u"

GKeyFile *sfk_manifest_new(const SfkDocument *document, const SfkProjectParts *parts);
/* Refuses a newer version before it looks at anything else. */
GKeyFile *sfk_manifest_parse(GBytes *bytes, GError **error);

/* Gives the file of a part, and the job under which to decode it. It is called once for each, in
 * the order of SfkProjectParts. */
typedef GBytes *(*SfkProjectPartLoader)(const char *name, SfkJob *decoding, gpointer data,
                                        GError **error);

/* Uses up the keys of `manifest`, and fills `parts`, which starts empty. A key that is left over
 * is refused, since saving again would drop it. */
SfkDocument *sfk_manifest_read(GKeyFile *manifest, const SfkParam *analysis_params,
                               SfkProjectParts *parts, SfkProjectPartLoader load, gpointer data,
                               GError **error);

/* A value may hold any bytes. Taking removes the key, and gives NULL if it is missing or malformed;
 * a malformed one stays. */
void sfk_manifest_put(GKeyFile *manifest, const char *group, const char *key, const char *text);
char *sfk_manifest_take(GKeyFile *manifest, const char *group, const char *key);

/* Sets an SFK_ERROR_FORMAT that says the project is damaged, and why. Returns FALSE. */
gboolean sfk_project_damaged(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);
