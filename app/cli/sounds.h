/* Reading, and the stages that commands share, each with the call's options. A sound is an array
 * of channels, as in model/sound-channels.h. Errors name the file. */
#pragma once

#include "app/cli/command.h"
#include "model/io/formats.h"
#include "model/sound-channels.h"

/* It starts as zeros. Either array may be NULL; with both, they are equally long. */
typedef struct {
    GPtrArray *recordings; /* SfkAudio */
    GPtrArray *channels;   /* SfkSound */
    char *format;
    guint file_channels;
} CliSource;

void cli_source_clear(CliSource *source);
/* The first channel's, or NULL. */
const SfkAudio *cli_source_get_recording(const CliSource *source);
const SfkSound *cli_source_get_sound(const CliSource *source);

/* An input as it is: a recording or partials, or from a project perhaps both. */
gboolean cli_read(CliCall *call, guint input, CliSource *source, GError **error);
/* Gives a recording its partials too, by analysing it. */
gboolean cli_find_partials(CliCall *call, guint input, CliSource *source, GError **error);
/* Both of those, for a command that needs only the partials. */
GPtrArray *cli_load(CliCall *call, guint input, GError **error);
/* The channels of the first `count` inputs, one after another. */
GPtrArray *cli_load_as_channels(CliCall *call, guint count, GError **error);
/* For a command that needs the recording as well. */
gboolean cli_load_recording(CliCall *call, guint input, CliSource *source, GError **error);
/* The `check` of a command that shows one channel. */
gboolean cli_refuse_each_channel(CliCall *call, GError **error);

GPtrArray *cli_morph(CliCall *call, const GPtrArray *a, const GPtrArray *b,
                     const SfkOptions *prepare, const SfkOptions *blend, GError **error);
/* The same, taking over the references to `a` and `b`, which saves memory. */
GPtrArray *cli_morph_take(CliCall *call, GPtrArray *a, GPtrArray *b, const SfkOptions *prepare,
                          const SfkOptions *blend, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CliSource, cli_source_clear)
