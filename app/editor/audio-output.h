/* Keeps a window's playback connected to an audio device: the one chosen in the menu, or another
 * when that goes away. */
#pragma once

#include "ui/shell/editor-window.h"

#define SFK_TYPE_AUDIO_OUTPUT (sfk_audio_output_get_type())
G_DECLARE_FINAL_TYPE(SfkAudioOutput, sfk_audio_output, SFK, AUDIO_OUTPUT, GObject)

/* Adds the application's "output" and "find-outputs" actions. */
SfkAudioOutput *sfk_audio_output_new(GApplication *application, SfkEditorWindow *window);
