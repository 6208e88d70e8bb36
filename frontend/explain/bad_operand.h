// Messages for an operator whose operands do not suit it.
#ifndef CPC_FRONTEND_BAD_OPERAND_H
#define CPC_FRONTEND_BAD_OPERAND_H

#include "frontend/names/elaborator.h"

typedef struct Operation {
  Elaborator *elaborator;
  TypeTable *types;
  const Expression *expression;
  Term *left, *right; // `right` is NULL for a prefix
} Operation;

// The left operand is at fault. A kind other than TYPE_TOP is what it must be exactly.
void explain_operand(const Operation *operation, TypeKind kind);

// The two do not go together.
void explain_operands(const Operation *operation);

// The common type of the two holds this function or type variable.
void explain_incomparable(const Operation *operation, const Type *type, const Type *part);

#endif
