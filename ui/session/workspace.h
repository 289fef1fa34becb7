/* The objects behind one window. The window owns them, and they outlive its pages. */
#pragma once

#include "ui/session/analyses.h"
#include "ui/session/morpher.h"
#include "ui/session/performance.h"
#include "ui/session/playback.h"

typedef struct {
    SfkSession *session;
    SfkAnalyses *analyses;
    SfkMorpher *morpher;
    SfkPlayback *playback;
    SfkPerformance *performance;
} SfkWorkspace;
