// A page in a real Chromium window at the top left of the screen. Tests drive it through Playwright.
const { app, BrowserWindow } = require('electron');

app.disableHardwareAcceleration();
app.whenReady().then(() => {
  const [width, height] = process.env.BROWSER_SIZE.split('x').map(Number);
  const window = new BrowserWindow({
    x: 0,
    y: 0,
    width,
    height,
    frame: false,
    resizable: false,
    title: 'Browser',
  });
  window.loadURL('about:blank');
});
