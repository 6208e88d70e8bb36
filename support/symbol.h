// Interned names: two symbols of one table are the same name exactly if they are one pointer.
#ifndef CPC_SUPPORT_SYMBOL_H
#define CPC_SUPPORT_SYMBOL_H

#include "support/map.h"

typedef struct Symbol {
  const char *text; // UTF-8, with a NUL after it
  uint32_t length;
  uint32_t id; // counts up from 0, and gives an order that is the same in every run
} Symbol;

// Start with `(SymbolTable){.arena = arena}`.
typedef struct SymbolTable {
  Arena *arena;
  Map by_text;
} SymbolTable;

const Symbol *symbol_intern(SymbolTable *table, const char *text, size_t length);
const Symbol *symbol_named(SymbolTable *table, const char *text);

#endif
