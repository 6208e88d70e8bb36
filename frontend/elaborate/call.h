// A call in the middle of its elaboration, as call.c shares it with the two searches that look at
// the arguments ahead of time: for type arguments, and among the standard definitions of a name.
#ifndef CPC_FRONTEND_CALL_H
#define CPC_FRONTEND_CALL_H

#include "frontend/names/elaborator.h"

// An argument is elaborated once if that can be managed, so that nested calls take linear time.
typedef struct Operand {
  Argument syntax;
  bool is_elaborated;
  const Type *tried_with; // the expected type of the latest attempt
  Diagnostic *complaint;  // its error, if that type said too little
  uint32_t waste;         // how deeply wasted attempts were nested inside it
  const Type *made_for;   // the expected type that `term` had
  Term *term;
} Operand;

typedef struct Call {
  Elaborator *elaborator;
  const Expression *whole, *head;
  Span span;
  const Type *expected;
  Operand *operands;
  uint32_t count;
  bool has_failed;     // some argument had an error
  bool lacks_expected; // the expected type would have settled what the arguments left open
} Call;

// attempt.c

// Elaborates an argument, unless that takes an expected type that says more than this one. Then it
// leaves no trace, and gives false.
bool try_operand(const Call *call, Operand *operand, const Type *expected);

// The same, but after an error it tries the wider type. Gives the one that was used, or NULL.
const Type *try_operand_or_wider(const Call *call, Operand *operand, const Type *expected,
                                 const Type *wider);

// The argument for good: what an attempt has made of it if that fits, or else a new term.
Term *elaborate_operand(const Call *call, const Operand *operand, const Type *parameter);

// When the arguments leave a question open, the cause may be one that could not be elaborated. If
// there is one that is no lambda, this reports its error. Either way they are all given up.
bool blame_waiting_operand(Call *call);

// call.c: function @argument, with its constraint checked.
Term *apply_to_type(const Call *call, Span span, Term *function, const Type *argument, Span place);

// infer_call.c: the function applied to the types that the operands from `first` on determine.
Term *infer_type_arguments(Call *call, Term *function, uint32_t first);

// overload.c: the definition that fits the call, or NULL.
Binding *choose_overload(Call *call, Name name, Bindings overloads);

// overload.c: whether some choice for the holes, and for the type arguments of `sub`, might make it
// a subtype of `super`. It errs on the side of yes.
bool may_fit(Elaborator *elaborator, const Type *sub, const Type *super);

#endif
