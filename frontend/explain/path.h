// The way from a type down to one of its parts, so that a message can speak of that part alone.
#ifndef CPC_FRONTEND_PATH_H
#define CPC_FRONTEND_PATH_H

#include "frontend/names/elaborator.h"

typedef enum StepKind {
  STEP_FIELD,
  STEP_PARAMETER,
  STEP_RESULT,
  STEP_SELF,   // the parameter of a trait
  STEP_OUTPUT, // and its result
  STEP_ELEMENT,
} StepKind;

// The last step, and through it those before. NULL is the empty path.
typedef struct Path {
  StepKind kind;
  const Symbol *label;
  const struct Path *before;
} Path;

typedef VECTOR(const Path *) Steps;

const Path *path_extend(Arena *arena, const Path *path, StepKind kind, const Symbol *label);

// Into the result of an arrow, or into the output if it is a trait.
const Path *path_into_result(Arena *arena, const Path *path, const Type *arrow);

// From the first step on.
Steps path_steps(Arena *arena, const Path *path);

// NULL if no step is a field.
const Symbol *path_first_label(const Path *path);

// The labels that a path ends in, as the user writes them: `a.b`, or `(Add _ _).eval`. The text is
// NULL if the last step is no field. `*before` becomes what leads up to them.
const char *path_labels(Arena *arena, const Path *path, const Path **before);

// "the result of the field `f` of " and then the subject.
const char *path_describe(Arena *arena, const Path *path, const char *subject);

#endif
