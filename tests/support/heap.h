/** @file Failing each allocation in turn. */
#ifndef TESTS_SUPPORT_HEAP_H
#define TESTS_SUPPORT_HEAP_H

#include "plib31/base.h"

/** Calls `attempt` again and again, failing its first allocation, then its second, until it needs no more.
 *  `attempt` frees all that it made, and returns P31_OK or P31_E_MEMORY; with no failure it must return
 *  P31_OK. The test fails on any other status, and on a block that stays allocated. */
void test_fail_each_allocation(p31_status (*attempt)(void *context), void *context);

/** Whether an allocation has been failed in the current attempt. */
bool test_allocation_failed(void);

#endif
