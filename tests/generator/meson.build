random_types = declare_dependency(
  dependencies: core,
  link_with: static_library('random_types', 'buildable.c', 'random_type.c', 'variant.c',
                            dependencies: core))

compare = executable(
  'compare', 'chains.c', 'compare.c', 'effects.c', 'expressions.c', 'generics.c', 'harness.c',
  'loops.c', 'objects.c', 'program.c', 'uses.c', 'values.c',
  objects: cpc.extract_objects(process_sources),
  dependencies: [random_types, dependency('threads')])

space = executable(
  'space', 'harness.c', 'space.c', 'walks.c',
  objects: cpc.extract_objects(process_sources),
  dependencies: [random_types, dependency('threads')])
