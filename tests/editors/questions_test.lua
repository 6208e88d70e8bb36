-- Hover, definitions, references, completion and symbols, on a sound program and on broken ones.

local program = [[
open string;
type Sig<E> = { Lit : Int -> E; Add : E -> E -> E };
type Eval = { eval : Int };
-- The meaning of a sum.
meaning = trait implements Sig<Eval> => {
  (Lit n).eval = n;
  (Add l r).eval = l.eval + r.eval;
};
point = { x = 1; name = "origin" };
twice (amount : Int) = amount + amount;
twice (length point.name)]]

local function hover(text)
  local result = ask('hover', text)
  return result and result.contents.value:gsub('```cp\n(.-)\n```', '%1')
end

-- The file and the rest of the line at which Neovim arrives.
local function jump(text)
  local buffer = vim.api.nvim_get_current_buf()
  vim.lsp.util.jump_to_location(ask('definition', text), 'utf-16')
  local place = { vim.fn.expand('%:t'), vim.fn.getline('.'):sub(vim.fn.col('.')) }
  vim.cmd('hide buffer ' .. buffer)
  return place
end

local function complete(text)
  return vim.tbl_map(function(item) return item.label end, ask('completion', text, true))
end

local function outline(symbols)
  return table.concat(vim.tbl_map(function(each)
    return each.name .. (#each.children > 0 and '(' .. outline(each.children) .. ')' or '')
  end, symbols or ask('documentSymbol')), ' ')
end

test('hover says why something has effects', function()
  edit('main.cp', [[
open io;
say (n : Int) = println (toString n);
twice (action : Int -> ()) = action 1 >> action 2;
greeter = trait => { greet (n : Int) = twice say };
done = (new greeter).greet 1;
done]])
  local why = 'calls `twice` (line 4), which calls `println` (line 2).'
  same(hover('twice say'), 'say : Int -> ()\n\nIt has effects: it calls `println` (line 2).')
  same(hover('= twice'), 'twice : (Int -> ()) -> ()')
  same(hover(').greet'), 'greet : Int -> ()\n\nIt has effects: it ' .. why)
  same(hover('1;\ndone'), 'done : ()\n\nEvaluating it has effects: it calls `greet` (line 5), which ' .. why)
end)

test('hover gives types with their aliases, and comments', function()
  edit('main.cp', program)
  same(diagnostics(), {})
  same(hover('+ amount'), 'amount : Int')
  same(hover('length point'), 'point : { x : Int; name : String }')
  same(hover('point.name'), 'name : String')
  same(hover('(Add l'), 'l : Eval')
  same(hover('implements Sig'), 'type Sig<E> = { Lit : Int -> E; Add : E -> E -> E }')
  assert(hover('\nmeaning'):find('^meaning : Trait<.*Sig<Eval>>\n\nThe meaning of a sum.$'))
  assert(hover('(length'):find('^length : String %-> Int\n\n%a'))
  same(hover('"ori'), nil)
end)

test('definitions are found in the file, its libraries and the standard library', function()
  save('part.lib', '\n  shared = 1;')
  edit('main.cp', 'open part;\n' .. program .. ' + shared')
  same(jump('+ amount'), { 'main.cp', 'amount : Int) = amount + amount;' })
  same(jump('point.name'), { 'main.cp', 'name = "origin" };' })
  same(jump('l.eval'), { 'main.cp', 'eval : Int };' })
  same(jump('Sig<Eval'), { 'main.cp', 'Eval = { eval : Int };' })
  same(jump('+ shared'), { 'part.lib', 'shared = 1;' })
  same(jump('open part')[1], 'part.lib')
  same(jump('(length')[1], 'string.lib')
end)

test('references tell names of one spelling apart', function()
  edit('main.cp', 'a = 1;\nf (a : Int) = a;\nf a + a')
  local places = vim.tbl_map(function(each)
    return { each.range.start.line, each.range.start.character }
  end, ask('references', 'f a'))
  same(places, { { 0, 0 }, { 2, 2 }, { 2, 6 } })
end)

test('completion gives labels after a dot, and the nearest names first', function()
  edit('main.cp', program)
  same(complete('point.'), { 'x', 'name' })
  same(ask('completion', 'point.', true)[2].detail, 'String')
  same(complete('+ r.e'), { 'eval' })
  same({ unpack(complete('+ am'), 1, 3) }, { 'amount', 'point', 'meaning' })
  assert(vim.tbl_contains(complete('(len'), 'length'))
  assert(vim.tbl_contains(complete('open s'), 'array'))
  same(complete('a sum.'), {})
end)

test('symbols are nested', function()
  edit('main.cp', program)
  same(outline(), 'Sig(Lit Add) Eval(eval) meaning(Lit.eval Add.eval) point(x name) twice')
end)

test('a file that does not parse has hover, definitions, completion and symbols', function()
  edit('main.cp', program:gsub('r%.eval;\n};', '(r.\n'):gsub('amount %+ amount;', 'if amount >'))
  assert(#diagnostics() > 0)
  same(complete('(r.'), { 'eval' })
  same(hover('l.eval'), 'eval : Int')
  same(hover('if amount'), 'amount : Int')
  same(hover('length point'), 'point : { x : Int; name : String }')
  same(jump('if amount'), { 'main.cp', 'amount : Int) = if amount >' })
  same(outline(), 'Sig(Lit Add) Eval(eval) meaning(Lit.eval Add.eval) point(x name) twice')
end)

test('a broken library still gives its names, and a wrong definition its place', function()
  edit('part.lib', 'first = (1 +\nsecond = { inner = 1')
  edit('main.cp', 'open part;\nwrong = 1 + true;\n[wrong; second.]')
  same(complete('second.'), { 'inner' })
  same(jump('; second'), { 'part.lib', 'second = { inner = 1' })
  same(jump('[wrong'), { 'main.cp', 'wrong = 1 + true;' })
end)

test('every question has an answer while the program is typed', function()
  edit('main.cp')
  for length = 1, #program, 2 do
    set_text(program:sub(1, length) .. '§')
    for _, method in ipairs({ 'hover', 'definition', 'completion' }) do ask(method, '§') end
    same(type(ask('documentSymbol')), 'table')
  end
end)

test('a file of SEDEL is understood as SEDEL, also while it is typed', function()
  local sedel = 'type Box[A] = { item#1 : A, size : Int };\n'
    .. 'trait maker => { box : Box[Bool] = { item#1 = true, size = 1 } };\n'
    .. 'made = new[{ box : Box[Bool] }] maker;\n'
  edit('main.sl', sedel .. 'main = made.box.size + nope')
  same(diagnostics(), { { 'nope', '`nope` is not defined' } })
  same(hover('= made'), 'made : { box : Box[Bool] }')
  same(jump('] maker'), { 'main.sl', 'maker => { box : Box[Bool] = { item#1 = true, size = 1 } };' })
  same(outline(), 'Box(item#1 size) maker(box) made')
  set_text(sedel .. 'main = (made.box.')
  same(complete('made.box.'), { 'item#1', 'size' })
  set_text(sedel .. 'main = ')
  local words = complete('main = ')
  assert(vim.tbl_contains(words, 'letrec') and not vim.tbl_contains(words, 'switch'))
end)

test('formatting edits only the lines that change, and leaves text that does not parse', function()
  local buffer = edit('main.cp', 'a = "𝄞";\nb=a++"é";\nb')
  local edits = ask('formatting')
  same({ #edits, edits[1].range.start.line, edits[1].newText }, { 1, 1, 'b = a ++ "é";\n' })
  vim.lsp.util.apply_text_edits(edits, buffer, 'utf-16')
  same(vim.api.nvim_buf_get_lines(0, 0, -1, true), { 'a = "𝄞";', 'b = a ++ "é";', 'b' })
  same(ask('formatting'), {})
  set_text('b=(')
  same(ask('formatting'), nil)
end)

-- The buffer's text after the renaming, or the reason why there is none.
local function rename(text, name)
  go_to(text)
  local parameters = vim.lsp.util.make_position_params()
  parameters.newName = name
  local response = client().request_sync('textDocument/rename', parameters, 60000,
    vim.api.nvim_get_current_buf())
  if response.err then return response.err.message end
  vim.lsp.util.apply_workspace_edit(response.result, 'utf-16')
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), '\n')
end

test('renaming follows scopes, and leaves labels as they are', function()
  edit('main.cp')
  for _, case in ipairs({
    { 'a = "𝄞"; f (a : Int) = a; { a; b = "\\(a)" }', 'a', 'é',
      'é = "𝄞"; f (a : Int) = a; { a = é; b = "\\(é)" }' },
    { 'r = { a = 1 }; let { a } = r in { r with !a }', 'let { a', 'n',
      'r = { a = 1 }; let { a = n } = r in { r with !a = n }' },
    { 'switch { a = 1 } case { a } if a > 0 => a case _ => 0', 'if a', 'n',
      'switch { a = 1 } case { a = n } if n > 0 => n case _ => 0' },
    { 'letrec { f : Int = 1; g : Int = f } in g', '= f', 'h', 'letrec { h : Int = 1; g : Int = h } in g' },
    { 'f (x : Int) : Int = g x; g (x : Int) : Int = f x; g', '= g', 'h',
      'f (x : Int) : Int = h x; h (x : Int) : Int = f x; h' },
    { 'interface N { n : N }; f (x : N) = x; 1', 'x : N', 'M', 'interface M { n : M }; f (x : M) = x; 1' },
    { 'type T = () | { t : T }; type U = [T]; 1', 'type T', 'V', 'type V = () | { t : V }; type U = [V]; 1' },
    { 'type S<E> A = { C : A -> E }; 1', '<E', 'X', 'type S<X> A = { C : A -> X }; 1' },
    { 'type S<E> = { C : E }; type R<E> = S<E>; 1', 'R<E', 'X', 'type S<E> = { C : E }; type R<X> = S<X>; 1' },
    { 'f A (x : A) = x; g A (x : A) = f @A x; 1', '@A', 'B', 'f A (x : A) = x; g B (x : B) = f @B x; 1' },
    { 'trait [self : { a : Int }] => { b = self.a }', '= self', 'me', 'trait [me : { a : Int }] => { b = me.a }' },
  }) do
    set_text(case[1])
    same(rename(case[2], case[3]), case[4])
  end
end)

test('a renaming that would change the program is refused', function()
  edit('main.cp')
  for _, case in ipairs({
    { 'a = 1; f (b : Int) = a + b; 1', 'a', 'b', 'would clash' },
    { 'a = 1; b = 2; 1', 'a', 'b', 'would clash' },
    { 'a = 1; open { b = 2 } in a', 'a', 'b', 'would clash' },
    { 'open { b = 2 } in let a = 1 in b', 'let a', 'b', 'would clash' },
    { 'a = 1; a', 'a', 'then', 'lower case' },
    { 'type T = Int; 1', 'T', 'u', 'upper case' },
    { 'a = 1; a + true', 'a', 'b', 'has errors' },
    { '{ a = 1 }.a', '.a', 'b', 'a label' },
    { 'f { x = 1 } = x; f {}', '= x', 'y', 'named parameter' },
    { 'open io; println "a"', 'println', 'say', 'standard library' },
  }) do
    set_text(case[1])
    local answer = rename(case[2], case[3])
    assert(answer:find(case[4], 1, true), case[1] .. ': ' .. answer)
  end
end)

test('renaming a name of a library edits the programs beside it', function()
  save('shapes.lib', 'side = 2;')
  save('other.cp', 'open shapes; side + 1')
  save('unrelated.cp', 'side = 3; side + true')
  edit('main.cp', 'open shapes; side * side')
  same(rename('* side', 'edge'), 'open shapes; edge * edge')
  same(vim.fn.getbufline('shapes.lib', 1), { 'edge = 2;' })
  same(vim.fn.getbufline('other.cp', 1), { 'open shapes; edge + 1' })
  same(vim.fn.bufexists('unrelated.cp'), 0)
end)
