// One symbol for each distinct text.
#include "support/symbol.h"

#include <string.h>

const Symbol *symbol_intern(SymbolTable *table, const char *text, size_t length) {
  void **place = map_place(table->arena, &table->by_text, text, length);
  if (!*place) {
    Symbol symbol = {arena_string(table->arena, text, length), (uint32_t)length,
                     table->by_text.count - 1};
    *place = arena_copy(table->arena, &symbol, sizeof symbol);
  }
  return *place;
}

const Symbol *symbol_named(SymbolTable *table, const char *text) {
  return symbol_intern(table, text, strlen(text));
}
