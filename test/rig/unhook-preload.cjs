// While the file "no-hooks" exists, takes the product's hooks away as Windows does one that was slow: without a word.
const { existsSync, writeSync } = require('node:fs');
const { load, watchCalls } = require('./watch-calls.cjs');

const unhook = load('user32.dll').func('int UnhookWindowsHookEx(void *)');
const hooks = [];

function removeIfWanted() {
  if (!existsSync('no-hooks')) return;
  for (const hook of hooks.splice(0)) if (unhook(hook)) writeSync(2, 'hook removed\n');
}

watchCalls({
  SetWindowsHookExW(call, values) {
    const hook = call(...values);
    hooks.push(hook);
    removeIfWanted();
    return hook;
  },
  PeekMessageW: (call, values) => removeIfWanted() ?? call(...values),
});
