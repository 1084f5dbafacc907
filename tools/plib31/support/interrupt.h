/** @file Putting off the signals that end a command, until it has removed its unfinished work. */
#ifndef TOOL_SUPPORT_INTERRUPT_H
#define TOOL_SUPPORT_INTERRUPT_H

#include <stdbool.h>

/** From now on SIGINT, SIGTERM, SIGHUP and SIGPIPE are only noted. One that the caller of
 *  the command ignores stays ignored. */
void interrupts_defer(void *unused);

/** Whether one has come. Both functions serve as callbacks. */
bool is_interrupted(void *unused);

/** Gives the signals their effect again. If one has come, the command ends by it. */
void interrupts_resume(void);

#endif
