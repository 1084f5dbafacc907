#include "io/unpack.h"

#include "base/error.h"
#include "base/text.h"
#include "base/utf8.h"

#include <archive.h>
#include <archive_entry.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#define ZLIB_CONST
#include <zlib.h>

enum {
    STEP = 1 << 20,
    GZIP_WINDOW_BITS = 16 + MAX_WBITS,
    /* Real files pack about five to one, and deflate can reach a thousand. */
    HIGHEST_RATIO = 200,
    ANY_RATIO_UP_TO = 64 << 20
};

static bool is_gzip(const char *start, size_t size) {
    return size >= 2 && memcmp(start, "\x1F\x8B", 2) == 0;
}

bool p31_is_compressed(const char *start, size_t size) {
    return is_gzip(start, size) ||
           (size >= 4 && (!memcmp(start, "PK\3\4", 4) || !memcmp(start, "PK\5\6", 4)));
}

static p31_status check_size(uint64_t unpacked, size_t packed, p31_error *error) {
    if (unpacked > P31_MAX_FILE_SIZE)
        return p31_fail(error, P31_E_LIMIT, "unpacked, it is larger than the limit of 4 GB");
    if (unpacked > ANY_RATIO_UP_TO && unpacked / HIGHEST_RATIO > packed)
        return p31_fail(error, P31_E_LIMIT,
                        "it unpacks to more than 64 MiB and more than %d times its size, which is the limit",
                        HIGHEST_RATIO);
    return P31_OK;
}

/* Makes room for the next step of unpacking, and gives its size. */
static p31_status make_room(p31_bytes *out, size_t packed, size_t packed_so_far, size_t *room,
                            p31_error *error) {
    *room = packed < STEP / 8 ? 8 * packed : STEP;
    const p31_status status = check_size(out->count, packed_so_far, error);
    if (status == P31_OK && !P31_RESERVE(out, out->count + *room))
        return p31_fail_memory(error);
    return status;
}

static p31_status inflate_members(p31_bytes *out, z_stream *stream, size_t size, p31_error *error) {
    for (;;) {
        size_t room;
        const p31_status status = make_room(out, size, size - stream->avail_in, &room, error);
        if (status != P31_OK)
            return status;
        stream->next_out = (Bytef *)out->items + out->count;
        stream->avail_out = (uInt)room;
        const int result = inflate(stream, Z_NO_FLUSH);
        out->count += room - stream->avail_out;
        if (result == Z_STREAM_END && !is_gzip((const char *)stream->next_in, stream->avail_in))
            return check_size(out->count, size, error);
        if (result == Z_STREAM_END)
            inflateReset(stream);
        else if (result == Z_MEM_ERROR)
            return p31_fail_memory(error);
        else if (result != Z_OK)
            return p31_fail(error, P31_E_INPUT, "the gzip data is damaged: %s",
                            stream->msg ? stream->msg : "it ends too soon");
    }
}

static p31_status gunzip(p31_bytes *out, const char *bytes, size_t size, p31_error *error) {
    z_stream stream = {.next_in = (const Bytef *)bytes, .avail_in = (uInt)size};
    if (inflateInit2(&stream, GZIP_WINDOW_BITS) != Z_OK)
        return p31_fail_memory(error);
    const p31_status status = inflate_members(out, &stream, size, error);
    inflateEnd(&stream);
    return status;
}

/* ---- ZIP ---- */

typedef enum rank { IGNORED, ANY_FILE, STEP_FILE, ROOT_FILE } rank;

static rank rank_of(struct archive_entry *entry) {
    static const char *const extensions[] = {".p21", ".stp", ".step", ".ifc", ".xml", ".ifcxml"};
    if (archive_entry_filetype(entry) != AE_IFREG)
        return IGNORED;
    const char *name = archive_entry_pathname(entry);
    if (!name) /* the locale cannot spell it */
        return STEP_FILE;
    if (strncmp(name, "__MACOSX/", strlen("__MACOSX/")) == 0)
        return IGNORED;
    if (p31_equal_nocase(name, "ISO-10303.p21"))
        return ROOT_FILE;
    const char *extension = strrchr(name, '.');
    for (size_t i = 0; extension && i < P31_COUNT(extensions); i++)
        if (p31_equal_nocase(extension, extensions[i]))
            return STEP_FILE;
    return ANY_FILE;
}

static p31_status damaged_zip(struct archive *zip, p31_error *error) {
    const char *cause = archive_error_string(zip);
    cause = cause ? cause : "it is damaged";
    int length = 0;
    while (cause[length] >= ' ' && cause[length] <= '~')
        length++;
    return p31_fail(error, P31_E_INPUT, "the ZIP archive cannot be read: %.*s", length, cause);
}

/* Only the central directory is read here, so nothing is unpacked to be passed over. */
static p31_status choose_entry(struct archive *zip, size_t *chosen, p31_error *error) {
    struct archive_entry *entry;
    rank best = IGNORED;
    size_t equals = 0;
    int result;
    for (size_t i = 0;
         (result = archive_read_next_header(zip, &entry)) == ARCHIVE_OK || result == ARCHIVE_WARN; i++) {
        const rank own = rank_of(entry);
        equals = own > best ? 1 : equals + (own == best);
        if (own > best) {
            best = own;
            *chosen = i;
        }
    }
    if (result != ARCHIVE_EOF)
        return damaged_zip(zip, error);
    if (best == IGNORED)
        return p31_fail(error, P31_E_INPUT, "the ZIP archive holds no file");
    if (equals > 1)
        return p31_fail(
            error, P31_E_INPUT,
            "the ZIP archive holds %zu files, and no one ISO-10303.p21 to start from; unpack it first",
            equals);
    return P31_OK;
}

/* Reads the entry whose header was read last. The size that it states may be false. */
static p31_status read_entry(p31_bytes *out, struct archive *zip, struct archive_entry *entry, size_t size,
                             uint64_t limit, p31_error *error) {
    const uint64_t stated = (uint64_t)archive_entry_size(entry);
    p31_status status = check_size(stated, size, error);
    size_t room;
    while (status == P31_OK &&
           (status = make_room(out, size, (size_t)archive_filter_bytes(zip, 0), &room, error)) == P31_OK) {
        if (stated > limit || out->count > limit)
            return p31_fail(error, P31_E_LIMIT, "unpacked, it is larger than the limit");
        const la_ssize_t count = archive_read_data(zip, out->items + out->count, room);
        if (count <= 0)
            return count == 0 ? P31_OK : damaged_zip(zip, error);
        out->count += (size_t)count;
    }
    return status;
}

/* NULL when the archive is damaged. */
static struct archive_entry *go_to_entry(struct archive *zip, size_t index) {
    struct archive_entry *entry = NULL;
    for (size_t i = 0; i <= index; i++) {
        const int result = archive_read_next_header(zip, &entry);
        if (result != ARCHIVE_OK && result != ARCHIVE_WARN)
            return NULL;
    }
    return entry;
}

static p31_status extract_entry(p31_bytes *out, struct archive *zip, size_t index, size_t size,
                                p31_error *error) {
    struct archive_entry *entry = go_to_entry(zip, index);
    if (!entry)
        return damaged_zip(zip, error);
    return read_entry(out, zip, entry, size, P31_MAX_FILE_SIZE, error);
}

static p31_status open_zip(struct archive **zip, const char *bytes, size_t size, p31_error *error) {
    *zip = archive_read_new();
    if (!*zip || archive_read_support_format_zip_seekable(*zip) != ARCHIVE_OK)
        return p31_fail_memory(error);
    return archive_read_open_memory(*zip, bytes, size) == ARCHIVE_OK ? P31_OK : damaged_zip(*zip, error);
}

static p31_status unzip(p31_bytes *out, const char *bytes, size_t size, p31_error *error) {
    struct archive *zip;
    size_t chosen = 0;
    p31_status status = open_zip(&zip, bytes, size, error);
    if (status == P31_OK)
        status = choose_entry(zip, &chosen, error);
    archive_read_free(zip);
    if (status != P31_OK)
        return status;
    status = open_zip(&zip, bytes, size, error);
    if (status == P31_OK)
        status = extract_entry(out, zip, chosen, size, error);
    archive_read_free(zip);
    return status;
}

p31_status p31_unzip_member(p31_bytes *out, const char *bytes, size_t size, const char *name, size_t limit,
                            p31_error *error) {
    struct archive *zip;
    p31_status status = open_zip(&zip, bytes, size, error);
    for (bool done = false; status == P31_OK && !done;) {
        struct archive_entry *entry;
        const int result = archive_read_next_header(zip, &entry);
        const bool is_read = result == ARCHIVE_OK || result == ARCHIVE_WARN;
        const char *path = is_read ? archive_entry_pathname(entry) : NULL;
        done = !is_read || (path && p31_equal_nocase(path, name));
        if (!is_read && result != ARCHIVE_EOF)
            status = damaged_zip(zip, error);
        else if (is_read && done)
            status = read_entry(out, zip, entry, size, limit, error);
    }
    archive_read_free(zip);
    return status;
}

p31_status p31_decompress(p31_bytes *out, const char *bytes, size_t size, p31_error *error) {
    return is_gzip(bytes, size) ? gunzip(out, bytes, size, error) : unzip(out, bytes, size, error);
}

/* ---- The start of a file ---- */

static bool open_zip_file(struct archive **zip, int fd) {
    enum { BLOCK = 16 << 10 };
    *zip = archive_read_new();
    return *zip && lseek(fd, 0, SEEK_SET) == 0 &&
           archive_read_support_format_zip_seekable(*zip) == ARCHIVE_OK &&
           archive_read_open_fd(*zip, fd, BLOCK) == ARCHIVE_OK;
}

static ssize_t unzip_start(char *start, size_t room, int fd) {
    struct archive *zip;
    size_t chosen = 0;
    const bool found = open_zip_file(&zip, fd) && choose_entry(zip, &chosen, NULL) == P31_OK;
    archive_read_free(zip);
    if (!found)
        return -1;
    const ssize_t count =
        open_zip_file(&zip, fd) && go_to_entry(zip, chosen) ? archive_read_data(zip, start, room) : -1;
    archive_read_free(zip);
    return count;
}

static ssize_t gunzip_start(char *start, size_t room, const char *path) {
    gzFile file = gzopen(path, "rbe");
    if (!file)
        return -1;
    const int count = gzread(file, start, (unsigned)room);
    gzclose(file);
    return count;
}

size_t p31_unpack_start(char *start, size_t room, const char *path) {
    const int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (fd < 0)
        return 0;
    ssize_t count = read(fd, start, room);
    if (count > 0 && p31_is_compressed(start, (size_t)count))
        count =
            is_gzip(start, (size_t)count) ? gunzip_start(start, room, path) : unzip_start(start, room, fd);
    close(fd);
    return count > 0 ? (size_t)count : 0;
}

/* ---- UTF-16 and UTF-32 ---- */

enum { BYTE_ORDER_MARK = 0xFEFF };

typedef struct wide_form {
    const char *name;
    size_t width;
    bool big_endian;
} wide_form;

static uint32_t unit_at(const char *bytes, const wide_form *form) {
    uint32_t unit = 0;
    for (size_t i = 0; i < form->width; i++)
        unit = unit << 8 | (unsigned char)bytes[form->big_endian ? i : form->width - 1 - i];
    return unit;
}

static const wide_form *wide_form_of(const char *start, size_t size) {
    static const wide_form forms[] = {
        {"UTF-32", 4, false}, {"UTF-32", 4, true}, {"UTF-16", 2, false}, {"UTF-16", 2, true}};
    for (size_t i = 0; size >= P31_SNIFF_SIZE && i < P31_COUNT(forms); i++) {
        const uint32_t first = unit_at(start, &forms[i]);
        if (first == BYTE_ORDER_MARK || (first > 0 && first < 0x80))
            return &forms[i];
    }
    return NULL;
}

const char *p31_wide_encoding(const char *start, size_t size) {
    const wide_form *form = wide_form_of(start, size);
    return form ? form->name : NULL;
}

p31_status p31_narrow(p31_bytes *out, const char *bytes, size_t size, p31_error *error) {
    const wide_form *form = wide_form_of(bytes, size);
    const size_t width = form->width;
    size_t at = unit_at(bytes, form) == BYTE_ORDER_MARK ? width : 0;
    if (!P31_RESERVE(out, size / 2 * 3))
        return p31_fail_memory(error);
    for (; at + width <= size; at += width) {
        uint32_t code = unit_at(bytes + at, form);
        if (code >> 10 == 0xD800 >> 10 && at + 2 * width <= size &&
            unit_at(bytes + at + width, form) >> 10 == 0xDC00 >> 10) {
            at += width;
            code = 0x10000 + ((code & 0x3FF) << 10 | (unit_at(bytes + at, form) & 0x3FF));
        }
        if (code >> 11 == 0xD800 >> 11 || code > 0x10FFFF)
            break;
        char character[P31_UTF8_MAX];
        const size_t length = p31_utf8_encode(character, code);
        memcpy(out->items + out->count, character, length);
        out->count += length;
    }
    /* Some tools append a one-byte line feed or end mark. */
    if (at < size && (size - at > 1 || (unsigned char)bytes[at] >= ' '))
        return p31_fail(error, P31_E_INPUT, "the file starts as %s, but byte %zu is not", form->name, at);
    return P31_OK;
}
