#include "base/clock.h"

#include <stdlib.h>
#include <time.h>

static const long long END_OF_YEAR_9999 = 253402300799LL;

int64_t p31_clock_seconds(void) {
    const char *fixed = getenv("SOURCE_DATE_EPOCH");
    if (fixed && *fixed) {
        char *end;
        const long long seconds = strtoll(fixed, &end, 10);
        if (*end == '\0' && seconds >= 0 && seconds <= END_OF_YEAR_9999)
            return seconds;
    }
    return time(NULL);
}

char *p31_time_stamp(char out[P31_TIME_STAMP_MAX]) {
    const time_t seconds = (time_t)p31_clock_seconds();
    struct tm utc;
    strftime(out, P31_TIME_STAMP_MAX, "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&seconds, &utc));
    return out;
}
