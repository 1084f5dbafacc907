#include "commands/program_options.h"

#include "commands/export_options.h"
#include "commands/findings.h"

#include <limits.h>

const option SOURCE_OPTIONS[] = {
    {"encoding", "NAME", "the code page of source files that are not Unicode, such as CP1251", 0},
    {0},
};

void warn_of_idle_source_encoding(const arguments *given) {
    warn_of_no_effect(given, "encoding", "no source file is in a code page");
}

/* The units are in the order of their enumerations. */
const option PROGRAM_OPTIONS[] = {
    {"power", "1|2|3", "2D, 3D curves and surfaces, or solids (default: the program's, or 3)", 0},
    {"length-unit", "mm|m|in", "the unit of the program's lengths (default: mm)", 0},
    {"length-scale", "FACTOR", "the program's lengths count this many of that unit (default: 1)", 0},
    {"angle-unit", "deg|rad|grad", "the unit of its angles (default: deg)", 0},
    {"hidden-line", "on|off", "whether fill areas of a 2D view hide what is below (default: on)", 0},
    {"time-limit", "SECONDS", "stop a program that runs longer (default: 10)", 0},
    {"memory-limit", "MIB", "stop a program that takes more memory (default: 2048)", 0},
    {0},
};

static void print_compiler_messages(void *context, const char *text) {
    (void)context;
    fputs(text, stderr);
}

p31_build_options build_options_from(const arguments *given) {
    return (p31_build_options){.encoding = option_text(given, "encoding"),
                               .on_finding = print_finding,
                               .on_compiler_messages = print_compiler_messages};
}

p31_run_options run_options_from(const arguments *given) {
    return (p31_run_options){
        .view = {.power = option_choice(given, "power", -1) + 1,
                 .length_unit = (p31_length_unit)option_choice(given, "length-unit", P31_UNIT_MM),
                 .angle_unit = (p31_angle_unit)option_choice(given, "angle-unit", P31_UNIT_DEG),
                 .length_scale = option_positive(given, "length-scale", false, 1),
                 .hidden_line_off = option_choice(given, "hidden-line", 0) == 1},
        .exporting = export_options_from(given),
        .time_limit = option_positive(given, "time-limit", false, 0),
        .memory_limit = (uint64_t)option_integer(given, "memory-limit", 1, INT_MAX, 0),
    };
}
