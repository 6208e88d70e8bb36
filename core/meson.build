core_sources = files(
  'disjoint.c',
  'parts.c',
  'subtype.c',
  'term.c',
  'type.c',
)
core = declare_dependency(
  dependencies: support,
  link_with: static_library('core', core_sources, dependencies: support))
