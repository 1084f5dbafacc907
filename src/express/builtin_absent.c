/* Lets the library link in a tree that has no schema/api_abstract_schema.exp; the embedded text overrides it.
 */
#include "express/builtin_text.h"

__attribute__((weak)) const char p31_builtin_schema_text[] = "";
__attribute__((weak)) const size_t p31_builtin_schema_size = 0;
