// The layout of expressions.
#include "frontend/format/walker.h"

#include <string.h>

// Operators that share a level are laid out as one chain.
typedef enum Level {
  LEVEL_NONE,
  LEVEL_SEQUENCE,
  LEVEL_ASSIGNMENT,
  LEVEL_MERGE,
  LEVEL_FORWARD,
  LEVEL_OR,
  LEVEL_AND,
  LEVEL_COMPARISON,
  LEVEL_APPEND,
  LEVEL_SUM,
  LEVEL_PRODUCT,
  LEVEL_INDEX,
} Level;

static uint32_t walk_operation(Walker *walker, Level loosest);

static uint32_t walk_unannotated(Walker *walker) { return walk_operation(walker, LEVEL_SEQUENCE); }

// Atoms and applications

static uint32_t walk_parentheses(Walker *walker) {
  pass(walker);
  join(walker);
  uint32_t hinge = is_at_closer(walker) ? 0 : walk_expression(walker);
  pass_joined(walker);
  return hinge;
}

// Names and literals fill their lines, and other elements get a line each.
static uint32_t walk_array(Walker *walker) {
  Group *group = open_group(walker, pass(walker), false);
  Piece *pieces = walker->pieces.items;
  bool is_simple = true;
  join(walker);
  if (!pieces[walker->next].starts_line && pass_if(walker, TOKEN_CLOSE_BRACKET)) return 0;
  while (!is_at_closer(walker)) {
    uint32_t first = walker->next + (peek(walker) == TOKEN_MINUS);
    break_together(walker, group, INDENT, walker->next > group->first + 1);
    walk_expression(walker);
    is_simple &= walker->next == first + 1;
    group->is_split = peek(walker) == TOKEN_SEMICOLON;
    if (group->is_split) pass_joined(walker);
  }
  for (uint32_t i = group->first + 2; is_simple && i < walker->next; i++) {
    if (pieces[i].before.group != group) continue;
    pieces[i].before.kind = BREAK_IF_NEEDED;
    pieces[i].before.reach = i;
  }
  break_together(walker, group, 0, false);
  pass_joined(walker);
  close_group(walker, group);
  return group->first;
}

static uint32_t walk_atom(Walker *walker) {
  TokenKind kind = peek(walker);
  if (kind == TOKEN_PAREN) return walk_parentheses(walker);
  if (kind == TOKEN_BRACKET) return walk_array(walker);
  if (kind == TOKEN_BRACE || kind == TOKEN_UPDATE_BRACE) return walk_braces(walker);
  uint32_t index = pass(walker);
  Text text = walker->pieces.items[index].text;
  return memchr(text.bytes, '\n', text.length) ? index : 0;
}

// `--` and a file's first `#!` would start a comment, and `!!` is another operator.
static void pass_prefix(Walker *walker) {
  TokenKind prefix = peek(walker);
  bool starts_file = pass(walker) == 0;
  TokenKind next = peek(walker);
  bool would_fuse = next == TOKEN_BANG
                        ? prefix == TOKEN_BANG || (prefix == TOKEN_HASH && starts_file)
                        : next == TOKEN_MINUS && prefix == TOKEN_MINUS;
  if (!would_fuse) join(walker);
}

// `[old <- new]`, where the arrow is two tokens.
static void walk_renaming(Walker *walker) {
  pass(walker);
  pass_joined(walker);
  pass(walker);
  pass_joined(walker);
  pass(walker);
  pass_joined(walker);
}

static uint32_t walk_argument(Walker *walker) {
  if (pass_if(walker, TOKEN_AT)) {
    join(walker);
    return walk_type_atom(walker);
  }
  while (peek(walker) == TOKEN_BANG || peek(walker) == TOKEN_DOLLAR) pass_prefix(walker);
  for (uint32_t hinge = walk_atom(walker);;) {
    if (peek(walker) == TOKEN_DOT) {
      pass_joined(walker);
      pass_joined(walker);
    } else if (peek(walker) == TOKEN_RENAME_BRACKET) {
      walk_renaming(walker);
    } else if (pass_if(walker, TOKEN_BACKSLASH)) {
      pass(walker);
    } else if (pass_if(walker, TOKEN_EXCLUDE)) {
      walk_type_atom(walker);
    } else {
      return hinge;
    }
  }
}

static bool starts_argument(TokenKind kind) {
  return starts_atom(kind) || kind == TOKEN_AT || kind == TOKEN_BANG || kind == TOKEN_DOLLAR;
}

// Only the last argument may start on one line and end on another.
static uint32_t walk_application(Walker *walker) {
  Group *group = open_group(walker, walker->next, false);
  uint32_t hinge = walk_argument(walker);
  while (starts_argument(peek(walker))) {
    uint32_t first = walker->next;
    hinge = walk_argument(walker);
    break_if_needed(walker, first, group, INDENT, starts_argument(peek(walker)) ? 0 : hinge);
  }
  return hinge;
}

// Forms that reach to the right

// What follows an arrow or a dot, which is the hinge unless a record starts right after it.
static uint32_t walk_body(Walker *walker, const Group *group, Walk *walk) {
  uint32_t first = walker->next;
  return hang(walker, group, walk) == first ? first : first - 1;
}

static uint32_t walk_lambda(Walker *walker) {
  bool takes_types = peek(walker) == TOKEN_TYPE_LAMBDA;
  Group *group = open_group(walker, pass(walker), false);
  join(walker);
  if (takes_types) {
    walk_binders(walker);
  } else {
    while (starts_atom(peek(walker))) walk_type_atom(walker);
    pass(walker);
  }
  return walk_body(walker, group, walk_expression);
}

static uint32_t walk_fix(Walker *walker) {
  Group *group = open_group(walker, pass(walker), false);
  pass(walker);
  pass(walker);
  walk_type(walker);
  pass_joined(walker);
  return walk_body(walker, group, walk_unannotated);
}

static uint32_t walk_trait(Walker *walker) {
  Group *group = open_group(walker, pass(walker), false);
  if (peek(walker) == TOKEN_BRACKET) walk_type_atom(walker);
  while (peek(walker) == TOKEN_IMPLEMENTS || peek(walker) == TOKEN_INHERITS) {
    Walk *walk = peek(walker) == TOKEN_IMPLEMENTS ? walk_type : walk_expression;
    uint32_t first = pass(walker), hinge = walk(walker);
    if (first > group->first + 1) break_if_needed(walker, first, group, HEAD_INDENT, hinge);
  }
  pass(walker);
  uint32_t body = walker->trait_body = walker->next;
  bool is_record = peek(walker) == TOKEN_BRACE;
  uint32_t hinge = walk_body(walker, group, walk_expression);
  if (is_record && hinge == body) walker->pieces.items[body].before = (Break){0};
  return hinge;
}

static uint32_t walk_if(Walker *walker) {
  Group *group = open_group(walker, walker->next, true);
  while (pass_if(walker, TOKEN_IF)) {
    walk_expression(walker);
    pass(walker);
    hang(walker, group, walk_expression);
    break_together(walker, group, 0, false);
    pass(walker);
  }
  hang(walker, group, walk_expression);
  close_group(walker, group);
  return 0;
}

static bool starts_binding(TokenKind kind) {
  return kind == TOKEN_LET || kind == TOKEN_LETREC || kind == TOKEN_OPEN;
}

// A run of several bindings has a line for each.
static uint32_t walk_bindings(Walker *walker) {
  Group *group = open_group(walker, walker->next, true);
  while (starts_binding(peek(walker))) {
    TokenKind keyword = peek(walker);
    group->is_split = pass(walker) > group->first;
    if (keyword == TOKEN_OPEN)
      walk_expression(walker);
    else if (keyword == TOKEN_LETREC && peek(walker) == TOKEN_BRACE)
      walk_braces(walker);
    else
      walk_definition(walker, group, walk_expression);
    walker->pieces.items[pass(walker)].before = (Break){.kind = BREAK_IF_DEEPER, .group = group};
    break_together(walker, group, 0, true);
  }
  walk_expression(walker);
  close_group(walker, group);
  return 0;
}

static uint32_t walk_switch(Walker *walker) {
  Group *group = open_group(walker, pass(walker), true);
  walk_expression(walker);
  if (pass_if(walker, TOKEN_AS)) pass(walker);
  for (uint32_t count = 0; peek(walker) == TOKEN_CASE; count++) {
    group->is_split = count > 0;
    break_together(walker, group, 0, count > 0);
    pass(walker);
    walk_type(walker);
    if (pass_if(walker, TOKEN_IF)) walk_expression(walker);
    pass(walker);
    hang(walker, group, walk_expression);
  }
  close_group(walker, group);
  return 0;
}

// Operators

static uint32_t walk_operand(Walker *walker) {
  while (peek(walker) == TOKEN_MINUS || peek(walker) == TOKEN_HASH || peek(walker) == TOKEN_ROOT)
    pass_prefix(walker);
  TokenKind kind = peek(walker);
  if (kind == TOKEN_BACKSLASH || kind == TOKEN_TYPE_LAMBDA) return walk_lambda(walker);
  if (kind == TOKEN_FIX) return walk_fix(walker);
  if (kind == TOKEN_TRAIT) return walk_trait(walker);
  if (kind == TOKEN_IF) return walk_if(walker);
  if (kind == TOKEN_SWITCH) return walk_switch(walker);
  if (starts_binding(kind)) return walk_bindings(walker);
  return pass_if(walker, TOKEN_NEW) ? walk_unannotated(walker) : walk_application(walker);
}

// The lexer leaves `>>` and `>=` as two tokens each.
static Level next_level(const Walker *walker) {
  static const Level levels[TOKEN_INDEX + 1] = {[TOKEN_ASSIGN] = LEVEL_ASSIGNMENT,
                                                [TOKEN_COMMA] = LEVEL_MERGE,
                                                [TOKEN_PREFER_LEFT] = LEVEL_MERGE,
                                                [TOKEN_PREFER_RIGHT] = LEVEL_MERGE,
                                                [TOKEN_SUBTRACT] = LEVEL_MERGE,
                                                [TOKEN_FORWARD] = LEVEL_FORWARD,
                                                [TOKEN_OR] = LEVEL_OR,
                                                [TOKEN_AND] = LEVEL_AND,
                                                [TOKEN_EQUAL] = LEVEL_COMPARISON,
                                                [TOKEN_NOT_EQUAL] = LEVEL_COMPARISON,
                                                [TOKEN_LESS] = LEVEL_COMPARISON,
                                                [TOKEN_LESS_EQUAL] = LEVEL_COMPARISON,
                                                [TOKEN_GREATER] = LEVEL_COMPARISON,
                                                [TOKEN_APPEND] = LEVEL_APPEND,
                                                [TOKEN_PLUS] = LEVEL_SUM,
                                                [TOKEN_MINUS] = LEVEL_SUM,
                                                [TOKEN_STAR] = LEVEL_PRODUCT,
                                                [TOKEN_SLASH] = LEVEL_PRODUCT,
                                                [TOKEN_PERCENT] = LEVEL_PRODUCT,
                                                [TOKEN_INDEX] = LEVEL_INDEX};
  const Piece *piece = &walker->pieces.items[walker->next];
  if (piece->kind == TOKEN_GREATER && piece[1].kind == TOKEN_GREATER) return LEVEL_SEQUENCE;
  return levels[piece->kind];
}

// The steps of a sequence stand under each other. Other operands fill their lines.
static uint32_t walk_chain(Walker *walker, uint32_t first, Level level) {
  Group *group = open_group(walker, first, level == LEVEL_SEQUENCE);
  uint32_t hinge = 0;
  while (next_level(walker) == level) {
    pass(walker);
    if (peek(walker) == TOKEN_GREATER || peek(walker) == TOKEN_DEFINE) pass_joined(walker);
    uint32_t operand = walker->next;
    if (level == LEVEL_SEQUENCE) break_together(walker, group, 0, true);
    hinge = walk_operation(walker, (Level)(level + 1));
    if (level != LEVEL_SEQUENCE) break_if_needed(walker, operand, group, INDENT, hinge);
  }
  close_group(walker, group);
  return level == LEVEL_SEQUENCE ? 0 : hinge;
}

static uint32_t walk_operation(Walker *walker, Level loosest) {
  uint32_t first = walker->next, hinge = walk_operand(walker);
  while (next_level(walker) >= loosest) hinge = walk_chain(walker, first, next_level(walker));
  return hinge;
}

uint32_t walk_expression(Walker *walker) {
  uint32_t first = walker->next, hinge = walk_unannotated(walker), colon = walker->next;
  if (!pass_if(walker, TOKEN_COLON)) return hinge;
  uint32_t type_hinge = walk_type(walker);
  break_if_needed(walker, colon, open_group(walker, first, false), INDENT, type_hinge);
  return hinge;
}
