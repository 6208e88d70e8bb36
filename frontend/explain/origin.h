// Where in the program a part of a value comes from, as far as following definitions can tell.
#ifndef CPC_FRONTEND_ORIGIN_H
#define CPC_FRONTEND_ORIGIN_H

#include "frontend/explain/path.h"

// The field that defines the last label of the path, or nowhere.
Span field_origin(Elaborator *elaborator, const Term *term, const Path *path);

// A field has the span of its label. One that is a whole literal gets that literal's span instead,
// and this keeps the label's for field_origin.
void widen_field_span(Elaborator *elaborator, Term *field, Span literal);

// The self clause of the trait that a term stands for, or nowhere.
Span self_origin(Elaborator *elaborator, const Term *trait);

// The smallest piece of the term's own text that gives it the part at the end of the path, where
// that part has the type `actual`; NULL if the part is missing.
Span narrow_span(Elaborator *elaborator, const Term *term, const Path *path, const Type *actual);

// Records that a label of `record` is used, or that a record type declares it.
void note_label_use(Elaborator *elaborator, Name label, const Term *record, const Type *type);
void note_label_declaration(Elaborator *elaborator, Name label, const Type *type);

#endif
