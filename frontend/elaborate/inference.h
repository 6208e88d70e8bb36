// Type arguments that a call leaves out, inferred locally (after Pierce and Turner). Matching the
// parameters against the arguments gives each unknown lower and upper bounds, and the least type
// within them is chosen. The result is only a proposal: the call is then checked like any other.
#ifndef CPC_FRONTEND_INFERENCE_H
#define CPC_FRONTEND_INFERENCE_H

#include "frontend/names/elaborator.h"

typedef struct Bounds {
  Types lower, upper;
} Bounds;

typedef struct Unknown {
  const Type *variable;
  Bounds given;  // by the arguments
  Bounds wished; // by the type that is expected of the call
  // Members of an argument that a fixed member of the parameter's union would take by losing parts.
  const Type *absorbed;
  const Type *offered; // to the lambda that is being matched
  bool is_vacuous;     // an argument has no value of this type, so Bot will do
} Unknown;

typedef struct Inference {
  Elaborator *elaborator;
  VECTOR(Unknown) unknowns;
  Map matched;
} Inference;

// Puts an unknown for each leading `forall`, and gives what is under them.
const Type *inference_start(Inference *inference, Elaborator *elaborator, const Type *type);

// Learns from `argument <: parameter`, and from the wish that `result <: expected`.
void inference_give(Inference *inference, const Type *parameter, const Type *argument);
void inference_wish(Inference *inference, const Type *result, const Type *expected);

// The same as `inference_give`, for a lambda that may have been told its parameters by the
// solutions so far. Where it only repeats one of those, that is no bound.
void inference_give_lambda(Inference *inference, const Type *parameter, const Type *lambda);

// How much a solution listens to the expected type.
typedef enum Trust {
  TRUST_ARGUMENTS, // not at all
  TRUST_BOTH,      // where the arguments leave a choice that matters, or say nothing
  TRUST_EXPECTED,  // wherever the arguments allow it
  TRUST_FOLDING,   // also where they would have to be folded into it
} Trust;

// NULL if nothing is known yet.
const Type *inference_solve(const Inference *inference, const Unknown *unknown, Trust trust);

// The type with the solutions put in, and `hole` for the unknowns that have none.
const Type *inference_apply(const Inference *inference, const Type *type, Trust trust);

// A polymorphic term at the instance that the expected type asks for. If there is none, or the
// expected type is polymorphic itself, this is the term as it was.
Term *instantiate_towards(Elaborator *elaborator, Term *term, const Type *expected);

#endif
