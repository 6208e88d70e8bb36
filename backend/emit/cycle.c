// The code that a thunk has while it runs, which is reached only if its value depends on itself.
// There is one for each name, so the failure can say which value that is.
#include <string.h>

#include "backend/emit/emitter.h"

const char *cycle_code_of(Emitter *emitter, const Statement *thunk) {
  const char *name = statement_result(thunk)->name;
  if (!name) return "cp_thunk_running";
  size_t length = strlen(name);
  void **place = map_place(emitter->arena, &emitter->cycles, name, length);
  if (*place) return *place;
  Definition *code =
      definition_new(&emitter->table, DEFINITION_FUNCTION, "cycle", identity_with(0, name, length));
  code->declaration = format_text(emitter->arena, "CpWord %s(CpSlot *)", code->mention);
  code->text = format_text(emitter->arena,
                           "CpWord %s(CpSlot *self) {\n  (void)self;\n  cp_fail_in_cycle(%s);\n}\n",
                           code->mention, c_string(emitter, name, length));
  return *place = (void *)code->mention;
}
