/* Writes the C function through which a FORTRAN program is entered. */
#include "program/fortran_entry.h"

static const char PRELUDE[] = "#include <plib31/view.h>\n"
                              "#include <string.h>\n"
                              "static inline void pad(char *to, size_t size, const char *from) {\n"
                              "    memset(to, ' ', size);\n"
                              "    memcpy(to, from, strnlen(from, size));\n"
                              "}\n";

static void put_type(FILE *out, const dummy_argument *dummy) {
    if (dummy->type == DUMMY_CHARACTER)
        fputs("char", out);
    else if (dummy->type == DUMMY_REAL)
        fputs(dummy->size == sizeof(float) ? "float" : "double", out);
    else
        fprintf(out, "int%ld_t", dummy->size * 8);
}

static void put_prototype(FILE *out, const fortran_entry *entry) {
    fputs("void entry(", out);
    for (size_t i = 0; i < entry->dummies.count; i++) {
        fputs(i > 0 ? ", " : "", out);
        put_type(out, &entry->dummies.items[i]);
        fputs(entry->dummies.items[i].by_value ? "" : " *", out);
    }
    for (size_t i = 0; i < entry->dummies.count; i++)
        fputs(entry->dummies.items[i].type == DUMMY_CHARACTER ? ", size_t" : "", out);
    fprintf(out, "%s) __asm__(\"%s\");\n", entry->dummies.count == 0 ? "void" : "", entry->symbol);
}

/* Declares `given<i>`, and `value<i>` with the parameter in it. */
static void put_reading(FILE *out, const dummy_argument *dummy, size_t i) {
    static const char *const readers[] = {"real", "integer", "logical", "text"};
    const bool is_text = dummy->type == DUMMY_CHARACTER;
    if (dummy->optional)
        fprintf(out, "    const bool given%zu = p31_param_given(view, \"%s\");\n", i, dummy->name);
    else
        fprintf(out, "    const bool given%zu = %d;\n", i, !dummy->is_result);
    fputs(is_text ? "    const char *const" : "    const double", out);
    fprintf(out, " read%zu = given%zu ? p31_param_%s(view, \"%s\") : %s;\n", i, i, readers[dummy->type],
            dummy->name, is_text ? "\"\"" : "0");
    if (!is_text) {
        fputs("    ", out);
        put_type(out, dummy);
        fprintf(out, " value%zu[1] = {read%zu};\n", i, i);
        if (dummy->type == DUMMY_INTEGER)
            fprintf(out,
                    "    if (*value%zu != read%zu)\n        p31_param_refuse(view, \"%s\", \"it is too large "
                    "for INTEGER*%ld\");\n",
                    i, i, dummy->name, dummy->size);
        if (dummy->type == DUMMY_REAL)
            fprintf(out,
                    "    if (__builtin_isinf(*value%zu))\n        p31_param_refuse(view, \"%s\", \"it is too "
                    "large for REAL\");\n",
                    i, dummy->name);
        return;
    }
    if (dummy->size > 0)
        fprintf(out,
                "    enum { length%zu = %ld };\n"
                "    if (strlen(read%zu) > length%zu)\n        p31_param_refuse(view, \"%s\", \"it is longer "
                "than CHARACTER*%ld\");\n",
                i, dummy->size, i, i, dummy->name, dummy->size);
    else
        fprintf(out, "    const size_t length%zu = strlen(read%zu);\n", i, i);
    fprintf(out, "    char value%zu[length%zu + 1];\n    pad(value%zu, length%zu, read%zu);\n", i, i, i, i,
            i);
}

static void put_call(FILE *out, const fortran_entry *entry) {
    fputs("    if (!p31_view_error(view))\n        entry(", out);
    for (size_t i = 0; i < entry->dummies.count; i++) {
        const dummy_argument *dummy = &entry->dummies.items[i];
        fputs(i > 0 ? ", " : "", out);
        if (dummy->optional)
            fprintf(out, "!given%zu ? NULL : ", i);
        fprintf(out, "%svalue%zu", dummy->by_value ? "*" : "", i);
    }
    for (size_t i = 0; i < entry->dummies.count; i++)
        if (entry->dummies.items[i].type == DUMMY_CHARACTER)
            fprintf(out, ", length%zu", i);
    fputs(");\n", out);
}

void write_fortran_caller(FILE *out, const fortran_entry *entry) {
    fputs(PRELUDE, out);
    put_prototype(out, entry);
    fputs("const char " REQUIRED_PARAMETERS_SYMBOL "[] = \"", out);
    for (size_t i = 0; i < entry->dummies.count; i++)
        if (!entry->dummies.items[i].optional && !entry->dummies.items[i].is_result)
            fprintf(out, "%s ", entry->dummies.items[i].name);
    fputs("\";\nvoid p31_program(p31_view *view) {\n", out);
    for (size_t i = 0; i < entry->dummies.count; i++)
        put_reading(out, &entry->dummies.items[i], i);
    put_call(out, entry);
    fputs("}\n", out);
}
