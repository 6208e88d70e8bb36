// A mention is a definition's index between two control characters, which c_string never lets
// through.
#include "backend/emit/definition.h"

#include <string.h>

#define MENTION_START "\1"
#define MENTION_END "\2"

Definition *definition_new(DefinitionTable *table, DefinitionKind kind, const char *stem,
                           uint64_t identity) {
  uint32_t index = table->all.count;
  Definition definition = {.kind = kind,
                           .stem = stem,
                           .identity = identity,
                           .mention =
                               format_text(table->arena, MENTION_START "%u" MENTION_END, index),
                           .text = "",
                           .preface = "",
                           .is_unique = true,
                           .weight = kind != DEFINITION_REPEATED,
                           .index = index};
  VECTOR_PUSH(table->arena, &table->all, arena_copy(table->arena, &definition, sizeof definition));
  return table->all.items[index];
}

// FNV-1a, with the high bits folded down at the end.
uint64_t identity_with(uint64_t identity, const void *bytes, size_t length) {
  const uint64_t prime = UINT64_C(0x100000001B3);
  identity = (identity + length + 1) * UINT64_C(0x9E3779B97F4A7C15);
  for (size_t i = 0; i < length; i++)
    identity = (identity ^ ((const unsigned char *)bytes)[i]) * prime;
  return identity ^ identity >> 29;
}

Passage next_passage(const DefinitionTable *table, const char **text) {
  const char *mention = strchr(*text, *MENTION_START);
  Passage passage = {*text, mention ? (size_t)(mention - *text) : strlen(*text), NULL};
  *text += passage.length;
  if (!**text) return passage;
  uint32_t index = 0;
  for (++*text; **text != *MENTION_END; ++*text) index = index * 10 + (uint32_t)(**text - '0');
  ++*text;
  passage.mentioned = table->all.items[index];
  return passage;
}

static bool is_in_name(char character) {
  return character == '_' || (character >= '0' && character <= '9') ||
         (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z');
}

size_t name_length(const char *text) {
  size_t length = 0;
  while (is_in_name(text[length])) length++;
  return length;
}

// A name, a number, a string or a mention is one token, and so is any other character.
const char *token_end(const char *text) {
  if (*text == '"') {
    for (text++; *text != '"'; text++) text += *text == '\\';
    return text + 1;
  }
  if (*text == *MENTION_START) return strchr(text, *MENTION_END) + 1;
  const char *end = text + name_length(text);
  bool is_number = *text >= '0' && *text <= '9';
  while (is_number && (*end == '.' || (end[-1] == 'e' && (*end == '+' || *end == '-'))))
    end += 1 + name_length(end + 1);
  return end == text ? end + 1 : end;
}
