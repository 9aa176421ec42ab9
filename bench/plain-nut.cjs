// A clicker written the plain way with nut.js, whose own delay sets the rate.
const { Button, mouse } = require('@nut-tree-fork/nut-js');

const [rate, seconds] = process.argv.slice(2).map(Number);
mouse.config.autoDelayMs = 1000 / rate;

async function click() {
  for (const end = performance.now() + 1000 * seconds; performance.now() < end; )
    await mouse.click(Button.LEFT);
}
click();
