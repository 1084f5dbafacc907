/** @file The two tables on the rules of the published schemas. They are data: the evaluator never sees them.
 */
#ifndef P31_VALIDATE_RULE_TABLES_H
#define P31_VALIDATE_RULE_TABLES_H

#include "plib31/rule_notes.h"

/** Which findings a row is about. One rule can fail for several causes, which the checker's message tells
 * apart.
 */
typedef struct p31_finding_case {
    const char *rule;    /**< In any letter case. "*" is any rule, and "*.name" any with that label. */
    const char *with;    /**< What the message must hold, or NULL. */
    const char *without; /**< What it must not hold, separated by '|'; or NULL. */
} p31_finding_case;

bool p31_finding_is_case(const p31_finding *finding, const p31_finding_case *which);

/** A rule that contradicts its own schema. Where it also catches a true fault, that stays an error. */
typedef struct p31_rule_defect {
    p31_finding_case which;
    const char
        *editions; /**< Those whose text has the defect, by their short names, each followed by a blank. */
    const char *entity; /**< Unless NULL, the file must hold an instance of it ... */
    const char *text;   /**< ... with a string that starts so, in any letter case; or NULL for any. */
    const char *reason;
} p31_rule_defect;

/** The table, by index from 0; NULL past its end. */
const p31_rule_defect *p31_rule_defect_at(size_t index);

typedef struct p31_rule_note {
    p31_finding_case which;
    p31_harm harm;
    /** A sentence without its full stop. A leading "@" stands for the instance. NULL keeps the checker's. */
    const char *sentence;
} p31_rule_note;

/** The first note on the finding, or NULL. */
const p31_rule_note *p31_rule_note_of(const p31_finding *finding);

/** Whether the finding is the one warning that stands for the errors of a defective rule. */
bool p31_finding_is_excused(const p31_finding *finding);

#endif
