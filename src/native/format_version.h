/** @file The format that the header of a native file names. */
#ifndef P31_NATIVE_FORMAT_VERSION_H
#define P31_NATIVE_FORMAT_VERSION_H

#include "plib31/model.h"

/** Takes P31_FORMAT_VERSION. */
#define P31_LATER_RELEASE_MESSAGE \
    "the file is of a later release: its header names a format after %d; a later plib31 is needed"

bool p31_is_of_later_release(const p31_model *model);

#endif
