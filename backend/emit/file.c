// The text of one C file: declarations, then data, then functions.
#include <string.h>

#include "backend/emit/definition.h"

typedef struct File {
  Buffer *out;
  const DefinitionTable *table;
  const BackendOptions *options;
  Map declared;
} File;

static void write_text(File *file, const char *text) {
  while (*text) {
    Passage passage = next_passage(file->table, &text);
    buffer_add(file->out, passage.text, passage.length);
    if (passage.mentioned) buffer_add_text(file->out, passage.mentioned->name);
  }
}

// gdb takes no dot here, so this one is a C identifier, and must avoid the foreign ones.
static const char *debugging_symbol(const DefinitionTable *table, const char *stem,
                                    const char *tag) {
  const char *symbol =
      format_text(table->arena, "_ZN2cp%zu%sB%zu_%sE", strlen(stem), stem, strlen(tag) + 1, tag);
  if (!map_get(&table->foreign_names, symbol, strlen(symbol))) return symbol;
  return debugging_symbol(table, stem, format_text(table->arena, "%s_", tag));
}

// A symbol that the linker sees has a dot, so that no C file or library can have one like it. For a
// debugger it is spelt as C++ would spell cp::STEM, since gdb then takes STEM for all of that stem.
static void write_symbol(File *file, const Definition *definition) {
  const char *stem = definition->stem, *rest = definition->name + strlen(stem) + 1;
  if (file->options->exact_lines && definition->kind == DEFINITION_FUNCTION)
    buffer_format(file->out, " CP_SYMBOL(\"%s\")", debugging_symbol(file->table, stem, rest));
  else if (definition->is_linked)
    buffer_format(file->out, " CP_SYMBOL(\"%s.%s\")", stem, rest);
}

static void declare(File *file, Definition *definition) {
  void **seen = map_place(file->table->arena, &file->declared, MAP_KEY(definition));
  if (*seen || definition->kind == DEFINITION_MAIN) return;
  *seen = definition;
  bool is_repeated = definition->kind == DEFINITION_REPEATED;
  if (!is_repeated) buffer_add_text(file->out, definition->is_linked ? "CP_LINKED " : "static ");
  write_text(file, definition->declaration);
  if (!is_repeated) write_symbol(file, definition);
  buffer_add_text(file->out, ";\n");
}

static bool is_code(const Definition *definition) {
  return definition->kind == DEFINITION_FUNCTION || definition->kind == DEFINITION_MAIN;
}

static void define(File *file, const Definition *definition) {
  if (definition->kind == DEFINITION_REPEATED) return;
  if (is_code(definition)) buffer_add_char(file->out, '\n');
  buffer_add_text(file->out, definition->preface);
  if (!definition->is_linked && definition->kind != DEFINITION_MAIN)
    buffer_add_text(file->out, "static ");
  write_text(file, definition->text);
}

// A file that sharing has left light can afford its helpers in place.
static const char *header_for(Definitions members) {
  enum { HEAVY = 2000 };
  uint32_t weight = 0;
  VECTOR_EACH (Definition *, member, members) weight += (*member)->weight;
  return members.items[0]->effort == EFFORT_SOME && weight > HEAVY ? "cp_brief.h" : "cp_runtime.h";
}

void write_file(Buffer *out, const DefinitionTable *table, Definitions members,
                const BackendOptions *options) {
  File file = {out, table, options, {0}};
  buffer_format(out, "// Compiled from CP by cpc.\n#include \"%s\"\n\n", header_for(members));
  VECTOR_EACH (Definition *, member, members) {
    VECTOR_EACH (Definition *, used, (*member)->uses) declare(&file, *used);
    declare(&file, *member);
  }
  buffer_add_char(out, '\n');
  VECTOR_EACH (Definition *, member, members)
    if (!is_code(*member)) define(&file, *member);
  VECTOR_EACH (Definition *, member, members)
    if (is_code(*member)) define(&file, *member);
}
