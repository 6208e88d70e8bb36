// Solving the flow graph. Passing every offer along every edge is 0-CFA, which is cubic. So a node
// that has received more than a few passes on its own use port in their place, which is linked to
// them all. That loses no precision, and makes the work about linear (compare the subtransitive
// graphs of Heintze and McAllester, 1997).
#include "core/effects/flow.h"

#include "core/memo.h"

enum { FEW_OFFERS = 4, SHORT_LIST = 8 };

// A label, or else a kind of type with a side.
typedef const void *Selector;

typedef VECTOR(const Port *) Ports;

// What one node knows about one selector.
typedef struct Channel {
  struct Channel *next;
  Node *node;
  Selector selector;
  Ports offers;
  uint32_t handled; // how many of the offers
  uint32_t passed;  // how many of the offers go on to the node's successors as they are
  Port *use;
  bool is_summarised; // `use` goes on in place of the rest
  bool is_waiting;
} Channel;

struct Node {
  const Type *type;
  Channel *channels;
  VECTOR(Node *) successors;
  // A summary has nodes of its own, which may need summaries in turn. That ends where the type
  // does, but recursive types and type variables do not end, so they are entered only once.
  bool is_deep;
};

struct Flag {
  bool is_raised;
  uint32_t round; // how often the graph had been solved when it was made
  Term *term;
  VECTOR(Flag *) consequences;
};

typedef VECTOR(Channel *) Channels;

struct Flow {
  Arena *arena;
  TypeTable *types;
  Map carriers, variable_channels, known_offers;
  Channels waiting;
  VECTOR(Flag *) raised; // whose consequences are not raised yet
  uint32_t round;
  bool has_marked_earlier;
};

Flow *flow_new(Arena *arena, TypeTable *types) {
  return arena_copy(arena, &(Flow){.arena = arena, .types = types}, sizeof(Flow));
}

bool flow_carries(Flow *flow, const Type *type) {
  switch (type->kind) {
  case TYPE_INT:
  case TYPE_DOUBLE:
  case TYPE_STRING:
  case TYPE_BOOL:
  case TYPE_UNIT:
  case TYPE_TOP:
  case TYPE_BOT: return false;
  case TYPE_ARROW:
  case TYPE_RECORD:
  case TYPE_FORALL:
  case TYPE_FIX:
  case TYPE_VARIABLE:
  case TYPE_BOUND: return true;
  case TYPE_ARRAY:
  case TYPE_REF: return flow_carries(flow, type->element);
  case TYPE_AND:
  case TYPE_OR: break;
  }
  void **memo = map_place(flow->arena, &flow->carriers, MAP_KEY(type));
  if (*memo) return memo_recall(memo);
  return memo_keep(memo, flow_carries(flow, type->right) || flow_carries(flow, type->left));
}

static Node *new_node(Flow *flow, const Type *type, bool is_deep) {
  if (!flow_carries(flow, type)) return NULL;
  return arena_copy(flow->arena, &(Node){.type = type, .is_deep = is_deep}, sizeof(Node));
}

Node *flow_node(Flow *flow, const Type *type) { return new_node(flow, type, false); }

static Selector selector_of(const Type *type, Side side) {
  if (type->kind == TYPE_RECORD) return type->name;
  return (Selector)((uintptr_t)type->kind << 1 | side);
}

static Channel *channel_of(Flow *flow, Node *node, Selector selector) {
  // Values of any type pass through a type variable, so there it can have many channels.
  void **place = NULL;
  Channel *channel = node->channels;
  if (node->type->kind == TYPE_VARIABLE) {
    place = map_place(flow->arena, &flow->variable_channels, MAP_KEY(node, selector));
    channel = *place;
  }
  while (channel && channel->selector != selector) channel = channel->next;
  if (channel) return channel;
  Channel fresh = {.next = node->channels, .node = node, .selector = selector};
  node->channels = arena_copy(flow->arena, &fresh, sizeof fresh);
  if (place) *place = node->channels;
  return node->channels;
}

static bool is_known(Flow *flow, const Channel *channel, const Port *offer) {
  for (uint32_t i = 0; i < channel->offers.count && i < SHORT_LIST; i++)
    if (channel->offers.items[i] == offer) return true;
  if (channel->offers.count < SHORT_LIST) return false;
  void **place = map_place(flow->arena, &flow->known_offers, MAP_KEY(channel, offer));
  if (*place) return true;
  *place = flow;
  return false;
}

static void deliver(Flow *flow, Node *node, Selector selector, const Port *offer) {
  // What comes out of a polymorphic function may belong to another of its instances.
  if (node->type->kind != TYPE_VARIABLE && selector != selector_of(node->type, SIDE_LEFT) &&
      selector != selector_of(node->type, SIDE_RIGHT))
    return;
  Channel *channel = channel_of(flow, node, selector);
  if (is_known(flow, channel, offer)) return;
  VECTOR_PUSH(flow->arena, &channel->offers, offer);
  if (!channel->is_waiting) VECTOR_PUSH(flow->arena, &flow->waiting, channel);
  channel->is_waiting = true;
}

void flow_connect(Flow *flow, Node *from, Node *to) {
  if (!from || !to || from == to) return;
  VECTOR_PUSH(flow->arena, &from->successors, to);
  for (Channel *channel = from->channels; channel; channel = channel->next) {
    for (uint32_t i = 0; i < channel->passed; i++)
      deliver(flow, to, channel->selector, channel->offers.items[i]);
    if (channel->is_summarised) deliver(flow, to, channel->selector, channel->use);
  }
}

void flow_offer(Flow *flow, Node *node, Side side, Port port) {
  if (!node || (!port.in && !port.out && !port.effect)) return;
  deliver(flow, node, selector_of(node->type, side), arena_copy(flow->arena, &port, sizeof port));
}

static void link(Flow *flow, const Port *offer, const Port *use) {
  flow_connect(flow, use->in, offer->in);
  flow_connect(flow, offer->out, use->out);
  flag_imply(flow, offer->effect, use->effect);
}

static const Type *type_behind(TypeTable *types, const Type *type, Selector selector) {
  if (type->kind == TYPE_VARIABLE) return type;
  if (type->kind == TYPE_FIX) return type_unfold(types, type);
  if (type->kind == TYPE_FORALL)
    return type_instantiate(types, type, type_opener(types, type, type, type->constraint));
  bool has_sides = type->kind == TYPE_AND || type->kind == TYPE_OR;
  return has_sides && selector == selector_of(type, SIDE_LEFT) ? type->left : type->right;
}

static void open_use(Flow *flow, Channel *channel, bool is_deep) {
  if (channel->use) return;
  const Type *type = channel->node->type;
  const Type *behind = type_behind(flow->types, type, channel->selector);
  Port *use = channel->use = ARENA_NEW(flow->arena, Port);
  use->out = new_node(flow, behind, is_deep);
  if (type->kind == TYPE_ARROW || type->kind == TYPE_REF || type->kind == TYPE_VARIABLE)
    use->in = new_node(flow, type->kind == TYPE_ARROW ? type->parameter : behind, is_deep);
  if (type->kind != TYPE_AND && type->kind != TYPE_OR) use->effect = flag_new(flow, NULL);
  for (uint32_t i = 0; i < channel->handled; i++) link(flow, channel->offers.items[i], use);
}

Port flow_use(Flow *flow, Node *node, Side side) {
  if (!node) return (Port){0};
  Channel *channel = channel_of(flow, node, selector_of(node->type, side));
  open_use(flow, channel, false);
  return *channel->use;
}

static void pass_on(Flow *flow, const Channel *channel, const Port *offer) {
  VECTOR_EACH (Node *, successor, channel->node->successors)
    deliver(flow, *successor, channel->selector, offer);
}

static void handle_offers(Flow *flow, Channel *channel) {
  const Node *node = channel->node;
  bool is_endless = node->type->kind == TYPE_FIX || node->type->kind == TYPE_VARIABLE;
  if (channel->offers.count > FEW_OFFERS && !channel->is_summarised && node->successors.count &&
      !(is_endless && node->is_deep)) {
    open_use(flow, channel, is_endless || node->is_deep);
    channel->is_summarised = true;
    pass_on(flow, channel, channel->use);
  }
  channel->is_waiting = false;
  for (uint32_t count = channel->offers.count; channel->handled < count; channel->handled++) {
    const Port *offer = channel->offers.items[channel->handled];
    if (channel->use) link(flow, offer, channel->use);
    if (channel->is_summarised) continue;
    channel->passed++;
    pass_on(flow, channel, offer);
  }
}

Flag *flag_new(Flow *flow, Term *term) {
  return arena_copy(flow->arena, &(Flag){.round = flow->round, .term = term}, sizeof(Flag));
}

void flag_imply(Flow *flow, Flag *cause, Flag *consequence) {
  if (!cause || !consequence) return;
  if (cause->is_raised)
    flag_raise(flow, consequence);
  else
    VECTOR_PUSH(flow->arena, &cause->consequences, consequence);
}

void flag_raise(Flow *flow, Flag *flag) {
  if (!flag || flag->is_raised) return;
  flag->is_raised = true;
  if (flag->term) flag->term->has_effect = true;
  flow->has_marked_earlier |= flag->term && flag->round < flow->round;
  VECTOR_PUSH(flow->arena, &flow->raised, flag);
}

bool flow_solve(Flow *flow) {
  // First come, first served, so that offers gather at a node before it passes any of them on.
  for (uint32_t i = 0; i < flow->waiting.count; i++) handle_offers(flow, flow->waiting.items[i]);
  flow->waiting.count = 0;
  while (flow->raised.count) {
    const Flag *flag = flow->raised.items[--flow->raised.count];
    VECTOR_EACH (Flag *, consequence, flag->consequences) flag_raise(flow, *consequence);
  }
  bool has_marked_earlier = flow->has_marked_earlier;
  flow->has_marked_earlier = false;
  flow->round++;
  return has_marked_earlier;
}
