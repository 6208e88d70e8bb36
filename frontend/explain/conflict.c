// Follows the rules of disjointness down to the two smallest parts that overlap, and says where
// they come from and how to keep them apart.
#include "frontend/explain/conflict.h"

#include "core/disjoint.h"
#include "core/subtype.h"
#include "frontend/explain/origin.h"
#include "frontend/explain/role.h"
#include "frontend/explain/show_type.h"
#include "frontend/names/expected.h"

typedef struct Clash {
  const Path *path;
  const Type *first, *second;
  bool is_under_binder;
} Clash;

static const Type *overlapping_side(TypeTable *types, const Type *type, const Type *other) {
  while (type->kind == TYPE_AND)
    type = type_is_disjoint(types, type->right, other) ? type->left : type->right;
  return type;
}

// A variable is kept with the whole of the other side, which is what its constraint has to cover.
static Clash find_clash(TypeTable *types, const Type *first, const Type *second) {
  for (Clash clash = {0};;) {
    clash.first = overlapping_side(types, first, second);
    clash.second = overlapping_side(types, second, clash.first);
    if (clash.first->kind == TYPE_VARIABLE && clash.second->kind != TYPE_VARIABLE)
      clash.second = second;
    if (clash.second->kind == TYPE_VARIABLE && clash.first->kind != TYPE_VARIABLE)
      clash.first = first;
    TypeKind kind = clash.first->kind;
    if (kind != clash.second->kind ||
        (kind != TYPE_RECORD && kind != TYPE_ARROW && kind != TYPE_FORALL))
      return clash;
    first = clash.first->right;
    second = clash.second->right;
    if (kind == TYPE_RECORD) {
      clash.path = path_extend(types->arena, clash.path, STEP_FIELD, clash.first->name);
    } else if (kind == TYPE_ARROW) {
      clash.path = path_into_result(types->arena, clash.path, clash.first);
    } else {
      const Type *variable =
          type_variable(types, clash.first->name,
                        type_and(types, clash.first->constraint, clash.second->constraint));
      first = type_instantiate(types, clash.first, variable);
      second = type_instantiate(types, clash.second, variable);
      clash.is_under_binder = true;
    }
  }
}

// Of two variables only the later can name the other.
static bool suggest_constraint(Elaborator *elaborator, const Type *first, const Type *second) {
  bool is_second =
      second->kind == TYPE_VARIABLE && (first->kind != TYPE_VARIABLE || second->id > first->id);
  const Type *variable = is_second ? second : first;
  const Type *other = is_second ? first : second;
  if (variable->kind != TYPE_VARIABLE ||
      type_substitute(elaborator->types, other, variable, elaborator->types->top) != other)
    return false;
  if (!type_is_subtype(elaborator->types, other, variable->constraint))
    other = type_and(elaborator->types, variable->constraint, other);
  const char *brackets = elaborator->session->dialect->kind == DIALECT_SEDEL ? "[]" : "()";
  report_help(elaborator->session,
              "rule that out with a constraint: where `%s` is bound, write `%c%s * %s%c`",
              variable->name->text, brackets[0], variable->name->text, show_type(elaborator, other),
              brackets[1]);
  return true;
}

// The labels that the two sides share, without the results that follow them.
static const Path *shared_labels(const Path *path) {
  while (path && path->kind != STEP_FIELD) path = path->before;
  return path;
}

static void suggest_ways_out(Elaborator *elaborator, const Term *earlier, const Term *later,
                             const char *label, MergeContext context) {
  Session *session = elaborator->session;
  switch (context) {
  case MERGING_FIELDS: report_help(session, "remove or rename one of the two"); break;
  case MERGING_RENAMED:
    report_help(session, "remove it first with `\\ %s`, or choose another label", label);
    break;
  case MERGING_INHERITED:
    report_help(session,
                "write `override` in front of it to replace the inherited one, or leave that "
                "out with `inherits parent \\ %s`",
                label);
    break;
  case MERGING_OPERANDS:
    report_help(session,
                "`a +, b` keeps the left one, `a ,+ b` the right one, and `a \\ %s` removes it "
                "from one side",
                label);
    if (as_trait(elaborator->types, earlier->type) && as_trait(elaborator->types, later->type))
      report_help(session, "to build one on the other, let one trait inherit and `override` it");
    break;
  }
}

static bool is_same_place(Span first, Span second) {
  return first.source == second.source && first.start == second.start && first.end == second.end;
}

static void explain_shared_label(Elaborator *elaborator, const Term *earlier, const Term *later,
                                 const Path *path, MergeContext context) {
  static const char *const messages[] = {
      [MERGING_OPERANDS] = "is defined on both sides of this merge",
      [MERGING_FIELDS] = "is defined twice in this record",
      [MERGING_INHERITED] = "is inherited, and this trait defines it again",
      [MERGING_RENAMED] = "is there already, so another field cannot take its name",
  };
  Session *session = elaborator->session;
  const Path *before = NULL;
  Span first = field_origin(elaborator, earlier, path);
  Span second = field_origin(elaborator, later, path);
  Span outermost =
      field_origin(elaborator, later, &(Path){STEP_FIELD, path_first_label(path), NULL});
  bool is_own = span_holds(later->span, second);
  Span span = span_holds(later->span, outermost) ? outermost : later->span;
  if (is_own) span = second;
  report_error(session, span, "`%s` %s", path_labels(elaborator->arena, path, &before),
               messages[context]);
  if (is_same_place(first, second)) {
    report_place(session, first, "both sides get it from here");
  } else {
    report_place(session, first.source ? first : earlier->span, "the first definition %s here",
                 first.source ? "is" : "comes from");
    if (!is_own) report_place(session, second, "the second is here");
  }
  suggest_ways_out(elaborator, earlier, later, path_first_label(path)->text, context);
}

void explain_conflict(Elaborator *elaborator, Span span, const Term *earlier, const Term *later,
                      MergeContext context) {
  Session *session = elaborator->session;
  Clash clash = find_clash(elaborator->types, earlier->type, later->type);
  bool has_variable = clash.first->kind == TYPE_VARIABLE || clash.second->kind == TYPE_VARIABLE;
  elaborator->conflict = span;
  if (shared_labels(clash.path) && (!has_variable || clash.first == clash.second)) {
    explain_shared_label(elaborator, earlier, later, shared_labels(clash.path), context);
    return;
  }
  const char *part = path_describe(elaborator->arena, clash.path, "each side");
  if (clash.first == clash.second)
    report_error(session, span, "this merge is ambiguous: %s has type %s", part,
                 quote_type(elaborator, clash.first));
  else
    report_error(session, span, "this merge is ambiguous: %s is not disjoint from %s",
                 quote_type(elaborator, clash.first), quote_type(elaborator, clash.second));
  if (clash.path && clash.first != clash.second)
    report_note(session, "those are the types of %s", part);
  if (clash.is_under_binder || !suggest_constraint(elaborator, clash.first, clash.second))
    report_help(session,
                "a type must tell the two sides apart: put them under different labels, or keep "
                "one with `+,` or `,+`");
}

void blame_commas(Elaborator *elaborator, ReportMark mark, const Expression *merge,
                  bool is_element) {
  Session *session = elaborator->session;
  if (session->error_count != mark.errors + 1 || !is_same_place(elaborator->conflict, merge->span))
    return;
  Diagnostic *diagnostic = report_latest(session);
  while (diagnostic->notes.count &&
         diagnostic->notes.items[diagnostic->notes.count - 1].kind == NOTE_HELP)
    diagnostic->notes.count--;
  report_help(session, is_element
                           ? "`,` merges values; elements are separated by `;`, as in `[a; b]`"
                           : "`,` merges values; arguments are separated by spaces, as in `f a b`");
}

void explain_constraint(Elaborator *elaborator, Span span, const Expression *callee,
                        const Type *argument, const Type *forall) {
  Session *session = elaborator->session;
  Clash clash = find_clash(elaborator->types, argument, forall->constraint);
  report_error(session, span, "the type argument %s breaks the constraint `(%s * %s)` of %s",
               quote_type(elaborator, argument), forall->name->text,
               show_type(elaborator, forall->constraint), callee_name(elaborator, callee));
  const Path *before = NULL;
  const char *labels = path_labels(elaborator->arena, shared_labels(clash.path), &before);
  if (suggest_constraint(elaborator, clash.first, clash.second)) return;
  if (labels)
    report_note(session, "the two must be disjoint, but both have `%s`", labels);
  else if (clash.first == clash.second)
    report_note(session, "the two must be disjoint, but both have %s",
                quote_type(elaborator, clash.first));
  else
    report_note(session, "the two must be disjoint, but %s overlaps %s",
                quote_type(elaborator, clash.first), quote_type(elaborator, clash.second));
}

void explain_obstacle(Elaborator *elaborator, Span span, const Type *removed,
                      const Type *obstacle) {
  Session *session = elaborator->session;
  bool is_label = removed->kind == TYPE_RECORD && removed->field == elaborator->types->bot;
  const char *name = is_label ? format_text(elaborator->arena, "`%s`", removed->name->text)
                              : quote_type(elaborator, removed);
  if (obstacle->kind == TYPE_VARIABLE) {
    report_error(session, span, "%s cannot be taken out, because `%s` may overlap it", name,
                 obstacle->name->text);
  } else {
    report_error(session, span, "%s cannot be taken out, because it overlaps %s only in part", name,
                 quote_type(elaborator, obstacle));
    report_note(session,
                "each part must be either removed as a whole, or disjoint from what is removed");
  }
  Clash clash = find_clash(elaborator->types, obstacle, removed);
  if (!clash.is_under_binder) suggest_constraint(elaborator, clash.first, clash.second);
}
