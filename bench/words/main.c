// Word frequency: the commonest words of a 20 MB text. The text is the file that the argument
// names, or else 2 MB of made-up prose ten times over. Case and white space are those of ASCII.
#include <ctype.h>
#include <gc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Entry { const char *word; unsigned long hash; long count; struct Entry *next; } Entry;
typedef struct { long count, width; Entry **buckets; } Table;

static char *made_up_text(void) {
  char *text = GC_MALLOC_ATOMIC(10 * 2000016 + 1), *end = text;
  for (long seed = 1; end - text < 2000000; seed = seed * 48271 % 2147483647) {
    long least = 1L << seed % 16;
    for (long rank = least + seed / 16 % least;; rank /= 7) {
      *end++ = (seed % 11 == 0 ? 'A' : 'a') + rank % 26;
      if (rank == 0) break;
    }
    *end++ = seed % 11 == 0 ? '\n' : ' ';
  }
  long length = end - text;
  for (int i = 1; i < 10; i++) memcpy(text + i * length, text, length);
  text[10 * length] = 0;
  return text;
}

static char *read_file(const char *path) {
  FILE *file = fopen(path, "rb");
  if (!file || fseek(file, 0, SEEK_END) != 0) perror(path), exit(1);
  long length = ftell(file);
  char *text = GC_MALLOC_ATOMIC(length + 1);
  rewind(file);
  text[fread(text, 1, length, file)] = 0;
  return text;
}

static void attach(Table *table, Entry *entry) {
  Entry **bucket = &table->buckets[entry->hash & (table->width - 1)];
  entry->next = *bucket;
  *bucket = entry;
}

static Entry **entries(const Table *table) {
  Entry **all = GC_MALLOC(table->count * sizeof *all), **end = all;
  for (long i = 0; i < table->width; i++)
    for (Entry *entry = table->buckets[i]; entry; entry = entry->next) *end++ = entry;
  return all;
}

static void count(Table *table, const char *word) {
  unsigned long hash = 0xCBF29CE484222325;
  for (const char *at = word; *at; at++) hash = (hash ^ (unsigned char)*at) * 0x100000001B3;
  Entry *entry = table->buckets[hash & (table->width - 1)];
  while (entry && (entry->hash != hash || strcmp(entry->word, word) != 0)) entry = entry->next;
  if (entry) {
    entry->count++;
    return;
  }
  entry = GC_MALLOC(sizeof *entry);
  *entry = (Entry){word, hash, 1, NULL};
  attach(table, entry);
  if (++table->count <= table->width) return;
  Entry **all = entries(table);
  table->width *= 2;
  table->buckets = GC_MALLOC(table->width * sizeof(Entry *));
  for (long i = 0; i < table->count; i++) attach(table, all[i]);
}

static int commoner(const void *first, const void *second) {
  const Entry *a = *(Entry *const *)first, *b = *(Entry *const *)second;
  return a->count != b->count ? (a->count < b->count) - (a->count > b->count) : strcmp(a->word, b->word);
}

int main(int argc, char **argv) {
  GC_INIT();
  char *text = argc > 1 ? read_file(argv[1]) : made_up_text();
  for (char *at = text; *at; at++) *at = tolower((unsigned char)*at);
  Table table = {0, 8, GC_MALLOC(8 * sizeof(Entry *))};
  static const char space[] = " \t\n\v\f\r";
  for (char *word = strtok(text, space); word; word = strtok(NULL, space)) count(&table, word);
  Entry **all = entries(&table);
  qsort(all, table.count, sizeof *all, commoner);
  putchar('"');
  for (long i = 0; i < 3 && i < table.count; i++) printf("%s%s %ld", i ? ", " : "", all[i]->word, all[i]->count);
  printf(" of %ld\"\n", table.count);
  return 0;
}
