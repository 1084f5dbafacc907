#include "part21/time_stamp.h"

#include "base/text.h"

#include <string.h>

/* Passes a number of so many digits, and gives it; -1 when there is none. */
static int take_number(const char **at, int digits) {
    int number = 0;
    for (; digits > 0 && p31_is_digit(**at); digits--)
        number = number * 10 + *(*at)++ - '0';
    return digits == 0 ? number : -1;
}

/* Passes `mark` and two digits, whose value must lie in the range. */
static bool take_field(const char **at, char mark, int least, int most) {
    if (**at != mark)
        return false;
    ++*at;
    const int number = take_number(at, 2);
    return number >= least && number <= most;
}

static bool take_date(const char **at) {
    static const int days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    const int year = take_number(at, 4);
    if (year < 0 || *(*at)++ != '-')
        return false;
    const int month = take_number(at, 2);
    const bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return month >= 1 && month <= 12 && take_field(at, '-', 1, days[month - 1] + (month == 2 && leap));
}

/* A day may end at 24:00:00, and a minute may have a leap second. */
static bool take_time(const char **at) {
    const bool ends_day = strncmp(*at, "T24", 3) == 0;
    if (!take_field(at, 'T', 0, 24) || !take_field(at, ':', 0, ends_day ? 0 : 59) ||
        !take_field(at, ':', 0, ends_day ? 0 : 60))
        return false;
    if ((**at == '.' || **at == ',') && p31_is_digit((*at)[1]))
        *at += 1 + strspn(*at + 1, "0123456789");
    return true;
}

static bool take_zone(const char **at) {
    if (**at == '+' || **at == '-')
        return take_field(at, **at, 0, 23) && (**at != ':' || take_field(at, ':', 0, 59));
    *at += **at == 'Z';
    return true;
}

bool p31_is_time_stamp(const char *text) {
    return take_date(&text) && take_time(&text) && take_zone(&text) && *text == '\0';
}
