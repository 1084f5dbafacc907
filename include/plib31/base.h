/** @file The version, and how every part of the library reports failure. */
#ifndef PLIB31_BASE_H
#define PLIB31_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define P31_VERSION "1.1.0"

/** Marks a function that the shared library exports. */
#define P31_API __attribute__((visibility("default")))

/** Lets the compiler check a printf-like function's arguments. */
#define P31_PRINTF(format_index, first_index) __attribute__((format(printf, format_index, first_index)))

/** Room at the end of an options struct, so that later releases can add members. Leave it zero. */
#define P31_RESERVED uint64_t reserved[8]

#ifdef __cplusplus
#define P31_BEGIN_DECLS extern "C" {
#define P31_END_DECLS }
#else
#define P31_BEGIN_DECLS
#define P31_END_DECLS
#endif

P31_BEGIN_DECLS

typedef enum p31_status {
    P31_OK = 0,
    P31_E_INPUT,      /**< The file, schema or part is at fault. */
    P31_E_LIMIT,      /**< The input is past a documented limit. */
    P31_E_USAGE,      /**< The caller passed an argument that makes no sense. */
    P31_E_SYSTEM,     /**< The operating system refused; the message has its reason. */
    P31_E_MEMORY,     /**< An allocation failed. */
    P31_E_UNAVAILABLE /**< Something is not installed; the message says what. */
} p31_status;

enum { P31_MESSAGE_MAX = 1024 };

/** Why a call failed. A function that takes a `p31_error *` accepts NULL, and fills it only on failure. */
typedef struct p31_error {
    p31_status status;
    char message[P31_MESSAGE_MAX]; /**< One line of UTF-8 that names the place and the cause. */
} p31_error;

/** The version of the library in use, which may be later than P31_VERSION. */
P31_API const char *p31_version(void);

/** The time that new files carry, in seconds since 1970: SOURCE_DATE_EPOCH when it holds such a number, else
 *  now. */
P31_API int64_t p31_clock_seconds(void);

/** Whether `size` bytes are well-formed UTF-8, the encoding of the library's names and texts. */
P31_API bool p31_utf8_valid(const char *text, size_t size);

P31_END_DECLS

#endif
