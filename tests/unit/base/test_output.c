#include "base/file.h"
#include "base/output.h"
#include "support/heap.h"
#include "support/test.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

static p31_status replace_with(const char *path, const char *text) {
    p31_output *output;
    p31_status status = p31_output_open(&output, path, NULL);
    if (status == P31_OK) {
        p31_output_printf(output, "%s", text);
        status = p31_output_commit(output, NULL);
    }
    p31_output_close(output);
    return status;
}

TEST(output, leaves_the_old_file_until_it_is_committed) {
    const char *path = test_write_file("kept", "old");
    p31_output *output;
    REQUIRE(p31_output_open(&output, path, NULL) == P31_OK);
    p31_output_puts(output, "new");
    CHECK_INT(p31_output_sync(output, NULL), P31_OK);
    p31_output_close(output);
    CHECK_TEXT(test_read_file(path, NULL), "old");
}

TEST(output, replaces_the_target_of_a_link_and_keeps_its_mode) {
    const char *target = test_write_file("target", "old");
    REQUIRE(chmod(target, 0640) == 0 && symlink(target, test_path("link")) == 0);
    CHECK_INT(replace_with(test_path("link"), "new"), P31_OK);
    struct stat info;
    CHECK(stat(target, &info) == 0 && (info.st_mode & 0777) == 0640);
    CHECK_TEXT(test_read_file(target, NULL), "new");
}

TEST(output, reports_a_full_disk_and_a_missing_folder) {
    CHECK_INT(replace_with("/dev/full", "text"), P31_E_SYSTEM);
    p31_output *output;
    p31_error error;
    CHECK_INT(p31_output_open(&output, test_path("absent/file"), &error), P31_E_SYSTEM);
    CHECK_CONTAINS(error.message, "absent/file: No such file");
}

TEST(output, compresses_what_zlib_reads_back) {
    enum { LINES = 50000 };
    static char text[LINES * 6 + 2];
    p31_output *output;
    REQUIRE(p31_output_open(&output, test_path("a.gz"), NULL) == P31_OK);
    CHECK_INT(p31_output_gzip(output, NULL), P31_OK);
    for (int i = 0; i < LINES; i++)
        p31_output_printf(output, "%05d\n", i);
    CHECK_INT(p31_output_commit(output, NULL), P31_OK);
    p31_output_close(output);
    gzFile file = gzopen(test_path("a.gz"), "rb");
    CHECK_INT(gzread(file, text, sizeof text - 1), LINES * 6);
    CHECK(!gzdirect(file));
    CHECK_CONTAINS(text, "49998\n49999\n");
    gzclose(file);
}

static p31_status replace_file(void *path) {
    return replace_with(path, "new");
}

TEST(output, survives_each_failed_allocation) {
    const char *path = test_write_file("replaced", "old");
    test_fail_each_allocation(replace_file, (void *)path);
    CHECK_TEXT(test_read_file(path, NULL), "new");
}

TEST(file, refuses_input_past_the_limit) {
    char *bytes;
    size_t size;
    CHECK_INT(p31_file_read(&bytes, &size, test_write_file("five", "12345"), 4, NULL), P31_E_LIMIT);
    CHECK_INT(p31_file_read(&bytes, &size, "/dev/zero", 1000, NULL), P31_E_LIMIT);
}
