/** @file Paths as manifests and fetch.txt spell them. */
#ifndef P31_ARCHIVE_PATHS_H
#define P31_ARCHIVE_PATHS_H

#include "base/text.h"

/** The characters that BagIt 1.0 writes percent-encoded, and that sha256sum does not decode. */
#define P31_BAG_ESCAPED "%\r\n"

void p31_bag_path_escape(p31_text *text, const char *path);

/** Decodes in place: line breaks, and with `percent_too` the percent sign. */
void p31_bag_path_unescape(char *path, bool percent_too);

/** Whether a path is absolute, or starts at a home folder or a drive, or has a step `..`. */
bool p31_bag_path_leads_outside(const char *path);

/** Drops, in place, the steps that lead nowhere: `./` and a repeated slash. Returns whether it had one. */
bool p31_bag_path_simplify(char *path);

#endif
