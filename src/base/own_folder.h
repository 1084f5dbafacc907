/** @file Where this code was loaded from, for finding what is installed beside it. */
#ifndef P31_BASE_OWN_FOLDER_H
#define P31_BASE_OWN_FOLDER_H

#include <limits.h>
#include <stdbool.h>

/** The folder of the program or shared library that this code is part of. False when it is not known. */
bool p31_own_folder(char folder[PATH_MAX]);

#endif
