// What the older dialects ask of elaboration beyond today's rules. report/dialect.h says which of
// them has what.
#ifndef CPC_FRONTEND_OLDER_H
#define CPC_FRONTEND_OLDER_H

#include "frontend/names/elaborator.h"

// older.c

// A function of stdlib/dialects/older.lib.
Term *use_builtin(Elaborator *elaborator, Span span, const char *name);

// e \ { label : T }
Term *elaborate_restriction(Elaborator *elaborator, const Expression *expression);

// The type that `term \ name` takes out, or NULL if the name is meant as a label.
const Type *type_to_remove(Elaborator *elaborator, const Term *term, Name name);

// `super` less one field for each of the labels.
Term *without_first_fields(Elaborator *elaborator, Span span, Variable *super, Symbols labels);

// The merge of the operands, with a type in which those of type Top still show.
Term *merge_as_pairs(Site at, Terms operands);

// Whether the fields of a trait's self hide outer names. The trait is the innermost one.
bool opens_its_self(const Elaborator *elaborator, const TraitSyntax *trait);

// The type from which a function's parameters take theirs if nothing is expected. It may be NULL.
const Type *borrowed_type(Elaborator *elaborator, Name name, const Function *function);

// printed_form.c

// e.toString
Term *elaborate_show(Elaborator *elaborator, const Expression *expression);

// The text that SEDEL and the original CP print for a value.
Term *classic_text(Elaborator *elaborator, Term *value);

// A term that prints a program's result as its dialect does.
Term *print_as_dialect(Elaborator *elaborator, Term *result);

// printer_passing.c

// The function that gives the text of a value of a type variable. Until `pass_printers` binds it,
// it is free.
Variable *printer_of(Elaborator *elaborator, const Type *variable);

// Whether that can be done for this input.
bool can_pass_printers(const Elaborator *elaborator);

// Rewrites the definitions and the result, if any printer is needed.
Term *pass_printers(Elaborator *elaborator, Term *result);

#endif
