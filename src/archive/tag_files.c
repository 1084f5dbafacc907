#include "archive/tag_files.h"

#include "base/decode.h"
#include "base/error.h"
#include "base/file.h"
#include "base/number.h"
#include "base/text.h"

#include <string.h>

#define BLANKS " \t"

enum { TAG_FILE_LIMIT = 1024 * 1024 * 1024, FIRST_WITH_BAG_INFO = 96 };

/* Without a byte-order mark, iconv would take the machine's own order. */
static const char *with_byte_order(const char *encoding, const char *bytes) {
    if (p31_equal_nocase(encoding, "UTF-16"))
        return bytes[0] == '\0' ? "UTF-16BE" : "UTF-16LE";
    if (p31_equal_nocase(encoding, "UTF-32"))
        return bytes[0] == '\0' ? "UTF-32BE" : "UTF-32LE";
    return encoding;
}

static bool has_byte_order_mark(const char *bytes) {
    return strncmp(bytes, "\xEF\xBB\xBF", 3) == 0 || strncmp(bytes, "\xFF\xFE", 2) == 0 ||
           strncmp(bytes, "\xFE\xFF", 2) == 0;
}

p31_status p31_tag_text_read(p31_tag_text *text, p31_bag *bag, const char *name, p31_error *error) {
    *text = (p31_tag_text){0};
    const p31_bag_file *file = p31_bag_find(bag, name);
    if (file && !file->regular)
        p31_bag_fault(bag, name, 0, "a link or a special file stands in place of this tag file");
    if (!file || !file->regular)
        return P31_OK;
    char *bytes;
    size_t size;
    p31_status status = p31_file_read(&bytes, &size, file->place, TAG_FILE_LIMIT, error);
    if (status != P31_OK)
        return status;
    if (strcmp(name, P31_BAG_DECLARATION) == 0 && has_byte_order_mark(bytes))
        p31_bag_fault(bag, name, 1, "it starts with a byte-order mark, which BagIt forbids here");
    p31_decoded decoded;
    status = p31_decode(&decoded, bytes, size, name, with_byte_order(bag->encoding, bytes), NULL);
    free(bytes);
    if (status == P31_E_MEMORY)
        return p31_fail_memory(error);
    if (status == P31_OK)
        text->text = text->rest = decoded.text;
    else
        p31_bag_fault(bag, name, 0, "this is not %s text, as the bag's tag files must be", bag->encoding);
    return P31_OK;
}

char *p31_tag_text_next(p31_tag_text *text) {
    for (char *line; (line = strsep(&text->rest, "\n")) != NULL;) {
        text->line++;
        if (line[strspn(line, BLANKS)] != '\0')
            return line;
    }
    return NULL;
}

/* Cuts off the blanks at both ends. */
static char *trim(char *text) {
    text += strspn(text, BLANKS);
    for (size_t end = strlen(text); end > 0 && strchr(BLANKS, text[end - 1]);)
        text[--end] = '\0';
    return text;
}

/* Reads `12.3` as two whole numbers. */
static bool parse_pair(uint64_t *first, uint64_t *second, const char *text) {
    const char *dot = strchr(text, '.');
    return dot && p31_unsigned_parse(first, text, (size_t)(dot - text)) &&
           p31_unsigned_parse(second, dot + 1, strlen(dot + 1));
}

/* The value of the declaration's next line, or NULL after a fault. */
static const char *declared(p31_bag *bag, p31_tag_text *text, const char *label, const char *example) {
    char *line = p31_tag_text_next(text);
    const size_t length = strlen(label);
    if (line && strlen(line) > length && p31_equal_nocase_n(line, label, length) && line[length] == ':')
        return trim(line + length + 1);
    p31_bag_fault(bag, P31_BAG_DECLARATION, text->line, "expected a line such as '%s: %s'", label, example);
    return NULL;
}

static void take_version(p31_bag *bag, const char *version, size_t line) {
    uint64_t major;
    uint64_t minor;
    if (!parse_pair(&major, &minor, version))
        p31_bag_fault(bag, P31_BAG_DECLARATION, line, "'%s' is no BagIt version, such as 1.0", version);
    else if (major == 0 && minor >= P31_BAGIT_OLDEST && minor <= P31_BAGIT_LAST_DRAFT)
        bag->version = (unsigned)minor;
    else if (major != 1 || minor != 0)
        p31_bag_fault(bag, P31_BAG_DECLARATION, line, "BagIt %s is not known; 0.93 to 0.97 and 1.0 are read",
                      version);
}

p31_status p31_bag_read_declaration(p31_bag *bag, p31_error *error) {
    bag->version = P31_BAGIT_RFC;
    bag->encoding = "UTF-8";
    if (!p31_bag_find(bag, P31_BAG_DECLARATION))
        p31_bag_fault(bag, P31_BAG_DECLARATION, 0, "missing: every bag declares its version in this file");
    p31_tag_text text;
    const p31_status status = p31_tag_text_read(&text, bag, P31_BAG_DECLARATION, error);
    if (!text.text)
        return status;
    const char *version = declared(bag, &text, "BagIt-Version", "1.0");
    if (version)
        take_version(bag, version, text.line);
    const char *encoding = declared(bag, &text, "Tag-File-Character-Encoding", "UTF-8");
    if (encoding && p31_is_known_encoding(encoding))
        bag->encoding = p31_arena_strdup(&bag->arena, encoding);
    else if (encoding)
        p31_bag_fault(bag, P31_BAG_DECLARATION, text.line, "the encoding '%s' is not known", encoding);
    if (p31_tag_text_next(&text))
        p31_bag_fault(bag, P31_BAG_DECLARATION, text.line, "the declaration has two lines and no more");
    free(text.text);
    return bag->encoding ? P31_OK : p31_fail_memory(error);
}

/* False when memory runs out. */
static bool take_element(p31_bag *bag, char *text, size_t line) {
    const bool strict = bag->version >= P31_BAGIT_RFC;
    char *colon = strchr(text, ':');
    if (!colon || colon == text) {
        (strict ? p31_bag_fault : p31_bag_warn)(
            bag, bag->info_name, line, "expected 'Label: value', or an indented line that continues one");
        return true;
    }
    if (strict && strchr(BLANKS, colon[-1]))
        p31_bag_warn(bag, bag->info_name, line, "BagIt 1.0 allows no blank between a label and its colon");
    *colon = '\0';
    if (!p31_equal_nocase(trim(text), "Payload-Oxum"))
        return true;
    p31_bag_size size = {.line = line};
    const char *value = trim(colon + 1);
    if (parse_pair(&size.bytes, &size.files, value))
        return P31_PUSH(&bag->stated_sizes, size);
    p31_bag_fault(bag, bag->info_name, line, "Payload-Oxum is '%s', and must be BYTES.FILES", value);
    return true;
}

p31_status p31_bag_read_info(p31_bag *bag, p31_error *error) {
    const bool early = bag->version < FIRST_WITH_BAG_INFO && p31_bag_find(bag, "package-info.txt");
    bag->info_name = early ? "package-info.txt" : P31_BAG_INFO;
    p31_tag_text text;
    p31_status status = p31_tag_text_read(&text, bag, bag->info_name, error);
    for (char *line; status == P31_OK && (line = p31_tag_text_next(&text)) != NULL;)
        if (!strchr(BLANKS, line[0]) && !take_element(bag, line, text.line))
            status = p31_fail_memory(error);
    free(text.text);
    return status;
}
