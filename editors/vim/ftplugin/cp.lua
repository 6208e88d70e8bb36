-- Starts `cpc lsp` in Neovim. One server takes all buffers, so that a program sees the unsaved text
-- of its libraries. vim.g.cp_language_server is another command, or false for none.
local command = vim.g.cp_language_server
if command == nil then command = { 'cpc', 'lsp' } end
if not command or vim.fn.executable(command[1]) == 0 then return end

local config = { name = 'cpc', cmd = command }
if vim.lsp.start then
  vim.lsp.start(config, { reuse_client = function(client) return client.name == 'cpc' end })
else
  if not (vim.g.cp_client and vim.lsp.get_client_by_id(vim.g.cp_client)) then
    vim.g.cp_client = vim.lsp.start_client(config)
  end
  vim.lsp.buf_attach_client(0, vim.g.cp_client)
  vim.bo.omnifunc = 'v:lua.vim.lsp.omnifunc'
  vim.bo.tagfunc = 'v:lua.vim.lsp.tagfunc'
end
