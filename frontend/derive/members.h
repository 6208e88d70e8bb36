// Looking inside a type for what its value holds, and the few core forms that derived code shares.
#ifndef CPC_FRONTEND_MEMBERS_H
#define CPC_FRONTEND_MEMBERS_H

#include "core/choice.h"
#include "frontend/names/elaborator.h"

// The next step inside a type: its union to switch on, or else its `fix` to unfold.
typedef struct Opening {
  const Type *atom; // NULL if there is neither
  const Type *rest; // the other parts of an intersection; may be NULL
} Opening;
Opening opening_of(TypeTable *types, const Type *type);

// The type, once a member or the unfolding has taken the place of the atom.
const Type *opened_type(TypeTable *types, Opening opening, const Type *inner);

// The members of a union, indexed so that a wide one is not searched for each pattern.
typedef struct Members {
  Types all;
  Map by_label;         // to Positions
  Positions unlabelled; // those whose labels are not known until they are opened
} Members;
const Members *members_of(Elaborator *elaborator, const Type *type);

// The members that may have all of these labels, and perhaps some more.
Positions members_with(Elaborator *elaborator, const Members *members, Symbols labels);

// The members that are strictly below one, and that its case would therefore catch.
Positions members_below(Elaborator *elaborator, const Members *members, uint32_t member);

// A switch that runs exactly the case of the member that is held. There is one for each, in order.
Term *switch_on_member(Elaborator *elaborator, Site at, Term *subject, Terms cases);

// switch first case Top => second
Term *evaluate_before(Site at, Term *first, Term *second);

// A number, a string, a truth value or `()`.
Term *literal_term(Site at, const Expression *literal);

// index == #array
Term *is_at_end(Site at, Variable *array, Variable *index);

#endif
