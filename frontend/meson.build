utf8proc = dependency('libutf8proc')

grammar = custom_target(
  input: 'grammar.y', output: ['grammar.c', 'grammar.h'],
  command: [find_program('bison'), '-Wall', '-Werror', '--output=@OUTPUT0@', '--header=@OUTPUT1@',
            '@INPUT@'])
re2c = generator(find_program('re2c'), output: '@BASENAME@.c',
                 arguments: ['-W', '-Werror', '--no-generation-date', '@INPUT@', '-o', '@OUTPUT@'])

frontend_sources = files(
  'call.c',
  'coerce.c',
  'conflict.c',
  'decode.c',
  'diagnostic.c',
  'discrepancy.c',
  'document.c',
  'elaborator.c',
  'expected.c',
  'expression.c',
  'fold.c',
  'foreign.c',
  'function.c',
  'infer_call.c',
  'inference.c',
  'items.c',
  'labels.c',
  'library.c',
  'merge.c',
  'mismatch.c',
  'operator.c',
  'origin.c',
  'overload.c',
  'parser.c',
  'path.c',
  'pattern.c',
  'record.c',
  'report.c',
  'resolve.c',
  'scope.c',
  'session.c',
  'show_type.c',
  'suggest.c',
  'syntax_error.c',
  'trait.c',
  'unknown_name.c',
  'warning.c',
)
frontend = declare_dependency(
  dependencies: core,
  sources: grammar[1],
  link_with: static_library('frontend', frontend_sources, grammar,
                            re2c.process('lexer.re', 'literal.re'), dependencies: [core, utf8proc]))
