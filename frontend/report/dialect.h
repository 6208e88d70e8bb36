// The languages that cpc reads: today's CP, and three older ones (docs/dialects.md). Nearly all of
// their differences end in frontend/dialects/, which builds the one syntax tree. Those that depend
// on types or scopes are the options here, and core sees none of them.
#ifndef CPC_FRONTEND_DIALECT_H
#define CPC_FRONTEND_DIALECT_H

#include <stdbool.h>

// From the newest to the oldest.
typedef enum DialectKind {
  DIALECT_TODAY,
  DIALECT_CP2022,
  DIALECT_CP2021,
  DIALECT_SEDEL
} DialectKind;

enum { DIALECT_COUNT = DIALECT_SEDEL + 1 };

typedef struct Dialect {
  DialectKind kind;
  const char *name;  // after `--dialect=`
  const char *title; // in a sentence

  bool allows_redefinition;  // a top-level definition hides an earlier one
  bool includes_libraries;   // each `open` reads its library again
  bool opens_self;           // in a trait's body, the fields of its self hide outer names
  bool self_defaults_to_top; // rather than to the trait's signature
  bool removes_named_types;  // `e \ T` takes out a type, if `e` has no such label
  bool traits_are_functions; // any function is a trait, and a merge of traits stays a merge
  // A merge keeps its shape: Top stays in it, and `override` takes out one field, not all.
  bool merges_are_pairs;
  // Parameters that nothing else gives types take those of the function that has their name.
  bool borrows_parameter_types;
} Dialect;

extern const Dialect dialects[DIALECT_COUNT];

// NULL if the name is NULL, or no dialect's.
const Dialect *dialect_named(const char *name);

// The chosen one, or else the one that the file's extension stands for.
const Dialect *dialect_of_file(const Dialect *chosen, const char *path);

// SEDEL and the original CP, which share a grammar and a way of printing.
static inline bool is_classic(const Dialect *dialect) {
  return dialect->kind == DIALECT_CP2021 || dialect->kind == DIALECT_SEDEL;
}

#endif
