// The code of each kind of converter.
#include "backend/glue/glue.h"

typedef struct Matching {
  Glue *glue;
  const Converter *converter;
  Value *operand;
} Matching;

static Value *run_arm(void *context, Builder at, uint32_t member, Value *value) {
  const Matching *matching = context;
  return build_force(at, glue_route(matching->glue, at, matching->converter->arms.items[member],
                                    VALUES(at.program, matching->operand, value)));
}

static Value *match_function(Glue *glue, Builder at, const Converter *converter) {
  Helper helper = glue_helper(glue, at, converter, NULL, NULL);
  if (!helper.is_new) return helper.function;
  Builder inside = build_inside(at);
  Values parameters = VALUES(at.program, program_variable(at.program, NULL, true));
  Value *subject = build_force(inside, glue_route(glue, inside, converter->route, parameters));
  Matching matching = {glue, converter, parameters.items[0]};
  build_end(inside, glue_match(inside, subject, converter->members, run_arm, &matching));
  build_function_as(glue->helpers, helper.function, parameters, inside.block);
  return helper.function;
}

static Value *convert_elements(Glue *glue, Builder at, const Converter *converter, Value *array) {
  Value *function = glue_function(glue, at, converter->route, converter);
  Value *converted = build_operation(at, OPERATOR_CONVERT_ELEMENTS, array, function);
  converted->definition->index = converter->number;
  return converted;
}

static Value *delay(Builder at, Value *value) {
  return build_function(at, NULL, build_end(build_inside(at), value));
}

Value *glue_convert(Glue *glue, Builder at, const Converter *converter, Value *operand) {
  at.origin = ORIGIN_CAST;
  switch (converter->kind) {
  case CONVERTER_INJECT: return glue_inject(at, converter->members.items[0], operand);
  case CONVERTER_MATCH: return build_call(at, match_function(glue, at, converter), operand);
  case CONVERTER_ARRAY: return convert_elements(glue, at, converter, operand);
  case CONVERTER_CELL: return glue_cell_view(glue, at, operand, converter);
  case CONVERTER_DELAY: return delay(at, operand);
  case CONVERTER_CALL: return build_call(at, operand, NULL);
  case CONVERTER_SEALED: break;
  }
  if (converter->route->kind == CP_ROUTE_TOP) return constant_nothing(at.program);
  return build_call(at, glue_function(glue, at, converter->route, converter), operand);
}
