/** @file The command line. A function here that meets wrong usage says so and ends with status 2. */
#ifndef TOOL_SUPPORT_ARGUMENTS_H
#define TOOL_SUPPORT_ARGUMENTS_H

#include "support/memory.h"
#include "support/message.h"

/** A group of options ends with one whose name is NULL. */
typedef struct option {
    const char *name;  /**< Without the dashes. */
    const char *value; /**< What to call the value in help; NULL for a flag; `a|b` lists the choices. */
    const char *help;
    char letter; /**< The short form, or 0. */
} option;

typedef struct arguments arguments;

enum { MOST_OPTION_GROUPS = 4, ANY_NUMBER = -1 };

typedef struct command {
    const char *name; /**< One word, or two as in "archive create". */
    const char *operands;
    int least_operands;
    int most_operands; /**< Or ANY_NUMBER. */
    const char *summary;
    const char *details;
    const option *options[MOST_OPTION_GROUPS];
    exit_status (*run)(const arguments *given);
} command;

typedef struct given_option {
    const option *option;
    const char *value;
    bool repeatable; /**< The command has read it as one of several. */
} given_option;

struct arguments {
    const command *command;
    LIST(const char *) operands;
    LIST(given_option) options;
};

/** Parses the words after the command's name, runs it, and returns its status. `--help` prints its help. */
exit_status run_command(const command *chosen, char *const *words);

_Noreturn void wrong_usage(const arguments *given, const char *format, ...) P31_PRINTF(2, 3);

/** If the option is given, warns that it has no effect, and why. */
void warn_of_no_effect(const arguments *given, const char *name, const char *reason);

/** Fails when `output` is the first operand, or the file of `--schema` or `--style`. */
bool spares_given_inputs(const arguments *given, const char *output, p31_error *error);

/** The value of the option's use number `index`, from 0, or NULL. */
const char *option_at(const arguments *given, const char *name, size_t index);

/** The value of the option's last use, or NULL. */
const char *option_text(const arguments *given, const char *name);

bool option_given(const arguments *given, const char *name);

/** The position of the value among the option's choices, or `otherwise` when it is not given. */
int option_choice(const arguments *given, const char *name, int otherwise);

long option_integer(const arguments *given, const char *name, long least, long most, long otherwise);

/** A number above zero, or also zero itself. */
double option_positive(const arguments *given, const char *name, bool zero_too, double otherwise);

/** The comma-separated words of all the option's uses. */
string_list option_words(const arguments *given, const char *name);

/** `--jobs`, or the number of cores that this process may use. */
unsigned option_jobs(const arguments *given);

#endif
