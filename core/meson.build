core_sources = files(
  'check.c',
  'choice.c',
  'disjoint.c',
  'effects/analysis.c',
  'effects/copies.c',
  'effects/flow.c',
  'effects/mark.c',
  'eval/apply.c',
  'eval/cast.c',
  'eval/eval.c',
  'eval/machine.c',
  'eval/primitive.c',
  'eval/step.c',
  'eval/trace.c',
  'eval/value.c',
  'parts.c',
  'print.c',
  'print_literal.c',
  'subtype.c',
  'term.c',
  'type.c',
)
core_dependencies = [support, dependency('bdw-gc'), compiler.find_library('m', required: false)]
core = declare_dependency(
  dependencies: core_dependencies,
  link_with: static_library('core', core_sources, dependencies: core_dependencies))
