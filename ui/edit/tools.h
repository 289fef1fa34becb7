#pragma once

#include <gio/gio.h>

typedef enum {
    SFK_TOOL_SELECT,
    SFK_TOOL_LASSO,
    SFK_TOOL_RANGE,
    SFK_TOOL_MOVE,
    SFK_TOOL_SHIFT,
    SFK_TOOL_STRETCH,
    SFK_TOOL_POINT,
    SFK_TOOL_DRAW,
    SFK_TOOL_ERASE,
    SFK_TOOL_SPLIT,
    SFK_TOOL_COUNT,
} SfkTool;

/* Label and hint are untranslated message ids. */
typedef struct {
    const char *name;
    const char *label;
    const char *hint;
    const char *cursor;
} SfkToolInfo;

extern const SfkToolInfo sfk_tools[SFK_TOOL_COUNT];

/* The one that the action "tool" names. */
SfkTool sfk_tool_get_chosen(GActionMap *actions);
