/** @file The form of a header's time stamp. */
#ifndef P31_PART21_TIME_STAMP_H
#define P31_PART21_TIME_STAMP_H

#include <stdbool.h>

/** Whether it is a day of the calendar and a time in the extended format of ISO 8601, with or without a zone.
 */
bool p31_is_time_stamp(const char *text);

#endif
