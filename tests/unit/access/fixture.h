/* A schema with one of each thing, and a population of it. */
#ifndef TESTS_UNIT_ACCESS_FIXTURE_H
#define TESTS_UNIT_ACCESS_FIXTURE_H

#include "plib31/browser.h"
#include "plib31/builder.h"
#include "support/test.h"

#define SHOP_DATA                                                             \
    "#1=BOLT('b',.STEEL.,MM(2.5),.T.,(1.,2.),10.000000000000000000000001);\n" \
    "#2=WASHER('w',$,COUNTED(3),*);\n"                                        \
    "#3=(BOLT((3.,4.),8.)COATED('zinc')PART('c',.T.,#1,.U.));\n"              \
    "#4=KIT((#1,#2,#1));\n"                                                   \
    "#5=LINK(#6);\n"                                                          \
    "#6=LINK(#5);\n"

/** It lasts as long as the program. */
const p31_schema *shop_schema(void);

/** `sections` is all between the header and the end. */
p31_model *read_sections(const char *sections, bool with_schema);

/** The same part of the model's file; valid until the next call. */
const char *written_sections(const p31_model *model);

#endif
