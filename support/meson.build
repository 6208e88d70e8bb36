support = declare_dependency(
  include_directories: root,
  link_with: static_library('support', 'arena.c', 'buffer.c', 'map.c', 'sort.c', 'source.c', 'symbol.c',
                            'vector.c', include_directories: root))
