/* Work that gives way to the main and audio threads, however few cores there are. */
#pragma once

#include <gio/gio.h>

typedef enum {
    SFK_URGENCY_DRAFT,  /* brief, and one of many: it may queue behind others of its kind */
    SFK_URGENCY_PROMPT, /* the answer to a gesture */
    SFK_URGENCY_PATIENT,
} SfkUrgency;

/* Like g_task_run_in_thread(), from the main thread. Threads that `work` starts give way too. */
void sfk_task_run_in_background(GTask *task, GTaskThreadFunc work, SfkUrgency urgency);
