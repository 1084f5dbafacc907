/** @file Child processes that depend on nothing that the library's caller has set up. */
#ifndef P31_PROGRAM_CHILD_H
#define P31_PROGRAM_CHILD_H

#include <sys/types.h>

/** fork(). As after exec(), the child has none of the caller's signal handlers, and is in the "C" locale. It
 *  blocks no signal, and can wait for its own children. It must end with _exit(). */
pid_t p31_fork(void);

#endif
