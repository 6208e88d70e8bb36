# Each suite reports in TAP, or ends with a line `N passed, N failed`. `./dev test` adds them up.

criterion = dependency('criterion', required: false, disabler: true)
subdir('fuzz')
subdir('generator')
subdir('generator/locality')
subdir('unit')

# The tests keep their builds out of the user's cache.
test_environment = {'XDG_CACHE_HOME': meson.project_build_root() / 'cache', 'CPC': cpc.full_path()}

bats = find_program('bats', required: false, disabler: true)
test('cli', bats, args: ['--tap', meson.current_source_dir() / 'cli'], env: test_environment,
     depends: [cpc, samples], timeout: 1800)
test('repl', bats, args: ['--tap', meson.current_source_dir() / 'repl'], env: test_environment,
     depends: cpc, timeout: 600)
test('lsp', find_program('editors/run.sh'), env: test_environment, depends: cpc, timeout: 900)

program_folders = ['tests/conformance', 'tests/programs', 'examples']

# `./dev test` leaves the suite `long` to CI.
foreach name, options : {'programs': [], 'programs-O0': ['-O0']}
  test(name, cpc, args: ['test', '--timeout=300', options, program_folders], env: test_environment,
       workdir: meson.project_source_root(), suite: options == [] ? 'usual' : 'long', timeout: 2400)
endforeach

# The evaluator is too slow for the programs that test scale, space and the limits of targets.
small_folders = run_command('find', 'conformance', 'programs', '-mindepth', '1', '-maxdepth', '1',
                            '-type', 'd', '!', '-name', 'scale', '!', '-name', 'space',
                            '!', '-name', 'targets',
                            check: true).stdout().split()
test('programs-eval', cpc, args: ['test', '--with=eval', '--timeout=900', small_folders],
     env: test_environment, workdir: meson.current_source_dir(), timeout: 1800)

test('generated', compare, args: ['-n', '150', cpc], env: test_environment + {'CFLAGS': '-O0'},
     timeout: 1800)
test('locality', locality, args: [cpc, '1', '400'], timeout: 600)
test('space', space, args: ['-n', '6', cpc], env: test_environment, timeout: 1800)
