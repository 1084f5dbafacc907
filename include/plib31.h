/** @file All of plib31. */
#ifndef PLIB31_H
#define PLIB31_H

#include "plib31/base.h"
#include "plib31/bimdump.h"
#include "plib31/browser.h"
#include "plib31/builder.h"
#include "plib31/check.h"
#include "plib31/definition.h"
#include "plib31/diff.h"
#include "plib31/evaluate.h"
#include "plib31/export.h"
#include "plib31/family.h"
#include "plib31/interface.h"
#include "plib31/lint.h"
#include "plib31/model.h"
#include "plib31/number.h"
#include "plib31/output.h"
#include "plib31/program.h"
#include "plib31/propositions.h"
#include "plib31/report.h"
#include "plib31/schema.h"
#include "plib31/summary.h"
#include "plib31/table.h"
#include "plib31/term.h"
#include "plib31/units.h"
#include "plib31/validate.h"
#include "plib31/view.h"
#include "plib31/xsd.h"

#endif
