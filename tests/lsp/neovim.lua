-- One editing session through Neovim's own client. Wide characters stand before each place that is
-- edited, so a wrong column shows as damaged text.

local function lines()
  return vim.api.nvim_buf_get_lines(0, 0, -1, true)
end

-- Waits for `read()` to give `expected`.
local function expect(step, expected, read)
  if not vim.wait(10000, function() return vim.deep_equal(read(), expected) end, 10) then
    error(("%s: expected %s, found %s"):format(step, vim.inspect(expected), vim.inspect(read())), 0)
  end
  io.stdout:write("ok: ", step, "\n")
end

local function diagnostics()
  return vim.tbl_map(function(found)
    return found.code .. " " .. lines()[found.lnum + 1]:sub(found.col + 1, found.end_col)
  end, vim.diagnostic.get(0))
end

-- The manual's own set-up, so that it stays true.
local function set_up()
  local manual = table.concat(vim.fn.readfile(vim.env.MANUAL), "\n")
  local current, older = manual:match("```lua\n(.-)```.-```lua\n(.-)```")
  assert(loadstring(vim.fn.has("nvim-0.11") == 1 and current or older))()
end

-- Takes the first entry of the menu that CTRL-X CTRL-O opens, and then calls `next_step`.
local function complete(next_step)
  vim.o.showmode = false
  vim.o.completeopt = "menuone"
  vim.api.nvim_input("f[a<C-x><C-o>")
  local function accept(tries)
    if vim.fn.pumvisible() == 0 and tries > 0 then
      return vim.defer_fn(function() accept(tries - 1) end, 20)
    end
    vim.cmd("autocmd InsertLeave * ++once lua vim.schedule(_G.after_completion)")
    _G.after_completion = next_step
    vim.api.nvim_input("<C-y><Esc>")
  end
  accept(500)
end

local function guarded(steps)
  return function()
    local passed, message = pcall(steps)
    if not passed then
      io.stderr:write("FAILED: ", tostring(message), "\n")
      vim.cmd("cquit")
    end
  end
end

local function rename_and_format()
  expect("completion", "/* 😀 */ forward_to=[loki.echo.out.receiver]", function() return lines()[4] end)

  vim.fn.writefile({ 'loki.source.journal "b" { forward_to = [ loki.echo.out.receiver] }' }, "beside.alloy")
  vim.fn.search([[echo\.\zsout]])
  vim.lsp.buf.rename("sink")
  expect("rename", { '/* é */ loki.echo "sink" {}', "/* 😀 */ forward_to=[loki.echo.sink.receiver]" },
    function() return { lines()[1], lines()[4] } end)
  expect("rename in a file that was not open", { 'loki.source.journal "b" { forward_to = [ loki.echo.sink.receiver] }' },
    function() return vim.fn.getbufline(vim.fn.bufnr("beside.alloy"), 1) end)

  local format = vim.lsp.buf.format or vim.lsp.buf.formatting_sync
  format()
  vim.cmd("silent write")
  expect("formatting", {
    '/* é */ loki.echo "sink" { }',
    "",
    'loki.source.journal "system" {',
    '\t/* 😀 */ max_age = "1h"',
    "\t/* 😀 */ forward_to = [loki.echo.sink.receiver]",
    "}",
  }, function() return vim.fn.readfile("config.alloy") end)
  expect("no diagnostic is left", {}, diagnostics)
  vim.cmd("quitall!")
end

local function open_and_fix()
  vim.fn.writefile({
    '/* é */ loki.echo "out" {}',
    'loki.source.journal "system" {',
    "/* 😀 */ max_age='1h'",
    "/* 😀 */ forward_to=[]",
    "}",
  }, "config.alloy")
  set_up()
  vim.cmd("silent edit config.alloy")
  expect("diagnostic", { "syntax/quotes '1h'" }, diagnostics)

  vim.ui.select = function(actions, _, choose) choose(actions[1], 1) end
  vim.fn.cursor(3, 1)
  vim.lsp.buf.code_action()
  expect("quick fix", '/* 😀 */ max_age="1h"', function() return lines()[3] end)

  vim.fn.cursor(4, 1)
  complete(guarded(rename_and_format))
end

vim.schedule(guarded(open_and_fix))
