-- The Vim syntax, and that both grammars know the words of the language.

local function group_of(text)
  go_to(text)
  return vim.fn.synIDattr(vim.fn.synIDtrans(vim.fn.synID(vim.fn.line('.'), vim.fn.col('.'), 1)),
    'name')
end

test('code, comments and documents nest in the Vim syntax', function()
  for _, group in ipairs({ 'Keyword', 'Function', 'String', 'Number', 'Float', 'SpecialChar' }) do
    vim.cmd('highlight ' .. group .. ' ctermfg=1')
  end
  edit('main.lib', [[
{- outer {- inner -} still -} let
area (new' : Shape) = "a\n-- b" ++ `say -- "hi \Bold[ref \(f (1.5) 0x1F) c](g 7) [d \\ e` ++ 42]])
  for text, group in pairs({
    still = 'Comment', let = 'Keyword', area = 'Function', ["new'"] = 'cpGroup', Shape = 'Type',
    ['a\\n'] = 'SpecialChar', ['-- b'] = 'String', hi = 'String', Bold = 'Function',
    ref = 'String', ['1.5'] = 'Float', ['0x1F'] = 'Number', [') c'] = 'String',
    ['g 7'] = 'Number', ['[d'] = 'String', ['\\\\ e'] = 'String', ['42'] = 'Number',
  }) do
    same({ text, group_of(text) }, { text, group })
  end
end)

test('characters and interpolation in the Vim syntax', function()
  for _, group in ipairs({ 'Character', 'String', 'Number' }) do
    vim.cmd('highlight ' .. group .. ' ctermfg=1')
  end
  edit('main.cp', [[f a' b' '"' 1 '\'' 2 "x \(g "y)" 3) z" 4]])
  for text, group in pairs({
    ["b' "] = '', ["'\"'"] = 'Character', ['1'] = 'Number', ['2'] = 'Number', ['y)'] = 'String',
    ['3'] = 'Number', z = 'String', ['4'] = 'Number',
  }) do
    same({ text, group_of(text) }, { text, group })
  end
end)

test('both grammars have every reserved word of the parser', function()
  local function read(path) return table.concat(vim.fn.readfile(vim.env.TESTS .. path), '\n') end
  local words = read('/../../frontend/syntax/grammar.y'):match('%%token (TRUE.-)\n\n')
  local text_mate = read('/../../editors/vscode/cp.tmLanguage.json')
  same(vim.json.decode(text_mate).scopeName, 'source.cp')
  edit('main.cp', (words:gsub('"', ' ')))
  for word in assert(words):gmatch('"(%a+)"') do
    assert(group_of(' ' .. word) ~= '', word)
    assert(text_mate:find('[:|]' .. word .. '[|)]'), word)
  end
end)
