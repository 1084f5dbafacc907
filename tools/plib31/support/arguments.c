#include "support/arguments.h"

#include <plib31/number.h>
#include <plib31/output.h>

#include <errno.h>
#include <sched.h>
#include <stdarg.h>
#include <string.h>
#include <strings.h>

enum { HELP_COLUMN = 28, MOST_JOBS = 1024 };

void wrong_usage(const arguments *given, const char *format, ...) {
    char problem[P31_MESSAGE_MAX];
    va_list values;
    va_start(values, format);
    vsnprintf(problem, sizeof problem, format, values);
    va_end(values);
    const command *chosen = given->command;
    print_line(stderr, "plib31 %s: %s", chosen->name, problem);
    fprintf(stderr, "Usage: plib31 %s %s\nSee `plib31 %s --help`.\n", chosen->name, chosen->operands,
            chosen->name);
    exit(EXIT_TROUBLE);
}

static void print_option(const option *shown) {
    int width =
        shown->letter ? printf("  -%c, --%s", shown->letter, shown->name) : printf("      --%s", shown->name);
    if (shown->value)
        width += printf(" %s", shown->value);
    if (width + 2 > HELP_COLUMN) {
        putchar('\n');
        width = 0;
    }
    printf("%*s%s\n", HELP_COLUMN - width, "", shown->help);
}

static void print_help(const command *chosen) {
    static const option help = {"help", NULL, "show this help", 'h'};
    printf("Usage: plib31 %s %s\n\n%s.\n%s\n\nOptions:\n", chosen->name, chosen->operands, chosen->summary,
           chosen->details);
    for (size_t group = 0; group < MOST_OPTION_GROUPS && chosen->options[group]; group++)
        for (const option *each = chosen->options[group]; each->name; each++)
            print_option(each);
    print_option(&help);
}

/* Finds the option that `word` uses, and any value joined to it: `--name=value` or `-xvalue`. */
static given_option match_option(const arguments *given, const char *word) {
    const size_t length = strcspn(word + 2, "=");
    for (size_t group = 0; group < MOST_OPTION_GROUPS && given->command->options[group]; group++) {
        for (const option *each = given->command->options[group]; each->name; each++) {
            if (word[1] == each->letter)
                return (given_option){.option = each, .value = word[2] ? word + 2 : NULL};
            if (word[1] == '-' && strlen(each->name) == length && strncmp(each->name, word + 2, length) == 0)
                return (given_option){.option = each, .value = word[2 + length] ? word + 3 + length : NULL};
        }
    }
    wrong_usage(given, "unknown option %s", word);
}

/* Returns false when help is asked for. */
static bool parse(arguments *given, char *const *words) {
    bool options_ended = false;
    for (; *words; words++) {
        const char *word = *words;
        if (options_ended || word[0] != '-' || word[1] == '\0') {
            APPEND(&given->operands, word);
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
            return false;
        } else {
            given_option use = match_option(given, word);
            if (!use.option->value && use.value)
                wrong_usage(given, "--%s takes no value", use.option->name);
            if (!use.value)
                use.value = use.option->value ? *++words : "";
            if (!use.value)
                wrong_usage(given, "%s needs a value: %s", word, use.option->value);
            APPEND(&given->options, use);
        }
    }
    return true;
}

static const given_option *last_use(const arguments *given, const char *name) {
    for (size_t i = given->options.count; i-- > 0;)
        if (strcmp(given->options.items[i].option->name, name) == 0)
            return &given->options.items[i];
    return NULL;
}

void warn_of_no_effect(const arguments *given, const char *name, const char *reason) {
    if (last_use(given, name))
        print_line(stderr, "plib31 %s: warning: --%s has no effect: %s", given->command->name, name, reason);
}

/* Only when the command has run is it known which options it takes several times. */
static void warn_of_overridden(const arguments *given) {
    for (size_t i = 0; i < given->options.count; i++) {
        const given_option *use = &given->options.items[i];
        const given_option *last = last_use(given, use->option->name);
        if (!use->repeatable && strcmp(use->value, last->value) != 0)
            print_line(stderr, "plib31 %s: warning: --%s %s has no effect: the later --%s %s takes its place",
                       given->command->name, use->option->name, use->value, use->option->name, last->value);
    }
}

bool spares_given_inputs(const arguments *given, const char *output, p31_error *error) {
    const char *const inputs[] = {given->operands.count > 0 ? given->operands.items[0] : NULL,
                                  option_text(given, "schema"), option_text(given, "style")};
    return p31_spare_inputs(output, inputs, COUNT(inputs), error) == P31_OK;
}

exit_status run_command(const command *chosen, char *const *words) {
    arguments given = {.command = chosen};
    exit_status status = EXIT_FINE;
    const bool asks_help = !parse(&given, words);
    if (asks_help)
        print_help(chosen);
    else if (given.operands.count < (size_t)chosen->least_operands)
        wrong_usage(&given, "an argument is missing");
    else if (given.operands.items && chosen->most_operands != ANY_NUMBER &&
             given.operands.count > (size_t)chosen->most_operands)
        wrong_usage(&given, "one argument too many: %s", given.operands.items[chosen->most_operands]);
    else
        status = chosen->run(&given);
    if (status != EXIT_TROUBLE && !asks_help)
        warn_of_overridden(&given);
    free(given.operands.items);
    free(given.options.items);
    return status;
}

const char *option_at(const arguments *given, const char *name, size_t index) {
    for (size_t i = 0; i < given->options.count; i++) {
        given_option *use = &given->options.items[i];
        if (strcmp(use->option->name, name) == 0 && index-- == 0) {
            use->repeatable = true;
            return use->value;
        }
    }
    return NULL;
}

const char *option_text(const arguments *given, const char *name) {
    const given_option *use = last_use(given, name);
    return use ? use->value : NULL;
}

bool option_given(const arguments *given, const char *name) {
    return last_use(given, name) != NULL;
}

int option_choice(const arguments *given, const char *name, int otherwise) {
    const given_option *use = last_use(given, name);
    if (!use)
        return otherwise;
    const char *choice = use->option->value;
    for (int position = 0; *choice; position++) {
        const size_t length = strcspn(choice, "|");
        if (strlen(use->value) == length && strncasecmp(choice, use->value, length) == 0)
            return position;
        choice += length + (choice[length] == '|');
    }
    wrong_usage(given, "--%s takes %s, not '%s'", name, use->option->value, use->value);
}

long option_integer(const arguments *given, const char *name, long least, long most, long otherwise) {
    const char *text = option_text(given, name);
    if (!text)
        return otherwise;
    char *end;
    errno = 0;
    const long value = strtol(text, &end, 10);
    if (errno != 0 || end == text || *end || value < least || value > most)
        wrong_usage(given, "--%s takes a whole number from %ld to %ld, not '%s'", name, least, most, text);
    return value;
}

double option_positive(const arguments *given, const char *name, bool zero_too, double otherwise) {
    const char *text = option_text(given, name);
    double value = otherwise;
    if (text && (!p31_real_parse(&value, text, strlen(text)) || value < 0 || (value == 0 && !zero_too)))
        wrong_usage(given, "--%s takes a number %s 0, not '%s'", name, zero_too ? "from" : "above", text);
    return value;
}

string_list option_words(const arguments *given, const char *name) {
    string_list words = {0};
    const char *text;
    for (size_t use = 0; (text = option_at(given, name, use)) != NULL; use++)
        strings_split(&words, text, ", ");
    return words;
}

unsigned option_jobs(const arguments *given) {
    cpu_set_t cores;
    const int available = sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
    return (unsigned)option_integer(given, "jobs", 1, MOST_JOBS, available);
}
