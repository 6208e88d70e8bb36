// Random well-typed CP programs, as source text.
//
// Every subexpression draws from a seed of its own, which comes from its parent's. So an edit that
// gives one of them less fuel, or the seed of one of its own parts, leaves the rest of the program
// as it was, and what comes out is well typed again. That is all that shrinking needs.
#ifndef CPC_TESTS_GENERATOR_PROGRAM_H
#define CPC_TESTS_GENERATOR_PROGRAM_H

#include "support/buffer.h"
#include "tests/generator/random_type.h"

typedef enum Feature {
  FEATURE_CAST,
  FEATURE_DISTRIBUTIVE_CAST,
  FEATURE_FUNCTION_CAST,
  FEATURE_MERGED_FUNCTIONS,
  FEATURE_MERGED_FIELDS,
  FEATURE_POLYMORPHISM,
  FEATURE_DISJOINT_POLYMORPHISM,
  FEATURE_HIGHER_RANK,
  FEATURE_POLYMORPHIC_RECURSION,
  FEATURE_TRAITS,
  FEATURE_INHERITANCE,
  FEATURE_FORWARDING,
  FEATURE_NESTED_COMPOSITION,
  FEATURE_RECURSIVE_TYPE,
  FEATURE_UNION,
  FEATURE_NAMED_ARGUMENTS,
  FEATURE_RECORD_OPERATION,
  FEATURE_ARRAY,
  FEATURE_RECURSION,
  FEATURE_UNUSED_FAILURE,
  FEATURE_REFERENCE,
  FEATURE_ORDERED_EFFECT,
  FEATURE_ORDERED_SIDES,
  FEATURE_COUNTED_SIDES,
  FEATURE_OVERLAP,
  FEATURE_ARRAY_CAST,
  FEATURE_POLYMORPHIC_FIELD,
  FEATURE_TOP_LIKE_ARGUMENT,
  FEATURE_BOT_CONSTRAINT,
  FEATURE_BIASED_MERGE,
  FEATURE_NESTED_UPDATE,
  FEATURE_LATER_DEFINITION,
  FEATURE_MUTUAL_RECURSION,
  FEATURE_RECURSIVE_ALIAS,
  FEATURE_PATTERN,
  FEATURE_NESTED_PATTERN,
  FEATURE_LITERAL_PATTERN,
  FEATURE_GUARD,
  FEATURE_LET_PATTERN,
  FEATURE_ESCAPE,
  FEATURE_LEAVE,
  FEATURE_LEAVE_FROM_SIDE,
  FEATURE_LEAVE_TO_OUTER,
  FEATURE_INTERRUPTION,
  FEATURE_COMPOSITE_TEXT,
  FEATURE_COMPOSITE_EQUALITY,
  FEATURE_STRICTNESS,
  FEATURE_CHARACTER,
  FEATURE_INTERPOLATION,
  FEATURE_UNIT_PARAMETER,
  FEATURE_PUN,
  FEATURE_COUNT,
} Feature;

const char *feature_name(Feature feature);

// What a definition or a subexpression is made from. With no fuel it is as simple as can be.
typedef struct Seed {
  uint64_t bits;
  uint32_t fuel;
} Seed;

typedef struct Edit {
  uint64_t bits; // of the seed to replace
  Seed replacement;
} Edit;

typedef struct Recipe {
  uint64_t seed;
  Dialect dialect;
  VECTOR(Edit) edits; // a later one wins
} Recipe;

// A place that can be edited. The places within it follow it, up to the one numbered `end`.
typedef struct Place {
  uint64_t bits;
  Seed seed;        // after the edits
  const Type *type; // NULL unless it is an expression
  uint32_t end;
} Place;

// The names that it defines end in its seed, so several programs can share a file.
typedef struct Program {
  const char *definitions;
  const char *result;
  bool may_fail; // it has failing values that might be needed, or a leave that might come too late
  bool features[FEATURE_COUNT];
  VECTOR(Place) places;
} Program;

Program program_generate(Arena *arena, const Recipe *recipe);

#endif
