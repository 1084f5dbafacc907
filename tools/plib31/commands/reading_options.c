#include "commands/reading_options.h"

#include <stdlib.h>

const option READING_OPTIONS[] = {
    {"schema", "FILE.exp", "use this schema, and not one from $PLIB31_SCHEMA_PATH", 0},
    {"encoding", "NAME", "the code page of raw bytes in strings, such as CP1252", 0},
    {"strict", NULL, "refuse what the standard forbids but is usually read", 0},
    {0},
};

p31_validator_options validator_options_from(const arguments *given) {
    return (p31_validator_options){.schema_path = getenv("PLIB31_SCHEMA_PATH"),
                                   .schema_file = option_text(given, "schema"),
                                   .encoding = option_text(given, "encoding"),
                                   .strict = option_given(given, "strict")};
}

void warn_of_idle_encoding(const arguments *given, bool has_part21) {
    if (!has_part21 && !option_given(given, "schema"))
        warn_of_no_effect(given, "encoding", "an XML file states its own");
}
