-- Drives the built language server through each feature from Neovim's own client, set up as the manual says.
-- From the project's folder: nvim --headless --clean -c 'luafile scripts/editors/neovim.lua'
local root = vim.fn.getcwd()
local folder = vim.fn.tempname()
local WAIT_MS = 30000

local function write(name, lines)
  vim.fn.mkdir(vim.fn.fnamemodify(folder .. '/' .. name, ':h'), 'p')
  vim.fn.writefile(lines, folder .. '/' .. name)
end

local function expect(what, actual, wanted)
  if not vim.deep_equal(actual, wanted) then
    error(('%s: wanted %s, but got %s'):format(what, vim.inspect(wanted), vim.inspect(actual)), 2)
  end
  io.stdout:write('ok  ' .. what .. '\n')
end

local function set_up()
  write('bin/loadstone', { '#!/bin/sh', ('exec node "%s/apps/cli/dist/loadstone.js" "$@"'):format(root) })
  vim.fn.setfperm(folder .. '/bin/loadstone', 'rwxr-xr-x')
  vim.env.PATH = folder .. '/bin:' .. vim.env.PATH
  vim.o.swapfile = false
  -- Debian 12 has Neovim 0.7, which is older than `vim.lsp.start`.
  local started
  vim.lsp.start = vim.lsp.start or function(config)
    started = started or vim.lsp.start_client(config)
    vim.lsp.buf_attach_client(0, started)
  end
  local manual = table.concat(vim.fn.readfile(root .. '/docs/guides/authoring.md'), '\n')
  assert(loadstring(manual:match('```lua\n(.-)```')))()
end

local function open(name)
  vim.cmd('edit ' .. vim.fn.fnameescape(folder .. '/' .. name))
end

local function line(number)
  return vim.fn.getline(number)
end

local function expect_problems(what, wanted)
  local function problems()
    local found = vim.tbl_map(function(each) return each.code .. ' ' .. (each.lnum + 1) end, vim.diagnostic.get(0))
    table.sort(found)
    return found
  end
  vim.wait(WAIT_MS, function() return vim.deep_equal(problems(), wanted) end, 10)
  expect(what, problems(), wanted)
end

--- Asks with the cursor on the last character of `text` in a line, or after it.
local function ask(method, number, text, more)
  local _, last = line(number):find(text, 1, true)
  local position = { line = number - 1, character = vim.fn.strchars(line(number):sub(1, last)) }
  local params = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = position }
  params.range = { start = position, ['end'] = position }
  local answers = vim.lsp.buf_request_sync(0, 'textDocument/' .. method, vim.tbl_extend('force', params, more or {}), WAIT_MS)
  local _, answer = next(answers)
  return answer.result, answer.error or answer.err
end

local function places(locations)
  return vim.tbl_map(function(each) return each.uri:match('[^/]+$') .. ':' .. (each.range.start.line + 1) end, locations)
end

local function names(items)
  return vim.tbl_map(function(each) return each.label or each.name end, items)
end

local function fix(number)
  local actions = ask('codeAction', number, ' ', { context = { diagnostics = {} } })
  vim.lsp.util.apply_workspace_edit(actions[1].edit, 'utf-16')
end

local function run()
  write('prelude/prelude.yaml', { 'common:', '  - &obsolete', '    type: warn', "    content: 'Use {0}.'" })
  write('My Game/masterlist.yaml', {
    'prelude:',
    "  - &obsolete { type: say, content: '{0}' }",
    'groups:',
    '  - name: &late Late Loaders',
    '    description: Loads *last*.',
    '    after: [ default ]',
    'plugins:',
    '  - name: Road.esp',
    '    group: *late',
    '    msg: [ { <<: *obsolete, subs: [ Highway ] } ]',
  })
  write('My Game/userlist.yaml', {
    'groups:',
    '  - name: Mine',
    '    after: [ Late Mods ]',
    'plugins:',
    '  - name: Inn.es[mp]',
    '    group: Mine',
    '    afer: [ Café.esp, Road.esp ]',
  })
  write('My Game/other.yaml', { 'plugins: 1' })
  set_up()

  open('My Game/userlist.yaml')
  expect_problems('diagnostics on opening', { 'never-matches 5', 'undefined-group 3', 'unknown-key 7' })
  fix(7)
  expect_problems('a fix for a misspelt key', { 'never-matches 5', 'undefined-group 3' })
  fix(5)
  expect_problems('a fix for a name that never matches', { 'undefined-group 3' })
  fix(3)
  expect_problems('a fix for a missing group', {})
  expect('the text after the fixes', { line(3), line(5) }, { '    after: [ Late Loaders ]', "  - name: 'Inn\\.es[mp]'" })

  expect('hover on a group', ask('hover', 3, 'Late').contents.value:match('Loads %*last%*'), 'Loads *last*')
  expect('hover on a plugin', ask('hover', 7, 'Ro').contents.value:match('warn: Use Highway'), 'warn: Use Highway')
  expect('definition of a group', places(ask('definition', 3, 'Late')), { 'masterlist.yaml:4' })
  expect('definition of a plugin', places(ask('definition', 7, 'Ro')), { 'masterlist.yaml:8' })
  local references = ask('references', 3, 'Late', { context = { includeDeclaration = false } })
  expect('references', places(references), { 'masterlist.yaml:9', 'userlist.yaml:3' })
  expect('outline', names(ask('documentSymbol', 1, 'g')[1].children), { 'Mine' })

  expect('preparing a rename', ask('prepareRename', 6, 'Mi').placeholder, 'Mine')
  vim.lsp.util.apply_workspace_edit(ask('rename', 6, 'Mi', { newName = 'Ours' }), 'utf-16')
  expect('rename', { line(2), line(6) }, { '  - name: Ours', '    group: Ours' })
  local _, refusal = ask('rename', 3, 'Late', { newName = 'Later' })
  expect('a refused rename', refusal.message:match('the masterlist defines'), 'the masterlist defines')

  local function completing(typed)
    vim.fn.setline(8, typed)
    return ask('completion', 8, typed).items
  end
  expect('completing a key', names(completing('    re')), { 'req' })
  expect('completing a function', names(completing("    msg: [ { condition: 'is_m")), { 'is_master' })
  local plugins = completing("    req: [ 'ro")
  expect_problems('diagnostics while typing', { 'yaml-syntax 8' })
  vim.lsp.util.apply_text_edits({ plugins[1].textEdit }, vim.api.nvim_get_current_buf(), 'utf-16')
  expect('completing a plugin', line(8), "    req: [ 'Road.esp'")
  vim.fn.setline(8, '    group: Ours')
  expect_problems('a diagnostic with a related place', { 'duplicate-key 8' })
  expect('the related place', vim.diagnostic.get(0)[1].user_data.lsp.relatedInformation[1].location.range.start.line, 5)

  open('My Game/masterlist.yaml')
  expect('hover on an alias', ask('hover', 10, '*obs').contents.value:match('type: warn'), 'type: warn')
  expect('definition of an anchor', places(ask('definition', 10, '*obs')), { 'prelude.yaml:2' })
  expect('completing an alias', names(ask('completion', 9, '*').items), { '*late' })
  vim.lsp.util.apply_workspace_edit(ask('rename', 9, '*la', { newName = 'Last' }), 'utf-16')
  open('My Game/userlist.yaml')
  expect_problems("a userlist follows its masterlist's unsaved text", { 'duplicate-key 8', 'undefined-group 3' })

  open('prelude/prelude.yaml')
  vim.fn.setline(5, [[    condition: 'actve("A.esp")']])
  expect_problems('a prelude is checked alone', { 'invalid-condition 5' })
  open('My Game/other.yaml')
  expect('other YAML is left alone', next((vim.lsp.get_clients or vim.lsp.buf_get_clients)(vim.lsp.get_clients and { bufnr = 0 } or 0)), nil)
end

local passed, failure = xpcall(run, debug.traceback)
if not passed then io.stderr:write(failure .. '\n') end
vim.cmd(passed and 'qall!' or 'cquit')
