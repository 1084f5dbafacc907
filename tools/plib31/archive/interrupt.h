/** @file Putting off the signals that end a command, until it has removed its unfinished work. */
#ifndef TOOL_ARCHIVE_INTERRUPT_H
#define TOOL_ARCHIVE_INTERRUPT_H

#include <stdatomic.h>

/** From now on SIGINT, SIGTERM, SIGHUP and SIGPIPE only set the flag that is returned. One that the caller of
 *  the command ignores stays ignored. */
const atomic_bool *interrupts_defer(void);

/** Gives the signals their effect again. If one has come, the command ends by it. */
void interrupts_resume(void);

#endif
