driver_sources += files(
  'analysis.c',
  'command_lsp.c',
  'completion.c',
  'diagnostics.c',
  'documents.c',
  'formatting.c',
  'host.c',
  'hover.c',
  'navigation.c',
  'places.c',
  'symbols.c',
  'transport.c',
)
