// A clicker written the plain way with nut.js, whose own delay sets the rate.
const { Button, mouse } = require('@nut-tree-fork/nut-js');

const [rate, count] = process.argv.slice(2).map(Number);
mouse.config.autoDelayMs = 1000 / rate;

async function click() {
  for (let clicks = 0; clicks < count; clicks++) await mouse.click(Button.LEFT);
}
click();
