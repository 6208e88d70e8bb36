// The evaluator: the type-directed operational semantics of F+i, with sharing and a store, run
// directly on marked core. It keeps its own stack in the collected heap, so the depth of a
// program's recursion does not depend on the C stack.
#ifndef CPC_CORE_EVAL_EVAL_H
#define CPC_CORE_EVAL_EVAL_H

#include <signal.h>

#include "core/term.h"
#include "support/buffer.h"

// An operand or the result of a TERM_FOREIGN. Its type says which member counts.
typedef struct ForeignValue {
  int64_t integer;
  double real;
  bool boolean;
  const char *bytes; // need not end in NUL
  size_t length;
} ForeignValue;

typedef enum EvalStatus { EVAL_DONE, EVAL_FAILED, EVAL_INTERRUPTED } EvalStatus;

typedef struct EvalOutcome {
  EvalStatus status;
  const char *message; // of a failure, such as "division by zero"; lasts until the next call
  Span span;           // of a failure; nowhere for "stack overflow" and "out of memory"
} EvalOutcome;

// Every member may be left zero.
typedef struct EvalOptions {
  bool raw; // write a result that is a string as it is
  // Performs `call` on one argument for each of its operands. Returns NULL, or a message with which
  // the program fails. The message, or the bytes of a result, are copied as soon as it returns.
  const char *(*call_foreign)(void *context, const Term *call, const ForeignValue *arguments,
                              ForeignValue *result);
  // Is told of each step: the rule's name in the papers, what it did, and how deep it is nested.
  void (*trace)(void *context, const char *rule, const char *step, uint32_t depth);
  // For a system without longjmp: takes every outcome but EVAL_DONE, and does not return.
  void (*on_failure)(void *context, EvalOutcome outcome);
  void *context;
  uint32_t most_calls; // a lower limit on the depth of recursion, of 1,000 or more
  // Evaluation stops soon after this becomes non-zero. The caller clears it.
  const volatile sig_atomic_t *interrupt;
} EvalOptions;

// Holds definitions and cells from one call to the next, also after a failure or an interruption.
// The terms that it is given must outlive it.
typedef struct Evaluator Evaluator;

// NULL if there is no memory. All evaluators of a process must be used from one thread.
Evaluator *evaluator_new(TypeTable *types, const EvalOptions *options);
void evaluator_free(Evaluator *evaluator);

// Changes the option `raw`.
void evaluator_set_raw(Evaluator *evaluator, bool raw);

// Binds a variable for all later terms as `let` does: a value with an effect is evaluated now, and
// the variable stays unbound if that does not end well.
EvalOutcome evaluator_define(Evaluator *evaluator, const Variable *variable, const Term *value);

// Evaluates a term in full, and adds to `output` what a program with that result prints: the value
// and a line end, or nothing for (). Unless the status is EVAL_DONE, `output` stays as it was.
EvalOutcome evaluator_run(Evaluator *evaluator, const Term *term, Buffer *output);

#endif
