/* Any bytes are taken or refused as a library's description, and no family that is taken leaves its folder.
 */
#include "fuzz/as_file.h"
#include "publish/description.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    const memory_file file = as_file(bytes, size);
    const p31_publication_options options = {0};
    p31_pool pool = {0};
    p31_mistakes mistakes = {.options = &options, .path = file.path, .pool = &pool};
    p31_said_library library;
    p31_error error;
    const p31_status status = p31_read_description(&library, &mistakes, &error);
    require(status == P31_OK ? library.families.count > 0 : error.message[0] != '\0');
    for (size_t i = 0; status == P31_OK && i < library.families.count; i++) {
        const p31_said_family *family = &library.families.items[i];
        require(family->program.text && family->table.text && family->views.count > 0);
        require(*family->id && *family->id != '.' && !strchr(family->id, '/'));
    }
    p31_pool_free(&pool);
    close(file.fd);
    return 0;
}
