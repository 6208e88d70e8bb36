// Solving the flow graph. Passing every offer along every edge is 0-CFA, which is cubic. So a node
// that has received more than a few passes on one relay in their place, which is linked to them
// all. That loses no precision, and makes the work about linear (compare the subtransitive graphs
// of Heintze and McAllester, 1997).
#include "core/effects/flow.h"

#include "core/memo.h"

enum { FEW_OFFERS = 4, SHORT_LIST = 8 };

bool type_carries(Carriers *carriers, const Type *type) {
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
  case TYPE_REF: return type_carries(carriers, type->element);
  case TYPE_AND:
  case TYPE_OR: break;
  }
  if (type->right->kind == TYPE_RECORD) return true;
  void **memo = map_place(carriers->arena, &carriers->carrying, MAP_KEY(type));
  if (*memo) return memo_recall(memo);
  return memo_keep(memo, type_carries(carriers, type->right) || type_carries(carriers, type->left));
}

bool type_receives(Carriers *carriers, const Type *type) {
  if (type->kind == TYPE_VARIABLE || !type->right) return false;
  if (type->kind == TYPE_REF) return type_carries(carriers, type->element);
  if (type->kind == TYPE_ARROW && type_carries(carriers, type->parameter)) return true;
  if (type->kind != TYPE_AND && type->kind != TYPE_OR) return type_receives(carriers, type->right);
  void **memo = map_place(carriers->arena, &carriers->receiving, MAP_KEY(type));
  if (*memo) return memo_recall(memo);
  return memo_keep(memo,
                   type_receives(carriers, type->right) || type_receives(carriers, type->left));
}

static Node *new_node(Flow *flow, const Type *type, bool is_deep) {
  if (!type || !type_carries(flow->carriers, type)) return NULL;
  return arena_copy(flow->arena, &(Node){.type = type, .is_deep = is_deep}, sizeof(Node));
}

Node *flow_node(Flow *flow, const Type *type) { return new_node(flow, type, false); }

static Selector selector_of(const Type *type, Side side) {
  if (type->kind == TYPE_RECORD) return type->name;
  return (Selector)((uintptr_t)type->kind << 1 | side);
}

bool type_has_selector(const Type *type, Selector selector) {
  return type->kind == TYPE_VARIABLE || selector == selector_of(type, SIDE_LEFT) ||
         selector == selector_of(type, SIDE_RIGHT);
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
  if (!type_has_selector(node->type, selector)) return;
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
    if (channel->relay) deliver(flow, to, channel->selector, channel->relay);
  }
}

void flow_add_offer(Flow *flow, Node *node, Selector selector, Port port) {
  if (port.in || port.out || port.effect)
    deliver(flow, node, selector, arena_copy(flow->arena, &port, sizeof port));
}

void flow_offer(Flow *flow, Node *node, Side side, Port port) {
  if (!node) return;
  port.type = node->type;
  flow_add_offer(flow, node, selector_of(node->type, side), port);
}

static void link(Flow *flow, const Port *offer, const Port *use) {
  flow_connect(flow, use->in, offer->in);
  flow_connect(flow, offer->out, use->out);
  flag_imply(flow->board, offer->effect, use->effect);
}

static void link_handled(Flow *flow, const Channel *channel, const Port *use) {
  for (uint32_t i = 0; i < channel->handled; i++) link(flow, channel->offers.items[i], use);
}

const Type *port_type_in(const Type *type) {
  if (type->kind == TYPE_VARIABLE) return type;
  if (type->kind == TYPE_REF) return type->element;
  return type->kind == TYPE_ARROW ? type->parameter : NULL;
}

const Type *port_type_out(TypeTable *types, const Type *type, Selector selector) {
  if (type->kind == TYPE_VARIABLE) return type;
  if (type->kind == TYPE_FIX) return type_unfold(types, type);
  if (type->kind == TYPE_FORALL)
    return type_instantiate(types, type, type_opener(types, type, type, type->constraint));
  bool has_sides = type->kind == TYPE_AND || type->kind == TYPE_OR;
  return has_sides && selector == selector_of(type, SIDE_LEFT) ? type->left : type->right;
}

static Port *new_port(Flow *flow, const Channel *channel, bool is_deep) {
  const Type *type = channel->node->type;
  const Type *out = port_type_out(flow->carriers->types, type, channel->selector);
  bool can_run = type->kind == TYPE_ARROW || type->kind == TYPE_RECORD ||
                 type->kind == TYPE_FORALL || type->kind == TYPE_VARIABLE;
  Port port = {new_node(flow, port_type_in(type), is_deep), new_node(flow, out, is_deep),
               can_run ? flag_new(flow->board, NULL) : NULL, type};
  return arena_copy(flow->arena, &port, sizeof port);
}

static void add_use(Flow *flow, Channel *channel, const Port *use) {
  VECTOR_PUSH(flow->arena, &channel->uses, use);
  link_handled(flow, channel, use);
}

void flow_add_use(Flow *flow, Node *node, Selector selector, Port port) {
  add_use(flow, channel_of(flow, node, selector), arena_copy(flow->arena, &port, sizeof port));
}

Port flow_use(Flow *flow, Node *node, Side side) {
  if (!node) return (Port){0};
  Channel *channel = channel_of(flow, node, selector_of(node->type, side));
  if (!channel->own_use) {
    channel->own_use = new_port(flow, channel, false);
    add_use(flow, channel, channel->own_use);
  }
  return *channel->own_use;
}

static void pass_on(Flow *flow, const Channel *channel, const Port *offer) {
  VECTOR_EACH (Node *, successor, channel->node->successors)
    deliver(flow, *successor, channel->selector, offer);
}

static void handle_offers(Flow *flow, Channel *channel) {
  const Node *node = channel->node;
  bool is_endless = node->type->kind == TYPE_FIX || node->type->kind == TYPE_VARIABLE;
  if (channel->offers.count > FEW_OFFERS && !channel->relay && node->successors.count &&
      !(is_endless && node->is_deep)) {
    channel->relay = new_port(flow, channel, is_endless || node->is_deep);
    link_handled(flow, channel, channel->relay);
    pass_on(flow, channel, channel->relay);
  }
  channel->is_waiting = false;
  for (uint32_t count = channel->offers.count; channel->handled < count; channel->handled++) {
    const Port *offer = channel->offers.items[channel->handled];
    VECTOR_EACH (const Port *, use, channel->uses) link(flow, offer, *use);
    if (channel->relay) {
      link(flow, offer, channel->relay);
    } else {
      channel->passed++;
      pass_on(flow, channel, offer);
    }
  }
}

void flow_solve(Flow *flow) {
  // First come, first served, so that offers gather at a node before it passes any of them on.
  for (uint32_t i = 0; i < flow->waiting.count; i++) handle_offers(flow, flow->waiting.items[i]);
  flow->waiting.count = 0;
  board_settle(flow->board);
}
