/** @file The informal propositions of ISO 13584-31: what a view must satisfy that no EXPRESS rule can say. */
#ifndef PLIB31_PROPOSITIONS_H
#define PLIB31_PROPOSITIONS_H

#include "model.h"
#include "report.h"

P31_BEGIN_DECLS

/** Whether the model is bound to a schema named `api_abstract_schema`. */
P31_API bool p31_model_is_native(const p31_model *model);

/** Appends to `report`, ordered by line and instance, a finding of kind P31_FINDING_GEOMETRY for each
 *  proposition that an instance breaks. Call it after p31_check: an instance whose geometry cannot be read
 *  because it breaks a rule is passed over. Does nothing unless the model is native. Fails only for lack of
 *  memory. */
P31_API p31_status p31_check_propositions(const p31_model *model, p31_report *report, p31_error *error);

P31_END_DECLS

#endif
