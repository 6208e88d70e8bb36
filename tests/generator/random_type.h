// Random types, for the property tests and for the generator of programs.
#ifndef CPC_TESTS_GENERATOR_RANDOM_TYPE_H
#define CPC_TESTS_GENERATOR_RANDOM_TYPE_H

#include "core/type.h"

typedef enum Dialect {
  DIALECT_PORTABLE, // what CP-next's interpreter has too
  DIALECT_FULL,     // all that a program can build values of
  DIALECT_WILD,     // also Bot and intersections that overlap
} Dialect;

typedef struct Chooser {
  uint64_t state; // any value will do as a seed
  Dialect dialect;
  TypeTable *types;
  SymbolTable *symbols;
  Types variables; // the type variables in scope
  bool is_pure;    // no Ref, since making a cell is an effect
  uint32_t names;  // how many have been made up
} Chooser;

uint64_t random_bits(uint64_t *state);
uint32_t random_below(Chooser *chooser, uint32_t bound);
bool random_chance(Chooser *chooser, uint32_t percent);
#define RANDOM_ITEM(chooser, array) (array)[random_below(chooser, sizeof(array) / sizeof *(array))]

const Symbol *random_label(Chooser *chooser);
const Type *fresh_type_variable(Chooser *chooser, const Type *constraint);

// Unless the dialect is wild, the type is buildable.
const Type *random_type(Chooser *chooser, uint32_t depth);

typedef enum Direction { BELOW = -1, SAME = 0, ABOVE = 1 } Direction;

// A subtype, an equivalent type or a supertype. It is derived by the declarative rules, without
// asking the subtyping algorithm, and need not be buildable.
const Type *random_variant(Chooser *chooser, const Type *type, Direction direction);

// Whether the generator can write a value of this type and of each type within it: the sides of an
// intersection are disjoint, and a polymorphic function first takes a value of its type variable.
bool is_buildable(Chooser *chooser, const Type *type);

bool may_merge(Chooser *chooser, const Type *left, const Type *right);

// Whether the type, or one within it, is of one of the kinds whose bits are set.
bool type_contains(const Type *type, uint32_t kinds);

#endif
