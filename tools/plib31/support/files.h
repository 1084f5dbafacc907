/** @file Paths, folders and small files. A returned string is the caller's to free unless it is const. */
#ifndef TOOL_SUPPORT_FILES_H
#define TOOL_SUPPORT_FILES_H

#include "support/memory.h"

/** What follows the last slash. */
const char *base_name(const char *path);

/** The base name's last dot and what follows it, or "". */
const char *extension(const char *path);

/** The base name without its extension. */
char *stem(const char *path);

/** What precedes the base name; "." when nothing does. */
char *folder_of(const char *path);

char *join_path(const char *folder, const char *name);

/** The path in a form that another program cannot take for an option or a response file. */
char *path_as_argument(const char *path);

/** The folder that holds the running command. */
char *command_folder(void);

bool is_folder(const char *path);
bool is_file(const char *path);

/** Fails with P31_E_USAGE when `output` is one of the `inputs`: by name, or through a symbolic or hard link.
 */
bool spares_inputs(const char *output, const string_list *inputs, p31_error *error);

/** Whether `text` is in the first 4 KiB of a regular file. */
bool file_start_has(const char *path, const char *text);

/** Creates a folder and those above it, as far as they are missing. */
bool make_folders(const char *path, p31_error *error);

/** Removes a folder that this command made, with its content. */
void remove_tree(const char *path);

/** Adds the paths of all but folders under `folder`, in byte order of their names at each level. A link to a
 *  folder is listed and not followed. */
bool list_files(string_list *paths, const char *folder, bool hidden_too, p31_error *error);

/** Reads up to `limit` bytes and terminates them; NULL on failure. `size` may be NULL. */
char *read_file(const char *path, size_t limit, size_t *size, p31_error *error);

/** Replaces a file in one step. */
bool write_file(const char *path, const void *bytes, size_t size, p31_error *error);

/** Writes to a descriptor until all is written. */
bool write_fully(int fd, const void *bytes, size_t size);

#endif
