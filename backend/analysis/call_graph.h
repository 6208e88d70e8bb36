// What running one closure can lead to. Where a call or a force does not know its closure, the link
// goes through a node for the whole class, so there are no more links than statements.
#ifndef CPC_BACKEND_ANALYSIS_CALL_GRAPH_H
#define CPC_BACKEND_ANALYSIS_CALL_GRAPH_H

#include "backend/analysis/flow.h"

typedef struct CallNode CallNode;
typedef VECTOR(CallNode *) CallNodes;

struct CallNode {
  uint32_t id;
  Statement *closure; // NULL for a class
  CallNodes runs;     // what it calls or forces; of a class, its members
  CallNodes makes;    // the thunks that it makes
  bool is_on_cycle;   // of links of both kinds
};

typedef struct CallGraph {
  FlowGraph *flows;
  CallNode **closures;            // by statement
  CallNode **functions, **thunks; // by class
  uint32_t node_count;
} CallGraph;

CallGraph call_graph_of(FlowGraph *flows);

// What a call or a force runs; NULL for any other statement.
CallNode *call_graph_target(CallGraph *graph, const Statement *statement);

#endif
