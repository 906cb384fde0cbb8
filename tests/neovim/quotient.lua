-- The main job in headless Neovim, set up by the very lines that the manual gives.
-- Run by `cargo xtask test neovim`, from the project's root and with `nerode` on the PATH.

local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 20), "timed out waiting for " .. what)
end

local function text_of(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), "\n")
end

local function warnings()
  local found = vim.diagnostic.get(0, { severity = vim.diagnostic.severity.WARN })
  table.sort(found, function(left, right) return left.lnum < right.lnum end)
  return found
end

local function put_cursor_on(diagnostic)
  vim.api.nvim_win_set_cursor(0, { diagnostic.lnum + 1, diagnostic.col })
end

local function set_up_as_the_manual_says()
  local manual = table.concat(vim.fn.readfile("docs/editors.md"), "\n")
  assert(loadstring(manual:match("```lua\n(.-)```")))()
end

local function check_diagnostics()
  wait_for("two warnings", function() return #warnings() == 2 end)
  for index, state in ipairs({ "2", "4" }) do
    local warning = warnings()[index]
    local line = vim.fn.getline(warning.lnum + 1)
    assert(line:sub(warning.col + 1, warning.end_col) == state, "misplaced: " .. vim.inspect(warning))
    assert(warning.message:find("is equivalent to", 1, true), warning.message)
  end
end

local function check_hover()
  put_cursor_on(warnings()[1])
  vim.lsp.buf.hover()
  wait_for("the hover's window", function() return #vim.api.nvim_list_wins() == 2 end)
  local window = vim.api.nvim_list_wins()[2]
  local hover = text_of(vim.api.nvim_win_get_buf(window))
  assert(hover:find("Nerode class", 1, true) and hover:find("{ 1, 2 }", 1, true), hover)
  vim.api.nvim_win_close(window, true)
end

local function check_quotient()
  local before = text_of(0)
  vim.ui.select = function(items, options, choose)
    for _, item in ipairs(items) do
      if vim.startswith(options.format_item(item), "Replace with quotient") then return choose(item) end
    end
  end
  put_cursor_on(warnings()[1])
  vim.lsp.buf.code_action()
  wait_for("the quotient", function() return text_of(0) ~= before and #vim.diagnostic.get(0) == 0 end)

  local rows = vim.tbl_map(vim.trim, vim.api.nvim_buf_get_lines(0, 3, -1, false))
  assert(vim.deep_equal(rows, { "->  0   1  1", "* 1   3  3", "3   5  5", "* 5   5  5" }), text_of(0))

  vim.cmd("silent undo")
  assert(text_of(0) == before, text_of(0))
  wait_for("the warnings to return", function() return #warnings() == 2 end)
end

local passed, failure = xpcall(function()
  set_up_as_the_manual_says()
  vim.cmd("silent edit examples/six-to-four.dfa")
  assert(vim.bo.filetype == "dfa", "the file type is " .. vim.bo.filetype)
  check_diagnostics()
  check_hover()
  check_quotient()
end, debug.traceback)

io.stdout:write(passed and "Neovim shows the warnings and the hover, and applies the quotient" or failure, "\n")
vim.cmd(passed and "qall!" or "cquit")
