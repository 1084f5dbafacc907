/* Runs of plain instances, which are nearly all of a large file. Whatever is unusual ends the run, and
 * instance.c reads that instance again from its start, so nothing here judges the text.
 *
 * Where a token ends is guessed from the last of its kind, and then confirmed. That lets the processor start
 * on the next token before it has measured this one. */
#include "part21/quick.h"

#define ALWAYS_INLINE static inline __attribute__((always_inline))

enum { MOST_PARAMETERS = 64, MOST_MEMBERS = 4096 /* of all the lists that are open at once */ };

/* Passes blanks and whole line ends. */
ALWAYS_INLINE const char *pass_blanks(const char *at, uint64_t *line) {
    for (; *at <= ' '; at++) {
        if (*at == '\n' && at[-1] != '\r')
            ++*line;
        else if (*at == '\r' && at[1] == '\n')
            ++*line, at++;
        else if (*at != ' ')
            break;
    }
    return at;
}

/* The mask for the first `count` bytes of a word, from 1 to 8. */
static uint64_t first_bytes(size_t count) {
    return UINT64_MAX >> (64 - 8 * count);
}

static const char *measure_id(p31_reader *r, const char *at, uint64_t *id) {
    const char *end = quick_id(at, id);
    const size_t length = end ? (size_t)(end - at - 1) : 0;
    if (length > 0 && length < 8)
        r->id_guess = (p31_guess){first_bytes(length + 1), UINT64_C(0x80) << 8 * length, length};
    return end;
}

ALWAYS_INLINE const char *plain_id(p31_reader *r, const char *at, uint64_t *id) {
    const p31_guess *guess = &r->id_guess;
    const uint64_t word = p31_load_word(at + 1) ^ EACH_BYTE('0');
    if (__builtin_expect((above_nine(word) & guess->mask) != guess->pattern, 0)) {
        uint64_t measured;
        at = measure_id(r, at, &measured);
        *id = measured;
        return at;
    }
    *id = eight_digits(word << (64 - 8 * guess->length));
    return at + 1 + guess->length;
}

static const char *measure_string(p31_reader *r, const char *at, p31_value *value) {
    const char *end = quick_string(r, at, value);
    if (end && end - at < 8) {
        const uint64_t mask = first_bytes((size_t)(end - at) + 1);
        r->string_guess = (p31_guess){mask, p31_load_word(at) & mask, (size_t)(end - at)};
        r->guessed_string = *value;
    }
    return end;
}

/* The value of `count` digits, from 0 to 8. */
ALWAYS_INLINE uint64_t digits_at(const char *at, unsigned count) {
    return eight_digits((p31_load_word(at) ^ EACH_BYTE('0')) << (32 - 4 * count) << (32 - 4 * count));
}

/* A real without an exponent is converted with no branch that depends on its length. */
ALWAYS_INLINE const char *plain_number(p31_reader *r, const char *start, p31_value *value) {
    const bool negative = *start == '-';
    const char *digit = start + negative;
    if (digit[1] == '.' && (digit[2] == ',' || digit[2] == ')') &&
        p31_is_digit(*digit)) { /* as in directions */
        *value = p31_finite_real(*digit - '0');
        value->bits += (uint64_t)negative << 63;
        return digit + 2;
    }
    const uint64_t stops = (p31_non_digits(start) ^ negative) | UINT64_C(3) << 32;
    const unsigned point = (unsigned)__builtin_ctzll(stops),
                   end = (unsigned)__builtin_ctzll(stops & (stops - 1));
    const unsigned whole = point - negative, decimals = end - point - 1;
    if (whole - 1 > 7 || start[point] != '.' || decimals > 16 || whole + decimals > P31_WORD_DIGITS ||
        start[end] == 'E')
        return quick_number(r, start, value);
    const unsigned early = decimals < 8 ? decimals : 8, late = decimals - early;
    const uint64_t digits =
        (digits_at(start + negative, whole) * digit_powers[early] + digits_at(start + point + 1, early)) *
            digit_powers[late] +
        digits_at(start + point + 9, late);
    if (digits < P31_PAST_SURE_DIGITS) {
        *value = p31_finite_real((double)(int64_t)digits / p31_exact_powers[decimals]);
        value->bits += (uint64_t)negative << 63;
    } else {
        *value = p31_build_scaled_real(r->model, negative, digits, -(int32_t)decimals);
    }
    return start + end;
}

static const char *plain_list(p31_reader *r, const char *at, p31_value *value, p31_value *spare,
                              unsigned depth);

/* Any value but a typed one. The caller looks at the character after it. Lists gather their members at
 * `spare`. */
ALWAYS_INLINE const char *plain_value(p31_reader *r, const char *at, p31_value *value, p31_value *spare,
                                      unsigned depth) {
    if (*at == '#') {
        uint64_t id;
        at = plain_id(r, at, &id);
        *value = p31_value_box(P31_VALUE_DANGLING, id);
        return at;
    }
    if (*at == '\'') {
        if ((p31_load_word(at) & r->string_guess.mask) != r->string_guess.pattern)
            return measure_string(r, at, value);
        *value = r->guessed_string;
        return at + r->string_guess.length;
    }
    if (*at == '(')
        return plain_list(r, at + 1, value, spare, depth + 1);
    if (*at == '-' || p31_is_digit(*at))
        return plain_number(r, at, value);
    if (*at == '.' && at[2] == '.' && at[1] >= 'A' && at[1] <= 'Z' && r->letters[at[1] - 'A']) {
        *value = p31_value_at(P31_VALUE_ENUMERATION, r->letters[at[1] - 'A']);
        return at + 3;
    }
    return quick_mark(r, at, value);
}

/* Stores the values up to the closing bracket from *next on, but not at `limit`. Lists gather at `spare`, or
 * without it after those values. */
ALWAYS_INLINE const char *plain_members(p31_reader *r, const char *at, p31_value **next,
                                        const p31_value *limit, p31_value *spare, unsigned depth) {
    for (; *next < limit; at++) {
        p31_value *value = (*next)++;
        at = plain_value(r, pass_blanks(at, &r->line), value, spare ? spare : *next, depth);
        if (!at)
            return NULL;
        if (*at == ',')
            continue;
        at = pass_blanks(at, &r->line);
        if (*at != ',')
            return *at == ')' ? at + 1 : NULL;
    }
    return NULL;
}

static const char *plain_list(p31_reader *r, const char *at, p31_value *value, p31_value *spare,
                              unsigned depth) {
    p31_value *next = spare;
    if (depth == P31_MAX_VALUE_DEPTH)
        return NULL;
    at = *at == ')' ? at + 1
                    : plain_members(r, at, &next, r->model->store->stack.items + MOST_MEMBERS, NULL, depth);
    if (at)
        *value = p31_build_list(r->model, spare, (size_t)(next - spare));
    return at;
}

/* An entity's name, guessed from the one before it, which *name is on entry. */
ALWAYS_INLINE const char *plain_name(p31_reader *r, const char *at, p31_keyword **name) {
    p31_keyword *before = *name;
    *name = before->follower;
    const size_t length = *name ? (*name)->symbol->length : P31_WINDOW_PADDING;
    if (length < P31_WINDOW_PADDING && p31_starts_with_symbol(at, (*name)->symbol) && at[length] <= '(')
        return at + length;
    const char *end;
    *name = before->follower = quick_name(r, at, &end);
    return end;
}

/* `at` is at the '#'. *latest is the name of the instance before, and becomes this one's. */
ALWAYS_INLINE const char *plain_instance(p31_reader *r, const char *at, p31_instance *instance,
                                         p31_keyword **latest) {
    instance->line = (uint32_t)r->line;
    at = plain_id(r, at, &instance->id);
    if (!at || instance->id == 0)
        return NULL;
    if (at[0] == '=' && at[1] != ' ')
        at++;
    else if (at[0] == ' ' && at[1] == '=' && at[2] == ' ')
        at += 3;
    else if (at[0] == '=')
        at += 2;
    else
        return NULL;
    at = pass_blanks(plain_name(r, at, latest), &r->line);
    const p31_keyword *name = *latest;
    if (!name || name->value_count > MOST_PARAMETERS || *at != '(')
        return NULL;
    p31_value *next = p31_build_alloc(r->model, name->value_count * sizeof *next);
    if (!next)
        return NULL;
    const p31_value *limit = next + name->value_count;
    instance->values = next;
    instance->type = name->type;
    at = plain_members(r, at + 1, &next, limit, r->model->store->stack.items, 0);
    if (!at || next != limit)
        return NULL;
    at = pass_blanks(at, &r->line);
    return *at == ';' ? at + 1 : NULL;
}

const char *p31_reader_plain_instances(p31_reader *r, const char *at, uint64_t stop) {
    p31_model *model = r->model;
    p31_model_store *store = model->store;
    if (!P31_RESERVE(&store->stack, MOST_MEMBERS))
        return at;
    const size_t room =
        store->instance_capacity < P31_MAX_INSTANCES ? store->instance_capacity : P31_MAX_INSTANCES;
    p31_keyword none = {0}, *latest = &none;
    while (model->instance_count < room) {
        const uint64_t line = r->line;
        const char *next = pass_blanks(at, &r->line);
        next = *next == '#' && p31_reader_offset(r, next) < stop
                   ? plain_instance(r, next, &model->instances[model->instance_count], &latest)
                   : NULL;
        if (!next) {
            r->line = line;
            break;
        }
        model->instance_count++;
        at = next;
    }
    return at;
}
