/* The FORTRAN binding (A.2): a symbol for each function, as gfortran names and calls it, on the thread's
 * current view. */
#include "api/core.h"
#include "api/each_argument.h"
#include "base/text.h"
#include "base/utf8.h"
#include "fortran/arguments.h"
#include "plib31/interface.h"

#include <string.h>

/* Table A.1 numbers the values of an enumeration in their printed order. */
enum { FORTRAN_TRUE = 0, FORTRAN_FALSE = 1, FORTRAN_UNKNOWN = 2 };

static int angle_unit_number(p31_angle_unit unit) {
    return unit == P31_UNIT_RAD ? 0 : unit == P31_UNIT_DEG ? 1 : 2;
}

typedef struct fortran_call {
    p31_view *view;
    p31_function function;
    bool truncated; /* An inquiry's string does not fit. */
    bool refused;   /* Another function's does not, which is an error. */
} fortran_call;

static bool is_inquiry(const fortran_call *call) {
    return strncmp(p31_functions[call->function].name, "INQ_", strlen("INQ_")) == 0;
}

static int truth_number(const fortran_call *call, bool value) {
    if (!is_inquiry(call) && (!call->view || p31_view_error(call->view)))
        return FORTRAN_UNKNOWN;
    return value ? FORTRAN_TRUE : FORTRAN_FALSE;
}

typedef struct argument_name {
    char text[16];
} argument_name;

static argument_name in_capitals(const char *name) {
    argument_name upper = {""};
    for (size_t i = 0; name[i] && i + 1 < sizeof upper.text; i++)
        upper.text[i] = p31_upper(name[i]);
    return upper;
}

/* The C function then finds the view in the error state, and does nothing. */
static void check_truth(const fortran_call *call, const char *argument, int value) {
    if (value != FORTRAN_TRUE && value != FORTRAN_FALSE && p31_enter(call->view, call->function))
        p31_set_error(call->view, 1001, "%s is %d, and must be 0 (TRUE) or 1 (FALSE)",
                      in_capitals(argument).text, value);
}

/* What does not fit in here is too long for the interface even when it is cut. */
typedef struct string {
    char text[P31_UTF8_MAX * (P31_MAX_STRING + 1) + 1];
} string;

static const char *trimmed(string *copy, const char *padded, size_t length) {
    while (length > 0 && padded[length - 1] == ' ')
        length--;
    if (length >= sizeof copy->text)
        length = sizeof copy->text - 1;
    if (length > 0)
        memcpy(copy->text, padded, length);
    copy->text[length] = '\0';
    return copy->text;
}

static void check_room(fortran_call *call, const char *argument, const char *value, size_t room) {
    if (strlen(value) <= room || !call->view)
        return;
    if (is_inquiry(call)) {
        call->truncated = true;
        return;
    }
    call->refused = true;
    p31_set_error(call->view, 1003, "%s has %zu characters, and needs %zu", in_capitals(argument).text, room,
                  strlen(value));
}

static void give_text(const fortran_call *call, char *padded, size_t room, const char *value) {
    if (call->refused)
        value = call->function == P31_FN_RETRIEVE_TYPE_ENT ? "***" : "";
    const size_t length = p31_utf8_fit(value, strlen(value), room);
    for (size_t i = 0; i < room; i++)
        padded[i] = (char)(i < length ? value[i] : ' ');
}

static void give_texts(const fortran_call *call, char *padded, size_t room, const char *const *values) {
    for (size_t i = 0; i < P31_CONTOUR_TYPES; i++)
        give_text(call, padded + i * room, room, values[i]);
}

#define TYPE_NAME p31_entity
#define TYPE_REAL double
#define TYPE_NONE void
#define RETURN_NAME return
#define RETURN_REAL return
#define RETURN_NONE

/* This one has two forms, so the symbol that programs call is written out below. */
#define set_hatching_width_ p31_set_hatching_width_plain_

/* A function with a result has no outputs. */
#define FUNCTION(upper, lower, clause, level, least, greatest, errors, result, ...)                    \
    P31_API TYPE_##result lower##_(P31_EACH_LISTED(DUMMY, __VA_ARGS__) P31_EACH(LENGTH, __VA_ARGS__)); \
    TYPE_##result lower##_(P31_EACH_LISTED(DUMMY, __VA_ARGS__) P31_EACH(LENGTH, __VA_ARGS__)) {        \
        fortran_call call = {.view = p31_view_current(), .function = P31_FN_##upper};                  \
        P31_EACH(BEFORE, __VA_ARGS__)                                                                  \
        RETURN_##result p31_##lower(call.view P31_EACH(PASS, __VA_ARGS__));                            \
        P31_EACH(MEASURE, __VA_ARGS__)                                                                 \
        P31_EACH(GIVE, __VA_ARGS__)                                                                    \
    }
#include "api/functions.def"
#undef set_hatching_width_

/* ---- Forms that Annex A prints beside those of the table ---- */

P31_API void pnt_retrieve_component_(const p31_entity *dirnam, double *x, double *y, double *z);
void pnt_retrieve_component_(const p31_entity *dirnam, double *x, double *y, double *z) {
    dir_retrieve_component_(dirnam, x, y, z);
}

P31_API p31_entity hyper_gen_(const double *semaxi, const double *semimg, const double *staang,
                              const double *endang, const p31_entity *a2pnam, const int *kfix);
p31_entity hyper_gen_(const double *semaxi, const double *semimg, const double *staang, const double *endang,
                      const p31_entity *a2pnam, const int *kfix) {
    return hyp_gen_(semaxi, semimg, staang, endang, a2pnam, kfix);
}

/* The module chooses this for a call with ERR. */
P31_API void set_hatching_width_err_(const char *width, int *err, size_t length);
void set_hatching_width_err_(const char *width, int *err, size_t length) {
    p31_set_hatching_width_plain_(width, length);
    *err = !p31_view_current() || p31_view_error(p31_view_current());
}

/* Without the module, nothing says which form was called. The second word is the address of ERR, or else the
 * length of WIDTH, and then there is no third. No width is 4 MiB long, and no 64-bit program has its data
 * below that address. */
P31_API void set_hatching_width_(const char *width, int *err_or_length, size_t length);
void set_hatching_width_(const char *width, int *err_or_length, size_t length) {
    const uintptr_t least_address = sizeof(uintptr_t) > 4 ? 1 << 22 : 1 << 16;
    if ((uintptr_t)err_or_length < least_address)
        p31_set_hatching_width_plain_(width, (uintptr_t)err_or_length);
    else
        set_hatching_width_err_(width, err_or_length, length);
}
