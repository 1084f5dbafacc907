#include "findings/validator.h"

#include "findings/show.h"
#include "support/files.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>
#include <zlib.h>

const option READING_OPTIONS[] = {
    {"schema", "FILE.exp", "use this schema, and not one from $PLIB31_SCHEMA_PATH", 0},
    {"encoding", "NAME", "the code page of raw bytes in strings, such as CP1252", 0},
    {"strict", NULL, "refuse what the standard forbids but is usually read", 0},
    {0},
};

bool validator_begin(validator *checks, const arguments *given, p31_error *error) {
    *checks = (validator){
        .reading = {.strict = option_given(given, "strict"), .encoding = option_text(given, "encoding")},
        .lock = PTHREAD_MUTEX_INITIALIZER,
    };
    const char *schema = option_text(given, "schema");
    return p31_schema_set_create(&checks->reading.schemas, error) == P31_OK &&
           p31_schema_set_add_path(checks->reading.schemas, getenv("PLIB31_SCHEMA_PATH"), error) == P31_OK &&
           (!schema || p31_schema_set_override(checks->reading.schemas, schema, error) == P31_OK);
}

void validator_free(validator *checks) {
    for (size_t i = 0; i < checks->checkers.count; i++)
        p31_checker_free(checks->checkers.items[i].checker);
    free(checks->checkers.items);
    p31_schema_set_free(checks->reading.schemas);
}

static p31_checker *checker_for(validator *checks, const p31_schema *schema, p31_error *error) {
    p31_checker *checker = NULL;
    pthread_mutex_lock(&checks->lock);
    for (size_t i = 0; i < checks->checkers.count; i++)
        if (checks->checkers.items[i].schema == schema)
            checker = checks->checkers.items[i].checker;
    if (!checker && p31_checker_create(&checker, schema, &checks->checking, error) == P31_OK)
        APPEND(&checks->checkers, (known_checker){schema, checker});
    pthread_mutex_unlock(&checks->lock);
    return checker;
}

p31_status validator_check(validator *checks, const p31_model *model, p31_report *report, p31_error *error) {
    p31_checker *checker = checker_for(checks, p31_model_schema(model), error);
    const p31_status status = checker ? p31_check(checker, model, report, error) : error->status;
    return status == P31_OK ? p31_check_propositions(model, report, error) : status;
}

exit_status validator_load(const validator *checks, const char *path, p31_model **model) {
    p31_report *report = must(p31_report_create());
    p31_error error = {P31_OK};
    *model = NULL;
    p31_model_read_file(model, path, &checks->reading, report, &error);
    finding_list findings = select_findings(report, NULL);
    /* A reference to nothing is for `validate` to refuse: the file still parses. */
    for (size_t i = 0; *model && i < findings.count; i++)
        if (findings.items[i].kind != P31_FINDING_SYNTAX)
            findings.items[i].severity = P31_SEVERITY_WARNING;
    print_findings(path, &findings, true);
    exit_status status = count_errors(&findings) > 0 ? EXIT_FAULTY : EXIT_FINE;
    if (exit_status_of(error.status) > status)
        status = complain(&error);
    free(findings.items);
    if (status != EXIT_FINE) {
        p31_model_free(*model);
        *model = NULL;
    }
    p31_report_destroy(report);
    return status;
}

void warn_of_idle_encoding(const arguments *given, bool has_part21) {
    if (!has_part21 && !option_given(given, "schema"))
        warn_of_no_effect(given, "encoding", "an XML file states its own");
}

char *schema_name_of(const p31_model *model) {
    const p31_schema *schema = p31_model_schema(model);
    const char *name = schema ? p31_schema_name(schema) : p31_model_header(model, P31_HEADER_SCHEMA, 0);
    if (!name)
        return NULL;
    name += strspn(name, " ");
    return copy_span(name, strcspn(name, " {"));
}

enum { START_BYTES = 16 * 1024 };

/* Reads through gzip. Only ASCII is kept, so that byte-order marks and UTF-16 make no difference. */
static bool read_start(char start[START_BYTES], const char *path) {
    gzFile file = is_file(path) ? gzopen(path, "rbe") : NULL;
    if (!file)
        return false;
    const int size = gzread(file, start, START_BYTES - 1);
    gzclose(file);
    char *end = start;
    for (int i = 0; i < size; i++)
        if (start[i] != '\0' && isascii((unsigned char)start[i]))
            *end++ = start[i];
    *end = '\0';
    return true;
}

/* Other XML may speak of ISO 10303 too, so only the root element counts. */
static bool has_part28_root(const char *text) {
    const char *root = text + strspn(text, " \t\r\n");
    while (root && root[0] == '<' && (root[1] == '?' || root[1] == '!')) {
        const char *end = strstr(root, strncmp(root, "<!--", 4) == 0 ? "-->" : "");
        root = end ? strchr(end + 1, '<') : NULL;
    }
    if (!root || *root++ != '<')
        return false;
    const size_t prefix = strcspn(root, ": \t\r\n/>");
    root += root[prefix] == ':' ? prefix + 1 : 0;
    char *name = copy_span(root, strcspn(root, " \t\r\n/>"));
    const bool found =
        strcmp(name, "uos") == 0 || strcmp(name, "iso_10303_28") == 0 || strcmp(name, "ifcXML") == 0;
    free(name);
    return found;
}

bool has_exchange_content(const char *path) {
    static const char part21[] = "ISO-10303-21;";
    char start[START_BYTES];
    return read_start(start, path) &&
           (strncasecmp(start + strspn(start, " \t\r\n"), part21, strlen(part21)) == 0 ||
            has_part28_root(start));
}

bool is_exchange_file(const char *path) {
    static const char *const extensions[] = {".p21", ".stp",    ".step",   ".stpz",
                                             ".ifc", ".ifcxml", ".ifczip", ".p28"};
    const bool compressed = strcasecmp(extension(path), ".gz") == 0;
    char *inner = compressed ? stem(path) : copy_text(path);
    bool found = strcasecmp(extension(inner), ".xml") == 0 && is_file(path) &&
                 (access(path, R_OK) != 0 || has_exchange_content(path));
    for (size_t i = 0; i < COUNT(extensions); i++)
        found = found || strcasecmp(extension(inner), extensions[i]) == 0;
    free(inner);
    return found;
}
