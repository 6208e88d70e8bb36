driver_sources += files(
  'choices.c',
  'command_repl.c',
  'directives.c',
  'history.c',
  'keyboard.c',
  'line_editor.c',
  'workspace.c',
)
