const koffi = require('node:module').createRequire(`${process.env.WINDOWS_BUILD}/`)('koffi');

const { load } = koffi;

/** Puts each of these in the way of the product's calls to the Windows function of that name. It gets the real one, and the arguments. */
function watchCalls(watched) {
  koffi.load = (name) => {
    const library = load(name);
    return {
      func(prototype) {
        const [call, watch] = [library.func(prototype), watched[/(\w+)\(/.exec(prototype)[1]]];
        return watch ? (...values) => watch(call, values) : call;
      },
    };
  };
}

module.exports = { koffi, load, watchCalls };
