// A flow graph: which values can reach which places, and which effects they bring.
//
// A node is a place of some type. A value is described one constructor at a time, by a port that it
// offers to a node: where its argument goes, where its result or content comes from, and whether
// using it has an effect. Each node also has one port through which it is used, and solving the
// graph links that port to every offer that reaches the node.
#ifndef CPC_CORE_EFFECTS_FLOW_H
#define CPC_CORE_EFFECTS_FLOW_H

#include "core/term.h"

typedef struct Flow Flow;

// Wherever a node or a flag is NULL, nothing flows through it.
typedef struct Node Node;

// Is raised if something can have an effect.
typedef struct Flag Flag;

typedef struct Port {
  Node *in;     // a function's argument, or what is written to a cell
  Node *out;    // a result, a field, an element, a cell's content or one side
  Flag *effect; // of a call, a type application or a field's first use
} Port;

// An intersection or a union has a port for each side, and any other type has one port.
typedef enum Side { SIDE_ONLY, SIDE_LEFT = SIDE_ONLY, SIDE_RIGHT } Side;

// The graph lives in `arena`.
Flow *flow_new(Arena *arena, TypeTable *types);

// Whether a value of this type can hold a function or a field.
bool flow_carries(Flow *flow, const Type *type);

// NULL unless the type carries something.
Node *flow_node(Flow *flow, const Type *type);
void flow_connect(Flow *flow, Node *from, Node *to);
void flow_offer(Flow *flow, Node *node, Side side, Port port);
Port flow_use(Flow *flow, Node *node, Side side);

// Raising the flag sets `has_effect` on the term, if there is one.
Flag *flag_new(Flow *flow, Term *term);
void flag_imply(Flow *flow, Flag *cause, Flag *consequence);
void flag_raise(Flow *flow, Flag *flag);

// Works out all that follows from what has been said so far. Returns whether that has marked a term
// which was there the last time.
bool flow_solve(Flow *flow);

#endif
