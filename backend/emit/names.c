// What things are called in the C. No name depends on a statement's or a variable's id, since an
// edit anywhere changes those, and a file whose text has not changed need not be compiled again.
//
//   n, n_2, t_1   local: the CP name as it is if it can be, else numbered within the C function
//   step_3fa2     at file scope: a hash of the names of the closures around it
#include <string.h>

#include "backend/emit/emitter.h"

enum { LONGEST_NAME = 48 };

static bool is_lower(char character) { return character >= 'a' && character <= 'z'; }

static bool is_letter(char character) {
  return is_lower(character) || (character >= 'A' && character <= 'Z');
}

static bool is_digit(char character) { return character >= '0' && character <= '9'; }

// The ASCII of the name, and then its role.
static const char *stem_of(Emitter *emitter, const char *name, const char *role) {
  Buffer text = {.arena = emitter->arena};
  for (; name && *name && text.length < LONGEST_NAME; name++)
    if (is_letter(*name) || (text.length && (*name == '_' || is_digit(*name))))
      buffer_add_char(&text, *name);
  if (text.length == 0) return *role ? role : "t";
  if (*role) buffer_format(&text, "_%s", role);
  return buffer_text(&text);
}

// Keywords, what compilers and the three headers of cp_base.h define, and what the emitter writes.
static bool is_reserved(const char *name) {
  static const char reserved[] =
      " alignas alignof asm auto bool break case char const constexpr continue default do double"
      " else enum errno extern false float fmod for goto i386 if inline int linux long mips nullptr"
      " offsetof pixel powerpc register restrict return self short signed sizeof sparc sqrt static"
      " struct sun switch true typedef typeof union unix unreachable unsigned vector void volatile"
      " while static_assert thread_local typeof_unqual va_list t ";
  size_t length = strlen(name);
  for (const char *found = reserved; (found = strstr(found, name)); found++)
    if (found[-1] == ' ' && found[length] == ' ') return true;
  return false;
}

static bool can_stand_bare(const char *stem) {
  for (const char *bar = stem; (bar = strchr(bar, '_')); bar++)
    if (is_digit(bar[1]) || strcmp(bar, "_t") == 0) return false;
  return is_lower(*stem) && strncmp(stem, "cp_", 3) != 0 && !is_reserved(stem);
}

static uint32_t count_again(Emitter *emitter, Map *counts, const void *key, size_t size) {
  void **count = map_place(emitter->arena, counts, key, size);
  if (!*count) *count = ARENA_NEW(emitter->arena, uint32_t);
  return ++*(uint32_t *)*count;
}

const char *fresh_name(Emitter *emitter, const char *stem) {
  uint32_t number = count_again(emitter, &emitter->out.stems, stem, strlen(stem));
  if (number == 1 && can_stand_bare(stem)) return stem;
  return format_text(emitter->arena, "%s_%u", stem, number);
}

static const char *variable_stem(Emitter *emitter, const Value *variable) {
  return stem_of(emitter, variable->name,
                 value_made_by(variable, STATEMENT_FUNCTION) ? "closure" : "");
}

static const char *code_stem(Emitter *emitter, const Statement *closure) {
  const char *role = statement_result(closure)->name ? "" : "lambda";
  const Statement *named = closure;
  while (!statement_result(named)->name && named->owner) named = named->owner;
  return stem_of(emitter, statement_result(named)->name,
                 closure->kind == STATEMENT_THUNK ? "thunk" : role);
}

void identify_variables(Emitter *emitter) {
  Map counts = {0};
  VECTOR_EACH (Statement *, each, emitter->graph->statements) {
    const Statement *statement = *each, *owner = statement->owner;
    uint64_t around = owner ? emitter->spellings[statement_result(owner)->id].identity : 0;
    VECTOR_EACH (Value *const, result, statement->results) {
      if (placed(&emitter->placement, *result)->home == HOME_LOCAL &&
          !statement_is_closure(statement))
        continue;
      const char *name = (*result)->name ? (*result)->name : "";
      uint64_t identity = identity_with(around + statement->kind, name, strlen(name));
      uint32_t number = count_again(emitter, &counts, &identity, sizeof identity);
      emitter->spellings[(*result)->id].identity = identity_with(identity, &number, sizeof number);
    }
  }
}

uint64_t next_identity(Emitter *emitter) {
  Output *out = &emitter->out;
  out->identity_count++;
  return identity_with(out->function->identity, &out->identity_count, sizeof out->identity_count);
}

Definition *data_of(Emitter *emitter, const Value *variable) {
  Spelling *spelling = &emitter->spellings[variable->id];
  if (!spelling->data)
    spelling->data =
        definition_new(&emitter->table, DEFINITION_DATA, variable_stem(emitter, variable),
                       identity_with(spelling->identity, "", 0));
  return spelling->data;
}

Definition *code_of(Emitter *emitter, const Statement *closure) {
  Spelling *spelling = &emitter->spellings[statement_result(closure)->id];
  if (!spelling->code)
    spelling->code = definition_new(&emitter->table, DEFINITION_FUNCTION,
                                    code_stem(emitter, closure), spelling->identity);
  return spelling->code;
}

const char *code_name(Emitter *emitter, const Statement *closure) {
  return code_of(emitter, closure)->mention;
}

const char *variable_name(Emitter *emitter, const Value *variable) {
  Home home = placed(&emitter->placement, variable)->home;
  if (home == HOME_GLOBAL || home == HOME_STATIC) return data_of(emitter, variable)->mention;
  Spelling *spelling = &emitter->spellings[variable->id];
  if (spelling->named_in != emitter->out.function) {
    spelling->named_in = emitter->out.function;
    spelling->name = fresh_name(emitter, variable_stem(emitter, variable));
  }
  return spelling->name;
}
