# cpc compiles these itself, for each target. This build of them is for the unit tests and the linter.
runtime_library = declare_dependency(
  include_directories: root,
  dependencies: [dependency('bdw-gc'), compiler.find_library('m')],
  link_with: static_library('runtime', 'array.c', 'counters.c', 'memory.c', 'number.c', 'program.c',
                            'stack.c', 'string.c', 'thunk.c', build_by_default: false))
