/* FORMAT: symbolic ('+7I', '8.2F', '10.3E'), by picture ('###,###.##'), or standard (''). */
#include "check/machine/text.h"

#include "base/text.h"

enum { WIDEST = 1000, DEFAULT_DECIMALS = 6 };

/* 0.DIGITS times ten to the power `point`. */
typedef struct decimal {
    char digits[P31_REAL_MAX];
    int count, point;
    bool negative;
} decimal;

typedef struct symbolic {
    bool plus, zeros;
    int width, decimals; /* -1 when no decimals are given */
    char type;
} symbolic;

static decimal decimal_of(p31_datum number) {
    char text[P31_REAL_MAX];
    size_t length = number.kind == P31_D_INTEGER ? p31_integer_text(text, number.as.integer)
                                                 : p31_real_plain(text, number.as.real);
    char digits[P31_REAL_MAX];
    p31_decimal parsed = {0};
    p31_decimal_parse(&parsed, digits, text, length);
    decimal result = {.count = (int)parsed.count, .point = parsed.count ? parsed.point : 0};
    result.negative = parsed.negative;
    if (parsed.count > 0)
        memcpy(result.digits, parsed.digits, parsed.count);
    return result;
}

/* Keeps `kept` digits, rounding half away from zero. */
static void round_to(decimal *d, int kept) {
    if (kept < d->count) {
        bool carry = kept >= 0 && d->digits[kept] >= '5';
        d->count = kept < 0 ? 0 : kept;
        while (carry && d->count > 0 && d->digits[d->count - 1] == '9')
            d->count--;
        if (carry && d->count > 0) {
            d->digits[d->count - 1]++;
        } else if (carry) {
            d->digits[d->count++] = '1';
            d->point++;
        }
    }
    d->negative = d->negative && d->count > 0;
}

static char digit_at(const decimal *d, int position) {
    return (char)(position >= 0 && position < d->count ? d->digits[position] : '0');
}

static void put_fixed(p31_text *out, const decimal *d, int decimals) {
    for (int i = d->point > 0 ? 0 : d->point - 1; i < d->point; i++)
        p31_text_putc(out, digit_at(d, i));
    if (decimals > 0)
        p31_text_putc(out, '.');
    for (int i = 0; i < decimals; i++)
        p31_text_putc(out, digit_at(d, d->point + i));
}

/* A width that starts with 0 asks for a mantissa that does. */
static void put_exponential(p31_text *out, decimal *d, const symbolic *format) {
    int leading = format->zeros ? 0 : 1;
    int decimals = format->decimals >= 0 ? format->decimals : format->width > 7 ? format->width - 7 : 1;
    round_to(d, leading + decimals);
    int exponent = d->count > 0 ? d->point - leading : 0;
    d->point = leading;
    put_fixed(out, d, decimals);
    p31_text_printf(out, "E%+03d", exponent);
}

static void put_symbolic(p31_text *out, decimal d, const symbolic *format) {
    p31_text body = {0};
    if (format->type == 'E') {
        put_exponential(&body, &d, format);
    } else {
        int decimals = format->type == 'I' ? 0 : format->decimals >= 0 ? format->decimals : DEFAULT_DECIMALS;
        round_to(&d, d.point + decimals);
        put_fixed(&body, &d, decimals);
    }
    const char *sign = d.negative ? "-" : format->plus ? "+" : "";
    bool zeros = format->zeros && format->type != 'E';
    p31_text_puts(out, zeros ? sign : "");
    for (size_t length = body.length + strlen(sign); length < (size_t)format->width; length++)
        p31_text_putc(out, zeros ? '0' : ' ');
    p31_text_printf(out, "%s%s", zeros ? "" : sign, p31_text_string(&body));
    out->failed = out->failed || body.failed;
    p31_text_free(&body);
}

static int read_count(const char **at, const char *end) {
    int count = 0;
    for (; *at < end && p31_is_digit(**at) && count <= WIDEST; ++*at)
        count = count * 10 + (**at - '0');
    return count;
}

static bool parse_symbolic(symbolic *format, const char *at, const char *end) {
    *format = (symbolic){.plus = *at == '+', .decimals = -1};
    at += *at == '+' || *at == '-';
    format->zeros = at < end && *at == '0';
    format->width = read_count(&at, end);
    if (at < end && *at == '.') {
        at++;
        format->decimals = read_count(&at, end);
    }
    if (at + 1 != end || format->width > WIDEST || format->decimals > WIDEST)
        return false;
    format->type = *at;
    return *at == 'I' || *at == 'F' || *at == 'E';
}

/* Of ',' and '.', the later is the decimal sign. One kind alone is, if it is a single point. */
static int decimal_sign_of(const char *picture, int length) {
    const char *point = memrchr(picture, '.', (size_t)length), *comma = memrchr(picture, ',', (size_t)length);
    if (point && comma)
        return (int)((point > comma ? point : comma) - picture);
    return point && point == memchr(picture, '.', (size_t)length) ? (int)(point - picture) : length;
}

static int count_places(const char *picture, int length) {
    int places = 0;
    for (int i = 0; i < length; i++)
        places += picture[i] == '#';
    return places;
}

static char picture_character(char c, const decimal *d, bool blank) {
    if (c == '(' || c == ')' || c == '-')
        return (char)(d->negative ? c : ' ');
    if (c == '+')
        return d->negative ? '-' : '+';
    return (char)(blank && (c == ',' || c == '.') ? ' ' : c);
}

static void put_picture(p31_text *out, decimal d, const char *picture, int length) {
    int sign_at = decimal_sign_of(picture, length), places = count_places(picture, sign_at);
    round_to(&d, d.point + count_places(picture + sign_at, length - sign_at));
    bool owes_minus = d.negative && !memchr(picture, '(', (size_t)length) &&
                      !memchr(picture, '-', (size_t)length) && !memchr(picture, '+', (size_t)length);
    int first = d.point > 0 ? 0 : d.point - 1, position = d.point - places; /* of digits in `d` */
    bool blank = true;
    for (int i = 0; i < length; i++) {
        if (picture[i] != '#') {
            p31_text_putc(out, picture_character(picture[i], &d, blank && i != sign_at));
        } else if (position < first) {
            p31_text_putc(out, ' ');
            position++;
        } else {
            if (blank && owes_minus && out->length > 0 && out->bytes[out->length - 1] == ' ')
                p31_text_truncate(out, out->length - 1);
            p31_text_puts(out, blank && owes_minus ? "-" : "");
            for (int lost = 0; blank && lost < position; lost++) /* digits that have no place */
                p31_text_putc(out, digit_at(&d, lost));
            p31_text_putc(out, digit_at(&d, position++));
            blank = false;
        }
    }
}

p31_datum p31_format_number(p31_machine *m, p31_datum number, p31_datum format) {
    if (!p31_is_number(number) || format.kind != P31_D_STRING || format.count > WIDEST)
        return P31_NONE;
    if (format.count == 0)
        format = number.kind == P31_D_INTEGER ? p31_string_datum("7I", 2) : p31_string_datum("10E", 3);
    p31_text out = {0};
    symbolic parsed;
    if (parse_symbolic(&parsed, format.as.text, format.as.text + format.count))
        put_symbolic(&out, decimal_of(number), &parsed);
    else if (memchr(format.as.text, '#', format.count))
        put_picture(&out, decimal_of(number), format.as.text, (int)format.count);
    p31_spend(m, 4 + out.length / 4);
    p31_datum result = out.failed   ? p31_abandon(m, P31_FAULT_NO_MEMORY)
                       : out.length ? p31_preserve(m, &m->scratch, p31_string_datum(out.bytes, out.length))
                                    : P31_NONE;
    p31_text_free(&out);
    return result;
}
