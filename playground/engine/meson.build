# engine.wasm: the compiler below driver/ and the runtime's primitives, as one WASI command.
megabyte = 1024 * 1024
memory_megabytes = 512

engine = static_library(
  'engine', 'evaluate.c', 'hover.c', 'main.c', 'program.c',
  '../../driver/stages/foreign_value.c',
  c_args: '-DMEMORY_MEGABYTES=@0@'.format(memory_megabytes),
  dependencies: [frontend.partial_dependency(compile_args: true, includes: true, sources: true),
                 core.as_link_whole(), support.as_link_whole()])

# spill.c finds these between the fences.
stages = [static_library('stages_start', 'fence.c', c_args: '-DFENCE=stages_start'),
          frontend_library, backend_library,
          static_library('stages_end', 'fence.c', c_args: '-DFENCE=stages_end')]

# A `foreign` declaration reaches what the module exports: all of these, and C's maths.
primitives = static_library('primitives', runtime_sources, dependencies: dependency('bdw-gc'),
                            include_directories: '../../runtime',
                            gnu_symbol_visibility: 'default')
exports = ['-Wl,--export-dynamic']
foreach name : '''acos acosh asin asinh atan atan2 atanh cbrt ceil copysign cos cosh erf erfc exp exp2
                  expm1 fabs fdim floor fma fmax fmin fmod hypot lgamma llabs llrint llround log log10
                  log1p log2 logb nearbyint nextafter pow remainder rint round sin sinh sqrt tan tanh
                  tgamma trunc'''.split()
  exports += '-Wl,--export=' + name
endforeach

# Meson would give the linker options that it lacks. The collector must come first, and the stack
# before the data (runtime/collector/port.h).
linked = custom_target(
  input: [collector, unicode, stages, engine, primitives], output: 'linked.wasm',
  command: [compiler.cmd_array(), '-o', '@OUTPUT@', '-s', exports,
            '-Wl,--stack-first,-z,stack-size=@0@'.format(8 * megabyte),
            '-Wl,--max-memory=@0@'.format(memory_megabytes * megabyte),
            '-Wl,--whole-archive', '@INPUT@', '-Wl,--no-whole-archive'])

spill = executable(
  'spill', 'spill.c', support_sources,
  '../../driver/toolchain/wasm_code.c', '../../driver/toolchain/wasm_module.c',
  '../../driver/toolchain/wasm_roots.c', '../../driver/toolchain/wasm_spill.c',
  '../../driver/system/failure.c', '../../driver/system/memory.c',
  include_directories: root, c_args: '-DCPC_VERSION="@0@"'.format(meson.project_version()), native: true)
custom_target(input: linked, output: 'engine.wasm', command: [spill, '@INPUT@', '@OUTPUT@'],
              build_by_default: true)
