/** @file For the few formats that are defined by how printf writes a real in the C locale. */
#ifndef P31_BASE_PLAIN_LOCALE_H
#define P31_BASE_PLAIN_LOCALE_H

#include <locale.h>

/** Puts this thread into the C locale, and returns what p31_leave_plain_locale takes; 0 when memory runs out.
 */
static inline locale_t p31_enter_plain_locale(void) {
    const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    return plain ? uselocale(plain) : (locale_t)0;
}

static inline void p31_leave_plain_locale(locale_t former) {
    if (former)
        freelocale(uselocale(former));
}

#endif
