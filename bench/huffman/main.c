// Huffman coding: encodes texts as strings of 0 and 1, decodes them, and counts the bits.
#include <gc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TEXT_LENGTH = 100000, ROUNDS = 100, SYMBOLS = 128 };

typedef struct Tree {
  long weight;
  char symbol;
  struct Tree *zero, *one;
} Tree;

typedef struct { int length; char bits[SYMBOLS]; } Code;

static char letter(long n) {
  long r = n * n % 1000003;
  return 97 + (r % 26) * (r / 26 % 27) / 26;
}

static char *sample(long k) {
  char *text = GC_MALLOC_ATOMIC(TEXT_LENGTH + 1);
  for (long i = 0; i < TEXT_LENGTH; i++) text[i] = letter(k * TEXT_LENGTH + i);
  text[TEXT_LENGTH] = '\0';
  return text;
}

static Tree *make(long weight, char symbol, Tree *zero, Tree *one) {
  Tree *tree = GC_MALLOC(sizeof *tree);
  *tree = (Tree){weight, symbol, zero, one};
  return tree;
}

static int leaves(const char *text, Tree **trees) {
  long counts[SYMBOLS] = {0};
  for (const char *c = text; *c; c++) counts[(int)*c]++;
  int count = 0;
  for (int c = 0; c < SYMBOLS; c++)
    if (counts[c] > 0) trees[count++] = make(counts[c], c, NULL, NULL);
  return count;
}

static int by_weight(const void *a, const void *b) {
  long x = (*(Tree *const *)a)->weight, y = (*(Tree *const *)b)->weight;
  return (x > y) - (x < y);
}

static Tree *combine(Tree **trees, int count) {
  for (; count > 1; trees++, count--) {
    qsort(trees, count, sizeof *trees, by_weight);
    trees[1] = make(trees[0]->weight + trees[1]->weight, 0, trees[0], trees[1]);
  }
  return trees[0];
}

static void assign(const Tree *tree, Code code, Code *codes) {
  if (!tree->zero) {
    codes[(int)tree->symbol] = code;
    return;
  }
  int last = code.length++;
  code.bits[last] = '0';
  assign(tree->zero, code, codes);
  code.bits[last] = '1';
  assign(tree->one, code, codes);
}

static char *encode(const Tree *root, const char *text) {
  Code codes[SYMBOLS];
  assign(root, (Code){0}, codes);
  size_t length = 0;
  for (const char *c = text; *c; c++) length += codes[(int)*c].length;
  char *bits = GC_MALLOC_ATOMIC(length + 1), *end = bits;
  for (const char *c = text; *c; c++) {
    const Code *code = &codes[(int)*c];
    for (int i = 0; i < code->length; i++) *end++ = code->bits[i];
  }
  *end = '\0';
  return bits;
}

static char *decode(const Tree *root, const char *bits) {
  char *out = GC_MALLOC_ATOMIC(root->weight + 1), *end = out;
  while (*bits) {
    const Tree *tree = root;
    while (tree->zero) tree = *bits++ == '0' ? tree->zero : tree->one;
    *end++ = tree->symbol;
  }
  *end = '\0';
  return out;
}

static long round_trip(const char *text) {
  Tree *trees[SYMBOLS];
  Tree *root = combine(trees, leaves(text, trees));
  char *bits = encode(root, text);
  if (strcmp(decode(root, bits), text) != 0) {
    fputs("the text came back changed\n", stderr);
    exit(1);
  }
  return strlen(bits);
}

int main(void) {
  GC_INIT();
  long total = 0;
  for (long k = 0; k < ROUNDS; k++) total += round_trip(sample(k));
  printf("%ld\n", total);
}
