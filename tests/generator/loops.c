// Recursion, in the shapes that the optimiser looks for. Each counts down, so each ends.
#include "tests/generator/writer.h"

const char *write_loop(Writer *writer, const Type *type) {
  const char *go = fresh_name(writer, "go");
  const char *n = fresh_name(writer, "n");
  const char *x = fresh_name(writer, "x");
  const char *start = compose(writer, "%e", type);
  const char *next = compose(writer, "%+%+%e", n, writer->types->integer, x, type, type);
  note_feature(writer, FEATURE_RECURSION);
  if (chance(writer, 50))
    return compose(
        writer,
        "(letrec %s (%s : Int) (%s : %t) : %t = if %s == 0 then %s else %s (%s - 1) %s in %s 3 %s)",
        go, n, x, type, type, n, x, go, n, next, go, start);
  return compose(
      writer,
      "(letrec %s (%s : Int) : %t = if %s == 0 then %s else let %s = %s (%s - 1) in %s in %s 2)",
      go, n, type, n, start, x, go, n, next, go);
}

// Each call wraps the type argument once more, and the continuation unwraps it again.
const char *write_polymorphic_loop(Writer *writer, const Type *type) {
  const char *go = fresh_name(writer, "go");
  const Type *variable = fresh_type_variable(&writer->chooser, writer->types->top);
  const Type *start = some_type(writer);
  const char *call =
      compose(writer, "%s @(%t) 2 %b %e", go, start, start, type_arrow(writer->types, start, type));
  const char *wrapped = compose(writer, "{a : %t} & Int", variable);
  note_feature(writer, FEATURE_POLYMORPHIC_RECURSION);
  return compose(writer,
                 "(letrec %s %t (n : Int) (x : %t) (k : %t -> %t) : %t = if n == 0 then k x else "
                 "%s @(%s) (n - 1) (n , {a = x}) (\\(y : %s) -> k y.a) in %s)",
                 go, variable, variable, variable, type, type, go, wrapped, wrapped, call);
}

// Two more parameters, which each round may use, keep or drop, and a way out before the end.
const char *write_general_loop(Writer *writer, const Type *type) {
  const Type *integer = writer->types->integer;
  const char *go = fresh_name(writer, "go");
  const char *n = fresh_name(writer, "n");
  const char *a = fresh_name(writer, "a");
  const char *b = fresh_name(writer, "b");
  const Type *first = chance(writer, 50) ? integer : some_type(writer);
  const Type *second = chance(writer, 50) ? first : type;
  const char *start = compose(writer, "%s 4 %e %e", go, first, second);
  bind_text(writer, n, integer);
  bind_text(writer, a, first);
  bind_text(writer, b, second);
  const char *next = first == second && chance(writer, 30) ? compose(writer, "%s %e", b, second)
                     : chance(writer, 30)                  ? compose(writer, "%s %e", a, second)
                                          : compose(writer, "%e %e", first, second);
  const char *body =
      compose(writer, "if %s == 0 then %e else if %s < 3 && %e then %e else %s (%s - 1) %s", n,
              type, n, writer->types->boolean, type, go, n, next);
  writer->scope.count -= 3;
  note_feature(writer, FEATURE_RECURSION);
  return compose(writer, "(letrec %s (%s : Int) (%s : %t) (%s : %t) : %t = %s in %s)", go, n, a,
                 first, b, second, type, body, start);
}

// A polymorphic fold from the left or the right, used twice with different functions.
const char *write_array_fold(Writer *writer, const Type *type) {
  TypeTable *types = writer->types;
  const char *go = fresh_name(writer, "fold");
  const char *step = chance(writer, 50)
                         ? compose(writer, "%s @E @R f xs (i + 1) (f (xs !! i) r)", go)
                         : compose(writer, "f (xs !! i) (%s @E @R f xs (i + 1) r)", go);
  const char *calls = compose(writer, "%e", type);
  for (int i = 0; i < 2; i++) {
    const Type *element = some_type(writer);
    calls = compose(writer, "(%s @(%t) @(%t) %b %e 0 %s)", go, element, type,
                    type_arrow(types, element, type_arrow(types, type, type)),
                    type_array(types, element), calls);
  }
  note_feature(writer, FEATURE_RECURSION);
  note_feature(writer, FEATURE_POLYMORPHISM);
  return compose(writer,
                 "(letrec %s E R (f : E -> R -> R) (xs : [E]) (i : Int) (r : R) : R = "
                 "if i == #xs then r else %s in %s)",
                 go, step, calls);
}

static const char *write_counting_method(Writer *writer, const Type *type, const char *own,
                                         const char *other) {
  const Type *integer = writer->types->integer;
  const char *self = fresh_name(writer, "self");
  const char *n = fresh_name(writer, "n");
  const char *x = fresh_name(writer, "x");
  return compose(writer,
                 "(trait [%s : {%s : Int -> (%t) -> %t}] => "
                 "{ %s (%s : Int) (%s : %t) = if %s == 0 then %s else %s.%s (%s - 1) %+%+%e })",
                 self, other, type, type, own, n, x, type, n, x, self, other, n, n, integer, x,
                 type, type);
}

// Two traits whose methods call each other through `self`.
const char *write_mutual_methods(Writer *writer, const Type *type) {
  const char *ping = write_counting_method(writer, type, "ping", "pong");
  const char *pong = write_counting_method(writer, type, "pong", "ping");
  note_feature(writer, FEATURE_RECURSION);
  note_feature(writer, FEATURE_TRAITS);
  return compose(writer, "((new %s , %s).ping 3 %e)", ping, pong, type);
}
