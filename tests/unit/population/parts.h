/* Parts for the tests of the writer and the reader, and comparing them. */
#ifndef TESTS_POPULATION_PARTS_H
#define TESTS_POPULATION_PARTS_H

#include "native/population.h"
#include "populations.h"

/** A part with every kind of shape and style that its power (1 or 3) allows, in nested sets. */
p31_part *sample_part(int power, p31_units units);

p31_model *model_of(const p31_part *part);
p31_part *part_of(const p31_model *model);

/** The model as a file in memory, which the caller closes. */
p31_output *file_of(const p31_model *model, p31_encoding encoding);

/** Checks that two parts are the same but for rounding. `what` names them in a failure. */
bool check_same_part(const p31_part *got, const p31_part *expected, const char *what);

/** Checks that the part gives a file with no finding, and that the file gives the part. */
bool check_round_trip(const p31_part *part, p31_encoding encoding, const char *what);

#endif
