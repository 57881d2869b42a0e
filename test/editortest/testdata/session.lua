-- Does what a user would, and notes what Neovim makes of the server's answers.
local seen = {}
local patience = 120000

local function note(what, text) table.insert(seen, what .. ": " .. text) end

local function wait(what, condition) assert(vim.wait(patience, condition, 10), "timed out waiting for " .. what) end

local function ask(method, params)
  local answers = assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, patience))
  local _, answer = next(answers)
  return assert(answer.result, vim.inspect(answer))
end

local function at_cursor() return vim.lsp.util.make_position_params(0, "utf-16") end

local function complete_at_end()
  vim.o.virtualedit = "onemore"
  vim.api.nvim_win_set_cursor(0, { 1, #vim.fn.getline(1) })
  return table.concat(vim.tbl_map(function(item) return item.label end, ask("completion", at_cursor()).items), " ")
end

vim.cmd("edit shop/order.go")
local go_file = vim.api.nvim_get_current_buf()
wait("the server", function() return vim.lsp.buf.server_ready() end)

vim.cmd([[$s/note$/nte/]])
wait("a diagnostic", function() return #vim.diagnostic.get(0) == 1 end)
local found = vim.diagnostic.get(0)[1]
note("marked", vim.fn.getline(found.lnum + 1):sub(found.col + 1, found.end_col))

vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col })
local range = vim.lsp.util.make_range_params(0, "utf-16")
range.context = { diagnostics = {} }
vim.lsp.util.apply_workspace_edit(ask("codeAction", range)[1].edit, "utf-16")
wait("the diagnostic to go", function() return #vim.diagnostic.get(0) == 0 end)
note("fixed", vim.fn.getline(found.lnum + 1))

local lines = vim.lsp.util.convert_input_to_markdown_lines(ask("hover", at_cursor()).contents)
note("hover", table.concat(vim.tbl_filter(function(line) return line:match("^%a") end, lines), " | "))

vim.lsp.util.jump_to_location(ask("definition", at_cursor())[1], "utf-16")
note("definition", vim.api.nvim_get_current_line():sub(vim.fn.col(".")))
note("tokens", #ask("semanticTokens/full", { textDocument = at_cursor().textDocument }).data / 5)

vim.cmd("hide edit shop/rules.expr")
local rule_file = vim.api.nvim_get_current_buf()
vim.cmd([[s/true/exists(i in items: i./]])
note("completion", complete_at_end())

vim.cmd("hide buffer " .. go_file .. " | %s/Weight int/Weight, Height int/")
ask("semanticTokens/full", { textDocument = at_cursor().textDocument }) -- Neovim sends a buffer's changes before a request on it
vim.cmd("hide buffer " .. rule_file)
note("after a change of the struct", complete_at_end())

local _, client = next(vim.lsp.buf_get_clients(0))
local status
client.config.on_exit = function(code) status = code end
client.stop()
wait("the server to end", function() return status end)
note("exit status", status)

vim.fn.writefile(seen, "seen.txt")
