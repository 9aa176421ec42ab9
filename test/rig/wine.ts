import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { WINDOWS_BUILD } from '../../build/windows-build';
import type { Program } from './program';
import { Stage } from './stage';
import { Witness } from './witness';

/** Debian's Wine reserves no addresses, so a heap that is placed at random can lie where Wine needs a page of its own. */
const WINE = 'setarch --addr-no-randomize wine';

/** Node fails on a pipe under Wine, so its output goes through files. */
const THROUGH_FILES = `out=$(mktemp -p .); err=$(mktemp -p .); ${WINE} "$@" >$out 2>$err </dev/null & pid=$!
tail -s 0.02 -n +1 -f --pid=$pid $err >&2 & tail -s 0.02 -n +1 -f --pid=$pid $out; wait $pid`;

/** Wine sees the two monitors through Xinerama only, and looks for them when its server starts. */
const SET_UP = `${WINE} winecfg -v win10; ${WINE} reg add 'HKCU\\Software\\Wine\\X11 Driver' /v UseXRandR /d N
wineserver -k; wineserver -w; wineserver -p`;

/** A stage on which `staccato` is the Windows build. */
export class WineStage extends Stage {
  private witnesses = 0;

  async boot(): Promise<this> {
    await this.openDisplay();
    // Without the overrides, Wine offers to download Mono and Gecko.
    Object.assign(this.env, {
      WINEPREFIX: join(this.folder, 'wine'),
      WINDOWS_BUILD: `Z:${WINDOWS_BUILD}`,
      WINEDEBUG: '-all',
      WINEDLLOVERRIDES: 'mscoree,mshtml=',
    });
    this.env.STACCATO_HOME = `Z:${this.home}`;
    // Two monitors, the primary on the right, so that the left one has negative coordinates.
    this.exec('xrandr', '--setmonitor', 'left', '640/160x800/200+0+0', 'screen');
    this.exec('xrandr', '--setmonitor', '*right', '640/160x800/200+640+0', 'none');
    this.defer(() => this.spawn(['wineserver', '-k'], { stdio: 'ignore' }).exited);
    await this.spawn(['sh', '-c', SET_UP], {
      stdio: 'ignore',
    }).exited;
    return this;
  }

  wine(...words: string[]): Program {
    return this.spawn(['sh', '-c', THROUGH_FILES, 'sh', ...words]);
  }

  node(...words: string[]): Program {
    return this.wine(join(WINDOWS_BUILD, 'node.exe'), ...words);
  }

  override staccato(...words: string[]): Program {
    return this.node(`Z:${WINDOWS_BUILD}/dist/staccato.cjs`, ...words);
  }

  override async witness(area: number[] = []): Promise<Witness> {
    const [log, commands] = [this.openLog(), this.write(`commands-${++this.witnesses}`, '')];
    const words = [
      ...WINE.split(' '),
      join(WINDOWS_BUILD, 'node.exe'),
      `Z:${WINDOWS_BUILD}/witness.cjs`,
      `Z:${commands}`,
      ...area.map(String),
    ];
    const program = this.spawn(words, { stdio: ['ignore', log, log] });
    const witness = new Witness(
      { tell: (line) => appendFileSync(commands, `${line}\n`), end: () => program.end() },
      log,
    );
    await witness.held();
    return witness;
  }
}
