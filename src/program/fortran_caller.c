/* Writes the C function through which a FORTRAN program is entered. */
#include "program/fortran_entry.h"

static const char PRELUDE[] = "#include <plib31/view.h>\n"
                              "#include <string.h>\n"
                              "static inline void pad(char *to, size_t size, const char *from) {\n"
                              "    memset(to, ' ', size);\n"
                              "    memcpy(to, from, strnlen(from, size));\n"
                              "}\n";

static void put_type(p31_text *out, const p31_dummy_argument *dummy) {
    if (dummy->type == P31_DUMMY_CHARACTER)
        p31_text_puts(out, "char");
    else if (dummy->type == P31_DUMMY_REAL)
        p31_text_puts(out, dummy->size == sizeof(float) ? "float" : "double");
    else
        p31_text_printf(out, "int%ld_t", dummy->size * 8);
}

static void put_prototype(p31_text *out, const p31_fortran_entry *entry) {
    p31_text_puts(out, "void entry(");
    for (size_t i = 0; i < entry->dummies.count; i++) {
        p31_text_puts(out, i > 0 ? ", " : "");
        put_type(out, &entry->dummies.items[i]);
        p31_text_puts(out, entry->dummies.items[i].by_value ? "" : " *");
    }
    for (size_t i = 0; i < entry->dummies.count; i++)
        p31_text_puts(out, entry->dummies.items[i].type == P31_DUMMY_CHARACTER ? ", size_t" : "");
    p31_text_printf(out, "%s) __asm__(\"%s\");\n", entry->dummies.count == 0 ? "void" : "", entry->symbol);
}

/* Declares `given<i>`, and `value<i>` with the parameter in it. */
static void put_reading(p31_text *out, const p31_dummy_argument *dummy, size_t i) {
    static const char *const readers[] = {"real", "integer", "logical", "text"};
    const bool is_text = dummy->type == P31_DUMMY_CHARACTER;
    if (dummy->optional)
        p31_text_printf(out, "    const bool given%zu = p31_param_given(view, \"%s\");\n", i, dummy->name);
    else
        p31_text_printf(out, "    const bool given%zu = %d;\n", i, !dummy->is_result);
    p31_text_puts(out, is_text ? "    const char *const" : "    const double");
    p31_text_printf(out, " read%zu = given%zu ? p31_param_%s(view, \"%s\") : %s;\n", i, i,
                    readers[dummy->type], dummy->name, is_text ? "\"\"" : "0");
    if (!is_text) {
        p31_text_puts(out, "    ");
        put_type(out, dummy);
        p31_text_printf(out, " value%zu[1] = {read%zu};\n", i, i);
        if (dummy->type == P31_DUMMY_INTEGER)
            p31_text_printf(
                out,
                "    if (*value%zu != read%zu)\n        p31_param_refuse(view, \"%s\", \"it is too large "
                "for INTEGER*%ld\");\n",
                i, i, dummy->name, dummy->size);
        if (dummy->type == P31_DUMMY_REAL)
            p31_text_printf(
                out,
                "    if (__builtin_isinf(*value%zu))\n        p31_param_refuse(view, \"%s\", \"it is too "
                "large for REAL\");\n",
                i, dummy->name);
        return;
    }
    if (dummy->size > 0)
        p31_text_printf(
            out,
            "    enum { length%zu = %ld };\n"
            "    if (strlen(read%zu) > length%zu)\n        p31_param_refuse(view, \"%s\", \"it is longer "
            "than CHARACTER*%ld\");\n",
            i, dummy->size, i, i, dummy->name, dummy->size);
    else
        p31_text_printf(out, "    const size_t length%zu = strlen(read%zu);\n", i, i);
    p31_text_printf(out, "    char value%zu[length%zu + 1];\n    pad(value%zu, length%zu, read%zu);\n", i, i,
                    i, i, i);
}

static void put_call(p31_text *out, const p31_fortran_entry *entry) {
    p31_text_puts(out, "    if (!p31_view_error(view))\n        entry(");
    for (size_t i = 0; i < entry->dummies.count; i++) {
        const p31_dummy_argument *dummy = &entry->dummies.items[i];
        p31_text_puts(out, i > 0 ? ", " : "");
        if (dummy->optional)
            p31_text_printf(out, "!given%zu ? NULL : ", i);
        p31_text_printf(out, "%svalue%zu", dummy->by_value ? "*" : "", i);
    }
    for (size_t i = 0; i < entry->dummies.count; i++)
        if (entry->dummies.items[i].type == P31_DUMMY_CHARACTER)
            p31_text_printf(out, ", length%zu", i);
    p31_text_puts(out, ");\n");
}

void p31_write_fortran_caller(p31_text *out, const p31_fortran_entry *entry) {
    p31_text_puts(out, PRELUDE);
    put_prototype(out, entry);
    p31_text_puts(out, "const char " P31_REQUIRED_PARAMETERS_SYMBOL "[] = \"");
    for (size_t i = 0; i < entry->dummies.count; i++)
        if (!entry->dummies.items[i].optional && !entry->dummies.items[i].is_result)
            p31_text_printf(out, "%s ", entry->dummies.items[i].name);
    p31_text_puts(out, "\";\nvoid p31_program(p31_view *view) {\n");
    for (size_t i = 0; i < entry->dummies.count; i++)
        put_reading(out, &entry->dummies.items[i], i);
    put_call(out, entry);
    p31_text_puts(out, "}\n");
}
