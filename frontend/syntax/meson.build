bison = [find_program('bison'), '-Wall', '-Werror', '--output=@OUTPUT0@', '--header=@OUTPUT1@',
         '@INPUT@']
grammar = custom_target(input: 'grammar.y', output: ['grammar.c', 'grammar.h'], command: bison)
re2c = generator(find_program('re2c'), output: '@BASENAME@.c',
                 arguments: ['-W', '-Werror', '--no-generation-date', '@INPUT@', '-o', '@OUTPUT@'])
lexers = re2c.process('lexer.re', 'literal.re')
