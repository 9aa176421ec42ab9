// While the file "no-hooks" exists, takes the product's hooks away as Windows does one that was slow: without a word.
const { existsSync, writeSync } = require('node:fs');
const koffi = require('node:module').createRequire(`${process.env.WINDOWS_BUILD}/`)('koffi');

const { load } = koffi;
koffi.load = (name) => {
  const library = load(name);
  if (name !== 'user32.dll') return library;
  const unhook = library.func('int UnhookWindowsHookEx(void *)');
  const hooks = [];
  const removeIfWanted = () => {
    if (!existsSync('no-hooks')) return;
    for (const hook of hooks.splice(0)) if (unhook(hook)) writeSync(2, 'hook removed\n');
  };
  const watched = {
    SetWindowsHookExW(call, values) {
      const hook = call(...values);
      hooks.push(hook);
      removeIfWanted();
      return hook;
    },
    PeekMessageW: (call, values) => removeIfWanted() ?? call(...values),
  };
  return {
    func(prototype) {
      const [call, watch] = [library.func(prototype), watched[/(\w+)\(/.exec(prototype)[1]]];
      return watch ? (...values) => watch(call, values) : call;
    },
  };
};
