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
  bool is_narrow;  // fewer labels, so that parts meet more often
  uint32_t names;  // how many have been made up
  Map buildable;
} Chooser;

uint64_t random_bits(uint64_t *state);
uint32_t random_below(Chooser *chooser, uint32_t bound);
bool random_chance(Chooser *chooser, uint32_t percent);
#define RANDOM_ITEM(chooser, array) (array)[random_below(chooser, sizeof(array) / sizeof *(array))]

const Symbol *random_label(Chooser *chooser);
// The label under which a recursive type has its variable left of an arrow.
const Symbol *binary_method(Chooser *chooser);
const Type *fresh_type_variable(Chooser *chooser, const Type *constraint);

// Unless the dialect is wild, the type is buildable.
const Type *random_type(Chooser *chooser, uint32_t depth);

// `left & right` or `left | right`, or `left` alone if they would overlap where they should not.
const Type *join_if_allowed(Chooser *chooser, TypeKind kind, const Type *left, const Type *right);

const Type *random_top_like(Chooser *chooser);

// A record, an array or a function around `inner`.
const Type *random_shape(Chooser *chooser, const Type *inner);

// A type with the labels and arrows of some part of this one, around something else.
const Type *random_sibling(Chooser *chooser, const Type *type);

// An intersection of siblings: merged functions, fields with one label, or arrays.
const Type *random_siblings(Chooser *chooser, uint32_t depth);

// variant.c

typedef enum Direction { BELOW = -1, SAME = 0, ABOVE = 1 } Direction;

// A subtype, an equivalent type or a supertype. It is derived by the declarative rules, without
// asking the subtyping algorithm, and need not be buildable.
const Type *random_variant(Chooser *chooser, const Type *type, Direction direction);

// A supertype in which parts are repeated or share a union: `A & B` may give `(A | B) & (B | A)`.
const Type *random_blend(Chooser *chooser, const Type *type);

// buildable.c

// Whether the generator can write a value of this type and of each type within it: an intersection
// has disjoint sides or a source, and a polymorphic function first takes a value of its variable.
bool is_buildable(Chooser *chooser, const Type *type);

// A buildable subtype of an intersection whose sides overlap, or NULL. Where there are several,
// `first` decides which.
const Type *disjoint_source(Chooser *chooser, const Type *type, uint32_t first);

bool may_merge(Chooser *chooser, const Type *left, const Type *right);

// Whether the type, or one within it, is of one of the kinds whose bits are set.
bool type_contains(const Type *type, uint32_t kinds);

#endif
