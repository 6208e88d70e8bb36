" Syntax colours for CP. Code and documents nest in each other, so brackets are regions.
if exists('b:current_syntax')
  finish
endif
scriptencoding utf-8
syntax iskeyword @,48-57,_,'

syntax keyword cpConditional if then else switch as case
syntax keyword cpKeyword let letrec in with fix fold unfold ref new toString forall
syntax keyword cpKeyword trait implements inherits override extends
syntax keyword cpStructure type interface
syntax keyword cpInclude open
syntax keyword cpBoolean true false
syntax keyword cpConstant undefined
syntax keyword cpBaseType Int Double String Bool Top Bot Trait Ref

syntax match cpOperator /[-+*\/%<>=!&|^,:#@$?\\√→⇒Λ∀]/
syntax match cpType /\<[[:upper:]]\k*/
syntax match cpDefinition /^[[:lower:]]\k*\ze\%([^=;]*[^=;:<>!]\)\?=[=>]\@!/
" These words are reserved nowhere, and mean something only in front of a definition.
syntax match cpModifier /^\s*\zsprivate\ze\s\+\k/
syntax match cpModifier /\<foreign\s\+\%(pure\|effectful\)\>/

syntax match cpNumber /\<\%(0[xX]\x\+\|0[oO]\o\+\|\d\+\)\>/
syntax match cpFloat /\<\d\+\%(\.\d\+\%([eE][-+]\?\d\+\)\?\|[eE][-+]\?\d\+\)\>/
syntax match cpEscape /\\\%([abfnrtv\\"'&]\|\d\+\|x\x\+\|o\o\+\|\^[@-_]\|\u[A-Z1-4]\u\?\)/ contained
syntax match cpEscape /\\\_s\+\\/ contained
syntax region cpString start=/"/ end=/"/ end=/$/ contains=cpEscape,cpInterpolation,@Spell
syntax match cpCharacter /\k\@1<!'\%([^\\']\|\\.[^']\{,7}\)'/

syntax region cpGroup start=/(/ end=/)/ contains=TOP
syntax region cpGroup start=/{/ end=/}/ contains=TOP

syntax cluster cpText contains=cpCommand,cpLineBreak,cpInterpolation,@Spell
syntax cluster cpArguments contains=cpArgument,cpTextArgument,cpTypeArgument
syntax region cpDocument matchgroup=cpDelimiter start=/`/ end=/`/ contains=@cpText
syntax match cpCommand /\\\k\+/ contained nextgroup=@cpArguments skipwhite skipempty
syntax match cpLineBreak /\\\\/ contained
syntax region cpInterpolation matchgroup=cpDelimiter start=/\\(/ end=/)/ contained contains=TOP
syntax match cpTypeArgument /@\k*/ contained nextgroup=@cpArguments skipwhite
syntax region cpArgument matchgroup=cpDelimiter start=/(/ end=/)/ contained contains=TOP
      \ nextgroup=@cpArguments
syntax region cpArgument matchgroup=cpDelimiter start=/{/ end=/}/ contained contains=TOP
      \ nextgroup=@cpArguments
syntax region cpTextArgument matchgroup=cpDelimiter start=/\[/ end=/]/ contained contains=@cpText
      \ nextgroup=@cpArguments

syntax keyword cpTodo TODO FIXME contained
syntax match cpComment /--.*/ contains=cpTodo,@Spell
syntax match cpComment /\%^#!.*/
syntax region cpBlockComment start=/{-/ end=/-}/ contains=cpBlockComment,cpTodo,@Spell

syntax sync fromstart

highlight default link cpBaseType Type
highlight default link cpBlockComment Comment
highlight default link cpBoolean Boolean
highlight default link cpCharacter Character
highlight default link cpCommand Function
highlight default link cpComment Comment
highlight default link cpConditional Conditional
highlight default link cpConstant Constant
highlight default link cpDefinition Function
highlight default link cpDelimiter Delimiter
highlight default link cpDocument String
highlight default link cpEscape SpecialChar
highlight default link cpFloat Float
highlight default link cpInclude Include
highlight default link cpKeyword Keyword
highlight default link cpLineBreak SpecialChar
highlight default link cpModifier StorageClass
highlight default link cpNumber Number
highlight default link cpOperator Operator
highlight default link cpString String
highlight default link cpStructure Structure
highlight default link cpTextArgument String
highlight default link cpTodo Todo
highlight default link cpType Type
highlight default link cpTypeArgument Type

let b:current_syntax = 'cp'
