// Functions that call each other, and aliases that name each other.
#include "tests/generator/writer.h"

enum { MOST_MEMBERS = 3, VARIANTS = 3, TREE_DEPTH = 2 };

typedef struct Function {
  const char *name;
  const Type *parameter, *result;
} Function;

// It counts down, and calls `next` unless that is NULL.
static const char *write_member(Writer *writer, const Function *own, const Function *next) {
  const char *n = fresh_name(writer, "n");
  const char *x = fresh_name(writer, "x");
  const char *y = fresh_name(writer, "y");
  bind_text(writer, n, writer->types->integer);
  bind_text(writer, x, own->parameter);
  const char *body = compose(writer, "%e", own->result);
  if (next) {
    const char *call = compose(writer, "%s (%s - 1) %b", next->name, n, next->parameter);
    if (next->result != own->result || chance(writer, 30))
      call = compose(writer, "let %s = %s in %+%e", y, call, y, next->result, own->result);
    body = compose(writer, "if %s == 0 then %s else %s", n, body, call);
  }
  writer->scope.count -= 2;
  return compose(writer, "%s (%s : Int) (%s : %t) : %t = %s", own->name, n, x, own->parameter,
                 own->result, body);
}

// Definitions with `separator` between them. Each calls the next, and the last mostly the first.
static const char *write_functions(Writer *writer, Function first, const char *separator) {
  Function functions[MOST_MEMBERS] = {first};
  uint32_t count = 2 + random_below(&writer->chooser, MOST_MEMBERS - 1);
  for (uint32_t i = 1; i < count; i++) {
    functions[i].name = global_name(writer, "go");
    functions[i].parameter = chance(writer, 50) ? first.parameter : some_type(writer);
    functions[i].result = chance(writer, 65) ? first.result : some_type(writer);
  }
  bool is_cycle = chance(writer, 80);
  if (is_cycle) note_feature(writer, FEATURE_MUTUAL_RECURSION);
  writer->fuel = (writer->fuel + 1) / 2;
  const char *text = write_member(writer, &functions[0], &functions[1]);
  for (uint32_t i = 1; i < count; i++) {
    const Function *next = i + 1 < count ? &functions[i + 1] : is_cycle ? functions : NULL;
    text = compose(writer, "%s%s%s", text, separator, write_member(writer, &functions[i], next));
  }
  return text;
}

const char *write_local_functions(Writer *writer, const Type *type) {
  if (is_portable(writer)) return NULL;
  Function first = {.name = fresh_name(writer, "go"), .result = type};
  first.parameter = some_type(writer);
  const char *functions = write_functions(writer, first, "; ");
  return compose(writer, "(letrec { %s } in %s 3 %b)", functions, first.name, first.parameter);
}

Subject write_later_functions(Writer *writer) {
  Function first = {.name = global_name(writer, "go")};
  first.parameter = some_type(writer);
  first.result = some_type(writer);
  const char *functions = write_functions(writer, first, ";\n");
  buffer_format(&writer->definitions, "%s;\n", functions);
  note_feature(writer, FEATURE_LATER_DEFINITION);
  return (Subject){compose(writer, "(%s 3)", first.name),
                   type_arrow(writer->types, first.parameter, first.result)};
}

// How a variant holds a value of another alias.
typedef enum Link { LINK_NONE, LINK_PLAIN, LINK_ARRAY, LINK_OPTION, LINK_FUNCTION } Link;

// `{ TAG : Int; item : A; child : ... }`
typedef struct Variant {
  const char *tag;
  Link link;
  uint32_t target;
} Variant;

// Aliases with one parameter. Each is a union whose first variant is a leaf.
typedef struct Grammar {
  uint32_t count;
  const char *names[MOST_MEMBERS], *walkers[MOST_MEMBERS];
  Variant variants[MOST_MEMBERS][VARIANTS];
  const Type *item;
  bool has_functions;
} Grammar;

static const char *write_variant_type(Writer *writer, const Grammar *grammar, Variant variant) {
  static const char *const links[] = {"", "; child : %s A", "; child : [%s A]",
                                      "; child : () | %s A", "; child : Int -> %s A"};
  const char *child = compose(writer, links[variant.link], grammar->names[variant.target]);
  return compose(writer, "{ %s : Int; item : A%s }", variant.tag, child);
}

static Grammar define_grammar(Writer *writer) {
  Chooser *chooser = &writer->chooser;
  Grammar grammar = {.count = 1 + random_below(chooser, MOST_MEMBERS)};
  grammar.item = some_type(writer);
  for (uint32_t i = 0; i < grammar.count; i++) {
    grammar.names[i] = global_name(writer, "Tree");
    grammar.walkers[i] = fresh_name(writer, "walk");
  }
  for (uint32_t i = 0; i < grammar.count; i++) {
    buffer_format(&writer->definitions, "type %s A =", grammar.names[i]);
    for (uint32_t j = 0; j < VARIANTS; j++) {
      Variant *variant = &grammar.variants[i][j];
      variant->tag = fresh_name(writer, "tag");
      variant->link = j ? LINK_PLAIN + random_below(chooser, 7) / 2 : LINK_NONE;
      variant->target = j == 1 ? (i + 1) % grammar.count : random_below(chooser, grammar.count);
      grammar.has_functions |= variant->link == LINK_FUNCTION;
      buffer_format(&writer->definitions, " %s%s", write_variant_type(writer, &grammar, *variant),
                    j + 1 < VARIANTS ? " |" : ";\n");
    }
  }
  return grammar;
}

// A bare literal, which the expected type folds.
static const char *write_node(Writer *writer, const Grammar *grammar, uint32_t alias,
                              uint32_t depth) {
  static const char *const links[] = {"", "; child = %s", "; child = [%s]", "; child = %s",
                                      "; child = \\_ -> %s"};
  Chooser *chooser = &writer->chooser;
  Variant variant = grammar->variants[alias][depth ? 1 + random_below(chooser, VARIANTS - 1) : 0];
  const char *child = "";
  if (variant.link == LINK_OPTION && chance(writer, 25))
    child = "; child = ()";
  else if (variant.link)
    child = compose(writer, links[variant.link],
                    write_node(writer, grammar, variant.target, depth - 1));
  return compose(writer, "{%s = %u; item = %e%s}", variant.tag, random_below(chooser, 2),
                 grammar->item, child);
}

// A case that looks through a link at the variant behind it, or nothing.
static const char *write_nested_case(Writer *writer, const Grammar *grammar, Variant variant) {
  if (!variant.link || variant.link == LINK_FUNCTION || chance(writer, 50)) return "";
  const char *tag = grammar->variants[variant.target][random_below(&writer->chooser, VARIANTS)].tag;
  const char *child = compose(writer, variant.link == LINK_ARRAY ? "[{%s = %u}]" : "{%s = %u}", tag,
                              random_below(&writer->chooser, 2));
  note_feature(writer, FEATURE_NESTED_PATTERN);
  return compose(writer, " case {%s = 0; child = %s} => \"%s\"", variant.tag, child, tag);
}

static const char *write_walker(Writer *writer, const Grammar *grammar, uint32_t alias,
                                const char *show) {
  static const char *const links[] = {
      "", " ++ %s child", " ++ (switch child case [only] => %s only case _ => \"\")",
      " ++ (switch child case () => \"()\" case some => %s some)", " ++ %s (child 0)"};
  const char *cases = "";
  for (uint32_t j = 0; j < VARIANTS; j++) {
    Variant variant = grammar->variants[alias][j];
    const char *nested = write_nested_case(writer, grammar, variant);
    const char *rest = compose(writer, links[variant.link], grammar->walkers[variant.target]);
    cases = compose(writer, "%s%s case {%s; item%s} => \"<\\(%s)\" ++ %s item%s", cases, nested,
                    variant.tag, variant.link ? "; child" : "", variant.tag, show, rest);
  }
  return compose(writer, "%s (tree : %s (%t)) : String = switch tree%s", grammar->walkers[alias],
                 grammar->names[alias], grammar->item, cases);
}

// A small tree of recursive aliases, which is walked with patterns, shown and compared.
const char *write_tree(Writer *writer, const Type *type) {
  if (type->kind != TYPE_STRING || !may_look_inside(writer) || writer->fuel < 3) return NULL;
  writer->fuel /= 3;
  Grammar grammar = define_grammar(writer);
  const char *name = fresh_name(writer, "tree");
  const char *show = fresh_name(writer, "show");
  const char *item = fresh_name(writer, "x");
  const char *alias = compose(writer, "%s (%t)", grammar.names[0], grammar.item);
  const char *uses = compose(writer, "%s %s", grammar.walkers[0], name);
  if (!type_contains(grammar.item, 1U << TYPE_FIX) && chance(writer, 50))
    uses = compose(writer, "%s ++ toString %s", uses, name);
  if (!grammar.has_functions && is_comparable(grammar.item)) {
    const char *other = chance(writer, 50) ? name : write_node(writer, &grammar, 0, 1);
    uses = compose(writer, "%s ++ toString (%s == (%s : %s))", uses, name, other, alias);
  }
  const char *walkers = write_walker(writer, &grammar, 0, show);
  for (uint32_t i = 1; i < grammar.count; i++)
    walkers = compose(writer, "%s; %s", walkers, write_walker(writer, &grammar, i, show));
  const char *tree = write_node(writer, &grammar, 0, TREE_DEPTH);
  note_feature(writer, FEATURE_RECURSIVE_ALIAS);
  note_feature(writer, FEATURE_PATTERN);
  return compose(writer, "(let %s : %s = %s in let %s (%s : %t) = %o in letrec { %s } in %s)", name,
                 alias, tree, show, item, grammar.item, item, grammar.item, walkers, uses);
}
