// Only strings differ between the evaluator and C.
#include "driver/stages/foreign_value.h"

#include <gc/gc.h>
#include <string.h>

#include "runtime/cp_string.h"

enum { REMEMBERED_STRINGS = 16, SHORTEST_REMEMBERED = 128 };

static CpString *borrowed_string(const ForeignValue *value) {
  return cp_string_borrow(value->length ? value->bytes : "", value->length);
}

// A long string remembers where its characters are, so a loop over one must meet the same
// CpString each time. The most recent comes first.
static CpString *runtime_string(const ForeignValue *value) {
  static struct Remembered {
    const char *bytes;
    CpString *string;
    const void *block; // keeps the bytes alive
  } recent[REMEMBERED_STRINGS];
  if (value->length < SHORTEST_REMEMBERED) return borrowed_string(value);
  size_t at = 0;
  for (; at < REMEMBERED_STRINGS; at++)
    if (recent[at].bytes == value->bytes && cp_string_length(recent[at].string) == value->length)
      break;
  struct Remembered found = at < REMEMBERED_STRINGS
                                ? recent[at]
                                : (struct Remembered){value->bytes, borrowed_string(value),
                                                      GC_base((void *)value->bytes)};
  memmove(recent + 1, recent, (at < REMEMBERED_STRINGS ? at : at - 1) * sizeof *recent);
  recent[0] = found;
  return found.string;
}

CValue foreign_to_c(bool knows_runtime, const Type *type, const ForeignValue *value) {
  if (type->kind == TYPE_INT) return (CValue){.integer = value->integer};
  if (type->kind == TYPE_DOUBLE) return (CValue){.real = value->real};
  if (type->kind == TYPE_BOOL) return (CValue){.boolean = value->boolean};
  if (knows_runtime) return (CValue){.pointer = runtime_string(value)};
  return (CValue){.pointer = cp_string_to_c(borrowed_string(value))};
}

ForeignValue foreign_from_c(bool knows_runtime, const Type *type, CValue value) {
  if (type->kind == TYPE_INT) return (ForeignValue){.integer = value.integer};
  if (type->kind == TYPE_DOUBLE) return (ForeignValue){.real = value.real};
  if (type->kind == TYPE_BOOL) return (ForeignValue){.boolean = (uint8_t)value.widened != 0};
  if (type->kind != TYPE_STRING) return (ForeignValue){0};
  CpString *string = knows_runtime ? (CpString *)value.pointer : cp_string_from_c(value.pointer);
  return (ForeignValue){.bytes = cp_string_bytes(string), .length = cp_string_length(string)};
}
