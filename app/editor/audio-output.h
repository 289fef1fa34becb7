/* Keeps a window's playback and performance connected to an audio device: the one chosen in the
 * menu, or another when that goes away. It starts MIDI input too, which shares JACK with it. */
#pragma once

#include "ui/shell/editor-window.h"

#define SFK_TYPE_AUDIO_OUTPUT (sfk_audio_output_get_type())
G_DECLARE_FINAL_TYPE(SfkAudioOutput, sfk_audio_output, SFK, AUDIO_OUTPUT, GObject)

/* Adds the application's "output", "low-latency" and "find-outputs" actions. */
SfkAudioOutput *sfk_audio_output_new(GApplication *application, SfkEditorWindow *window);
