#include "commands/commands.h"

#include "commands/reading_options.h"

#include <plib31/diff.h>

#include <inttypes.h>

enum { SHOWN_DIFFERENCES = 50 };

static void print_difference(const char *const paths[2], const p31_difference *difference) {
    const bool in_second = difference->kind == P31_DIFFERENCE_ADDED;
    const uint64_t line = in_second ? difference->second_line : difference->first_line;
    if (line > 0)
        print_line(stdout, "%s:%" PRIu64 ": %s", paths[in_second], line, difference->message);
    else
        print_line(stdout, "%s: %s", paths[in_second], difference->message);
}

static exit_status compare(const arguments *given, p31_validator *validator, p31_model *const *models) {
    (void)validator;
    const p31_model *first = models[0], *second = models[1];
    const p31_diff_options options = {.tolerance = option_positive(given, "tolerance", true, 0)};
    warn_of_idle_encoding(given, p31_model_encoding(first) == P31_ENCODING_PART21 ||
                                     p31_model_encoding(second) == P31_ENCODING_PART21);
    p31_diff *differences;
    p31_error error;
    const char *const *paths = given->operands.items;
    const bool by_shape = option_given(given, "shape");
    if ((by_shape ? p31_model_diff_shapes(&differences, first, paths[0], second, paths[1], &options, &error)
                  : p31_model_diff(&differences, first, second, &options, &error)) != P31_OK)
        return complain(&error);
    const size_t count = p31_diff_count(differences);
    const size_t shown = count > SHOWN_DIFFERENCES && !option_given(given, "all") ? SHOWN_DIFFERENCES : count;
    for (size_t i = 0; i < shown; i++)
        print_difference(paths, p31_diff_at(differences, i));
    if (count > 0)
        print_line(stdout, "%zu difference%s%s", count, plural(count),
                   shown < count ? "; --all shows the rest" : "");
    p31_diff_free(differences);
    return count > 0 ? EXIT_FAULTY : EXIT_FINE;
}

static exit_status diff(const arguments *given) {
    /* Wrong usage is refused before a large file is read. */
    option_positive(given, "tolerance", true, 0);
    return with_models(given, 2, option_given(given, "shape") ? FOR_SHAPE : FOR_CONTENT, compare);
}

static const option OPTIONS[] = {
    {"shape", NULL, "compare the solids and sheets, however each file writes them", 0},
    {"tolerance", "T", "take reals that differ by up to T as equal; with --shape, faces T mm apart", 0},
    {"all", NULL, "show every difference, not only the first 50", 0},
    {0},
};

const command DIFF_COMMAND = {
    .name = "diff",
    .operands = "A B",
    .least_operands = 2,
    .most_operands = 2,
    .summary = "Compare two files by content, or by shape",
    .details =
        "Instance ids, order, layout and encoding do not count. The exit status is 1 when they differ.\n"
        "With --shape it says whether they hold the same part, though different systems wrote them.",
    .options = {OPTIONS, READING_OPTIONS},
    .run = diff,
};
