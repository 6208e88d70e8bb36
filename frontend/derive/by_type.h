// `toString` and `==` on any type, as core. Each compound type gets a function. Those for types
// without variables are top-level definitions, which all uses share.
#ifndef CPC_FRONTEND_BY_TYPE_H
#define CPC_FRONTEND_BY_TYPE_H

#include "frontend/derive/members.h"

// text.c

// The text of a value, in which strings are quoted.
Term *text_of(Elaborator *elaborator, Term *value);

// The same, for a program that is complete and can get no more definitions.
Term *text_of_result(Elaborator *elaborator, Term *value);

// Whether the text would unfold a recursive type, or show a collection by its contents.
bool has_hidden_text(Elaborator *elaborator, const Type *type);

// collections.c

// The array of what a map, table, set or heap holds; NULL for any other value.
Term *contents_of_collection(Elaborator *elaborator, Term *value);

// equality.c

// A function or a type variable that values of the type hold, or NULL if they can be compared.
const Type *incomparable_part(TypeTable *types, const Type *type);

// The two have one type.
Term *equality_of(Elaborator *elaborator, Span span, Term *left, Term *right);

// by_type.c, for text and equality

typedef struct Deriver Deriver;
struct Deriver {
  Elaborator *elaborator;
  Site at;
  Term *(*write)(Deriver *deriver, const Type *type); // the function for a type
  Map *shared; // the top-level functions so far; NULL if none is to be one
  Map own;
  Lets locals, top_level;
};

// The function for a type, which has the type `signature`. It is written at its first use.
Term *derived_function(Deriver *deriver, const Type *type, const Type *signature);

// Puts the functions in scope of the term that uses them.
Term *with_derived(Deriver *deriver, Term *term);

#endif
