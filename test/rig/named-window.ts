/** A witness that is a window with this title, at X, Y, WIDTH, HEIGHT. */
export async function namedWindow(stage, title, area) {
  const window = await stage.witness(area);
  window.tell(`name ${title}`);
  await window.held();
  return window;
}
