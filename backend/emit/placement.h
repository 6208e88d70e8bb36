// Where each object lives, and what each closure holds. This is closure conversion, decided on the
// side so that the IR keeps its nested form.
//
//   a closure   [code, sides..., captures...]
//   a thunk     [code, captures...], or if fused [code, value, sides..., captures...]
//   a record    [fields..., what the functions that it hosts capture...]
//
// A record hosts a function by holding its code in the field itself. The closure is then the
// address of that field, so an object and all its methods are one block and share their captures,
// while a caller sees a closure like any other. A record hosts a cell in the same way, by holding
// its content.
#ifndef CPC_BACKEND_EMIT_PLACEMENT_H
#define CPC_BACKEND_EMIT_PLACEMENT_H

#include "backend/analysis/streams.h"

typedef enum Home {
  HOME_LOCAL,  // a C local; if it is an object, one on the heap
  HOME_GLOBAL, // bound at the top level and used by functions: a C global
  HOME_STATIC, // an object that the C compiler lays out
  HOME_LIFTED, // a function that is only called, and is passed what it would have captured
} Home;

typedef struct Placed {
  Home home;
  bool is_wanted_globally;
  bool is_captured_on_heap;
  bool refers_to_itself;
  Values free;     // of a closure
  Values captures; // what it holds or is passed; of a host, what its functions hold
  const Statement *host;
  uint32_t host_field;
  uint32_t stamp;
} Placed;

typedef struct Placement {
  FlowGraph *graph;
  Placed *variables;
  bool *is_hosted; // by place, for a field
  uint32_t stamp;
  Streams streams;
} Placement;

// Also marks the places that may hold a thunk.
Placement place_objects(FlowGraph *graph);

static inline Placed *placed(const Placement *placement, const Value *variable) {
  return &placement->variables[variable->id];
}

// Whether static data can have this value in this place.
bool is_static_operand(const Placement *placement, const Value *value, const Place *place);

// How a place is represented in C.
Sort place_sort(const Place *place);

// Where an allocation keeps one of its operands.
const Place *operand_place(FlowGraph *graph, const Statement *allocation, uint32_t index);

// -- free.c --

void find_free_variables(Placement *placement);

#endif
