-- What a well-behaved client never sends, and what it sends for hours.

local function frame(body) return ('Content-Length: %d\r\n\r\n%s'):format(#body, body) end

local function message(id, method, parameters)
  return frame(vim.json.encode({ jsonrpc = '2.0', id = id, method = method, params = parameters }))
end

local start = message(0, 'initialize', { capabilities = vim.empty_dict() })
local finish = message(99, 'shutdown') .. message(nil, 'exit')
local document = { uri = 'untitled:one' }

-- What a server of its own sends in answer to the bytes, and its exit status.
local function exchange(...)
  local output, messages = vim.fn.system({ 'cpc', 'lsp' }, table.concat({ ... })), {}
  while output ~= '' do
    local length, rest = output:match('^Content%-Length: (%d+)\r\n\r\n(.*)')
    table.insert(messages, vim.json.decode(rest:sub(1, length)))
    output = rest:sub(length + 1)
  end
  return messages, vim.v.shell_error
end

-- The error code of each, or else its id.
local function outcomes(messages)
  return vim.tbl_map(function(each) return each.error and each.error.code or each.id end, messages)
end

test('the life cycle is kept, and the exit status tells of it', function()
  local messages, status = exchange(message(1, 'shutdown'), start, start, message('a', 'no/such'),
    message(nil, '$/unknown'), message(2, 'shutdown'), finish)
  same({ outcomes(messages), status }, { { -32002, 0, -32600, -32601, 2, -32600 }, 0 })
  same(select(2, exchange(start, message(nil, 'exit'))), 1)
  same(select(2, exchange(start, 'Content-Length: 50\r\n\r\n{"cut')), 1)
end)

test('a malformed message gets an error, and the next one an answer', function()
  for bytes, code in pairs({
    [frame('{"id": 1,')] = -32700,
    [frame('')] = -32700,
    [frame('"\255"')] = -32700,
    [frame(('['):rep(100000))] = -32700,
    ['Content-Type: none\r\n\r\n'] = -32700,
    ['Content-Length: -5\r\n\r\n'] = -32700,
    ['Content-Length: 99999999999999999999\r\n\r\n'] = -32700,
    ['Content-Length: 3\r\n\r\n{"too": "long' .. ('g'):rep(5000) .. '"}'] = -32700,
    [frame('[]')] = -32600,
    [frame('{"id": 1, "method": 2}')] = -32600,
    [frame('{"id": {}, "method": "shutdown"}')] = -32600,
    [message(1, 'textDocument/hover', { 1 })] = -32602,
  }) do
    local messages, status = exchange(start, bytes, finish)
    same({ bytes:sub(1, 60), outcomes(messages), status }, { bytes:sub(1, 60), { 0, code, 99 }, 0 })
  end
end)

test('senseless edits and positions do no harm', function()
  local function change(...)
    return message(nil, 'textDocument/didChange',
      { textDocument = document, contentChanges = { ... } })
  end
  local function hover(id, line, character)
    return message(id, 'textDocument/hover',
      { textDocument = document, position = { line = line, character = character } })
  end
  local far, first = { line = 1e9, character = 1e9 }, { line = 0, character = 0 }
  local messages = exchange(start, change({ text = 'unopened' }), hover(1, 0, 0),
    message(nil, 'textDocument/didOpen', { textDocument = document }),
    frame([[{"method": "textDocument/didOpen", "params": {"textDocument":
      {"uri": "untitled:one", "text": "\ufeffs = \"\ud800\"; -- \u0000\rn = 1;\r\n"}}}]]),
    change(7, { range = 7, text = '?' }, { range = { start = far, ['end'] = first }, text = '?' },
      { range = { start = far, ['end'] = far }, text = 'n' }),
    hover(2, -1, 0), hover(3, 2, 500), finish)
  same(messages[2].result, vim.NIL)
  same(messages[#messages - 3].params.diagnostics, {})
  same(messages[#messages - 2].error.code, -32602)
  same(messages[#messages - 1].result.contents, { kind = 'plaintext', value = 'n : Int' })
end)

test('a client that cannot nest symbols gets a flat list', function()
  local symbols = exchange(start,
    message(nil, 'textDocument/didOpen',
      { textDocument = { uri = document.uri, text = 'r = { a = 1 };' } }),
    message(1, 'textDocument/documentSymbol', { textDocument = document }))[3].result
  same({ #symbols, symbols[2].containerName, symbols[2].location.uri }, { 2, 'r', document.uri })
end)

local function open(text)
  return message(nil, 'textDocument/didOpen', { textDocument = { uri = document.uri, text = text } })
end

test('a client gets only the kinds that it knows', function()
  local function kinds(abilities)
    local place = { textDocument = document, position = { line = 0, character = 23 } }
    local messages = exchange(message(0, 'initialize', { capabilities = { textDocument = abilities } }),
      open('type T = Int; v = 1; v '), message(1, 'textDocument/documentSymbol', place),
      message(2, 'textDocument/completion', place))
    local symbols, items = messages[3].result, messages[4].result
    local value = vim.tbl_filter(function(item) return item.label == 'v' end, items)[1]
    return { symbols[1].kind, symbols[2].kind, value.kind }
  end
  same(kinds(nil), { 5, 13, 6 })
  same(kinds({ documentSymbol = { symbolKind = { valueSet = { 13, 23 } } } }), { 23, 13, 6 })
  same(kinds({ documentSymbol = { symbolKind = { valueSet = { 14 } } },
    completion = { completionItemKind = { valueSet = { 1 } } } }), { 14, 14 })
end)

test('a script may start with a byte-order mark', function()
  same(exchange(start, open('\239\187\191#!/usr/bin/env cpc\n1'))[2].params.diagnostics, {})
end)

test('the server does not grow over thousands of edits', function()
  -- A sanitiser would hold on to freed memory.
  vim.env.ASAN_OPTIONS = 'quarantine_size_mb=0:' .. (vim.env.ASAN_OPTIONS or '')
  vim.lsp.stop_client(vim.lsp.get_active_clients())
  await(function() return not client() end)
  save('part.lib', 'origin = { x = 0; y = 0 };')
  edit('main.cp', 'open part;\n')
  local function kilobytes_after(edits)
    for i = 1, edits do
      local forms = { 'v%d = origin.x;', 'v = origin , { x = %d };', 'v%d = (origin.' }
      vim.api.nvim_buf_set_lines(0, 1, 2, true, { forms[i % 3 + 1]:format(i) })
      assert(ask(i % 2 == 0 and 'hover' or 'completion', 'origin'))
      if i % 50 == 0 then vim.cmd('split part.lib | bwipeout') end
    end
    local status = table.concat(vim.fn.readfile('/proc/' .. client().rpc.pid .. '/status'), '\n')
    return tonumber(status:match('VmRSS:%s*(%d+)'))
  end
  local before = kilobytes_after(300)
  local after = kilobytes_after(3000)
  io.stdout:write(('# resident memory: %d kB, then %d kB\n'):format(before, after))
  assert(after - before < math.max(512, before / 20))
end)
