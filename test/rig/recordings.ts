export const wait = (ms) => ({ type: 'wait', ms });
export const move = (x, y) => ({ type: 'move', x, y });

/** Key edges 30 ms apart, as in "+Shift +H -H -Shift". A lone name is a whole stroke. */
export const keys = (story) =>
  story
    .split(' ')
    .flatMap((word) => (/^[+-]./.test(word) ? [word] : [`+${word}`, `-${word}`]))
    .flatMap((edge) => [wait(30), { type: edge[0] === '+' ? 'press' : 'release', key: edge.slice(1) }])
    .slice(1);

/** Ten moves, 10 ms apart, that end at the point. */
export const travel = (x, y) =>
  Array.from({ length: 10 }, (_, at) => [wait(10), move(x - 27 + 3 * at, y)]).flat();

export const stroke = (button, ...meanwhile) => [
  { type: 'press', button },
  ...(meanwhile.length > 0 ? meanwhile : [wait(40)]),
  { type: 'release', button },
];

/** Two clicks and a greeting, as a recorder stores them. */
export const GREETING = [
  ...travel(1000, 300),
  ...stroke('left'),
  ...travel(1100, 400),
  ...stroke('right'),
  wait(200),
  ...keys('+Shift +H -Shift -H E L L O , Space +Shift W -Shift +O +R -O -R L D'),
];
