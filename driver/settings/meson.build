driver_sources += files(
  'options.c',
  'settings.c',
)
