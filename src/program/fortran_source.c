#include "program/fortran_source.h"

#include "base/error.h"

#include <ctype.h>
#include <string.h>

enum { LABEL_COLUMNS = 5, DEEPEST_INCLUDE = 64, MOST_INCLUDES = 10000 };

typedef struct reader {
    p31_pool *pool;
    p31_fortran_source *source;
    const p31_source_file *files;
    p31_language form;
    p31_error *error;
    size_t includes;
    /* The statement that is being gathered. */
    p31_text text;
    p31_fortran_statement statement;
    char quote;       /* The quote that opened the current character constant, or 0. */
    size_t hollerith; /* The characters that remain of the current Hollerith constant. */
    bool continued;   /* In free form: the last line ended with an ampersand. */
} reader;

typedef struct source_line {
    const char *path;
    size_t number;
    const char *text;
} source_line;

const char *p31_skip_prefix(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

size_t p31_fortran_name_length(const char *text) {
    size_t length = 0;
    while (p31_is_letter(text[length]) || p31_is_digit(text[length]) || text[length] == '_' ||
           text[length] == '$')
        length++;
    return length;
}

const char *p31_skip_parentheses(const char *text) {
    for (int depth = 0; *text;) {
        depth += (*text == '(' || *text == '[') - (*text == ')' || *text == ']');
        text++;
        if (depth <= 0)
            break;
    }
    return text;
}

bool p31_has_outside_parentheses(const char *text, char wanted) {
    while (*text && *text != wanted)
        text = p31_skip_parentheses(text);
    return *text != '\0';
}

const char *p31_used_module(const char *text) {
    const char *name = p31_is_assignment(text) ? NULL : p31_skip_prefix(text, "USE");
    return name && strstr(name, "::") ? strstr(name, "::") + 2 : name;
}

bool p31_has_statement(const p31_fortran_source *source, const char *prefix) {
    for (size_t i = 0; i < source->statements.count; i++)
        if (p31_skip_prefix(source->statements.items[i].text, prefix))
            return true;
    return false;
}

bool p31_is_assignment(const char *text) {
    do {
        text += *text == '%';
        text += p31_fortran_name_length(text);
        while (*text == '(' || *text == '[')
            text = p31_skip_parentheses(text);
    } while (*text == '%');
    return text[0] == '=' && text[1] != '=';
}

const char *p31_subroutine_name(const char *text) {
    static const char *const prefixes[] = {"PURE", "IMPURE", "ELEMENTAL", "RECURSIVE", "NON_RECURSIVE"};
    for (size_t i = 0; i < P31_COUNT(prefixes);) {
        const char *rest = p31_skip_prefix(text, prefixes[i]);
        text = rest ? rest : text;
        i = rest ? 0 : i + 1;
    }
    return p31_has_outside_parentheses(text, '=') ? NULL : p31_skip_prefix(text, "SUBROUTINE");
}

static void end_statement(reader *in) {
    if (in->text.length > 0) {
        in->statement.label = p31_is_digit(in->text.bytes[0]) ? strtoul(in->text.bytes, NULL, 10) : 0;
        in->statement.text = p31_pool_copy(in->pool, in->text.bytes + strspn(in->text.bytes, "0123456789"));
        P31_POOL_PUSH(in->pool, &in->source->statements, in->statement);
    }
    p31_text_truncate(&in->text, 0);
    in->hollerith = 0;
    in->quote = '\0';
    in->continued = false;
}

/* A count followed by H, where a constant can stand, starts a Hollerith constant of that many characters. */
static size_t hollerith_length(const reader *in) {
    size_t start = in->text.length;
    size_t length = 0;
    while (start > 0 && p31_is_digit(in->text.bytes[start - 1]))
        start--;
    if (start == 0 || !strchr("(,/=", in->text.bytes[start - 1]))
        return 0;
    for (; start < in->text.length; start++)
        length = length * 10 + (size_t)(in->text.bytes[start] - '0');
    return length;
}

static void add_character(reader *in, const source_line *line, char c) {
    if (in->text.length == 0)
        in->statement = (p31_fortran_statement){.path = line->path, .line = line->number};
    in->hollerith = p31_upper(c) == 'H' ? hollerith_length(in) : 0;
    in->statement.has_hollerith |= in->hollerith > 0;
    if (c == '\'' || c == '"') {
        in->quote = c;
        p31_text_putc(&in->text, '\'');
        c = '\'';
    }
    p31_text_putc(&in->text, p31_upper(c));
}

static void scan(reader *in, const source_line *line, const char *text, size_t length) {
    for (size_t i = 0; i < length && text[i]; i++) {
        const char c = text[i];
        if (c == '&' && in->form == P31_LANGUAGE_FREE_FORTRAN) {
            const char next = text[i + 1 + strspn(text + i + 1, " \t")];
            in->continued = next == '\0' || (next == '!' && !in->quote);
            if (in->continued)
                return;
        }
        if (in->hollerith > 0)
            in->hollerith--;
        else if (in->quote)
            in->quote = (char)(c == in->quote ? '\0' : in->quote);
        else if (c == '!')
            return;
        else if (c == ';')
            end_statement(in);
        else if (!isspace((unsigned char)c))
            add_character(in, line, c);
    }
}

static void read_free_line(reader *in, const source_line *line) {
    const char *text = line->text + strspn(line->text, " \t");
    if (*text == '\0' || *text == '!')
        return;
    text += in->continued && *text == '&';
    in->continued = false;
    scan(in, line, text, SIZE_MAX);
    if (!in->continued)
        end_statement(in);
}

static void read_fixed_line(reader *in, const source_line *line) {
    const char *text = line->text;
    const size_t indent = strspn(text, " \t");
    if (text[indent] == '\0' || strchr("cC*", text[0]) ||
        (text[indent] == '!' && strspn(text, " ") != LABEL_COLUMNS))
        return;
    /* A tab ends the label early, and a digit after it marks a continuation. */
    size_t label = strcspn(text, "\t");
    label = label < LABEL_COLUMNS ? label : LABEL_COLUMNS;
    const char *body = text + label + (text[label] != '\0');
    const bool tabbed = text[label] == '\t';
    const bool continues = tabbed ? *body >= '1' && *body <= '9' : !strchr(" 0", text[label]);
    if (!continues) {
        end_statement(in);
        scan(in, line, text, label);
    }
    scan(in, line, body + (tabbed && continues), SIZE_MAX);
}

static p31_status read_source(reader *in, const p31_source_file *file, int depth) {
    if (depth > DEEPEST_INCLUDE || ++in->includes > MOST_INCLUDES)
        return p31_fail(in->error, P31_E_LIMIT,
                        "%s is included too deeply or too often; does it include itself?", file->path);
    char *text = p31_pool_copy(in->pool, file->text);
    p31_status status = P31_OK;
    source_line line = {.path = file->path};
    size_t next = 0;
    for (char *rest = text, *each; status == P31_OK && (each = strsep(&rest, "\n")) != NULL;) {
        const p31_source_include *include = p31_include_at(file, ++line.number, &next);
        line.text = each;
        if (include) {
            end_statement(in);
            status = read_source(in, &in->files[include->file], depth + 1);
        } else if (each[0] != '#' && in->form == P31_LANGUAGE_FIXED_FORTRAN) {
            each[p31_fixed_form_length(file, each, NULL)] = '\0';
            read_fixed_line(in, &line);
        } else if (each[0] != '#') {
            read_free_line(in, &line);
        }
    }
    end_statement(in);
    return status;
}

p31_status p31_fortran_source_read(p31_pool *pool, p31_fortran_source *source, const p31_source_text *text,
                                   p31_error *error) {
    *source = (p31_fortran_source){.path = text->files.items[0].path};
    reader in = {
        .pool = pool, .source = source, .files = text->files.items, .form = text->language, .error = error};
    const p31_status status = read_source(&in, in.files, 0);
    pool->failed |= in.text.failed;
    p31_text_free(&in.text);
    return p31_pool_status(pool, status, error);
}
