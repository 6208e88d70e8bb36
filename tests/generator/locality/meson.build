locality = executable(
  'locality', 'locality.c', 'helpers.c',
  objects: cpc.extract_objects(process_sources),
  dependencies: [random_types, dependency('threads')])
