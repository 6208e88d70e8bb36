support_sources = files('arena.c', 'buffer.c', 'map.c', 'sort.c', 'source.c', 'symbol.c', 'vector.c')
support = declare_dependency(
  include_directories: root,
  link_with: static_library('support', support_sources, include_directories: root))
