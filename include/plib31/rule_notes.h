/** @file What is known of the rules of the published schemas: which are defective, what each means in plain
 *  words, and whether breaking it harms an import. */
#ifndef PLIB31_RULE_NOTES_H
#define PLIB31_RULE_NOTES_H

#include "model.h"

P31_BEGIN_DECLS

/** Replaces the errors that come from a rule which contradicts its own schema by one warning for each such
 *  rule, with their count and the reason. `report` holds the findings on `model`. Fails only for lack of
 * memory, and the report may then have lost findings. */
P31_API p31_status p31_report_excuse_defects(p31_report *report, const p31_model *model, p31_error *error);

/** Appends to `plain` each finding of `report`, in the same order, with a message for people: one sentence on
 *  the instance, without the rule's text. `model` may be NULL. Fails only for lack of memory. */
P31_API p31_status p31_report_in_plain_words(p31_report *plain, const p31_report *report,
                                             const p31_model *model, p31_error *error);

/** What a broken rule does to an import into CAD. */
typedef enum p31_harm {
    P31_HARM_UNKNOWN,  /**< Nothing is recorded of this rule. */
    P31_HARM_NONE,     /**< Readers do not mind. */
    P31_HARM_POSSIBLE, /**< The shape opens, but a colour, a name, a property or a placement may be wrong. */
    P31_HARM_CERTAIN   /**< The shape is incomplete or wrong, or must be mended. */
} p31_harm;

/** For a finding with the checker's own message, not its plain one. */
P31_API p31_harm p31_finding_harm(const p31_finding *finding);

P31_END_DECLS

#endif
