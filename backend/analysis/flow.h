// Where values go. Two things that can meet in a variable, a field or a parameter are put in one
// class, and so are their fields, parameters and results (Steensgaard's analysis), in about linear
// time. A class lists everything that makes or uses its values, so a pass can change how all of
// them are built and taken apart at once, whether or not it knows which function a call reaches.
//
// On top of the classes, edges say in which direction values move between places.
#ifndef CPC_BACKEND_ANALYSIS_FLOW_H
#define CPC_BACKEND_ANALYSIS_FLOW_H

#include "backend/ir/ir.h"

enum { LARGE_PROGRAM_STATEMENTS = 5000 };

typedef struct Flow Flow;
typedef struct Place Place;
typedef VECTOR(Place *) Places;

typedef struct Edge {
  Place *from, *to;
  struct Edge *next_out, *next_in;
} Edge;

typedef enum PlaceKind {
  PLACE_VARIABLE,
  PLACE_STORED, // a field, a payload, an element or a side
  PLACE_PASSED, // a parameter or a result
} PlaceKind;

// Something that holds values: a variable, or one position in every value of a class.
struct Place {
  PlaceKind kind;
  uint32_t id;
  bool is_lazy;      // set by flow_make_lazy
  bool has_integers; // constants, which have no edges, arrive here
  Flow *flow;
  Place *successor; // stands for this one, whose class has joined another
  Value *variable;
  Edge *out, *in;
  int64_t least_integer, greatest_integer;
};

typedef enum Effects { EFFECTS_NONE = 0, EFFECTS_STATE = 1, EFFECTS_OUTSIDE = 2 } Effects;

struct Flow {
  Flow *parent;
  uint32_t id;
  Sort sort; // SORT_WORD if generic code has brought several together
  Places fields, payloads, elements, parameters, results;
  Statements records, functions, calls, forces;
  bool has_other_objects;               // variants or cells
  bool has_nothing;                     // a VALUE_NOTHING may stand for one of its values
  bool has_wide_constant;               // an integer that is not from 0 to 255
  unsigned call_effects, force_effects; // set by flow_find_effects
};

typedef struct FlowGraph {
  Program *program;
  Arena arena;
  Statements statements; // all of them, each before those inside it
  VECTOR(Flow *) flows;
  Place **variables;
  Flow **classes; // of the variables, which spares the passes two loads from far away
  Map sides;
  uint32_t place_count, flow_count;
  // While the analysis runs.
  Places side_places;
  Places absorbed;  // their classes have yet to join those of their successors
  Edge **next_edge; // the end of a list of all the edges, by `next_out`
} FlowGraph;

// The program has no STATEMENT_GLUE. Sets each statement's `owner` and `is_tail`.
void flow_analyse(FlowGraph *graph, Program *program);
void flow_free(FlowGraph *graph);

Place *flow_place(FlowGraph *graph, const Value *variable);
// NULL for a constant.
Flow *flow_of(FlowGraph *graph, const Value *value);
Place *flow_side(FlowGraph *graph, uint32_t fusion, uint32_t index);

// The class of what a statement makes, or of the first thing that it looks at.
Flow *flow_of_result(FlowGraph *graph, const Statement *statement);
Flow *flow_of_operand(FlowGraph *graph, const Statement *statement);

// Whether the class holds only records of one size, or only functions of one arity.
bool flow_is_records(const Flow *flow);
bool flow_is_functions(const Flow *flow);

// It takes seconds to compile in full, so what an edit changes should stay near that edit.
static inline bool flow_is_of_large_program(const FlowGraph *graph) {
  return graph->statements.count > LARGE_PROGRAM_STATEMENTS;
}

// Marks a place as one that may hold a thunk, and every place that its values reach. Variables are
// added to `found`, if that is given.
void flow_make_lazy(FlowGraph *graph, Place *place, Values *found);

// -- effects.c --

void flow_find_effects(FlowGraph *graph);
// What running the statement can do, apart from the statements in its branches.
unsigned flow_effects(FlowGraph *graph, const Statement *statement);

#endif
