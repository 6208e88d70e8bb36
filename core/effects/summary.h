// Summaries: what the users of a definition can tell about its flow graph, and no more.
//
// A summary is an effect-polymorphic type in the form of a small graph. It has a place for each
// position in the definition's type that matters, edges from the places where values come in to
// those where they go out, and implications from the effects of what comes in to the effects of
// what goes out. So its size depends on the type, and not on how much code is behind it. Compare
// the type automata of Dolan, "Algebraic Subtyping", 2016.
#ifndef CPC_CORE_EFFECTS_SUMMARY_H
#define CPC_CORE_EFFECTS_SUMMARY_H

#include "core/effects/flow.h"

typedef struct Summary Summary;
typedef VECTOR(Node *) Nodes;

// Summarises a solved graph, whose value is at `value` and whose free variables are at `free`. The
// summary lives with the flags, so the nodes can go afterwards.
const Summary *summary_new(Flow *flow, Node *value, Nodes free);

// The flags of the definition that its uses decide.
Flags summary_inputs(const Summary *summary);

// Adds a copy of the summary to the graph of a user, who has the free variables at `free`, and
// returns the node of the value. `inputs` gets the user's flag for each input.
Node *summary_instantiate(const Summary *summary, Flow *flow, Nodes free, Flags *inputs);

#endif
