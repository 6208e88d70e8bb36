// Copying a definition for each use, and sharing again the copies that came out the same.
#include "core/effects/copies.h"

#include "support/buffer.h"

// Whether evaluating the term twice is surely no different from evaluating it once.
static bool is_value(const Term *term) {
  if (term->kind == TERM_LAMBDA || term->kind == TERM_TYPE_LAMBDA) return true;
  if (term->kind == TERM_APPLY || term->kind == TERM_TYPE_APPLY || term->kind == TERM_PROJECT ||
      term->kind == TERM_PRIMITIVE || term->kind == TERM_FOREIGN)
    return false;
  VECTOR_EACH (Term *, operand, term->operands)
    if (!is_value(*operand)) return false;
  return !term->body || is_value(term->body);
}

// Whether the users of a value of this type can hand it a function or a field.
static bool receives(Flow *flow, const Type *type) {
  if (!type || type->kind == TYPE_VARIABLE) return false;
  if (type->kind == TYPE_REF) return flow_carries(flow, type->element);
  if (type->kind == TYPE_ARROW && flow_carries(flow, type->parameter)) return true;
  bool has_sides = type->kind == TYPE_AND || type->kind == TYPE_OR;
  return (has_sides && receives(flow, type->left)) || receives(flow, type->right);
}

bool copier_adopt(Copier *copier, Flow *flow, const Variable *variable, Term *value) {
  if (!variable->is_standard || !is_value(value) || !receives(flow, variable->type)) return false;
  *map_place(copier->arena, &copier->originals, MAP_KEY(variable)) = value;
  return true;
}

// The type variables that are bound around a term being copied, and their replacements.
typedef struct Renaming {
  const Type *old, *new;
  const struct Renaming *outer;
} Renaming;

static const Type *renamed(TypeTable *types, const Type *type, const Renaming *renaming) {
  for (; renaming; renaming = renaming->outer)
    type = type_substitute(types, type, renaming->old, renaming->new);
  return type;
}

typedef struct Cloning {
  Copier *copier;
  Map variables; // from each that is bound within the original to its replacement
} Cloning;

static Term *clone(Cloning *cloning, const Term *original, const Renaming *renaming) {
  TypeTable *types = cloning->copier->types;
  Term *term = arena_copy(types->arena, original, sizeof *term);
  term->type = renamed(types, term->type, renaming);
  Renaming inner = {.outer = renaming};
  if (term->kind == TERM_TYPE_LAMBDA) {
    inner.old = term->type_variable;
    inner.new =
        type_variable(types, inner.old->name, renamed(types, inner.old->constraint, renaming));
    term->type_variable = inner.new;
    renaming = &inner;
  } else if (term->kind == TERM_TYPE_APPLY) {
    term->type_argument = renamed(types, term->type_argument, renaming);
  } else if (term->kind == TERM_VARIABLE) {
    Variable *replacement = map_get(&cloning->variables, MAP_KEY(term->variable));
    if (replacement) term->variable = replacement;
  } else if (term->kind == TERM_LAMBDA || term->kind == TERM_LET || term->kind == TERM_FIX ||
             term->kind == TERM_CASE) {
    term->variable = arena_copy(types->arena, term->variable, sizeof *term->variable);
    term->variable->type = renamed(types, term->variable->type, renaming);
    *map_place(cloning->copier->arena, &cloning->variables, MAP_KEY(original->variable)) =
        term->variable;
  }
  if (term->body) term->body = clone(cloning, term->body, renaming);
  term->operands = (Terms){0};
  VECTOR_EACH (Term *, operand, original->operands)
    VECTOR_PUSH(types->arena, &term->operands, clone(cloning, *operand, renaming));
  return term;
}

void copier_separate(Copier *copier, Term *term) {
  if (term->body) copier_separate(copier, term->body);
  VECTOR_EACH (Term *, operand, term->operands) copier_separate(copier, *operand);
  const Term *value =
      term->kind == TERM_VARIABLE ? map_get(&copier->originals, MAP_KEY(term->variable)) : NULL;
  if (!value) return;
  Copy copy = {.original = term->variable,
               .variable = arena_copy(copier->types->arena, term->variable, sizeof(Variable)),
               .value = clone(&(Cloning){.copier = copier}, value, NULL),
               .use = term};
  term->variable = copy.variable;
  copier_separate(copier, copy.value);
  VECTOR_PUSH(copier->arena, &copier->copies, copy);
}

// All that can differ between copies of one original: their marks, and the copies that they use.
static void add_signature(Buffer *signature, const Map *kept, const Term *term) {
  buffer_add_char(signature, (char)term->has_effect);
  if (term->kind == TERM_VARIABLE && map_get(kept, MAP_KEY(term->variable)))
    buffer_add(signature, (const char *)&term->variable, sizeof term->variable);
  if (term->body) add_signature(signature, kept, term->body);
  VECTOR_EACH (Term *, operand, term->operands) add_signature(signature, kept, *operand);
}

void copier_share(Copier *copier) {
  Map by_signature = {0};
  Map kept = {0};
  Buffer signature = {.arena = copier->arena};
  uint32_t count = 0;
  VECTOR_EACH (const Copy, copy, copier->copies) {
    signature.length = 0;
    buffer_add(&signature, (const char *)&copy->original, sizeof copy->original);
    add_signature(&signature, &kept, copy->value);
    void **place = map_place(copier->arena, &by_signature, signature.bytes, signature.length);
    if (*place) {
      copy->use->variable = *place;
      continue;
    }
    *place = *map_place(copier->arena, &kept, MAP_KEY(copy->variable)) = copy->variable;
    copier->copies.items[count++] = *copy;
  }
  copier->copies.count = count;
}
