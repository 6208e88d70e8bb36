# cpc compiles these itself, for each target. This build of them is for the unit tests, and for
# `cpc eval`, which calls the library's primitives.
runtime_sources = files(
  'arithmetic.c',
  'array.c',
  'bounce.c',
  'catch_up.c',
  'collector_variables.c',
  'counters.c',
  'large_heap.c',
  'library/child.c',
  'library/clock.c',
  'library/folders.c',
  'library/io.c',
  'library/letter_case.c',
  'library/numeral.c',
  'library/text.c',
  'memory.c',
  'number.c',
  'overflow.c',
  'program.c',
  'rope.c',
  'route_table.c',
  'stack.c',
  'stream.c',
  'string.c',
  'text_index.c',
  'thunk.c',
  'trial.c',
)
runtime_library = declare_dependency(
  include_directories: root,
  dependencies: [dependency('bdw-gc'), compiler.find_library('m', required: false)],
  link_with: static_library('runtime', runtime_sources, build_by_default: false))
