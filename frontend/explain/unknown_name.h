// Messages for a name, a label or a library that is not there.
#ifndef CPC_FRONTEND_UNKNOWN_NAME_H
#define CPC_FRONTEND_UNKNOWN_NAME_H

#include "frontend/names/elaborator.h"

// `head` is a variable or a constructor.
void report_unknown_term(Elaborator *elaborator, const Expression *head);
void report_unknown_type(Elaborator *elaborator, Name name);
void report_unknown_library(Elaborator *elaborator, Name name);
void report_unknown_member(Elaborator *elaborator, Name name, const Library *library);

// `holder` is the term's type, or its output if it is a trait that the operation looks into.
void report_missing_label(Elaborator *elaborator, Name label, const Term *term, const Type *holder);

// If the error since the mark is about one of a field's parameters, it is because the expected
// record type says nothing of the field's label.
void blame_label(Elaborator *elaborator, ReportMark mark, Name label, Parameters parameters,
                 const Type *record);

#endif
