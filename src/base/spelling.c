#include "base/spelling.h"

#include "base/text.h"

enum { LONGEST = 128 };

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

size_t p31_slips_between(const char *a, size_t a_length, const char *b, size_t b_length) {
    a_length = least(a_length, LONGEST);
    b_length = least(b_length, LONGEST);
    unsigned char rows[3][LONGEST + 1] = {{0}};
    for (size_t i = 0; i <= a_length; i++) {
        unsigned char *row = rows[i % 3];
        const unsigned char *last = rows[(i + 2) % 3], *before_last = rows[(i + 1) % 3];
        for (size_t k = 0; k <= b_length; k++) {
            size_t best = i + k;
            if (i > 0 && k > 0)
                best = least(least(last[k], row[k - 1]) + 1,
                             (size_t)last[k - 1] + !p31_equal_nocase_n(a + i - 1, b + k - 1, 1));
            if (i > 1 && k > 1 && p31_equal_nocase_n(a + i - 1, b + k - 2, 1) &&
                p31_equal_nocase_n(a + i - 2, b + k - 1, 1))
                best = least(best, (size_t)before_last[k - 2] + 1);
            row[k] = (unsigned char)best;
        }
    }
    return rows[a_length % 3][b_length];
}
