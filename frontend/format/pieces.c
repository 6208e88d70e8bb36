// From tokens to pieces. The lexer drops comments, so they are found again between its tokens.
#include "frontend/format/pieces.h"

#include <string.h>
#include <utf8proc.h>

enum { TOO_WIDE = LINE_WIDTH + 1 };

uint32_t text_width(Text text) {
  uint32_t width = 0;
  for (size_t i = 0; i < text.length && width < TOO_WIDE;) {
    int32_t character = 0;
    i += (size_t)utf8proc_iterate((const uint8_t *)text.bytes + i, -1, &character);
    width += character == '\n' ? TOO_WIDE : (uint32_t)utf8proc_charwidth(character);
  }
  return width;
}

bool has_blank_line(const Piece *piece) {
  VECTOR_EACH (const Comment, comment, piece->comments)
    if (comment->line_ends > 1) return true;
  return piece->line_ends > 1;
}

uint32_t gap_width(const Piece *piece) {
  if (piece->starts_line || (piece->before.keeps_blank_line && has_blank_line(piece)))
    return TOO_WIDE;
  uint32_t width = piece->comments.count ? 1 : piece->spaces;
  VECTOR_EACH (const Comment, comment, piece->comments) width += text_width(comment->text) + 1;
  return width;
}

bool closes_bracket(TokenKind kind) {
  return kind == TOKEN_CLOSE_PAREN || kind == TOKEN_CLOSE_BRACKET || kind == TOKEN_CLOSE_BRACE;
}

// Comments

static bool starts_with(const char *text, const char *pair) {
  return text[0] == pair[0] && text[1] == pair[1];
}

static const char *block_comment_end(const char *text) {
  uint32_t depth = 0;
  do {
    bool opens = starts_with(text, "{-"), closes = starts_with(text, "-}");
    depth = depth + opens - closes;
    text += opens || closes ? 2 : 1;
  } while (depth);
  return text;
}

// The first line may be a test's, or name an interpreter, so even its trailing spaces stay.
static const char *line_comment_end(const Source *source, const char *text) {
  const char *file_end = source->text + source->length;
  const char *end = memchr(text, '\n', (size_t)(file_end - text));
  if (!end) end = file_end;
  while (text != source->text && (end[-1] == ' ' || end[-1] == '\t')) end--;
  return end;
}

// All that is no comment in a gap is white space.
static void read_gap(Arena *arena, const Source *source, const char *text, Piece *piece) {
  while (text < piece->text.bytes) {
    bool is_block = starts_with(text, "{-");
    if (!is_block && !starts_with(text, "--") && !starts_with(text, "#!")) {
      piece->line_ends += *text++ == '\n';
      continue;
    }
    const char *end = is_block ? block_comment_end(text) : line_comment_end(source, text);
    VECTOR_PUSH(arena, &piece->comments, (Comment){{text, (size_t)(end - text)}, piece->line_ends});
    piece->starts_line |= !is_block || piece->line_ends;
    piece->line_ends = 0;
    text = end;
  }
}

static bool ends_with(Text text, const char *ending) {
  size_t length = strlen(ending);
  return text.length >= length && memcmp(text.bytes + text.length - length, ending, length) == 0;
}

// `cpc test` expects a message on the line that has such a comment, so that line is kept whole.
static void pin_marked_line(Pieces pieces) {
  Piece *piece = &pieces.items[pieces.count - 1];
  if (pieces.count == 1 || !piece->comments.count) return;
  Comment comment = piece->comments.items[0];
  if (comment.line_ends ||
      !(ends_with(comment.text, "-- error here") || ends_with(comment.text, "-- warning here")))
    return;
  for (piece--; piece > pieces.items && !piece->line_ends && !piece->starts_line; piece--)
    piece->is_pinned = true;
  piece->starts_line = true;
}

// Tokens

// The index of the last token in the piece that starts at `index`.
static uint32_t piece_end(Tokens tokens, uint32_t index) {
  if (tokens.items[index].kind == TOKEN_DOCUMENT) return tokens.items[index].closer;
  while (tokens.items[index].kind == TOKEN_STRING_HEAD) index = tokens.items[index].closer + 1;
  return index;
}

static TokenKind piece_kind(Tokens tokens, uint32_t index) {
  const Token *token = &tokens.items[index];
  if (token->kind == TOKEN_DOCUMENT || token->kind == TOKEN_STRING_HEAD) return TOKEN_STRING;
  bool renames = token->kind == TOKEN_BRACKET && token->closer == index + 5 &&
                 token[2].kind == TOKEN_LESS && token[3].kind == TOKEN_MINUS &&
                 token[2].end == token[3].start && is_label(token[1].kind) &&
                 is_label(token[4].kind);
  return renames ? TOKEN_RENAME_BRACKET : token->kind;
}

Pieces read_pieces(Session *session, const Source *source) {
  Arena scratch = {.on_exhaustion = session->arena->on_exhaustion};
  Tokens tokens = lex(session, &scratch, source);
  Token *end = &tokens.items[tokens.count - 1];
  end->start = end->end = source->length;
  Pieces pieces = {ARENA_ARRAY(session->arena, Piece, tokens.count), 0, tokens.count};
  const char *gap = source->text;
  for (uint32_t first = 0, last = 0; first < tokens.count; first = last + 1) {
    last = piece_end(tokens, first);
    uint32_t start = tokens.items[first].start;
    Piece *piece = &pieces.items[pieces.count++];
    *piece = (Piece){.kind = piece_kind(tokens, first),
                     .text = {source->text + start, tokens.items[last].end - start},
                     .spaces = 1};
    read_gap(session->arena, source, gap, piece);
    pin_marked_line(pieces);
    gap = piece->text.bytes + piece->text.length;
  }
  arena_free(&scratch);
  return pieces;
}

static bool texts_are_equal(Text first, Text second) {
  return first.length == second.length && memcmp(first.bytes, second.bytes, first.length) == 0;
}

bool pieces_are_equal(Pieces first, Pieces second) {
  if (first.count != second.count) return false;
  for (uint32_t i = 0; i < first.count; i++) {
    const Piece *one = &first.items[i], *other = &second.items[i];
    if (one->kind != other->kind || !texts_are_equal(one->text, other->text) ||
        one->comments.count != other->comments.count)
      return false;
    for (uint32_t j = 0; j < one->comments.count; j++)
      if (!texts_are_equal(one->comments.items[j].text, other->comments.items[j].text))
        return false;
  }
  return true;
}
