// The abstract machine behind the evaluator, and what its files share.
//
// The machine either evaluates a term in an environment, or gives a value to the innermost frame of
// the evaluation context. No function that takes a step calls back into the machine: it says what
// happens next with `machine_evaluate` or `machine_give`, and returns.
#ifndef CPC_CORE_EVAL_MACHINE_H
#define CPC_CORE_EVAL_MACHINE_H

#include <setjmp.h>

#include "core/choice.h"
#include "core/eval/value.h"

// The casts that an argument has been through in a parallel application, the latest first.
typedef struct Passage {
  const Type *from;
  const struct Passage *earlier;
} Passage;

// What a value is applied to: an argument, a type, or the label of its own fields.
typedef struct Argument {
  Thunk *thunk;        // NULL for a type or a label
  const Type *type;    // of the thunk, or the type that is given
  struct Call *call;   // what has run so far, if this is part of a parallel application
  uint32_t occurrence; // the sum of those on the way to the value
  const Passage *passage;
} Argument;

typedef enum FrameKind {
  FRAME_TERM,       // closure.term waits for its operand `index`; `value` holds the earlier ones
  FRAME_UPDATE,     // thunk waits for its value
  FRAME_CAST,       // [ ] : annotation
  FRAME_PROJECT,    // [ ], which has `type`, applied to its own label
  FRAME_SIDE,       // the left side of [ ] if `index` is 0, or else the right
  FRAME_APPLY_NEXT, // [ ] , (value • argument), where value has `type`; `index` is the depth
  FRAME_MERGE,      // value , [ ]; `index` is the depth
  FRAME_OCCURRENCE, // [ ] was given by a function or field whose occurrence is `index`
  FRAME_REMEMBER,   // [ ] is a result for the rest of a parallel application to find
} FrameKind;

typedef struct Frame {
  FrameKind kind : 8;
  bool awaits_call; // a function was called directly under it
  bool is_pure;     // it updates a thunk that was marked as having no effect
  uint32_t index;
  Value *value;
  union {
    Closure closure;
    Thunk *thunk;
    const Annotation *annotation;
    Value **result; // the start of a block, which is what keeps the block alive
    struct {
      const Type *type;
      const Argument *argument;
    };
  };
} Frame;

// A term that the evaluator has been given, with the name of its definition if it has one.
typedef struct Root {
  const Symbol *name;
  const Term *term;
} Root;

struct Evaluator {
  TypeTable *types;
  EvalOptions options;
  Value *top, *unit, *booleans[2];

  // Top-level definitions can be very many, so they are not in any environment.
  Arena arena;
  Map globals;                    // from a variable to its thunk
  const Environment *global_list; // where the collector finds them
  VECTOR(Root) roots;

  Closure control; // what to evaluate next; if there is no term, `value` is to be given
  Value *value;
  struct Segment *segment, *spare;
  uint32_t depth;       // frames in the context
  uint32_t calls;       // those of them that await a call
  uint32_t pure_frames; // and those that are pure
  uint32_t cast_depth;  // casts in progress, for the trace
  uint32_t occurrences; // how many have been handed out
  Map choices, used_leaves;

  Buffer text; // for a trace line, a number or the message of a failure
  jmp_buf escape;
  EvalOutcome outcome;
};

// machine.c: the evaluation context and sharing
void machine_push(Evaluator *evaluator, Frame frame);
void machine_evaluate(Evaluator *evaluator, const Term *term, const Environment *environment);
// The same for the body of a function. Unless that is a tail call, the recursion gets deeper.
void machine_call(Evaluator *evaluator, const Term *body, const Environment *environment);
void machine_give(Evaluator *evaluator, Value *value);
void machine_force(Evaluator *evaluator, Thunk *thunk);
// Takes steps until the context is empty.
Value *machine_run(Evaluator *evaluator);
// Call before an effect. The marking decides for the compiler too, so comparing the two cannot show
// a mark that is missing. This does.
void machine_permit_effect(Evaluator *evaluator, const Term *effect);
// Cuts short all that is in progress within the innermost shelter (core/escape.h).
void machine_unwind(Evaluator *evaluator, const Term *unwinding);
// Abandons the evaluation. `culprit` may be NULL.
_Noreturn void machine_fail(Evaluator *evaluator, const Term *culprit, const char *message);

// step.c: the reduction of terms
Thunk *suspend_term(Evaluator *evaluator, const Term *term, const Environment *environment);
void step_term(Evaluator *evaluator, const Term *term, const Environment *environment);
void step_resume(Evaluator *evaluator, const Frame *frame, Value *operand);

// apply.c: parallel application
void apply_value(Evaluator *evaluator, Typed subject, Argument argument);

// cast.c: casting
Value *cast_value(Evaluator *evaluator, Value *value, Annotation annotation);
Thunk *cast_later(Evaluator *evaluator, Thunk *thunk, Annotation annotation);
Typed select_leaves(Evaluator *evaluator, Typed merge, Positions leaves);

// occurrence.c: telling a function that was split from one that was merged with itself
Value *value_occurring(Evaluator *evaluator, Value *value, uint32_t occurrence);
// A part that is taken out of a value carries that value's occurrence with it.
Value *part_of(Evaluator *evaluator, const Value *whole, Value *part);
// The value with a new occurrence, so that none of its functions is one call with a copy elsewhere.
Value *value_set_apart(Evaluator *evaluator, Value *value);
// A later operand of a merge, with an occurrence of its own if it needs one.
Value *value_merged(Evaluator *evaluator, const Term *merge, Value *operand);
// Tells apart the casts of an argument that can give different values.
uint32_t passage_choices(Evaluator *evaluator, const Passage *passage, const Type *parameter);

// primitive.c: operators, the store and foreign calls
void step_primitive(Evaluator *evaluator, const Term *term, Value *first, Value *second);
Value *step_foreign(Evaluator *evaluator, const Term *term, const Value *operands);

// culprit.c: the messages of two failures, with names. `value` may be NULL.
const char *describe_overflow(Evaluator *evaluator, const Frame *frames, uint32_t count);
const char *describe_cycle(Evaluator *evaluator, const Term *value);

// trace.c: values and steps as text
void print_value(Buffer *output, const Value *value);
// Reports a rule. In the format, each of %v %a %e %t %l stands for a Value, a Thunk, a
// Term, a Type or a Symbol.
void trace_rule(Evaluator *evaluator, const char *rule, const char *format, ...);
#define TRACE(evaluator, ...)                                                                      \
  ((evaluator)->options.trace ? trace_rule(evaluator, __VA_ARGS__) : (void)0)

#endif
