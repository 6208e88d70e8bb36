// What the formatter's steps share. A file is a row of pieces, and its layout is a choice for the
// gap before each one: nothing, spaces, or a new line. No step can reach the text of a piece, or
// their order, so a mistake in the rules can only be ugly, or be caught when the result is read.
#ifndef CPC_FRONTEND_PIECES_H
#define CPC_FRONTEND_PIECES_H

#include "frontend/syntax/lexer.h"

enum {
  LINE_WIDTH = 100,
  INDENT = 2,
  HEAD_INDENT = 4, // of a heading's later lines, which sets them apart from the body
};

typedef struct Comment {
  Text text;
  uint32_t line_ends; // between it and what is before it
} Comment;

// The pieces of one construct. Its lines are indented from the line on which it starts.
typedef struct Group {
  uint32_t first, last;
  bool is_column; // its lines stand under each other, so further in if it starts within a line
  bool is_split;  // it is not put on one line, even if it would fit
} Group;

typedef enum BreakKind {
  BREAK_NEVER,
  BREAK_TOGETHER,  // if the group does not fit on one line
  BREAK_IF_DEEPER, // if the line so far is indented further than the new one would be
  BREAK_IF_NEEDED, // then too, and if the pieces up to `reach` do not fit
} BreakKind;

typedef struct Break {
  BreakKind kind;
  const Group *group;
  uint32_t indent; // from the group's
  uint32_t reach;
  // A piece such as `{` or `->`, after which the rest can go on by itself; or 0. If all up to it
  // fits, the line is broken here only to keep the whole on one line.
  uint32_t hinge;
  bool keeps_blank_line;
} Break;

// A token; or a whole document, or a whole string with values in it, which have the kind of a
// string.
typedef struct Piece {
  TokenKind kind;
  Text text;

  // The gap before it, as it was written
  VECTOR(Comment) comments;
  uint32_t line_ends; // after the last comment
  bool starts_line;   // it has to, for the sake of a comment
  bool is_pinned;     // it has to stay on the line of the piece before it

  // and as it will be.
  uint32_t spaces;
  Break before;
} Piece;

// The last is TOKEN_END, which has the comments at the end of the file.
typedef VECTOR(Piece) Pieces;

// pieces.c

// The source must parse.
Pieces read_pieces(Session *session, const Source *source);

// Whether the tokens and the comments are the same, and in the same order.
bool pieces_are_equal(Pieces first, Pieces second);

// In columns. Text of several lines is wider than any line.
uint32_t text_width(Text text);

// The gap's width if the line goes on; wider than any line if it cannot.
uint32_t gap_width(const Piece *piece);

bool has_blank_line(const Piece *piece);
bool closes_bracket(TokenKind kind);

// breaks.c
void place_breaks(Arena *arena, Pieces pieces, Items items);

// align.c

// The pieces of a field, up to its `=`.
typedef struct Head {
  uint32_t first, define;
  bool is_pattern;
} Head;

typedef VECTOR(Head) Heads;

// Adds spaces to the method patterns among the fields of one record.
void align_patterns(Pieces pieces, Heads heads);

// print.c
Text print_pieces(Arena *arena, Pieces pieces);

#endif
