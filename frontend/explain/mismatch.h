// Messages for a type that is not a subtype of another.
#ifndef CPC_FRONTEND_MISMATCH_H
#define CPC_FRONTEND_MISMATCH_H

#include "frontend/explain/role.h"

// The term does not have the expected type.
void explain_mismatch(Elaborator *elaborator, const Term *term, const Type *expected, Role role);

// Neither of two branches, cases or elements has a supertype of the other's type.
void explain_unrelated(Elaborator *elaborator, const Term *later, const Term *earlier, Role role);

// None of them has a supertype of all the others, and nothing is expected.
void explain_no_common_type(Elaborator *elaborator, Terms branches, Role role);

void explain_unimplemented(Elaborator *elaborator, const TraitSyntax *trait, const Term *output,
                           const Type *signature);

// At `new`, the object does not give the trait all that it requires.
void explain_unmet_self(Elaborator *elaborator, Span span, const Term *trait, const Type *object);

// The self type of a trait does not give its parent all that it requires.
void explain_unmet_inheritance(Elaborator *elaborator, const Term *parent, const Type *self);

// The variable that the term is, if its type suggests that its definition is what has to change.
const Variable *suspect_variable(Elaborator *elaborator, const Term *term);

// What is usually missing when a value of this type turns up in place of another, or NULL.
const char *hint_for_value(Elaborator *elaborator, const Type *type);

#endif
