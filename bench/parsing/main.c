// Parsing: combinators read arithmetic from an array of tokens.
#include <gc.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { PLUS = -1, TIMES = -2, OPENING = -3, CLOSING = -4, TEXTS = 50 };

typedef struct { long count; long *items; } Tokens;
typedef struct { long value, next; } Result;  // next is negative after a failure
static const Result failure = {0, -1};

typedef struct Parser Parser;
struct Parser {
  Result (*run)(const Parser *self, const Tokens *tokens, long at);
  const Parser *first, *second;
  long (*combine)(long a, long b);
  bool (*fits)(long found, long wanted);
  long wanted;
};

static Result run(const Parser *p, const Tokens *tokens, long at) { return p->run(p, tokens, at); }

static Result run_token(const Parser *p, const Tokens *tokens, long at) {
  if (at < tokens->count && p->fits(tokens->items[at], p->wanted)) return (Result){tokens->items[at], at + 1};
  return failure;
}

static Result run_either(const Parser *p, const Tokens *tokens, long at) {
  Result result = run(p->first, tokens, at);
  return result.next >= 0 ? result : run(p->second, tokens, at);
}

static Result run_both(const Parser *p, const Tokens *tokens, long at) {
  Result left = run(p->first, tokens, at);
  if (left.next < 0) return failure;
  Result right = run(p->second, tokens, left.next);
  return right.next < 0 ? failure : (Result){p->combine(left.value, right.value), right.next};
}

// first is the operand, and second the operator with the operand after it.
static Result run_chain(const Parser *p, const Tokens *tokens, long at) {
  Result left = run(p->first, tokens, at);
  if (left.next < 0) return failure;
  for (Result right; (right = run(p->second, tokens, left.next)).next >= 0;)
    left = (Result){p->combine(left.value, right.value), right.next};
  return left;
}

static const Parser *make(Parser contents) {
  Parser *p = GC_MALLOC(sizeof *p);
  *p = contents;
  return p;
}

static bool is_wanted(long found, long wanted) { return found == wanted; }
static bool is_number(long found, long wanted) { return found >= 0; }
static long keep_left(long a, long b) { return a; }
static long keep_right(long a, long b) { return b; }
static long add(long a, long b) { return (a + b) % 10007; }
static long multiply(long a, long b) { return a * b % 10007; }

static const Parser *symbol(long wanted) { return make((Parser){run_token, .fits = is_wanted, .wanted = wanted}); }
static const Parser *after(const Parser *a, const Parser *b) { return make((Parser){run_both, a, b, keep_right}); }
static const Parser *before(const Parser *a, const Parser *b) { return make((Parser){run_both, a, b, keep_left}); }

static const Parser *chain(long (*combine)(long, long), long operator, const Parser *operand) {
  return make((Parser){run_chain, operand, after(symbol(operator), operand), combine});
}

static void write_text(long depth, long seed, Tokens *tokens) {
  if (depth == 0) {
    tokens->items[tokens->count++] = seed;
    return;
  }
  if (seed % 3 == 0) tokens->items[tokens->count++] = OPENING;
  write_text(depth - 1, (seed * 5 + 1) % 1021, tokens);
  tokens->items[tokens->count++] = seed % 2 == 0 ? PLUS : TIMES;
  write_text(depth - 1, (seed * 7 + 2) % 1021, tokens);
  if (seed % 3 == 0) tokens->items[tokens->count++] = CLOSING;
}

static Parser expression;
static Tokens inputs[TEXTS];

int main(int argc, char **argv) {
  GC_INIT();
  long size = argc > 1 ? atol(argv[1]) : 30000;
  const Parser *atom = make((Parser){run_either, make((Parser){run_token, .fits = is_number}),
                                     after(symbol(OPENING), before(&expression, symbol(CLOSING)))});
  expression = *chain(add, PLUS, chain(multiply, TIMES, atom));
  for (long n = 1; n <= TEXTS; n++) {
    inputs[n - 1].items = GC_MALLOC_ATOMIC(4096 * sizeof(long));
    write_text(5 + n % 6, n, &inputs[n - 1]);
  }
  long sum = 0;
  for (long i = 0; i < size; i++) {
    Result result = run(&expression, &inputs[i % TEXTS], 0);
    sum = (sum * 31 + (result.next < 0 ? 0 : result.value + result.next)) % 1000003;
  }
  printf("%ld\n", sum);
  return 0;
}
