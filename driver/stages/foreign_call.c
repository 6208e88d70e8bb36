// Finds a C function by name, and calls it through libffi.
#include "driver/stages/foreign_call.h"

#include <dlfcn.h>
#include <ffi.h>
#include <setjmp.h>

#include "driver/stages/foreign_value.h"
#include "driver/system/text.h"
#include "runtime/cp_program.h"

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

static ffi_type *c_type_of(const Type *type) {
  if (type->kind == TYPE_INT) return &ffi_type_sint64;
  if (type->kind == TYPE_DOUBLE) return &ffi_type_double;
  if (type->kind == TYPE_BOOL) return &ffi_type_uint8;
  return type->kind == TYPE_STRING ? &ffi_type_pointer : &ffi_type_void;
}

static ForeignValue perform(CFunction function, const Term *call, const ForeignValue *arguments) {
  ffi_type *types[MOST_C_PARAMETERS];
  CValue values[MOST_C_PARAMETERS], result = {0};
  void *places[MOST_C_PARAMETERS];
  unsigned count = 0;
  for (uint32_t i = 0; i < call->operands.count; i++) {
    const Type *type = call->operands.items[i]->type;
    if (type->kind == TYPE_UNIT) continue;
    if (count == MOST_C_PARAMETERS) cp_fail(NULL, "this C function has too many parameters");
    types[count] = c_type_of(type);
    values[count] = foreign_to_c(function.knows_runtime, type, &arguments[i]);
    places[count] = &values[count];
    count++;
  }
  ffi_cif interface;
  ffi_prep_cif(&interface, FFI_DEFAULT_ABI, count, c_type_of(call->type), types);
  ffi_call(&interface, function.code, &result, places);
  return foreign_from_c(function.knows_runtime, call->type, result);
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
