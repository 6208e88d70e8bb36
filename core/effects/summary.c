// Making a summary, by walking the graph from the outside in. Each place stands for all the nodes
// that the walk finds at one position of the type: where values go out, it follows the offers that
// have reached those nodes, and where they come in, the uses that they will reach.
//
// Letting two positions share a place is always safe, and only loses precision. It is what ends
// the walk through a recursive type.
#include "core/effects/summary.h"

enum {
  // How many cells of one recursive value are told apart from the rest.
  DISTINCT_CELLS = 4,
  // Aliases can make a type exponentially larger than its text. Past this many places, and this
  // many more for each different type among them, all positions of one type share a place.
  MOST_PLACES = 2000,
  MOST_PLACES_PER_TYPE = 64,
};

// The positions within one value of a recursive type.
typedef struct Region {
  uint32_t cells;
} Region;

typedef struct Place {
  uint32_t index;
  bool is_input;
  const Type *type;
  Region *region;
} Place;

// A port of a place.
typedef struct Step {
  const Place *from, *in, *out;
  Selector selector;
  const Type *type;
  Flag *effect;    // on the board of the definition
  bool has_causes; // an input can raise it
  uint32_t index;
} Step;

// From an input to an output, by the numbers of two places or of two steps.
typedef struct Edge {
  uint32_t from, to;
} Edge;

struct Summary {
  const Place *value;
  VECTOR(const Place *) free, places;
  VECTOR(Step *) steps;
  VECTOR(Edge) flows, implications;
  Flags inputs;
};

// A node that belongs to a place.
typedef struct Visit {
  const Place *place;
  Node *node;
  struct Visit *next; // of the same node, on the way out
} Visit;

typedef struct Walk {
  Flow *flow;
  Arena *lasting;
  Summary *summary;
  VECTOR(Visit *) visits;
  Map visited, steps, shared, types_seen;
} Walk;

static const void *tag(bool truth) { return truth ? "" : NULL; }

static const Place *new_place(Walk *walk, const Type *type, bool is_input, Region *region) {
  Place place = {walk->summary->places.count, is_input, type, region};
  map_place(walk->flow->arena, &walk->types_seen, MAP_KEY(type));
  VECTOR_PUSH(walk->lasting, &walk->summary->places,
              arena_copy(walk->lasting, &place, sizeof place));
  return walk->summary->places.items[place.index];
}

static const Place *place_behind(Walk *walk, const Place *from, const Type *type, bool is_input) {
  Region *region = from->region;
  bool is_shared = false;
  if (walk->summary->places.count > MOST_PLACES + MOST_PLACES_PER_TYPE * walk->types_seen.count) {
    region = NULL;
    is_shared = true;
  } else if (from->type->kind == TYPE_FIX || from->type->kind == TYPE_VARIABLE) {
    if (!region) region = ARENA_NEW(walk->flow->arena, Region);
    is_shared = ++region->cells > DISTINCT_CELLS;
  }
  if (!is_shared) return new_place(walk, type, is_input, region);
  void **place = map_place(walk->flow->arena, &walk->shared, MAP_KEY(region, type, tag(is_input)));
  if (!*place) *place = (void *)new_place(walk, type, is_input, region);
  return *place;
}

static void add_node(Walk *walk, const Place *place, Node *node) {
  Arena *arena = walk->flow->arena;
  void **known = map_place(arena, &walk->visited, MAP_KEY(place, node));
  if (*known) return;
  Visit *visit = *known = arena_copy(arena, &(Visit){place, node, NULL}, sizeof(Visit));
  VECTOR_PUSH(arena, &walk->visits, visit);
  if (place->is_input) return;
  visit->next = node->visits;
  node->visits = visit;
}

static Step *step_of(Walk *walk, const Place *from, Selector selector, const Type *type) {
  void **place = map_place(walk->flow->arena, &walk->steps, MAP_KEY(from, selector, type));
  if (*place) return *place;
  Step step = {
      .from = from, .selector = selector, .type = type, .index = walk->summary->steps.count};
  *place = arena_copy(walk->lasting, &step, sizeof step);
  VECTOR_PUSH(walk->lasting, &walk->summary->steps, *place);
  return *place;
}

static void follow_effect(Walk *walk, Step *step, Flag *effect) {
  Board *board = walk->flow->board;
  if (!step->effect) step->effect = flag_new(board, NULL);
  step->effect->is_input = step->from->is_input;
  if (step->from->is_input)
    flag_imply(board, step->effect, effect);
  else
    flag_imply(board, effect, step->effect);
}

// The selector that is behind a type variable says too little, so there the port's type counts.
static void follow(Walk *walk, const Place *from, Selector selector, const Port *port) {
  Carriers *carriers = walk->flow->carriers;
  const Type *type = from->type->kind == TYPE_VARIABLE ? port->type : from->type;
  if (!type_has_selector(type, selector)) return;
  Step *step = step_of(walk, from, selector, type);
  const Type *in = port->in ? port_type_in(type) : NULL;
  if (in && type_carries(carriers, in)) {
    if (!step->in) step->in = place_behind(walk, from, in, !from->is_input);
    add_node(walk, step->in, port->in);
  }
  const Type *out = port->out ? port_type_out(carriers->types, type, selector) : NULL;
  if (out && type_carries(carriers, out)) {
    if (!step->out) step->out = place_behind(walk, from, out, from->is_input);
    add_node(walk, step->out, port->out);
  }
  if (port->effect) follow_effect(walk, step, port->effect);
}

static void look_at(Walk *walk, const Visit *visit) {
  const Place *place = visit->place;
  if (place->is_input)
    VECTOR_EACH (Node *, successor, visit->node->successors) add_node(walk, place, *successor);
  for (const Channel *channel = visit->node->channels; channel; channel = channel->next) {
    Ports ports = place->is_input ? channel->uses : channel->offers;
    VECTOR_EACH (const Port *, port, ports) follow(walk, place, channel->selector, *port);
  }
}

static const Place *root(Walk *walk, Node *node, bool is_input) {
  if (!node) return NULL;
  const Place *place = new_place(walk, node->type, is_input, NULL);
  add_node(walk, place, node);
  return place;
}

static void find_flows(Walk *walk) {
  Map known = {0};
  VECTOR_EACH (Visit *, each, walk->visits) {
    const Place *from = (*each)->place;
    for (const Visit *to = from->is_input ? (*each)->node->visits : NULL; to; to = to->next) {
      void **place = map_place(walk->flow->arena, &known, MAP_KEY(from, to->place));
      if (!*place)
        VECTOR_PUSH(walk->lasting, &walk->summary->flows, (Edge){from->index, to->place->index});
      *place = walk;
    }
  }
}

// What the search for implications knows of one flag.
typedef struct Mark {
  Step *output;           // whose flag it is
  const Step *reached_by; // the latest input
} Mark;

static void find_consequences(Walk *walk, Mark *marks, Flags *pending, const Step *input) {
  VECTOR_PUSH(walk->flow->arena, pending, input->effect);
  while (pending->count) {
    const Flag *flag = pending->items[--pending->count];
    Mark *mark = &marks[flag->index];
    if (flag->is_raised || mark->reached_by == input) continue;
    mark->reached_by = input;
    VECTOR_EACH (Flag *, next, flag->consequences) VECTOR_PUSH(walk->flow->arena, pending, *next);
    if (!mark->output) continue;
    mark->output->has_causes = true;
    VECTOR_PUSH(walk->lasting, &walk->summary->implications,
                (Edge){input->index, mark->output->index});
  }
}

static void find_implications(Walk *walk) {
  Summary *summary = walk->summary;
  Mark *marks = ARENA_ARRAY(walk->flow->arena, Mark, walk->flow->board->all.count);
  VECTOR_EACH (Step *, step, summary->steps)
    if ((*step)->effect && !(*step)->from->is_input) marks[(*step)->effect->index].output = *step;
  Flags pending = {0};
  VECTOR_EACH (Step *, step, summary->steps) {
    if (!(*step)->effect || !(*step)->from->is_input) continue;
    VECTOR_PUSH(walk->lasting, &summary->inputs, (*step)->effect);
    find_consequences(walk, marks, &pending, *step);
  }
}

const Summary *summary_new(Flow *flow, Node *value, Nodes free) {
  Arena *lasting = flow->board->arena;
  Summary *summary = ARENA_NEW(lasting, Summary);
  Walk walk = {.flow = flow, .lasting = lasting, .summary = summary};
  summary->value = root(&walk, value, false);
  VECTOR_EACH (Node *, node, free) {
    const Place *place = root(&walk, *node, true);
    VECTOR_PUSH(lasting, &summary->free, place);
  }
  for (uint32_t i = 0; i < walk.visits.count; i++) look_at(&walk, walk.visits.items[i]);
  board_settle(flow->board);
  find_flows(&walk);
  find_implications(&walk);
  return summary;
}

Flags summary_inputs(const Summary *summary) { return summary->inputs; }

static Node *node_at(Node *const *nodes, const Place *place) {
  return place ? nodes[place->index] : NULL;
}

static Flag *instantiate_effect(const Step *step, Board *board, Flags *inputs) {
  const Flag *original = step->effect;
  if (!original || !(original->is_input || original->is_raised || step->has_causes)) return NULL;
  Flag *flag = flag_new(board, NULL);
  if (original->is_raised) flag_raise(board, flag, original);
  flag->is_observed = original->is_input;
  if (original->is_input) VECTOR_PUSH(board->arena, inputs, flag);
  return flag;
}

Node *summary_instantiate(const Summary *summary, Flow *flow, Nodes free, Flags *inputs) {
  Node **nodes = ARENA_ARRAY(flow->arena, Node *, summary->places.count);
  Flag **flags = ARENA_ARRAY(flow->arena, Flag *, summary->steps.count);
  VECTOR_EACH (const Place *const, place, summary->places)
    nodes[(*place)->index] = flow_node(flow, (*place)->type);
  VECTOR_EACH (Step *const, each, summary->steps) {
    const Step *step = *each;
    flags[step->index] = instantiate_effect(step, flow->board, inputs);
    Port port = {node_at(nodes, step->in), node_at(nodes, step->out), flags[step->index],
                 step->type};
    (step->from->is_input ? flow_add_use : flow_add_offer)(flow, nodes[step->from->index],
                                                           step->selector, port);
  }
  VECTOR_EACH (const Edge, edge, summary->flows)
    flow_connect(flow, nodes[edge->from], nodes[edge->to]);
  VECTOR_EACH (const Edge, edge, summary->implications)
    flag_imply(flow->board, flags[edge->from], flags[edge->to]);
  for (uint32_t i = 0; i < free.count; i++)
    flow_connect(flow, free.items[i], node_at(nodes, summary->free.items[i]));
  return node_at(nodes, summary->value);
}
