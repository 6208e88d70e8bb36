// Chooses the grammar.
#include "frontend/dialects/reader.h"

#include "frontend/dialects/classic.h"
#include "frontend/dialects/cp2022.h"
#include "frontend/syntax/parser.h"

Items read_items(Session *session, const Source *source) {
  switch (session->dialect->kind) {
  case DIALECT_CP2021:
  case DIALECT_SEDEL: return parse_classic(session, source);
  case DIALECT_CP2022: return parse_respelt(session, source, respell_cp2022);
  case DIALECT_TODAY: break;
  }
  return parse(session, source);
}

Span first_fault(Session *session, const Source *source) {
  Items items = read_items(session, source);
  VECTOR_EACH (Item, item, items)
    if (item->kind == ITEM_BROKEN && item->fault.source) return item->fault;
  return (Span){0};
}
