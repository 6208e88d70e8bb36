// A walk over the pieces of a file that is known to parse. It need not reject anything, so it has a
// looser grammar than grammar.y: all braces hold fields, and parameters and patterns read as types.
#ifndef CPC_FRONTEND_WALKER_H
#define CPC_FRONTEND_WALKER_H

#include "frontend/format/pieces.h"

typedef struct Walker {
  Arena *arena;
  Pieces pieces;
  uint32_t next;
  uint32_t trait_body; // where that of the latest trait starts
} Walker;

// Passes one construct, and gives its hinge (see Break).
typedef uint32_t Walk(Walker *walker);

// breaks.c
Walk walk_type, walk_type_atom, walk_braces;

// `parameters : type = body`, of which any part may be missing.
Head walk_definition(Walker *walker, const Group *group, Walk *body);

// The variables after `forall`, `fix` or `/\`, and the dot.
void walk_binders(Walker *walker);

// expression_breaks.c
Walk walk_expression;

static inline TokenKind peek(const Walker *walker) {
  return walker->pieces.items[walker->next].kind;
}

// Passes one piece, and gives its index.
static inline uint32_t pass(Walker *walker) {
  return peek(walker) == TOKEN_END ? walker->next : walker->next++;
}

static inline bool pass_if(Walker *walker, TokenKind kind) {
  bool is_there = peek(walker) == kind;
  if (is_there) pass(walker);
  return is_there;
}

// No space comes before the next piece.
static inline void join(Walker *walker) { walker->pieces.items[walker->next].spaces = 0; }

static inline uint32_t pass_joined(Walker *walker) {
  join(walker);
  return pass(walker);
}

static inline Group *open_group(Walker *walker, uint32_t first, bool is_column) {
  return SYNTAX_NEW(walker->arena, Group, .first = first, .is_column = is_column);
}

static inline void close_group(const Walker *walker, Group *group) {
  group->last = walker->next - 1;
}

// A line ends before the next piece if the group does not fit.
static inline void break_together(Walker *walker, const Group *group, uint32_t indent,
                                  bool keeps_blank_line) {
  walker->pieces.items[walker->next].before =
      (Break){BREAK_TOGETHER, group, indent, .keeps_blank_line = keeps_blank_line};
}

// The pieces from `first` to here go on a new line if they do not fit.
static inline void break_if_needed(Walker *walker, uint32_t first, const Group *group,
                                   uint32_t indent, uint32_t hinge) {
  walker->pieces.items[first].before =
      (Break){BREAK_IF_NEEDED, group, indent, .reach = walker->next - 1, .hinge = hinge};
}

// Passes a part of a group that goes on a new line if it does not fit.
static inline uint32_t hang(Walker *walker, const Group *group, Walk *walk) {
  uint32_t first = walker->next, hinge = walk(walker);
  break_if_needed(walker, first, group, INDENT, hinge);
  return hinge;
}

static inline bool starts_atom(TokenKind kind) {
  return is_label(kind) || kind == TOKEN_INTEGER || kind == TOKEN_REAL || kind == TOKEN_STRING ||
         kind == TOKEN_TRUE || kind == TOKEN_FALSE || kind == TOKEN_UNDEFINED ||
         kind == TOKEN_UNDERSCORE || kind == TOKEN_PAREN || kind == TOKEN_BRACKET ||
         kind == TOKEN_BRACE || kind == TOKEN_UPDATE_BRACE;
}

static inline bool is_at_closer(const Walker *walker) {
  return closes_bracket(peek(walker)) || peek(walker) == TOKEN_END;
}

#endif
