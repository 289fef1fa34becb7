/* Documents of every shape, and a way to compare them. */
#pragma once

#include "model/project/project.h"
#include "tests/model/io/scratch.h"

#include <sifaka/analysis.h>

/* Up to `most_entries`, some sharing a recording or partials, with odd names and options. Where
 * there may be several, a stereo recording may follow them. */
SfkDocument *make_random_document(guint32 seed, int most_entries);
/* A recording with its partials, partials alone, and a morph of the two. */
SfkDocument *make_small_document(void);
/* Replaces the document with one that has this entry. */
void put_entry(SfkDocument **document, const SfkEntry *entry);

/* One line for each fact, with every bit of every number and what is shared with what. */
char *describe_document(const SfkDocument *document);
void assert_same_documents(const SfkDocument *found, const SfkDocument *wanted);

/* These must succeed. */
void save_project(const SfkDocument *document, const char *path);
SfkDocument *open_project(const char *path);
