// Functions of one file that differ only in their integers and in the names of their locals, as the
// methods of a large family often do. One copy loads the integers that differ from a table, and
// each of the functions becomes a jump to it, which costs the C compiler a quarter as much. The
// groups stay within a file, so that an edit changes no other.
#include <string.h>

#include "backend/emit/definition.h"

enum { FEWEST_ALIKE = 4, LIGHTEST = 12, JUMP_WEIGHT = 4 };

typedef struct Token {
  const char *start, *end;
} Token;

typedef struct Instance {
  Definition *function;
  VECTOR(Token) integers; // in its text
} Instance;

typedef VECTOR(Instance) Group;

static bool follows(const char *text, const char *start, const char *before) {
  size_t length = strlen(before);
  return (size_t)(text - start) >= length && memcmp(text - length, before, length) == 0;
}

static bool is_being_declared(const char *name, const char *start) {
  return follows(name, start, " *") || follows(name, start, "int64_t ") ||
         follows(name, start, "double ") || follows(name, start, "CpWord ");
}

// What is left of a function without its name and its integers, and with its locals numbered.
static void read_shape(Arena *arena, Instance *instance, Buffer *shape) {
  const char *start = instance->function->text, *head = strstr(start, instance->function->mention);
  Map locals = {0};
  for (const char *text = start, *end; *text; text = end) {
    end = token_end(text);
    size_t length = end - text;
    bool is_name = name_length(text) && !follows(text, start, ".") && !follows(text, start, "->");
    if (is_name && strspn(text, "0123456789") == length) {
      VECTOR_PUSH(arena, &instance->integers, (Token){text, end});
      buffer_add_char(shape, '#');
      continue;
    }
    if (is_name && is_being_declared(text, start) && !map_get(&locals, text, length)) {
      const char *number = format_text(arena, "@%u", locals.count);
      *map_place(arena, &locals, text, length) = (void *)number;
    }
    const char *local = is_name ? map_get(&locals, text, length) : NULL;
    if (local) buffer_add_text(shape, local);
    if (!local && text != head) buffer_add(shape, text, length);
  }
}

static bool differs(Group group, uint32_t index) {
  Token first = group.items[0].integers.items[index];
  VECTOR_EACH (Instance, instance, group) {
    Token other = instance->integers.items[index];
    if (other.end - other.start != first.end - first.start ||
        memcmp(other.start, first.start, first.end - first.start) != 0)
      return true;
  }
  return false;
}

// The table is one more argument, and every argument must be in a register for a jump to be sure.
static bool can_share(const Definition *function, Platform platform) {
  if (!function->parameters || function->weight < LIGHTEST || strstr(function->text, " static ") ||
      strcmp(function->parameters, "void") == 0)
    return false;
  uint32_t count = 1;
  for (const char *text = function->parameters; *text; text++) count += *text == ',';
  return count < (platform.register_arguments ? platform.register_arguments : INTEGER_REGISTERS);
}

static const char *body_of(const Definition *function) { return strstr(function->text, "{\n"); }

static void write_common(Arena *arena, Definition *common, Group group, const bool *varies) {
  const Instance *first = &group.items[0];
  const char *head = format_text(arena, "%s%s(%s, const int64_t *cp_own)", first->function->result,
                                 common->mention, first->function->parameters);
  Buffer text = {.arena = arena};
  buffer_format(&text, "%s {\n  (void)cp_own;", head);
  const char *rest = body_of(first->function) + 1;
  for (uint32_t i = 0, slot = 0; i < first->integers.count; i++) {
    if (!varies[i]) continue;
    buffer_add(&text, rest, first->integers.items[i].start - rest);
    buffer_format(&text, "cp_own[%u]", slot++);
    rest = first->integers.items[i].end;
  }
  buffer_add_text(&text, rest);
  common->declaration = head;
  common->text = buffer_text(&text);
}

static void write_jump(Arena *arena, const Instance *instance, const Definition *common,
                       const bool *varies) {
  Definition *function = instance->function;
  Buffer text = {.arena = arena};
  buffer_add(&text, function->text, body_of(function) - function->text);
  buffer_add_text(&text, "{\n  static const int64_t cp_own[] = {");
  for (uint32_t i = 0; i < instance->integers.count; i++) {
    Token integer = instance->integers.items[i];
    if (varies[i])
      buffer_format(&text, "%.*s, ", (int)(integer.end - integer.start), integer.start);
  }
  buffer_format(&text, "0};\n  return %s(", common->mention);
  for (const char *name = function->parameters, *end; *name; name = end) {
    end = token_end(name);
    if (*end == ',' || !*end) buffer_format(&text, "%.*s, ", (int)(end - name), name);
  }
  buffer_add_text(&text, "cp_own);\n}\n");
  function->text = buffer_text(&text);
  function->weight = JUMP_WEIGHT;
}

static void share(DefinitionTable *table, Definitions *part, Group group) {
  Arena *arena = table->arena;
  const Definition *first = group.items[0].function;
  const char *stem = first->stem;
  VECTOR_EACH (Instance, instance, group)
    if (strcmp(instance->function->stem, stem) != 0) stem = "shared";
  const char *name = format_text(arena, "%s_%ualike", stem, part->count);
  if (map_get(&table->foreign_names, name, strlen(name))) return;
  bool *varies = ARENA_ARRAY(arena, bool, group.items[0].integers.count);
  for (uint32_t i = 0; i < group.items[0].integers.count; i++) varies[i] = differs(group, i);
  Definition *common = definition_new(table, DEFINITION_FUNCTION, stem, first->identity);
  common->name = name;
  common->weight = first->weight;
  write_common(arena, common, group, varies);
  VECTOR_EACH (Instance, instance, group) write_jump(arena, instance, common, varies);
  VECTOR_PUSH(arena, part, common);
}

void share_similar(DefinitionTable *table, Definitions *part, Platform platform) {
  Arena scratch = {.on_exhaustion = table->arena->on_exhaustion};
  VECTOR(Group *) groups = {0};
  Map by_shape = {0};
  Buffer shape = {.arena = &scratch};
  VECTOR_EACH (Definition *, each, *part) {
    if (!can_share(*each, platform)) continue;
    Instance instance = {.function = *each};
    shape.length = 0;
    read_shape(&scratch, &instance, &shape);
    void **place = map_place(&scratch, &by_shape, shape.bytes, shape.length);
    if (!*place) VECTOR_PUSH(&scratch, &groups, *place = ARENA_NEW(&scratch, Group));
    Group *group = *place;
    VECTOR_PUSH(&scratch, group, instance);
  }
  VECTOR_EACH (Group *, group, groups)
    if ((*group)->count >= FEWEST_ALIKE) share(table, part, **group);
  arena_free(&scratch);
}
