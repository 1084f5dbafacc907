/** @file The progress line, shown only when standard error is a terminal. One thread calls at a time. */
#ifndef TOOL_SUPPORT_PROGRESS_H
#define TOOL_SUPPORT_PROGRESS_H

#include <stddef.h>

/** Shows "DONE of TOTAL NOUN", at most ten times a second. */
void progress_show(size_t done, size_t total, const char *noun);

void progress_hide(void);

#endif
