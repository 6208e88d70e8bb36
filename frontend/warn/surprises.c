// Text that silently means something else than it seems to.
#include "core/parts.h"
#include "core/subtype.h"
#include "frontend/explain/show_type.h"
#include "frontend/warn/warnings.h"

// Each member of a union is compared with those before it, so very wide ones are left alone.
enum { WIDEST_UNION = 200 };

static bool is_bare_sequence(const Expression *expression) {
  return expression->kind == EXPRESSION_PRIMITIVE && expression->primitive == PRIMITIVE_SEQUENCE &&
         !expression->is_grouped;
}

void warn_of_swallowed_sequence(Elaborator *elaborator, const Expression *branch,
                                const char *branch_name) {
  if (!is_bare_sequence(branch)) return;
  Span whole = branch->span;
  while (is_bare_sequence(branch->left)) branch = branch->left;
  if (branch->left->kind != EXPRESSION_UNIT) return;
  Session *session = elaborator->session;
  report_warning(session, whole, "what follows `() >>` is part of %s, and runs only there",
                 branch_name);
  report_help(session, "to run it in every case, use parentheses, as in "
                       "`(if c then a else ()) >> rest`");
}

// `,,` is the same operator, but nobody takes it for a separator.
static bool is_single_comma(const MergeOperand *before, const MergeOperand *after) {
  Span first = before->value->span;
  uint32_t commas = 0;
  for (uint32_t i = first.end; i < after->value->span.start; i++)
    commas += first.source->text[i] == ',';
  return after->kind == MERGE_DISJOINT && commas == 1;
}

static bool needs_whole_merge(Elaborator *elaborator, const Term *term, const Type *wanted) {
  TypeTable *types = elaborator->types;
  if (!wanted || !type_is_subtype(types, term->type, wanted)) return false;
  VECTOR_EACH (Term *const, operand, term->operands)
    if (type_is_subtype(types, (*operand)->type, wanted)) return false;
  return true;
}

void warn_of_merged_element(Elaborator *elaborator, const Expression *element, const Term *term,
                            const Type *wanted) {
  if (!term || element->kind != EXPRESSION_MERGE || element->is_grouped) return;
  for (uint32_t i = 1; i < element->operands.count; i++)
    if (!is_single_comma(&element->operands.items[i - 1], &element->operands.items[i])) return;
  if (needs_whole_merge(elaborator, term, wanted)) return;
  Session *session = elaborator->session;
  report_warning(session, element->span,
                 "this array has one element, which is a merge of %u values",
                 element->operands.count);
  report_help(session, "elements are separated by `;`, as in `[a; b]`; if one is meant, write "
                       "`[(a , b)]`");
}

// The number of the first type that is above the member, or the number of types.
static uint32_t first_above(TypeTable *types, Types candidates, const Type *member) {
  uint32_t index = 0;
  while (index < candidates.count && !type_is_subtype(types, member, candidates.items[index]))
    index++;
  return index;
}

static void warn_of_impossible_case(Elaborator *elaborator, const Type *subject, Types cases,
                                    Cases written, uint32_t index) {
  Session *session = elaborator->session;
  report_warning(session, written.items[index].type->span, "this case is never chosen");
  Types members = type_members(elaborator->types, subject);
  VECTOR_EACH (const Type *, member, members) {
    if (!type_is_subtype(elaborator->types, *member, cases.items[index])) continue;
    report_place(session, written.items[first_above(elaborator->types, cases, *member)].type->span,
                 "this earlier case takes %s", quote_type(elaborator, *member));
    report_help(session, "put the more specific case first, or remove one of the two");
    return;
  }
  report_note(session, "the subject has type %s, and no member of that is a %s",
              quote_type(elaborator, subject), quote_type(elaborator, cases.items[index]));
  report_help(session, subject->has_variables
                           ? "a `switch` goes by the type as it is written, whatever a type "
                             "variable stands for; add the type to the union, or remove the case"
                           : "add the type to the subject's union, or remove the case");
}

void warn_of_impossible_cases(Elaborator *elaborator, const Type *subject, Types cases,
                              Cases written) {
  if (subject->kind == TYPE_BOT) return;
  bool *is_chosen = ARENA_ARRAY(elaborator->arena, bool, cases.count + 1);
  Types members = type_members(elaborator->types, subject);
  VECTOR_EACH (const Type *, member, members)
    is_chosen[first_above(elaborator->types, cases, *member)] = true;
  for (uint32_t i = 0; i < cases.count; i++)
    if (!is_chosen[i]) warn_of_impossible_case(elaborator, subject, cases, written, i);
}

void warn_of_hidden_member(Elaborator *elaborator, const Type *union_type, Span span) {
  TypeTable *types = elaborator->types;
  if (!union_type || union_type->width > WIDEST_UNION || elaborator->expansion_site.source) return;
  Types earlier = type_members(types, union_type->left);
  Types later = type_members(types, union_type->right);
  VECTOR_EACH (const Type *, member, later) {
    uint32_t index = first_above(types, earlier, *member);
    if (index == earlier.count || (*member)->kind == TYPE_BOT) continue;
    bool is_repeated = type_is_subtype(types, earlier.items[index], *member);
    if (is_repeated && later.count > 1) continue; // two unions may well have a member in common
    Session *session = elaborator->session;
    report_warning(session, span, "no cast can choose the member %s of this union",
                   quote_type(elaborator, *member));
    report_note(session, "a cast takes the leftmost member that fits, and %s always does",
                quote_type(elaborator, earlier.items[index]));
    report_help(session, is_repeated
                             ? "to tell the two apart, put each in a record with a label of "
                               "its own"
                             : "put the more specific member first");
    return;
  }
}

// Whether the current item could use this one, which is not above it, if no other had its name.
static bool is_within_reach(const Item *user, const Item *item) {
  bool is_type = user->kind == ITEM_ALIAS;
  if (item < user || (is_type ? item->kind != ITEM_ALIAS : item == user)) return false;
  if (item->kind == ITEM_DEFINITION && !item->definition->function.result) return false;
  for (; user <= item; user++)
    if (user->kind != ITEM_ALIAS && (is_type || !defines_function(user))) return false;
  return true;
}

void warn_of_standard_namesake(Elaborator *elaborator, Name name, const Binding *meaning) {
  const Library *library = meaning ? meaning->library : NULL;
  if (!library || !library->is_standard || library == elaborator->builtins ||
      (elaborator->library && elaborator->library->is_standard))
    return;
  const Item *own =
      map_get(&elaborator->item_by_name, MAP_KEY(elaborator->items.items, name.symbol));
  if (!own || !is_within_reach(elaborator->item, own)) return;
  // An alias from elsewhere is expanded with the names that it was written with.
  Span user = elaborator->item->name.span;
  if (name.span.source != user.source || name.span.start < user.start) return;
  Session *session = elaborator->session;
  report_warning(session, name.span, "this `%s` is the one of the library `%s`", name.symbol->text,
                 library->name->text);
  report_place(session, own->name.span, "your own hides it only after this definition");
  if (own->kind == ITEM_ALIAS)
    report_help(session, "give your type another name");
  else
    report_help(session, "move yours up or rename it; if the library's is meant, write `%s.%s`",
                library->name->text, name.symbol->text);
}
