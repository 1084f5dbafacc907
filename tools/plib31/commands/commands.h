/** @file The commands, each defined in a file of its name. */
#ifndef TOOL_COMMANDS_COMMANDS_H
#define TOOL_COMMANDS_COMMANDS_H

#include "support/arguments.h"

extern const command RUN_COMMAND;
extern const command FAMILY_COMMAND;
extern const command PUBLISH_COMMAND;
extern const command INSPECT_COMMAND;
extern const command VALIDATE_COMMAND;
extern const command CONVERT_COMMAND;
extern const command INFO_COMMAND;
extern const command DIFF_COMMAND;
extern const command LINT_COMMAND;
extern const command COMPILE_COMMAND;
extern const command XSD_COMMAND;
extern const command SCHEMAS_LIST_COMMAND;
extern const command SCHEMAS_ADD_COMMAND;
extern const command SCHEMAS_FETCH_COMMAND;
extern const command ARCHIVE_CREATE_COMMAND;
extern const command ARCHIVE_VERIFY_COMMAND;

#endif
