// Edit distance, where swapping two neighbours is one edit and a change of case is half of one.
#include "frontend/explain/suggest.h"

#include <stdlib.h>

enum { LONGEST_NAME = 48, EDIT = 2, CHANGE_OF_CASE = 1 };

static unsigned least(unsigned a, unsigned b) { return a < b ? a : b; }

static unsigned replacement_cost(char from, char to) {
  if (from == to) return 0;
  bool is_letter = (from | ' ') >= 'a' && (from | ' ') <= 'z';
  return is_letter && (from ^ to) == ' ' ? CHANGE_OF_CASE : EDIT;
}

static unsigned distance(const Symbol *first, const Symbol *second) {
  unsigned table[LONGEST_NAME + 1][LONGEST_NAME + 1];
  const char *a = first->text;
  const char *b = second->text;
  for (uint32_t i = 0; i <= first->length; i++) {
    for (uint32_t j = 0; j <= second->length; j++) {
      unsigned cost = EDIT * (i + j);
      if (i > 0 && j > 0)
        cost = least(least(table[i - 1][j], table[i][j - 1]) + EDIT,
                     table[i - 1][j - 1] + replacement_cost(a[i - 1], b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        cost = least(cost, table[i - 2][j - 2] + EDIT);
      table[i][j] = cost;
    }
  }
  return table[first->length][second->length];
}

// One edit is allowed for every three letters, so a name of one or two can only differ in case.
const Symbol *closest_name(const Symbol *name, Symbols candidates) {
  const Symbol *closest = NULL;
  unsigned bound = name->length / 3 * EDIT + CHANGE_OF_CASE + 1;
  VECTOR_EACH (const Symbol *, each, candidates) {
    const Symbol *candidate = *each;
    if (candidate == name || name->length > LONGEST_NAME || candidate->length > LONGEST_NAME)
      continue;
    if ((unsigned)abs((int)name->length - (int)candidate->length) * EDIT >= bound) continue;
    unsigned cost = distance(name, candidate);
    if (cost >= bound) continue;
    bound = cost;
    closest = candidate;
  }
  return closest;
}
