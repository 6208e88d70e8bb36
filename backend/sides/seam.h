// What the files of this folder share.
#ifndef CPC_BACKEND_SIDES_SEAM_H
#define CPC_BACKEND_SIDES_SEAM_H

#include "backend/analysis/flow.h"
#include "backend/glue/glue.h"

// The numbers of the fusions that carry their route. Their sides are that and an array of callees.
enum { FUSION_GENERAL_THUNK = 1, FUSION_GENERAL_FUNCTION, FIRST_NUMBERED_FUSION };
enum { SIDE_ROUTE, SIDE_CALLEES };

typedef struct Pool Pool;

// One closure of a cast or a merge, with the code that takes its callees as they are.
typedef struct Seam {
  Statement *closure;
  const struct Seam *root; // the seam of which it is a case, or itself
  bool *is_plain;          // by side: the callee is not one that would have to be taken apart
  bool is_delegating;      // its code leaves the work to a seam within it
  bool is_circular;        // it is made in a loop that wraps closures again and again
  bool may_suspend;
  bool is_kept;
  // By the last analysis.
  Pool *pool, **callee_pools;
} Seam;
typedef VECTOR(Seam *) Seams;

// The closures of one kind in one class of values.
struct Pool {
  Seams made, users;
  bool is_divisible; // it may hold a closure that has something to be taken apart for
  bool has_repeats;  // or one that calls a function twice, which equal arguments would make once
  bool is_kept;
  uint32_t number, lowest, cycle;
};

// The place where a seam looks at one callee. Its cases come before the seam's own closure.
typedef struct Inspector {
  Statement *holder; // a STATEMENT_INLINE
  const Seam *seam;
  uint32_t side;
  bool *is_plain; // as the seam had it until then
  Map covered;    // by the number of a fusion
  bool is_general;
} Inspector;

typedef struct Survey {
  Program *program;
  Glue glue;
  Seams seams;
  uint32_t outermost; // how many of them were there before any was given code
  VECTOR(Inspector *) inspectors;
  FlowGraph graph;
  Pool *pools;
} Survey;

// -- known.c --

// A route and the values that are its inputs.
typedef struct Composite {
  const Route *route;
  Values inputs;
} Composite;

// A closure, with the callee of one side replaced by the closure that it is.
Composite compose(Program *program, Routes *routes, Composite outer, uint32_t side,
                  Composite inner);

// Says whether there was any to compose.
bool compose_known(Program *program, Routes *routes);
Statements glue_statements(Program *program);

// -- survey.c --

// Makes a seam of every STATEMENT_GLUE in the program.
void survey_start(Survey *survey, Program *program, Routes *routes);
// The same for those that have been built since.
void survey_open(Survey *survey);
Seam *survey_add_seam(Survey *survey, Statement *closure);

// Puts the seams in their pools. The graph must be freed before the next analysis.
void survey_analyse(Survey *survey, bool finds_cycles);

bool seam_is_divisible(const Seam *seam);
// Whether it has to find out if the callee of this side is one of the closures in its pool.
bool seam_must_look(Survey *survey, const Seam *seam, uint32_t side);

// -- inspect.c --

// Gives an inspector to each seam that must look, and cases to the inspectors. It analyses the
// program as often as that takes, and leaves the last graph.
void add_inspectors(Survey *survey, bool has_cases);
void inspector_add_case(Inspector *inspector, Builder then, uint32_t fusion);

// -- general.c --

// Leaves to the interpreter what the cases do not cover.
void generalise(Survey *survey);

// -- interpreter.c --

// The helper `make(route, callees, 0)`, which gives the closure in normal form, for any route that
// can be composed from these.
void build_interpreter(Glue *glue, Value *make, RouteList nodes);

#endif
