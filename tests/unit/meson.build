# Criterion tests, with one executable for each folder that they test. `./dev test unit-support`
# runs one of them.
unit_tests = {
  'backend': [backend, files('backend_test.c')],
  'core': [[random_types, frontend],
           files('check_test.c', 'effects_test.c', 'eval_test.c', 'type_laws_test.c', 'types_test.c')],
  'frontend': [[frontend, dependency('threads')],
               files('completion_test.c', 'diagnostic_test.c', 'lexer_test.c', 'limits_test.c',
                     'messages_test.c', 'repair_test.c', 'standard_names_test.c', 'warnings_test.c')],
  'runtime': [[runtime_library, dependency('libutf8proc')], files('number_test.c', 'runtime_test.c', 'text_test.c')],
  'support': [support, files('support_test.c')],
}

foreach name, parts : unit_tests
  test('unit-' + name,
       executable(name + '_test', parts[1], dependencies: [parts[0], criterion],
                  c_args: '-DSOURCE_FOLDER="@0@"'.format(meson.project_source_root())),
       args: ['--tap=-', '--quiet'], protocol: 'exitcode', timeout: 300)
endforeach
