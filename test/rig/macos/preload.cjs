// Makes the product take this machine for a Mac, and load frameworks.c for each framework. It runs in every thread.
const koffi = require('koffi');

const { load } = koffi;
koffi.load = (name) =>
  load(
    /^\/System\/|libobjc/.test(name)
      ? process.env.MAC_FRAMEWORKS
      : /libSystem/.test(name)
        ? 'libc.so.6'
        : name,
  );
Object.defineProperty(process, 'platform', { value: 'darwin' });
