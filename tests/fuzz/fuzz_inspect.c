/* Any file gets a verdict that agrees with its findings, and its shape is meshed and drawn as for the page.
 */
#include "fuzz/target.h"
#include "fuzz/token_mutator.h"
#include "inspect/page_pictures.h"

#include <stdio.h>
#include <unistd.h>

static void write_all(p31_inquiry *inquiry) {
    p31_output *output = NULL;
    require(p31_output_open_memory(&output, NULL) == P31_OK);
    p31_inspection_write(&inquiry->result, true, output);
    p31_inspection_write_json(&inquiry->result, output);
    p31_page_put_pictures(output, inquiry);
    p31_output_close(output);
}

/* The file lies alone in a folder, so that the component files that it names are never found. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    char folder[] = "/tmp/plib31-fuzz-XXXXXX", path[sizeof folder + 16];
    require(mkdtemp(folder) != NULL);
    snprintf(path, sizeof path, "%s/input.stp", folder);
    FILE *file = fopen(path, "wb");
    require(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
    p31_inquiry *inquiry = p31_inquiry_make(path, NULL, NULL, NULL);
    require(unlink(path) == 0 && rmdir(folder) == 0 && inquiry);
    const p31_inspection *result = &inquiry->result;
    require((result->verdict == P31_VERDICT_BROKEN) == (p31_report_error_count(result->findings) > 0));
    write_all(inquiry);
    p31_inspection_free(&inquiry->result);
    return 0;
}
