#include "program/symbols.h"

#include "base/error.h"
#include "plib31/view.h"
#include "program/fortran_source.h"
#include "program/process.h"

#include <fnmatch.h>
#include <stdio.h>
#include <string.h>

/* No pattern, and no name of mathematics or of the interface, is as long. */
enum { LONGEST_NAME = 64 };

/* Each is a list of shell patterns. */
static const char MATHEMATICS[] =
    "acos acosh arg asin asinh atan atan2 atanh abs cbrt ceil conj copysign cos cosh erf erfc exp exp2 exp10 "
    "expm1 fabs fdim floor fma fmax fmin fmod frexp hypot ilogb imag j[01n] ldexp lgamma llrint llround log "
    "log10 log1p log2 logb lrint lround modf nan nearbyint nextafter pow real remainder remquo rint round "
    "scalbn sin sincos sinh sqrt tan tanh tgamma trunc y[01n]";
static const char LANGUAGE_SUPPORT[] =
    "labs llabs div ldiv memchr memcmp memcpy memmove memset strcat strchr strcmp strcpy strcasecmp strlen "
    "strncat strncmp strncpy strrchr strstr snprintf qsort bsearch malloc calloc realloc free "
    "__pow?[sdxt]f2 __mul[sdxt]c3 __div[sdxt]c3 __*tf[23] __fpclassify* __isnan* __isinf* __finite* "
    "__signbit* "
    "__mem*_chk __str*_chk __snprintf_chk __stack_chk_fail _GLOBAL_OFFSET_TABLE_ __tls_get_addr";
static const char FORTRAN_SUPPORT[] =
    "adjust* all_* any_* associated bessel_* compare_string* concat_string* count_* cshift* eoshift* erfc_* "
    "*findloc* internal_*pack ishftc* matmul_* *m[ai][xn]loc* *m[ai][xn]val* norm2_* os_error* pack* pow_* "
    "*product_* reshape* runtime_error* select_string* selected_* shape_* size[01] specific__* spread* "
    "string_* *sum_* transpose* unpack*";
static const char PRINTING[] =
    "printf __printf_chk fprintf __fprintf_chk puts fputs putchar putc fputc fwrite fflush "
    "stdout stderr _gfortran_st_write* _gfortran_transfer_*_write";
static const char STOPPING[] =
    "exit _exit _Exit quick_exit abort __assert_fail _gfortran_*stop_* _gfortran_exit_* "
    "_gfortran_abort";

static bool matches(const char *patterns, const char *name) {
    bool found = false;
    while (!found && *patterns) {
        const size_t length = strcspn(patterns, " ");
        char pattern[LONGEST_NAME];
        snprintf(pattern, sizeof pattern, "%.*s", (int)length, patterns);
        found = fnmatch(pattern, name, 0) == 0;
        patterns += length + (patterns[length] == ' ');
    }
    return found;
}

/* A function of <math.h> or <complex.h>: with c before it for complex, and f or l after it for its precision.
 */
static bool is_mathematics(const char *name) {
    const size_t length = strlen(name);
    char plain[LONGEST_NAME];
    snprintf(plain, sizeof plain, "%.*s", (int)length - (length > 0 && strchr("fl", name[length - 1])), name);
    return matches(MATHEMATICS, name) || matches(MATHEMATICS, plain) ||
           (name[0] == 'c' && (matches(MATHEMATICS, name + 1) || matches(MATHEMATICS, plain + 1)));
}

int p31_interface_level_of(const char *name) {
    const size_t length = strlen(name);
    const bool in_c = strncmp(name, "p31_", 4) == 0;
    if (!in_c && (length == 0 || name[length - 1] != '_'))
        return 0;
    char function[LONGEST_NAME];
    snprintf(function, sizeof function, "%.*s", (int)length - (in_c ? 4 : 1), in_c ? name + 4 : name);
    const p31_function_info *found = p31_function_find(function);
    return found ? found->level : 0;
}

char *p31_name_in_source(p31_pool *pool, const char *symbol_name) {
    const char *intrinsic = p31_skip_prefix(symbol_name, "_gfortran_");
    char *name = p31_pool_copy(pool, intrinsic ? intrinsic : symbol_name);
    name[strcspn(name, ".")] = '\0';
    char *last = strrchr(name, '_');
    const bool is_external = last && last[1] == '\0';
    /* The run-time library adds `_sub` or a kind, such as `_i4`, to an intrinsic's name. */
    const bool has_suffix =
        intrinsic && last && (strcmp(last, "_sub") == 0 || (last[1] && p31_is_digit(last[2])));
    if (is_external || has_suffix)
        *last = '\0';
    for (char *at = name; (is_external || intrinsic) && *at; at++)
        *at = p31_upper(*at);
    return name;
}

p31_import_kind p31_classify_import(const char *name) {
    const char *in_runtime = p31_skip_prefix(name, "_gfortran_");
    if (p31_interface_level_of(name) > 0 || matches("p31_param_* p31_view_error", name))
        return P31_IMPORT_INTERFACE;
    if (is_mathematics(name) || matches(LANGUAGE_SUPPORT, name) ||
        (in_runtime && matches(FORTRAN_SUPPORT, in_runtime)))
        return P31_IMPORT_COMPUTATION;
    if (matches(PRINTING, name))
        return P31_IMPORT_PRINTING;
    return matches(STOPPING, name) ? P31_IMPORT_STOP : P31_IMPORT_OTHER;
}

/* A line of `nm -P -l`: `name[@version] type [value size][<tab>path:line]`. */
static p31_object_symbol parse_symbol(char *line) {
    char *fields = strsep(&line, "\t");
    char *name = strsep(&fields, " ");
    name[strcspn(name, "@")] = '\0';
    return (p31_object_symbol){.name = name, .type = (char)(fields ? fields[0] : '?'), .place = line};
}

p31_status p31_read_symbols(p31_pool *pool, p31_object_symbols *symbols, const char *path, bool is_library,
                            p31_error *error) {
    *symbols = (p31_object_symbols){0};
    p31_strings words = p31_tool_words(pool, "NM", "nm");
    p31_add_words(pool, &words, "-P", is_library ? "-Du" : "-l", p31_path_as_argument(pool, path), NULL);
    p31_tool_result result;
    const p31_status status = p31_run_tool(pool, &result, &words, NULL, error);
    if (status != P31_OK)
        return status;
    if (!result.succeeded)
        return p31_fail(error, P31_E_INPUT, "%s is no shared library for this machine", path);
    for (char *rest = result.output, *line; (line = strsep(&rest, "\n")) != NULL;)
        if (*line)
            P31_POOL_PUSH(pool, symbols, parse_symbol(line));
    return p31_pool_status(pool, P31_OK, error);
}
