/** @file Saying why a rule is broken, in terms of its own text and the values that it met. */
#ifndef P31_CHECK_RULES_EXPLAIN_H
#define P31_CHECK_RULES_EXPLAIN_H

#include "base/text.h"
#include "check/rules/rule.h"

/** Appends a value, cut short if it is long: `2.5`, `'a'`, `#12 line`, `[1, 2]`. */
void p31_show(p31_machine *m, p31_text *out, p31_datum value);

/** Appends a piece of the schema on one line, cut to about `room` bytes. */
void p31_show_source(p31_machine *m, p31_text *out, p31_span span, size_t room);

/** Appends the reason why a rule that was just evaluated in `frame` is broken. Returns an instance that a
 *  query selected and should not have, or `?`. Leaves no fault but lack of memory or of stack. */
p31_datum p31_explain(p31_machine *m, p31_text *out, const p31_rule *rule, p31_datum *frame);

#endif
