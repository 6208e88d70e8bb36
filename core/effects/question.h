// Questions to the effect analysis, for warnings and editors: can this have an effect, and why?
#ifndef CPC_CORE_EFFECTS_QUESTION_H
#define CPC_CORE_EFFECTS_QUESTION_H

#include "core/effects.h"

typedef enum QuestionKind {
  // Of a term: whether it is evaluated where it stands, in any use of the definitions around it.
  // It may be the body of a function that never runs.
  QUESTION_EVALUATION,
  // Of a term or a variable: whether calling it can have an effect, with any number of arguments
  // that have none.
  QUESTION_CALL,
} QuestionKind;

typedef VECTOR(const Term *) Chain;

typedef struct Question {
  QuestionKind kind;
  const void *subject;
  VECTOR(const Symbol *) labels; // what is called is the field that these lead to
  bool includes_objects;         // calling a trait counts with the fields and methods that it gives

  bool has_effect;
  // The calls and projections that lead to the effect, outermost first, and then the effect.
  Chain chain;
  // If it has the effect only in some uses: the variable that makes one of them, and those that
  // make the use of the definitions around that, innermost first.
  Chain uses;

  struct Question *next; // about the same subject
} Question;

typedef VECTOR(Question *) Questions;

// Which effects a question is about.
typedef enum Concern {
  CONCERN_ALL,
  CONCERN_CHANGES, // not making or reading a cell, which nobody misses if it does not happen
} Concern;

// Answers questions about an unmarked program, which may have free variables. A definition that
// holds a subject is judged as if it were used.
void effects_answer(TypeTable *types, const Term *program, Questions questions, Concern concern);

#endif
