#include "base/update.h"

#include "base/error.h"
#include "base/output.h"
#include "base/text.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

p31_status p31_file_update(const char *folder, const char *name, p31_content_writer *put, const void *context,
                           p31_error *error) {
    p31_text path = {0};
    p31_text_printf(&path, "%s/%s", folder, name);
    p31_output *output = NULL;
    p31_status status = path.failed ? p31_fail_memory(error) : p31_output_open(&output, path.bytes, error);
    if (status == P31_OK)
        status = put(output, context, error);
    if (status == P31_OK && !p31_output_is_unchanged(output))
        status = p31_output_commit(output, error);
    p31_output_close(output);
    p31_text_free(&path);
    return status;
}

int p31_lock_folder(const char *folder) {
    const int lock = open(folder, O_RDONLY | O_CLOEXEC);
    if (lock >= 0)
        flock(lock, LOCK_EX);
    return lock;
}

void p31_unlock_folder(int lock) {
    if (lock >= 0)
        close(lock);
}
