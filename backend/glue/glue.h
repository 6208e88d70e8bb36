// The code that routes turn into.
//
// A closure in a route becomes a STATEMENT_GLUE, which keeps the route and has no code yet. What
// it must do depends on whether its callees are such closures too, and backend/passes/sides.h finds
// that out. All else becomes code at once.
//
// Each distinct cast or converter is a helper function, so that the program grows with the number
// of them and not with the number of their uses. The simplifier inlines those that are small or
// whose operand it can see.
#ifndef CPC_BACKEND_GLUE_GLUE_H
#define CPC_BACKEND_GLUE_GLUE_H

#include "backend/glue/routes.h"
#include "backend/ir/build.h"

typedef struct Glue {
  Routes *routes;
  Arena *arena;
  Builder helpers;      // the members of a group that the whole program sees
  bool helper_per_site; // so that --stats can tell the sites apart
  Map helper_by_key;
  Statements closures; // each STATEMENT_GLUE that has been built
  Statements cell_operations;
} Glue;

// Makes the group of helpers the first statement of the program.
Glue glue_start(Routes *routes, Program *program, bool helper_per_site);

// -- route_code.c --

// The inputs that the route looks into must be evaluated. The result may be a thunk.
Value *glue_route(Glue *glue, Builder at, const Route *route, Values inputs);
// The same, on one input that may be a thunk and is not forced.
Value *glue_lazily(Glue *glue, Builder at, const Route *route, Value *input);
// The same as glue_route, in a helper that all casts between these two layouts share.
Value *glue_cast(Glue *glue, Builder at, const Route *route, Value *input, const void *from,
                 const void *to);

// A closure over values for the inputs that are its callees, as a STATEMENT_GLUE.
Value *glue_closure(Glue *glue, Builder at, const Route *closure, Values inputs);
// Gives a STATEMENT_GLUE the code that takes its callees as they are. It keeps its route.
void glue_open(Glue *glue, Statement *statement);
// The reverse.
void glue_close(Statement *statement);

// The helper under a key of three pointers. If it is new, the caller must define it.
typedef struct Helper {
  Value *function;
  bool is_new;
} Helper;
Helper glue_helper(Glue *glue, Builder at, const void *what, const void *from, const void *to);
// A helper whose body is the route, on an input that may be a thunk.
Value *glue_function(Glue *glue, Builder at, const Route *route, const void *owner);

// -- converter_code.c --

Value *glue_convert(Glue *glue, Builder at, const Converter *converter, Value *operand);

// -- control.c --

// Runs the arm for the position that `key` has among the rising `keys`.
typedef Value *Choice(void *context, Builder at, uint32_t position);
Value *glue_search(Builder at, Value *key, Tags keys, Choice *arm, void *context);

// Runs the arm for the member that a union holds.
typedef Value *Arm(void *context, Builder at, uint32_t member, Value *value);
Value *glue_match(Builder at, Value *value, MemberTags members, Arm *arm, void *context);
Value *glue_inject(Builder at, Tags member, Value *value);

// Runs `state = step(state, index)` for each index below `count`, and gives the last state.
typedef Value *LoopStep(void *context, Builder at, Value *state, Value *index);
Value *glue_loop(Builder at, Value *count, Value *state, LoopStep *step, void *context);

// -- cell.c: references --

Value *glue_cell_operation(Glue *glue, Builder at, Operator operation, Value *first, Value *second);
Value *glue_cell_view(Glue *glue, Builder at, Value *reference, const Converter *converter);
void glue_finish_cells(Glue *glue);

#endif
