// The least that an Electron tray app can be: what Staccato's memory is compared with.
const { join } = require('node:path');
const { app, Menu, Tray } = require('electron');

app.whenReady().then(() => {
  globalThis.tray = new Tray(join(__dirname, '../../assets/tray/idle.png'));
  globalThis.tray.setContextMenu(Menu.buildFromTemplate([{ role: 'quit' }]));
  console.log('It is ready.');
});
