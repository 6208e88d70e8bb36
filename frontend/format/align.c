// Lines up neighbouring method patterns, as the papers do:
//
//   (Lit   n).eval  = n;
//   (Add l r).print = l.print ++ r.print;
#include "frontend/format/pieces.h"

#include "support/larger.h"

// A wider head would push its neighbours' bodies off their lines, so it stands alone.
enum { WIDEST_HEAD = LINE_WIDTH / 2 };

static uint32_t width_between(Pieces pieces, uint32_t first, uint32_t end) {
  uint32_t width = text_width(pieces.items[first].text);
  for (uint32_t i = first + 1; i < end; i++)
    width += gap_width(&pieces.items[i]) + text_width(pieces.items[i].text);
  return width;
}

static bool can_align(Pieces pieces, Head head) {
  return head.is_pattern && width_between(pieces, head.first, head.define + 1) <= WIDEST_HEAD;
}

// The width of `(Constructor arguments)`; 0 if the head starts otherwise, or there is no argument.
static uint32_t constructor_width(Pieces pieces, Head head) {
  if (pieces.items[head.first].kind != TOKEN_PAREN ||
      pieces.items[head.first + 2].kind == TOKEN_CLOSE_PAREN)
    return 0;
  uint32_t end = head.first + 1;
  for (uint32_t depth = 1; depth; end++) {
    TokenKind kind = pieces.items[end].kind;
    depth = depth + (kind == TOKEN_PAREN) - (kind == TOKEN_CLOSE_PAREN);
  }
  return width_between(pieces, head.first, end);
}

static uint32_t head_width(Pieces pieces, Head head) {
  return width_between(pieces, head.first, head.define);
}

static void align_run(Pieces pieces, const Head *first, const Head *end) {
  uint32_t widest = 0;
  for (const Head *head = first; head < end; head++)
    widest = larger(widest, constructor_width(pieces, *head));
  for (const Head *head = first; head < end; head++) {
    uint32_t width = constructor_width(pieces, *head);
    if (width) pieces.items[head->first + 2].spaces += widest - width;
  }
  widest = 0;
  for (const Head *head = first; head < end; head++)
    widest = larger(widest, head_width(pieces, *head));
  for (const Head *head = first; head < end; head++)
    pieces.items[head->define].spaces += widest - head_width(pieces, *head);
}

void align_patterns(Pieces pieces, Heads heads) {
  for (uint32_t first = 0, end = 0; first < heads.count; first = end) {
    end = first + 1;
    if (!can_align(pieces, heads.items[first])) continue;
    while (end < heads.count && can_align(pieces, heads.items[end]) &&
           !has_blank_line(&pieces.items[heads.items[end].first]))
      end++;
    align_run(pieces, heads.items + first, heads.items + end);
  }
}
