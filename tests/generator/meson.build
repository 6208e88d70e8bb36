random_types = declare_dependency(
  dependencies: core,
  link_with: static_library('random_types', 'buildable.c', 'random_type.c', 'variant.c',
                            dependencies: core))

random_programs = declare_dependency(
  dependencies: random_types,
  link_with: static_library('random_programs', 'chains.c', 'effects.c', 'escapes.c',
                            'expressions.c', 'generics.c', 'groups.c', 'loops.c', 'objects.c',
                            'patterns.c', 'program.c', 'uses.c', 'values.c',
                            dependencies: random_types))

compare = executable(
  'compare', 'compare.c', 'harness.c',
  objects: cpc.extract_objects(process_sources),
  dependencies: [random_programs, dependency('threads')])

samples = executable('samples', 'samples.c', dependencies: random_programs)

space = executable(
  'space', 'harness.c', 'space.c', 'walks.c',
  objects: cpc.extract_objects(process_sources),
  dependencies: [random_types, dependency('threads')])
