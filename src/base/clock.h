/** @file The time stamp of new files. */
#ifndef P31_BASE_CLOCK_H
#define P31_BASE_CLOCK_H

#include "plib31/base.h"

enum { P31_TIME_STAMP_MAX = 32 };

/** Writes p31_clock_seconds() as `2026-01-31T12:00:00Z`, and returns `out`. */
char *p31_time_stamp(char out[P31_TIME_STAMP_MAX]);

#endif
