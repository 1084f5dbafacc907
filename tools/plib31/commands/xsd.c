#include "commands/commands.h"

#include <plib31/xsd.h>

#include <string.h>

static exit_status xsd(const arguments *given) {
    const char *path = option_text(given, "output");
    if (!path)
        wrong_usage(given, "name the output with -o");
    const char *slash = strrchr(path, '/');
    if (strcmp(slash ? slash + 1 : path, P31_XSD_BASE_NAME) == 0)
        wrong_usage(given, "%s is the name of the base schema that the output imports; choose another",
                    P31_XSD_BASE_NAME);
    p31_schema *schema = NULL;
    p31_error error;
    if (!spares_given_inputs(given, path, &error))
        return complain(&error);
    const p31_status loaded = given->operands.count > 0
                                  ? p31_schema_load_file(&schema, given->operands.items[0], NULL, &error)
                                  : p31_schema_load_builtin(&schema, &error);
    const bool written = loaded == P31_OK && p31_xsd_save(schema, path, &error) == P31_OK;
    p31_schema_free(schema);
    return written ? EXIT_FINE : complain(&error);
}

static const option OPTIONS[] = {{"output", "OUT.xsd", "the XML schema to write", 'o'}, {0}};

const command XSD_COMMAND = {
    .name = "xsd",
    .operands = "[SCHEMA.exp] -o OUT.xsd",
    .most_operands = 1,
    .summary = "Derive the Part 28 XML schema from an EXPRESS schema",
    .details = "Without SCHEMA.exp it is that of api_abstract_schema. The base schema that it "
               "imports,\n" P31_XSD_BASE_NAME ", is written beside it unless it is there.",
    .options = {OPTIONS},
    .run = xsd,
};
