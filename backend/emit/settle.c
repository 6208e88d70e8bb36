// From the definitions as they were written to those that the C has. A walk from `main` finishes
// what a definition mentions before the definition itself, so two functions that differ only in
// which of two equal thunks they build are found to be equal as well.
#include <string.h>

#include "backend/emit/definition.h"

typedef struct Visit {
  bool has_started;
  uint64_t content; // a hash of what it says, once that is known, and until then its identity
  const Definition *last_user;
} Visit;

typedef struct Settling {
  DefinitionTable *table;
  bool merges;
  Visit *visits; // by definition
  Definitions live;
  Buffer key;
  Map by_key, names;
} Settling;

static void add_without_lines(Buffer *key, Passage passage) {
  const char *end = passage.text + passage.length;
  for (const char *line = passage.text, *next; line < end; line = next) {
    next = memchr(line, '\n', end - line);
    next = next ? next + 1 : end;
    if (*line != '#') buffer_add(key, line, next - line);
  }
}

// The key is equal for definitions that say the same. Returns a hash that is too, and that does not
// depend on the indices in the key.
static uint64_t make_key(Settling *settling, const Definition *definition) {
  Buffer *key = &settling->key;
  key->length = 0;
  uint64_t content = 0;
  for (const char *text = definition->text; *text;) {
    Passage passage = next_passage(settling->table, &text);
    size_t start = key->length;
    add_without_lines(key, passage);
    content = identity_with(content, key->bytes + start, key->length - start);
    if (!passage.mentioned) break;
    bool is_itself = passage.mentioned == definition;
    buffer_add_text(key, is_itself ? "@" : passage.mentioned->mention);
    if (!is_itself) content += settling->visits[passage.mentioned->index].content;
  }
  return content;
}

// What stands for several is named by its content, so that an edit of one does not rename the rest.
static bool merge(Settling *settling, Definition *definition) {
  if (!settling->merges || definition->is_unique) return false;
  uint64_t content = settling->visits[definition->index].content = make_key(settling, definition);
  void **place = map_place(settling->table->arena, &settling->by_key, settling->key.bytes,
                           settling->key.length);
  Definition *first = *place;
  if (!first) {
    *place = definition;
    return false;
  }
  first->identity = content;
  first->companion = NULL;
  if (strcmp(first->stem, definition->stem) != 0) first->stem = "shared";
  first->repeats |= definition->repeats;
  settling->table->all.items[definition->index] = first;
  return true;
}

static void visit(Settling *settling, Definition *definition) {
  Visit *state = &settling->visits[definition->index];
  if (state->has_started) return;
  *state = (Visit){.has_started = true, .content = definition->identity};
  for (const char *text = definition->text; *text;) {
    Definition *mentioned = next_passage(settling->table, &text).mentioned;
    if (mentioned) visit(settling, mentioned);
  }
  if (!merge(settling, definition))
    VECTOR_PUSH(settling->table->arena, &settling->live, definition);
}

static void find_uses(Settling *settling, Definition *user) {
  for (const char *text = user->text; *text;) {
    Definition *used = next_passage(settling->table, &text).mentioned;
    if (!used || used == user || settling->visits[used->index].last_user == user) continue;
    used->sole_user = settling->visits[used->index].last_user ? NULL : user;
    settling->visits[used->index].last_user = user;
    VECTOR_PUSH(settling->table->arena, &user->uses, used);
  }
}

// A digit and then a letter follow the underscore, as in no local name and none of the runtime.
static void give_name(Settling *settling, Definition *definition) {
  static const char digits[] = "0123456789abcdefghijklmnopqrstuvwxyz";
  Arena *arena = settling->table->arena;
  for (uint64_t hash = definition->identity; !definition->name; hash = identity_with(hash, "", 0)) {
    const char *name = format_text(arena, "%s_%c%c%c%c", definition->stem, digits[hash % 10],
                                   digits[10 + (hash >> 16) % 26], digits[(hash >> 32) % 36],
                                   digits[(hash >> 48) % 36]);
    void **owner = map_place(arena, &settling->names, name, strlen(name));
    if (*owner || map_get(&settling->table->foreign_names, name, strlen(name))) continue;
    *owner = definition;
    definition->name = name;
  }
}

Definitions definitions_settle(DefinitionTable *table, Definition *main, bool merges) {
  Settling settling = {.table = table,
                       .merges = merges,
                       .visits = ARENA_ARRAY(table->arena, Visit, table->all.count),
                       .key = {.arena = table->arena}};
  visit(&settling, main);
  // Merging may have changed the order in which a cycle is reached.
  settling.merges = false;
  settling.live.count = 0;
  memset(settling.visits, 0, table->all.count * sizeof(Visit));
  visit(&settling, main);
  VECTOR_EACH (Definition *, each, settling.live) {
    find_uses(&settling, *each);
    give_name(&settling, *each);
  }
  return settling.live;
}
