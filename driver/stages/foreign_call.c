// Finds a C function by name, and calls it through libffi with the values that compiled code would
// pass: the runtime's own strings if the name starts with cp_, and C strings otherwise.
#include "driver/stages/foreign_call.h"

#include <dlfcn.h>
#include <ffi.h>
#include <gc/gc.h>
#include <setjmp.h>
#include <string.h>

#include "driver/system/text.h"
#include "runtime/cp_program.h"

enum { MOST_PARAMETERS = 127, REMEMBERED_STRINGS = 16, SHORTEST_REMEMBERED = 128 };

typedef union CValue {
  int64_t integer;
  double real;
  bool boolean;
  const void *pointer;
  ffi_arg widened; // how libffi returns what is narrower than a register
} CValue;

typedef struct CFunction {
  CpCode code;
  bool knows_runtime;
} CFunction;

void foreign_set_arguments(Words arguments) {
  Words all = {0};
  words_add(&all, "cpc");
  VECTOR_EACH (const char *, word, arguments) words_add(&all, *word);
  cp_argument_count = (int)all.count;
  cp_arguments = (char **)all.items;
}

// Only the runtime and the system's two libraries count, not whatever else cpc happens to hold.
static CFunction find_function(const char *name) {
  static void *system_libraries;
  if (!system_libraries) system_libraries = dlopen("libm.so.6", RTLD_LAZY);
  bool knows_runtime = text_starts_with(name, "cp_");
  void *address = dlsym(knows_runtime || !system_libraries ? RTLD_DEFAULT : system_libraries, name);
  return (CFunction){(CpSlot){.pointer = address}.code, knows_runtime};
}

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

static ffi_type *c_type_of(const Type *type) {
  if (type->kind == TYPE_INT) return &ffi_type_sint64;
  if (type->kind == TYPE_DOUBLE) return &ffi_type_double;
  if (type->kind == TYPE_BOOL) return &ffi_type_uint8;
  return type->kind == TYPE_STRING ? &ffi_type_pointer : &ffi_type_void;
}

static CValue to_c(CFunction function, const Type *type, const ForeignValue *value) {
  if (type->kind == TYPE_INT) return (CValue){.integer = value->integer};
  if (type->kind == TYPE_DOUBLE) return (CValue){.real = value->real};
  if (type->kind == TYPE_BOOL) return (CValue){.boolean = value->boolean};
  if (function.knows_runtime) return (CValue){.pointer = runtime_string(value)};
  return (CValue){.pointer = cp_string_to_c(borrowed_string(value))};
}

static ForeignValue from_c(CFunction function, const Type *type, CValue value) {
  if (type->kind == TYPE_INT) return (ForeignValue){.integer = value.integer};
  if (type->kind == TYPE_DOUBLE) return (ForeignValue){.real = value.real};
  if (type->kind == TYPE_BOOL) return (ForeignValue){.boolean = (uint8_t)value.widened != 0};
  if (type->kind != TYPE_STRING) return (ForeignValue){0};
  CpString *string =
      function.knows_runtime ? (CpString *)value.pointer : cp_string_from_c(value.pointer);
  return (ForeignValue){.bytes = cp_string_bytes(string), .length = cp_string_length(string)};
}

static ForeignValue perform(CFunction function, const Term *call, const ForeignValue *arguments) {
  ffi_type *types[MOST_PARAMETERS];
  CValue values[MOST_PARAMETERS], result = {0};
  void *places[MOST_PARAMETERS];
  unsigned count = 0;
  for (uint32_t i = 0; i < call->operands.count; i++) {
    const Type *type = call->operands.items[i]->type;
    if (type->kind == TYPE_UNIT) continue;
    if (count == MOST_PARAMETERS) cp_fail(NULL, "this C function has too many parameters");
    types[count] = c_type_of(type);
    values[count] = to_c(function, type, &arguments[i]);
    places[count] = &values[count];
    count++;
  }
  ffi_cif interface;
  ffi_prep_cif(&interface, FFI_DEFAULT_ABI, count, c_type_of(call->type), types);
  ffi_call(&interface, function.code, &result, places);
  return from_c(function, call->type, result);
}

static jmp_buf after_failure;
static const char *failure;

static void take_failure(const char *message) {
  failure = TEXT("%s", message);
  longjmp(after_failure, 1);
}

static const char *foreign_call(void *context, const Term *call, const ForeignValue *arguments,
                                ForeignValue *result) {
  (void)context;
  CFunction function = find_function(call->foreign->name);
  if (!function.code)
    return TEXT("the evaluator cannot reach the C function `%s`; compile the program with "
                "`cpc run`, and give it the file or library that defines the function",
                call->foreign->name);
  failure = NULL;
  cp_failure_handler = take_failure;
  if (setjmp(after_failure) == 0) *result = perform(function, call, arguments);
  cp_failure_handler = NULL;
  return failure;
}

Evaluator *foreign_evaluator_new(TypeTable *types, EvalOptions options) {
  options.call_foreign = foreign_call;
  cp_hide_collector_variables();
  Evaluator *evaluator = evaluator_new(types, &options);
  cp_restore_collector_variables();
  cp_memory_join();
  return evaluator;
}
