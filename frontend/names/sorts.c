// Telling the two sides of a sort apart by where it occurs.
#include "frontend/names/alias.h"
#include "frontend/syntax/lexer.h"

typedef struct Distinction {
  TypeTable *types;
  const Binding *sort;
  Map done;
} Distinction;

static const Type *distinguish(Distinction *job, const Type *type, bool is_positive,
                               bool is_constructor);

static const Type *distinguish_under_binder(Distinction *job, const Type *type, bool is_positive,
                                            bool is_constructor) {
  TypeTable *types = job->types;
  const Type *constraint = type->kind == TYPE_FORALL
                               ? distinguish(job, type->constraint, is_positive, is_constructor)
                               : types->top;
  const Type *variable = type_variable(types, type->name, constraint);
  const Type *body =
      distinguish(job, type_instantiate(types, type, variable), is_positive, is_constructor);
  return type->kind == TYPE_FORALL ? type_forall(types, variable, body)
                                   : type_fix(types, variable, body);
}

// The labels of a group's bodies are names of types, and no constructors.
static const Type *distinguish_members(Distinction *job, const Type *bodies, bool is_positive,
                                       bool is_constructor) {
  if (bodies->kind != TYPE_AND)
    return type_with_right(job->types, bodies,
                           distinguish(job, bodies->field, is_positive, is_constructor));
  return type_and(job->types, distinguish_members(job, bodies->left, is_positive, is_constructor),
                  distinguish_members(job, bodies->right, is_positive, is_constructor));
}

static const Type *distinguish_inside(Distinction *job, const Type *type, bool is_positive,
                                      bool is_constructor) {
  TypeTable *types = job->types;
  if (type->is_group)
    return type_with_right(types, type,
                           distinguish_members(job, type->body, is_positive, is_constructor));
  if (type->kind == TYPE_FORALL || type->kind == TYPE_FIX)
    return distinguish_under_binder(job, type, is_positive, is_constructor);
  if (type->kind == TYPE_RECORD) is_constructor = name_is_upper_case(type->name);
  const Type *right = distinguish(job, type->right, is_positive, is_constructor);
  if (!type->left) return type_with_right(types, type, right);
  const Type *left =
      distinguish(job, type->left, is_positive != (type->kind == TYPE_ARROW), is_constructor);
  if (type->kind == TYPE_AND) return type_and(types, left, right);
  if (type->kind == TYPE_OR) return type_or(types, left, right);
  return type->is_trait ? type_trait(types, left, right) : type_arrow(types, left, right);
}

// Replaces each occurrence of a sort by its input, its output or a trait between the two.
static const Type *distinguish(Distinction *job, const Type *type, bool is_positive,
                               bool is_constructor) {
  const Binding *sort = job->sort;
  if (type == sort->type) {
    if (!is_positive) return sort->input;
    return is_constructor ? type_trait(job->types, sort->input, sort->output) : sort->output;
  }
  if (!type->has_variables || type->kind == TYPE_VARIABLE || type->id < sort->type->id) return type;
  uint32_t key[] = {type->id, is_positive, is_constructor};
  void **place = map_place(job->types->arena, &job->done, key, sizeof key);
  if (!*place) *place = (void *)distinguish_inside(job, type, is_positive, is_constructor);
  return *place;
}

const Type *distinguish_sort(TypeTable *types, const Binding *sort, const Type *type) {
  return distinguish(&(Distinction){types, sort, {0}}, type, true, false);
}
