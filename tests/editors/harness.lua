-- Runs the *_test.lua files beside it and reports in TAP. The client is Neovim's own, which
-- editors/vim starts as it does for a user.
local PATIENCE = 60000
local count, failures = 0, 0

function same(actual, expected)
  if not vim.deep_equal(actual, expected) then
    error(('expected %s\nbut got %s'):format(vim.inspect(expected), vim.inspect(actual)), 2)
  end
end

function await(condition)
  if not vim.wait(PATIENCE, condition, 2) then error('waited in vain', 2) end
end

function client() return vim.lsp.get_active_clients()[1] end

-- Each test has an empty folder, whose name needs escapes in a URI.
function test(name, body)
  count = count + 1
  vim.fn.chdir(vim.env.HOME)
  vim.fn.mkdir('é ' .. count)
  vim.fn.chdir('é ' .. count)
  local passed, message = xpcall(body, debug.traceback)
  vim.cmd('silent %bwipeout!')
  io.stdout:write(('%s %d %s\n'):format(passed and 'ok' or 'not ok', count, name))
  if passed then return end
  failures = failures + 1
  io.stdout:write('# ', message:gsub('\n', '\n# '), '\n')
end

function save(name, text) vim.fn.writefile(vim.split(text, '\n'), name) end

function set_text(text) vim.api.nvim_buf_set_lines(0, 0, -1, true, vim.split(text, '\n')) end

-- Opens a buffer. Text that is given stays unsaved.
function edit(name, text)
  vim.cmd('silent hide edit ' .. vim.fn.fnameescape(name))
  await(function() return client() and client().initialized end)
  if text then set_text(text) end
  return vim.api.nvim_get_current_buf()
end

-- To the last character of the first place that has the text.
function go_to(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search('\\V\\C' .. text:gsub('\\', '\\\\'):gsub('\n', '\\n'), 'ce') > 0, text)
end

-- Asks about the end of the text, or about just after it. Neovim turns that into a position.
function ask(method, text, is_after)
  local parameters = { textDocument = vim.lsp.util.make_text_document_params() }
  if text then
    vim.o.virtualedit = 'onemore'
    go_to(text)
    if is_after then vim.cmd('normal! l') end
    parameters = vim.lsp.util.make_position_params()
  end
  local response = assert(client().request_sync('textDocument/' .. method, parameters, PATIENCE,
    vim.api.nvim_get_current_buf()))
  assert(not response.err, vim.inspect(response.err))
  return response.result
end

-- For each diagnostic of a buffer, the text that Neovim underlines and the first line of the
-- message. The server has published them by the time it answers a question.
function diagnostics(buffer)
  ask('documentSymbol')
  return vim.tbl_map(function(each)
    local line = vim.api.nvim_buf_get_lines(buffer or 0, each.lnum, each.lnum + 1, true)[1]
    return { line:sub(each.col + 1, each.end_col), each.message:match('[^\n]*') }
  end, vim.diagnostic.get(buffer or 0))
end

for _, file in ipairs(vim.fn.readdir(vim.env.TESTS)) do
  if file:match((vim.env.ONLY or '') .. '_test%.lua$') then dofile(vim.env.TESTS .. '/' .. file) end
end
io.stdout:write(('1..%d\n'):format(count))
vim.cmd(failures == 0 and 'qall!' or 'cquit')
