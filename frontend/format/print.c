// Chooses where lines end, in one pass. Running totals give the width of any row of pieces at once,
// and a group's start is always printed before its first break is met, so nothing is tried twice.
#include "frontend/format/pieces.h"

#include <string.h>

// Deeper nesting is not indented further, or the output could be quadratic in the input.
enum { DEEPEST_INDENT = 60 };

typedef struct Place {
  uint64_t start, end; // if the whole file were one line
  uint32_t tail;       // the last piece from here on that must be on the same line
  // Once it is printed:
  uint32_t column, line_indent;
} Place;

typedef struct Printer {
  const Piece *pieces;
  Place *places;
  Buffer output;
  uint32_t column, line_indent;
  bool is_continuation; // this line exists only because of a comment
} Printer;

static Place *measure(Arena *arena, Pieces pieces) {
  Place *places = ARENA_ARRAY(arena, Place, pieces.count);
  uint64_t total = 0;
  for (uint32_t i = 0; i < pieces.count; i++) {
    const Piece *piece = &pieces.items[i];
    bool is_split = piece->before.kind == BREAK_TOGETHER && piece->before.group->is_split;
    places[i].start = total += is_split ? LINE_WIDTH + 1 : gap_width(piece);
    places[i].end = total += text_width(piece->text);
  }
  for (uint32_t i = pieces.count, tail = i - 1; i-- > 0;) {
    const Piece *piece = &pieces.items[i];
    places[i].tail = tail;
    if (piece->starts_line || piece->before.kind == BREAK_TOGETHER ||
        piece->before.kind == BREAK_IF_NEEDED)
      tail = i - 1;
  }
  return places;
}

// Choosing

static bool fits(const Printer *printer, uint32_t column, uint32_t first, uint32_t last) {
  const Place *places = printer->places;
  return column + places[places[last].tail].end - places[first].start <= LINE_WIDTH;
}

// The hinge may be a document, of which only the first line counts.
static bool fits_to_hinge(const Printer *printer, uint32_t column, uint32_t first, uint32_t hinge) {
  Text text = printer->pieces[hinge].text;
  const char *line_end = memchr(text.bytes, '\n', text.length);
  if (line_end) text.length = (size_t)(line_end - text.bytes);
  uint64_t before = printer->places[hinge].start - printer->places[first].start;
  return column + before + text_width(text) <= LINE_WIDTH;
}

static uint32_t indent_of(const Printer *printer, Break gap) {
  Place start = printer->places[gap.group->first];
  bool is_within_line = gap.group->is_column && start.column > start.line_indent;
  return start.line_indent + (is_within_line ? INDENT : 0) + gap.indent;
}

static bool is_needed(const Printer *printer, uint32_t index) {
  Break gap = printer->pieces[index].before;
  uint32_t column = printer->column + gap_width(&printer->pieces[index]);
  uint32_t indent = indent_of(printer, gap);
  if (column <= indent || fits(printer, column, index, gap.reach)) return false;
  return !gap.hinge || fits(printer, indent, index, gap.reach) ||
         !fits_to_hinge(printer, column, index, gap.hinge);
}

static bool breaks_before(const Printer *printer, uint32_t index) {
  const Piece *piece = &printer->pieces[index];
  Break gap = piece->before;
  if (piece->starts_line) return true;
  if (piece->is_pinned || gap.kind == BREAK_NEVER) return false;
  if (gap.keeps_blank_line && has_blank_line(piece)) return true;
  if (gap.kind == BREAK_TOGETHER)
    return !fits(printer, printer->places[gap.group->first].column, gap.group->first,
                 gap.group->last);
  return printer->line_indent > indent_of(printer, gap) ||
         (gap.kind == BREAK_IF_NEEDED && is_needed(printer, index));
}

// Writing

static void write_text(Printer *printer, Text text) {
  buffer_add(&printer->output, text.bytes, text.length);
  size_t start = text.length;
  while (start && text.bytes[start - 1] != '\n') start--;
  if (start) printer->column = 0;
  printer->column += text_width((Text){text.bytes + start, text.length - start});
}

static void write_spaces(Printer *printer, uint32_t count) {
  for (; count && printer->output.length; count--) write_text(printer, (Text){" ", 1});
}

static void start_line(Printer *printer, uint32_t indent, bool leaves_blank_line) {
  if (!printer->output.length) return;
  write_text(printer, (Text){"\n\n", leaves_blank_line ? 2 : 1});
  printer->line_indent = indent < DEEPEST_INDENT ? indent : DEEPEST_INDENT;
  write_spaces(printer, printer->line_indent);
}

// Tells whether any of them has a line of its own.
static bool write_comments(Printer *printer, const Piece *piece, uint32_t indent) {
  bool has_own_line = !printer->output.length && piece->comments.count;
  VECTOR_EACH (const Comment, comment, piece->comments) {
    if (comment->line_ends)
      start_line(printer, indent, comment->line_ends > 1);
    else
      write_spaces(printer, 1);
    has_own_line |= comment->line_ends > 0;
    write_text(printer, comment->text);
  }
  return has_own_line;
}

static void write_line_break(Printer *printer, const Piece *piece) {
  Break gap = piece->before;
  uint32_t indent = gap.kind != BREAK_NEVER
                        ? indent_of(printer, gap)
                        : printer->line_indent + (printer->is_continuation ? 0 : INDENT);
  printer->is_continuation = gap.kind == BREAK_NEVER;
  bool ends_block = closes_bracket(piece->kind) && gap.kind != BREAK_NEVER;
  bool has_own_line = write_comments(printer, piece, ends_block ? indent + INDENT : indent);
  bool keeps_blank_line = gap.keeps_blank_line || (has_own_line && !ends_block);
  if (piece->kind == TOKEN_END)
    start_line(printer, 0, false);
  else if (has_own_line && !piece->line_ends && !ends_block)
    write_spaces(printer, 1);
  else
    start_line(printer, indent, keeps_blank_line && piece->line_ends > 1);
}

Text print_pieces(Arena *arena, Pieces pieces) {
  Printer printer = {pieces.items, measure(arena, pieces), .output = {.arena = arena}};
  for (uint32_t i = 0; i < pieces.count; i++) {
    const Piece *piece = &pieces.items[i];
    if (breaks_before(&printer, i)) {
      write_line_break(&printer, piece);
    } else {
      write_comments(&printer, piece, 0);
      write_spaces(&printer, piece->comments.count ? 1 : piece->spaces);
    }
    printer.places[i].column = printer.column;
    printer.places[i].line_indent = printer.line_indent;
    write_text(&printer, piece->text);
  }
  return (Text){buffer_text(&printer.output), printer.output.length};
}
