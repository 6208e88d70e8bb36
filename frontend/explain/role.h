// The part that a value plays in a rule, by which a message names it.
#ifndef CPC_FRONTEND_ROLE_H
#define CPC_FRONTEND_ROLE_H

#include "frontend/names/elaborator.h"

typedef enum RoleKind {
  ROLE_ANNOTATED,
  ROLE_FIX_BODY,
  ROLE_CONDITION,
  ROLE_GUARD,
  ROLE_AND_OPERAND,
  ROLE_OR_OPERAND,
  ROLE_FOLDED,
  ROLE_UNFOLDED,
  ROLE_FORWARDED,
  ROLE_UPDATED,
  ROLE_ASSIGNED,
  ROLE_INDEX,
  ROLE_BRANCH,
  ROLE_CASE,
  ROLE_ELEMENT,
  ROLE_ARRAY,
  ROLE_ARGUMENT,  // of `callee`
  ROLE_BODY,      // of `definition`
  ROLE_NEW_FIELD, // `label`, in an update
} RoleKind;

typedef struct Role {
  RoleKind kind;
  union {
    const Expression *callee;
    const Definition *definition;
    const Symbol *label;
  };
} Role;

static inline Role role(RoleKind kind) { return (Role){.kind = kind}; }

// "the condition", "this branch" or "the argument of `f`".
const char *role_in_words(Elaborator *elaborator, Role role);

// "`f`", or "this function".
const char *callee_name(Elaborator *elaborator, const Expression *head);

#endif
