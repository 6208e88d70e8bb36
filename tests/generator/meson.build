random_types = declare_dependency(
  dependencies: core,
  link_with: static_library('random_types', 'random_type.c', dependencies: core))
