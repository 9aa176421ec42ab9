// Makes the product take this machine for a Mac, and load frameworks.c for each framework. It runs in every thread.
const koffi = require('koffi');

const { load } = koffi;
koffi.load = (name) => load(/^\/System\/|libobjc|libSystem/.test(name) ? process.env.MAC_FRAMEWORKS : name);
Object.defineProperty(process, 'platform', { value: 'darwin' });
