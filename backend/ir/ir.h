// The intermediate representation: untyped A-normal form in which every thunk, force and allocation
// is written out. What holds in it:
//
// - A variable is bound once, by a statement or as a parameter, and is in scope for the rest of its
//   block. The members of a group are in scope in one another too.
// - Statements run in order. Only a function's or a thunk's body is delayed.
// - A value may be a thunk unless it `is_evaluated`. What looks inside an operand needs it
//   evaluated, and what only stores it or passes it on takes either.
// - Types, casts and merges are gone. How a value is represented is found by
// backend/analysis/flow.h
//   from where it goes, so no pass has to keep that up to date.
//
// A merge of functions, or of fields with one label, is one function or thunk that runs all its
// sides. A later cast may drop a side, which must then not run. So merges and casts start out as
// STATEMENT_GLUE, and backend/sides/ gives them code before any other pass but the simplifier runs.
// A closure that a cast still has to take apart then is *fused*: it has a nonzero `fusion` that
// says what its sides are, and it keeps them as operands.
//
// In the body of a STATEMENT_TRY, and in the functions that it calls, a statement may *give up*.
// Control then goes to the `otherwise` block of that STATEMENT_TRY.
//
// A call or a force that reaches outside the program may also *leave* (core/escape.h). Control then
// goes to the end of a STATEMENT_IF around it, here or in a caller, whose other branch is empty.
#ifndef CPC_BACKEND_IR_IR_H
#define CPC_BACKEND_IR_IR_H

#include "backend/ir/operator.h"
#include "core/term.h"

typedef struct Value Value;
typedef struct Statement Statement;
typedef struct Block Block;
typedef VECTOR(Value *) Values;
typedef VECTOR(Statement *) Statements;

typedef enum ValueKind {
  VALUE_VARIABLE,
  VALUE_INTEGER, // also a Bool, a () or a Top
  VALUE_REAL,
  VALUE_STRING,
  VALUE_NOTHING, // stands for a value that nothing will look at
} ValueKind;

// What backend/passes/census.h counts for a variable.
typedef struct Usage {
  uint32_t count;
  uint32_t calls;
  bool is_in_function; // some use is inside a function that the variable is bound outside of
  bool is_consumed;    // some use forces it, or joins it to more strings
  Block *sole_child;   // the block within its own that holds every use, if there is one
} Usage;

struct Value {
  ValueKind kind;
  bool is_evaluated;
  bool is_postponed; // by the simplifier
  uint32_t id;       // of a variable: an index for the tables of passes
  const char *name;
  Statement *definition; // NULL for a parameter
  Block *block;
  union {
    int64_t integer;
    double real;
    struct {
      const char *bytes;
      size_t length;
    } string;
    Usage usage;
  };
  // For the simplifier, which works on two generations of variables at once.
  Value *replacement, *forced;
};

typedef enum StatementKind {
  STATEMENT_OPERATE,  // results = operation(operands)
  STATEMENT_FOREIGN,  // result = the C function of `foreign`(operands)
  STATEMENT_CALL,     // results = operands[0](operands[1..])
  STATEMENT_FORCE,    // result = the value of operands[0]
  STATEMENT_RECORD,   // result = (operands)
  STATEMENT_FIELD,    // result = field `index` of operands[0]
  STATEMENT_VARIANT,  // result = operands[0] with the tag `index`
  STATEMENT_TAG,      // result = the tag of operands[0]
  STATEMENT_PAYLOAD,  // result = what operands[0] holds, given that its tag is `index`
  STATEMENT_ARRAY,    // result = [operands]
  STATEMENT_FUNCTION, // result = \parameters -> body
  STATEMENT_THUNK,    // result = body, when it is first forced
  STATEMENT_GLUE,     // result = the closure that `route` makes of its callees, the operands
  STATEMENT_IS_FUSED, // result = whether operands[0] was made with `fusion`
  STATEMENT_SIDE,     // result = side `index` of operands[0], given that it was
  STATEMENT_IF,       // results = if operands[0] then body else otherwise
  STATEMENT_TRY,      // result = body, or if that gives up, otherwise
  STATEMENT_PEEK,     // result = the value of operands[0]; gives up if that would run a thunk
  STATEMENT_GUARD,    // gives up unless operands[0]
  STATEMENT_GROUP,    // the statements of body: allocations that refer to one another
  STATEMENT_INLINE,   // results = body; how a pass puts several statements in the place of one
  STATEMENT_FAIL,     // `undefined`
} StatementKind;

// What the program wrote that an allocation is there for.
typedef enum Origin { ORIGIN_SOURCE, ORIGIN_MERGE, ORIGIN_CAST } Origin;

// Whether the place where a thunk is made may run it at once, as runtime/cp_trial.h says.
typedef enum SiteKind { SITE_NONE, SITE_LEARNER, SITE_ACCUMULATOR } SiteKind;

struct Statement {
  StatementKind kind;
  Origin origin;
  SiteKind site;
  bool is_pure;      // a thunk that core has judged to have no effect
  bool is_impure;    // one that it has judged to have one
  bool is_never_cut; // a thunk that no leave can pass through
  bool is_recursive; // a member of a group
  bool is_kept;      // a function that a debugger must find, so it is not inlined
  bool may_give_up;  // a call that may; a STATEMENT_TRY that has such calls
  bool cannot_fail;  // an index that is known to be within bounds where it stands
  bool is_part;      // a function that backend/passes/outline.c has cut out of its owner
  bool is_tail;      // its results are its owner's, and nothing comes after it; set with `owner`
  // A thunk that backend/analysis/generations.h is about.
  bool is_generation;
  uint32_t id;
  uint32_t index;
  // Of a variant with several payloads, which backend/passes/tags.c makes: which of them is loaded,
  // and how far the place of the first in its class is from that of the tag.
  uint32_t position, payload_shift;
  uint32_t fusion;
  uint32_t size; // of a function: its statements, at any depth
  uint32_t work; // of a closure: the statements that it runs itself and that are work
  uint32_t fuel; // of a thunk that a trial can reach: what running it burns
  union {
    Operator operation;
    const Term *foreign;
  };
  const struct CpRoute *route;
  Span span;
  Values results, operands, parameters;
  Block *body, *otherwise;
  // The function or thunk that runs it; NULL at the top level. Set by backend/analysis/flow.h.
  Statement *owner;
};

struct Block {
  Statements statements;
  Values results;
  // For a walk that is inside the block.
  bool is_open;
  uint32_t function_depth;
  Block *current_child;
  Statements arrivals;
};

typedef struct Program {
  Arena *constants; // outlives every generation of the program
  Arena arena;      // holds this generation
  Block *body;
  uint32_t value_count, statement_count;
  bool may_cut_thunks; // as backend/analysis/leaving.h says
} Program;

static inline bool value_is_variable(const Value *value) { return value->kind == VALUE_VARIABLE; }

// The statement that binds a value, if it is of this kind.
static inline Statement *value_made_by(const Value *value, StatementKind kind) {
  return value->definition && value->definition->kind == kind ? value->definition : NULL;
}

static inline Value *statement_result(const Statement *statement) {
  return statement->results.items[0];
}

static inline Value *statement_operand(const Statement *statement, uint32_t index) {
  return statement->operands.items[index];
}

// Of what a C function takes or gives.
Sort sort_of_type(const Type *type);

// A function or a thunk.
static inline bool statement_is_closure(const Statement *statement) {
  return statement->kind == STATEMENT_FUNCTION || statement->kind == STATEMENT_THUNK;
}

// It makes a new cell.
bool statement_is_cell(const Statement *statement);

// It adds one element to an array. The statement may be NULL.
bool statement_is_push(const Statement *statement);

// It runs one of its two blocks.
static inline bool statement_is_choice(const Statement *statement) {
  return statement->kind == STATEMENT_IF || statement->kind == STATEMENT_TRY;
}

// It builds an object and looks at nothing, so it can be a member of a group.
static inline bool statement_is_allocation(const Statement *statement) {
  return statement_is_closure(statement) || statement->kind == STATEMENT_RECORD ||
         statement->kind == STATEMENT_VARIANT || statement->kind == STATEMENT_ARRAY ||
         statement->kind == STATEMENT_GLUE;
}

// It is likely to stay and to become code, unlike an allocation that may be static data and a load
// that may be folded.
static inline bool statement_is_work(const Statement *statement) {
  return !statement_is_allocation(statement) && statement->kind != STATEMENT_GROUP &&
         statement->kind != STATEMENT_FIELD && statement->kind != STATEMENT_FORCE;
}

// No function is among its owners.
bool statement_runs_once(const Statement *statement);

// It cannot fail, loop or have an effect.
bool statement_is_removable(const Statement *statement);

// Whether it looks inside this operand, which must then be evaluated.
bool statement_needs_evaluated(const Statement *statement, uint32_t operand);

// No path through it comes to its end.
static inline bool block_fails(const Block *block) {
  Statements statements = block->statements;
  return statements.count && statements.items[statements.count - 1]->kind == STATEMENT_FAIL;
}

// The place in its class of a payload that a variant is made with, or of the one that is loaded.
static inline uint32_t payload_place(const Statement *statement, uint32_t operand) {
  return statement->index + statement->payload_shift + statement->position + operand;
}

// Replaces each use of a variable that has an alias, by id.
void block_substitute(const Block *block, Value *const *aliases);

// The last statement of a block, if its results are the block's.
Statement *block_tail(const Block *block);

#endif
