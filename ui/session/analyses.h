/* Analyses whatever entries of a session need it, and drops analyses that none needs any more.
 * Signal: "changed", when a state below may have. */
#pragma once

#include "ui/session/session.h"

typedef enum {
    SFK_ANALYSIS_DONE,
    SFK_ANALYSIS_WAITING,
    SFK_ANALYSIS_RUNNING,
    SFK_ANALYSIS_STOPPED, /* cancelled or failed */
} SfkAnalysisState;

#define SFK_TYPE_ANALYSES (sfk_analyses_get_type())
G_DECLARE_FINAL_TYPE(SfkAnalyses, sfk_analyses, SFK, ANALYSES, GObject)

SfkAnalyses *sfk_analyses_new(SfkSession *session);
SfkAnalysisState sfk_analyses_get_state(SfkAnalyses *self, const SfkEntry *entry);
/* Starts a stopped analysis again. */
void sfk_analyses_retry(SfkAnalyses *self, const SfkEntry *entry);
