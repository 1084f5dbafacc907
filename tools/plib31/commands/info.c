#include "commands/commands.h"

#include "commands/findings.h"
#include "commands/reading_options.h"

#include <plib31/describe.h>

static exit_status describe(const arguments *given, p31_validator *validator, p31_model *const *models) {
    (void)validator;
    const char *path = given->operands.items[0];
    warn_of_idle_encoding(given, p31_model_encoding(models[0]) == P31_ENCODING_PART21);
    p31_output *facts = begin_output();
    p31_error error;
    const p31_status status = p31_model_describe(models[0], path, option_given(given, "json"), facts, &error);
    const bool lacks_module = status == P31_E_UNAVAILABLE;
    if (status != P31_OK)
        print_line(stderr, "%s: %s: %s", path, lacks_module ? "warning: no measures" : "error",
                   error.message);
    print_output(stdout, facts);
    return lacks_module ? EXIT_FINE : exit_status_of(status);
}

static exit_status info(const arguments *given) {
    return with_models(given, 1, FOR_FACTS, describe);
}

static const option OPTIONS[] = {{"json", NULL, "print the facts as JSON", 0}, {0}};

const command INFO_COMMAND = {
    .name = "info",
    .operands = "FILE",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Describe a file",
    .details = "It shows the header and the entity counts; for a view also its units, parameters, sets,\n"
               "derived elements and bounding box, and the volume, area and centroid of its solids;\n"
               "for anyone's STEP file its product tree, length unit, size, volume and colours.",
    .options = {OPTIONS, READING_OPTIONS},
    .run = info,
};
