// The layout of items, fields and types.
#include "frontend/format/walker.h"

// Types, parameters and patterns

// Parentheses or square brackets, which hold `x : T`, `X * T` and `p; q` too.
static uint32_t walk_type_brackets(Walker *walker) {
  uint32_t hinge = 0;
  pass(walker);
  join(walker);
  while (!is_at_closer(walker)) {
    hinge = walk_type(walker);
    if (peek(walker) == TOKEN_SEMICOLON) join(walker);
    if (!is_at_closer(walker)) pass(walker);
  }
  pass_joined(walker);
  return hinge;
}

static uint32_t walk_sort(Walker *walker) {
  Group *group = open_group(walker, pass_joined(walker), false);
  join(walker);
  uint32_t hinge = walk_type(walker);
  if (pass_if(walker, TOKEN_DOUBLE_ARROW)) hinge = hang(walker, group, walk_type);
  pass_joined(walker);
  return hinge;
}

uint32_t walk_type_atom(Walker *walker) {
  uint32_t hinge = 0;
  if (pass_if(walker, TOKEN_MINUS)) join(walker);
  if (peek(walker) == TOKEN_BRACE)
    hinge = walk_braces(walker);
  else if (peek(walker) == TOKEN_PAREN || peek(walker) == TOKEN_BRACKET)
    hinge = walk_type_brackets(walker);
  else
    pass(walker);
  while (peek(walker) == TOKEN_LESS) hinge = walk_sort(walker);
  return hinge;
}

void walk_binders(Walker *walker) {
  while (starts_atom(peek(walker))) walk_type_atom(walker);
  pass_joined(walker);
}

static uint32_t walk_applied_type(Walker *walker) {
  Group *group = open_group(walker, walker->next, false);
  if (pass_if(walker, TOKEN_FORALL) || pass_if(walker, TOKEN_FIX)) {
    walk_binders(walker);
    return hang(walker, group, walk_type);
  }
  uint32_t hinge = walk_type_atom(walker);
  while (starts_atom(peek(walker)) ||
         (peek(walker) >= TOKEN_INT_TYPE && peek(walker) <= TOKEN_TRAIT_TYPE))
    hinge = hang(walker, group, walk_type_atom);
  return hinge;
}

static uint32_t walk_combined_type(Walker *walker) {
  Group *group = open_group(walker, walker->next, false);
  uint32_t hinge = walk_applied_type(walker);
  while (pass_if(walker, TOKEN_AMPERSAND) || pass_if(walker, TOKEN_BAR) ||
         pass_if(walker, TOKEN_BACKSLASH))
    hinge = hang(walker, group, walk_applied_type);
  return hinge;
}

uint32_t walk_type(Walker *walker) {
  Group *group = open_group(walker, walker->next, false);
  uint32_t hinge = walk_combined_type(walker);
  while (pass_if(walker, TOKEN_ARROW)) hinge = hang(walker, group, walk_combined_type);
  return hinge;
}

// Definitions and fields

static bool follows_bracket(const Walker *walker) {
  return walker->next && closes_bracket(walker->pieces.items[walker->next - 1].kind);
}

static bool ends_parameters(const Walker *walker) {
  TokenKind kind = peek(walker);
  return kind == TOKEN_DEFINE || kind == TOKEN_COLON || kind == TOKEN_SEMICOLON ||
         is_at_closer(walker);
}

// Tells whether they are those of a method pattern.
static bool walk_parameters(Walker *walker, const Group *group) {
  bool is_pattern = false;
  while (!ends_parameters(walker)) {
    uint32_t first = walker->next;
    TokenKind kind = peek(walker);
    is_pattern |= kind == TOKEN_DOT;
    if (kind == TOKEN_DOT || kind == TOKEN_AT || kind == TOKEN_QUESTION) join(walker);
    bool may_break = follows_bracket(walker) && first > group->first && starts_atom(kind);
    uint32_t hinge = walk_type_atom(walker);
    if (may_break) break_if_needed(walker, first, group, HEAD_INDENT, hinge);
    if (kind == TOKEN_DOT || kind == TOKEN_AT || kind == TOKEN_BANG) join(walker);
  }
  return is_pattern;
}

Head walk_definition(Walker *walker, const Group *group, Walk *body) {
  Head head = {.first = walker->next};
  head.is_pattern = walk_parameters(walker, group);
  uint32_t colon = walker->next;
  bool has_parameters = follows_bracket(walker);
  if (pass_if(walker, TOKEN_COLON)) {
    uint32_t hinge = walk_type(walker);
    if (has_parameters) break_if_needed(walker, colon, group, HEAD_INDENT, hinge);
  }
  head.define = walker->next;
  if (pass_if(walker, TOKEN_DEFINE)) hang(walker, group, body);
  return head;
}

// The methods of a trait get a line each, and so do fields of which the last has its `;`.
uint32_t walk_braces(Walker *walker) {
  bool has_methods = walker->next && walker->next == walker->trait_body;
  bool is_update = peek(walker) == TOKEN_UPDATE_BRACE, has_last_semicolon = false;
  uint32_t hinge = pass(walker);
  Group *group = open_group(walker, hinge, false);
  if (is_at_closer(walker) && !walker->pieces.items[walker->next].starts_line) {
    pass_joined(walker);
    return 0;
  }
  if (is_update) {
    walk_expression(walker);
    hinge = pass(walker);
  }
  Heads heads = {0};
  while (!is_at_closer(walker)) {
    break_together(walker, group, INDENT, heads.count > 0);
    Head head = walk_definition(walker, open_group(walker, walker->next, false), walk_expression);
    VECTOR_PUSH(walker->arena, &heads, head);
    has_methods |= head.is_pattern;
    has_last_semicolon = peek(walker) == TOKEN_SEMICOLON;
    if (has_last_semicolon) pass_joined(walker);
  }
  break_together(walker, group, 0, false);
  pass(walker);
  close_group(walker, group);
  group->is_split = has_last_semicolon || (has_methods && heads.count > 1);
  align_patterns(walker->pieces, heads);
  return hinge;
}

void place_breaks(Arena *arena, Pieces pieces, Items items) {
  Walker *walker = &(Walker){.arena = arena, .pieces = pieces};
  Group *file = open_group(walker, 0, false);
  file->last = pieces.count - 1;
  file->is_split = true;
  VECTOR_EACH (const Item, item, items) {
    break_together(walker, file, 0, true);
    if (item->kind == ITEM_RESULT)
      walk_expression(walker);
    else
      walk_definition(walker, open_group(walker, walker->next, false),
                      item->kind == ITEM_ALIAS ? walk_type : walk_expression);
    if (peek(walker) == TOKEN_SEMICOLON) pass_joined(walker);
  }
  break_together(walker, file, 0, true);
  pieces.items[0].starts_line = pieces.items[pieces.count - 1].starts_line = true;
}
