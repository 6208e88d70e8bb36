// Walks over core terms that only messages and editors need. Core keeps the spans of the source, so
// no second tree has to be kept for this.
#include "frontend/explain/origin.h"

#include "core/parts.h"

enum { SEARCH_STEPS = 20000 };

typedef struct Search {
  Elaborator *elaborator;
  uint32_t steps_left;
} Search;

// The term that this one gets its value, or its result, from; NULL if there is none or several.
static const Term *source_of(Elaborator *elaborator, const Term *term) {
  if (term->kind == TERM_VARIABLE) return map_get(&elaborator->values, MAP_KEY(term->variable));
  if (term->kind == TERM_LET) return term->operands.items[1];
  if (term->kind == TERM_APPLY) return term->operands.items[0];
  return term->kind == TERM_RECORD || term->kind == TERM_PROJECT ? NULL : term->body;
}

// Whether a cast to this type keeps a label, directly or in a result.
static bool keeps_label(const Type *type, const Symbol *label) {
  if (type->kind == TYPE_RECORD) return type->name == label;
  if (type->kind == TYPE_AND)
    return keeps_label(type->right, label) || keeps_label(type->left, label);
  return type->right && keeps_label(type->right, label);
}

// The labels that are still to be found, outermost first.
typedef struct Labels {
  const Symbol *label;
  const struct Labels *inner;
} Labels;

static const Term *find_field(Search *search, const Term *term, const Labels *labels) {
  for (; term && search->steps_left > 0; term = source_of(search->elaborator, term)) {
    search->steps_left--;
    if (term->kind == TERM_CAST && !keeps_label(term->type, labels->label)) return NULL;
    if (term->kind == TERM_PROJECT)
      return find_field(search, term->body, &(Labels){term->label, labels});
    if (term->kind == TERM_RECORD && term->label == labels->label)
      return labels->inner ? find_field(search, term->body, labels->inner) : term;
    if (term->kind != TERM_MERGE && term->kind != TERM_IF && term->kind != TERM_SWITCH) continue;
    for (uint32_t i = term->kind != TERM_MERGE; i < term->operands.count; i++) {
      const Term *found = find_field(search, term->operands.items[i], labels);
      if (found) return found;
    }
  }
  return NULL;
}

Span field_origin(Elaborator *elaborator, const Term *term, const Path *path) {
  const Labels *labels = NULL;
  for (; path; path = path->before)
    if (path->kind == STEP_FIELD)
      labels = SYNTAX_NEW(elaborator->arena, Labels, path->label, labels);
  const Term *field = labels ? find_field(&(Search){elaborator, SEARCH_STEPS}, term, labels) : NULL;
  if (!field) return (Span){0};
  const Span *label = map_get(&elaborator->label_spans, MAP_KEY(field));
  return label ? *label : field->span;
}

void widen_field_span(Elaborator *elaborator, Term *field, Span literal) {
  *map_place(elaborator->arena, &elaborator->label_spans, MAP_KEY(field)) =
      arena_copy(elaborator->arena, &field->span, sizeof field->span);
  field->span = literal;
}

Span self_origin(Elaborator *elaborator, const Term *trait) {
  for (; trait; trait = source_of(elaborator, trait))
    if (trait->kind == TERM_LAMBDA && trait->type->is_trait) return trait->variable->span;
  return (Span){0};
}

// The operand of a merge, or the element, that the next step leads into.
static const Term *operand_for(TypeTable *types, const Term *term, const Path *const *step,
                               const Path *const *end) {
  const Path *const *inner = step + 1;
  while (inner < end && (*inner)->kind != STEP_FIELD) inner++;
  const Term *found = NULL;
  VECTOR_EACH (Term *, operand, term->operands) {
    const Type *field = type_field(types, (*operand)->type, (*step)->label);
    if (field && (!found || (inner < end && keeps_label(field, (*inner)->label)))) found = *operand;
  }
  return found;
}

Span narrow_span(Elaborator *elaborator, const Term *term, const Path *path, const Type *actual) {
  Steps steps = path_steps(elaborator->arena, path);
  const Path *const *step = steps.items;
  const Path *const *end = step + steps.count - (actual ? 0 : 1);
  for (;;) {
    const Term *inner = NULL;
    bool has_step = step < end;
    if (term->kind == TERM_LET && span_holds(term->span, term->operands.items[1]->span)) {
      inner = term->operands.items[1];
      if (inner->span.start == term->span.start && !has_step) return term->span;
    } else if (term->kind == TERM_PRIMITIVE && term->primitive == PRIMITIVE_SEQUENCE) {
      inner = term->operands.items[1];
    } else if (!has_step) {
      return term->span;
    } else if (term->kind == TERM_TYPE_LAMBDA) {
      inner = term->body;
    } else if (term->kind == TERM_MERGE && (*step)->kind == STEP_FIELD) {
      inner = operand_for(elaborator->types, term, step, end);
    } else if (term->kind == TERM_LAMBDA &&
               ((*step)->kind == STEP_PARAMETER || (*step)->kind == STEP_SELF)) {
      return term->variable->span;
    } else if (term->kind == TERM_LAMBDA || term->kind == TERM_RECORD) {
      inner = term->body;
      step++;
    }
    if (!inner) return term->span;
    term = inner;
  }
}

void note_label_declaration(Elaborator *elaborator, Name label, const Type *type) {
  Session *session = elaborator->session;
  if (!session->options.record_occurrences) return;
  Span *span = arena_copy(elaborator->arena, &label.span, sizeof label.span);
  *map_place(elaborator->arena, &elaborator->declared_labels, MAP_KEY(label.symbol, type)) = span;
  *map_place(elaborator->arena, &elaborator->declared_labels, MAP_KEY(label.symbol)) = span;
  if (!elaborator->expansion_site.source)
    report_occurrence(session, (Occurrence){OCCURRENCE_LABEL, label.symbol, *span, *span, type});
}

// If the field itself cannot be found, the latest record type that declares the label stands in.
void note_label_use(Elaborator *elaborator, Name label, const Term *record, const Type *type) {
  if (!elaborator->session->options.record_occurrences) return;
  Span origin = field_origin(elaborator, record, &(Path){STEP_FIELD, label.symbol, NULL});
  const Span *declared = map_get(&elaborator->declared_labels, MAP_KEY(label.symbol, type));
  if (!declared) declared = map_get(&elaborator->declared_labels, MAP_KEY(label.symbol));
  if (!origin.source && declared) origin = *declared;
  report_occurrence(elaborator->session,
                    (Occurrence){OCCURRENCE_LABEL, label.symbol, label.span, origin, type});
}
