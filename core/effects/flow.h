// A flow graph: which values can reach which places, and which effects they bring.
//
// A node is a place of some type. A value is described one constructor at a time, by a port that it
// offers to a node: where its argument goes, where its result or content comes from, and whether
// using it has an effect. A node is also used through ports, and solving the graph links each of
// those to every offer that reaches the node.
#ifndef CPC_CORE_EFFECTS_FLOW_H
#define CPC_CORE_EFFECTS_FLOW_H

#include "core/effects/flags.h"

// Wherever a node is NULL, nothing flows through it.
typedef struct Node Node;

typedef struct Port {
  Node *in;         // a function's argument, or what is written to a cell
  Node *out;        // a result, a field, an element, a cell's content or one side
  Flag *effect;     // of a call, a type application or a field's first use
  const Type *type; // of the place for which it was made
} Port;

typedef VECTOR(const Port *) Ports;

// An intersection or a union has a port for each side, and any other type has one port.
typedef enum Side { SIDE_ONLY, SIDE_LEFT = SIDE_ONLY, SIDE_RIGHT } Side;

// A label, or else a kind of type with a side.
typedef const void *Selector;

// What one node knows about one selector.
typedef struct Channel {
  struct Channel *next;
  Node *node;
  Selector selector;
  Ports offers, uses;
  uint32_t handled; // how many of the offers are linked to the uses
  uint32_t passed;  // how many of the offers go on to the node's successors as they are
  Port *own_use;    // the one that `flow_use` gives
  Port *relay;      // is linked to all the offers, and goes on in place of the rest
  bool is_waiting;
} Channel;

struct Node {
  const Type *type;
  Channel *channels;
  VECTOR(Node *) successors;
  struct Visit *visits; // belongs to summary.c
  // A relay has nodes of its own, which may need relays in turn. That ends where the type does,
  // but recursive types and type variables do not end, so they are entered only once.
  bool is_deep;
};

// Remembers which types can hold a function or a field. Start with the first two members.
typedef struct Carriers {
  Arena *arena;
  TypeTable *types;
  Map carrying, receiving;
} Carriers;

bool type_carries(Carriers *carriers, const Type *type);

// Whether the users of a value of this type can hand it something that carries.
bool type_receives(Carriers *carriers, const Type *type);

// Start with the first three members. The nodes and ports live in `arena`.
typedef struct Flow {
  Arena *arena;
  Carriers *carriers;
  Board *board;
  Map variable_channels, known_offers;
  VECTOR(Channel *) waiting;
} Flow;

// NULL unless the type carries something.
Node *flow_node(Flow *flow, const Type *type);
void flow_connect(Flow *flow, Node *from, Node *to);
void flow_offer(Flow *flow, Node *node, Side side, Port port);
Port flow_use(Flow *flow, Node *node, Side side);

// The same for a port that is complete, on a node that may have a variable for its type.
void flow_add_offer(Flow *flow, Node *node, Selector selector, Port port);
void flow_add_use(Flow *flow, Node *node, Selector selector, Port port);

bool type_has_selector(const Type *type, Selector selector);

// The types of the nodes in a port for a place of this type. There may be no `in`.
const Type *port_type_in(const Type *type);
const Type *port_type_out(TypeTable *types, const Type *type, Selector selector);

// Works out all that follows from what has been said so far.
void flow_solve(Flow *flow);

#endif
