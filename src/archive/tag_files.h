/** @file Reading a bag's declaration and metadata, and the text of any tag file. */
#ifndef P31_ARCHIVE_TAG_FILES_H
#define P31_ARCHIVE_TAG_FILES_H

#include "archive/contents.h"

typedef struct p31_tag_text {
    char *text; /**< UTF-8, or NULL when the file is absent or a fault has been told. Free it. */
    char *rest;
    size_t line; /**< The number of the line that was last returned. */
} p31_tag_text;

/** Decodes a tag file from the encoding that the bag declares. */
p31_status p31_tag_text_read(p31_tag_text *text, p31_bag *bag, const char *name, p31_error *error);

/** The next line that is not blank, or NULL. */
char *p31_tag_text_next(p31_tag_text *text);

/** Sets the bag's version and encoding. Where they are not declared, it is read on as BagIt 1.0 in UTF-8. */
p31_status p31_bag_read_declaration(p31_bag *bag, p31_error *error);

/** Checks the form of the metadata, and notes each Payload-Oxum. */
p31_status p31_bag_read_info(p31_bag *bag, p31_error *error);

#endif
