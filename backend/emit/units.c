// The cut of a program into files, made so that an edit changes as few of them as it can.
//
// A definition goes with the one that alone uses it, which keeps a loop with its caller and a thunk
// with its function, unless that makes too large a *cluster*. The clusters of one effort are then
// halved by a bit of their identities, again and again, until each part is small enough. So where a
// cluster goes depends on no other, except that a part which has grown too large is cut in two.
#include "backend/emit/definition.h"
#include "support/sort.h"

enum { LARGEST_WHOLE = 1200, LARGEST_NAIVE_WHOLE = 20000, LARGEST_CLUSTER = 1000, KEY_BITS = 64 };

// Each takes its C compiler about as long as starting it a dozen times.
static const uint32_t largest_units[] = {
    [EFFORT_NONE] = 30000, [EFFORT_LEAST] = 6000, [EFFORT_SOME] = 5000, [EFFORT_FULL] = 1500};

typedef struct Member {
  Definition *definition;
  uint64_t key;         // the same throughout a cluster
  uint32_t tree_weight; // with all that it alone uses
} Member;

bool is_worth_cutting(uint32_t statement_count, bool is_naive) {
  return statement_count > (is_naive ? LARGEST_NAIVE_WHOLE : LARGEST_WHOLE);
}

static bool is_clustered(const Definition *definition) {
  return definition->kind != DEFINITION_REPEATED && definition->kind != DEFINITION_POSITION;
}

// The one that it goes with, if the two are small enough.
static const Definition *leader_of(const Definition *definition) {
  const Definition *user = definition->sole_user;
  return user && user->effort == definition->effort && is_clustered(definition) ? user : NULL;
}

// A definition that has one user was first reached from there, so it comes earlier in `live`.
static Member *find_clusters(const DefinitionTable *table, Definitions live) {
  Member *members = ARENA_ARRAY(table->arena, Member, table->all.count);
  VECTOR_EACH (Definition *, each, live) {
    Member *member = &members[(*each)->index];
    member->definition = *each;
    member->tree_weight += (*each)->weight;
    if (leader_of(*each)) members[leader_of(*each)->index].tree_weight += member->tree_weight;
  }
  VECTOR_EACH_REVERSED (Definition *, each, live) {
    const Definition *definition = *each, *leader = leader_of(definition);
    uint32_t limit = LARGEST_CLUSTER * (definition->is_only_called ? 2 : 1);
    bool follows = leader && members[leader->index].tree_weight <= limit;
    const Definition *named = definition->companion ? definition->companion : definition;
    members[definition->index].key = follows ? members[leader->index].key : named->identity;
    (*each)->is_linked = !follows;
  }
  return members;
}

static int by_key(const void *left, const void *right) {
  const Member *first = left, *second = right;
  return (first->key > second->key) - (first->key < second->key);
}

// The members are sorted, and their keys agree in the first `depth` bits.
static void halve(Arena *arena, Partition *parts, const Member *members, uint32_t count,
                  int depth) {
  if (count == 0) return;
  uint32_t weight = 0;
  for (uint32_t i = 0; i < count; i++) weight += members[i].definition->weight;
  if (depth < KEY_BITS && weight > largest_units[members->definition->effort]) {
    uint32_t middle = 0;
    while (middle < count && !(members[middle].key >> (KEY_BITS - 1 - depth) & 1)) middle++;
    halve(arena, parts, members, middle, depth + 1);
    halve(arena, parts, members + middle, count - middle, depth + 1);
    return;
  }
  Definitions part = {0};
  for (uint32_t i = 0; i < count; i++) VECTOR_PUSH(arena, &part, members[i].definition);
  VECTOR_PUSH(arena, parts, part);
}

Partition cut_into_units(const DefinitionTable *table, Definitions live) {
  const Member *members = find_clusters(table, live);
  Partition parts = {0};
  for (Effort effort = EFFORT_NONE; effort <= EFFORT_FULL; effort++) {
    VECTOR(Member) alike = {0};
    VECTOR_EACH (Definition *, each, live)
      if ((*each)->effort == effort && is_clustered(*each))
        VECTOR_PUSH(table->arena, &alike, members[(*each)->index]);
    stable_sort(table->arena, alike.items, alike.count, sizeof(Member), by_key);
    halve(table->arena, &parts, alike.items, alike.count, 0);
  }
  Definitions positions = {0};
  VECTOR_EACH (Definition *, each, live)
    if ((*each)->kind == DEFINITION_POSITION) VECTOR_PUSH(table->arena, &positions, *each);
  if (positions.count) VECTOR_PUSH(table->arena, &parts, positions);
  return parts;
}
