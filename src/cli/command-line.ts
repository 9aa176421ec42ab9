import { Command, CommanderError, Option } from 'commander';
import { version } from '../../package.json';
import { DWELL_CLICKS, type DwellClick } from '../profile/profile';
import { homeFolder } from '../storage/folders';
import { openLog } from '../storage/log';
import type { Exit } from './exit';
import { PROFILE_FLAGS, REPEATED_FLAGS, type RunOptions, type SetOptions } from './flags';
import { reportFailure } from './report-failure';

/** The others only pass a request on, or report. */
const LOGGED_COMMANDS = ['run', 'record', 'import', 'find'];
const JSON_HELP = 'print one JSON object a line';
const EXAMPLES = `
Examples:
  staccato run --rate 25                      F8 starts and stops 25 clicks a second
  staccato run --now --count 100 --delay 3s   100 clicks, then exit
  staccato run --key Space --interval 5m      press Space every five minutes
  staccato run --at 100,200 --at 300,200      two points in turn
  staccato run --image ok.png --once          click that picture each time it appears
  staccato run --profile form --list a.csv    play a recording once for each row

Exit codes: 0 done, 1 failed while running, 2 bad input.`;

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function addProfileFlags(command: Command): void {
  for (const [group, flags] of PROFILE_FLAGS) {
    for (const [syntax, help] of flags) {
      const option = new Option(syntax, help).helpGroup(group);
      if (REPEATED_FLAGS.includes(option.long ?? '')) option.argParser(collect);
      command.addOption(option);
    }
  }
}

function tidyOptions(): Option[] {
  return [
    new Option('--tidy', 'write clicks, keys and texts in place of raw presses and releases'),
    new Option('--drop-travel', 'tidy, and let the pointer jump to where it is needed').implies({
      tidy: true,
    }),
    new Option('--longest-wait <time>', 'tidy, and cut longer waits to this').implies({ tidy: true }),
  ];
}

function addRun(program: Command, exit: Exit): void {
  const run = program
    .command('run')
    .description('run the clicker in this terminal')
    .option('--now', 'start at once, and exit when that run ends')
    .option('--profile <name|file>', 'start from a profile and follow edits to it; flags override it')
    .option(
      '--also <name|file>',
      'arm another profile beside it, with its own hotkey; may be repeated',
      collect,
    )
    .option('--stop-key <key>', 'a hotkey that stops everything')
    .option(
      '--backend <name>',
      'force an output back end: x11, windows, macos, nut, libei, portal or wlroots',
    )
    .option('--json', JSON_HELP)
    .addHelpText('after', EXAMPLES)
    .action(async (options: RunOptions) => (await import('./run')).run(options, exit));
  addProfileFlags(run);
}

function addSet(program: Command, exit: Exit): void {
  const set = program
    .command('set')
    .description("change the running instance's profile, also during a run")
    .option('--profile <name>', 'change that one, and not the selected one')
    .option('--reset <flag>', 'put a flag back to its default, as in --reset count; may be repeated', collect)
    .option('--json', JSON_HELP)
    .action(async (options: SetOptions) => exit(await (await import('./set')).set(options)));
  addProfileFlags(set);
}

/** Each command's code is loaded when it is chosen, which keeps `toggle` quick. */
function buildProgram(exit: Exit): Command {
  const program = new Command('staccato')
    .description('An auto-clicker. Without a command, it opens the desktop app.')
    .version(version)
    .option('--self-test', 'check at a window of its own that clicks arrive and stop on this machine')
    .hook('preAction', (_program, command) => {
      if (LOGGED_COMMANDS.includes(command.name())) openLog(homeFolder(), command.name());
    })
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, 'staccato:')) });
  addRun(program, exit);
  const remote = {
    start: 'start',
    stop: 'stop',
    toggle: 'start or stop',
    pause: 'pause',
    resume: 'resume',
    status: 'describe',
  } as const;
  for (const name of Object.keys(remote) as (keyof typeof remote)[]) {
    program
      .command(name)
      .description(`${remote[name]} the running instance's run`)
      .argument(
        '[profile]',
        `that one only (default: ${/^(stop|pause|resume)$/.test(name) ? 'all of them' : 'the selected one'})`,
      )
      .option('--json', JSON_HELP)
      .action(async (profile: string | undefined, options: { json?: boolean }) =>
        exit(await (await import('./remote')).remote(name, { ...options, profile })),
      );
  }
  addSet(program, exit);
  program
    .command('next')
    .description('choose what the next dwell click is')
    .addArgument(program.createArgument('<click>').choices(DWELL_CLICKS))
    .action(async (click: DwellClick) => exit(await (await import('./remote')).remote(`next ${click}`, {})));
  const record = program
    .command('record')
    .description('record the mouse into a profile, until the hotkey or Ctrl+C')
    .requiredOption('--out <file>', 'the profile to write')
    .option('--keys', 'record keys too; they may hold passwords')
    .option(
      '--relative',
      'store how far the mouse moved, not where it was; automatic while a game has locked the pointer',
    )
    .option(
      '--follow',
      'make each click wait for what was under it, and go there; saves small pictures of the screen',
    )
    .option('--wait', 'begin only when the hotkey is pressed')
    .option('--window <text>', "count places from that window's corner")
    .option('--hotkey <key>', 'what ends the recording, and with --wait begins it (default: F8)')
    .option('--force', 'replace the file if it exists')
    .option('--json', JSON_HELP)
    .action(async (options) => (await import('./record')).record(options, exit));
  const importing = program
    .command('import')
    .description("turn another clicker's file into a profile")
    .argument('<file>', 'from TinyTask, KeymouseGo, PyMacroRecord, XClicker, Blur or AutoClicker')
    .requiredOption('--out <file>', 'the profile to write')
    .option('--screen <WxH>', "the size that fractions of a screen are scaled to (default: this screen's)")
    .option('--force', 'replace the file if it exists')
    .option('--json', JSON_HELP)
    .action(async (file: string, options) =>
      exit(await (await import('./import')).importCommand(file, options)),
    );
  for (const command of [record, importing]) for (const option of tidyOptions()) command.addOption(option);
  program
    .command('find')
    .description('say where a picture is on the screen; exit 1 if it is not')
    .argument('[image]', 'a PNG, JPEG or BMP file')
    .option('--colour <#rrggbb>', 'look for a colour instead')
    .option('--in <screenshot>', 'look in this picture, and not on the screen')
    .option('--area <X,Y,WxH>', 'look only here')
    .option('--tolerance <N>', 'how different a match may be, 0 to 255 (default: 10)')
    .option('--loose', 'the picture may be turned, resized, faded, lit up or on another background')
    .option('--json', JSON_HELP)
    .action(async (image: string | undefined, options) =>
      exit(await (await import('./find')).find(image, options)),
    );
  program
    .command('doctor')
    .description('say what works on this desktop, what does not, and the fix')
    .option('--json', JSON_HELP)
    .action(async (options: { json?: boolean }) => exit(await (await import('./doctor')).doctor(options)));
  return program;
}

/** Files accept the American spelling too. */
const withOwnSpelling = (word: string): string => word.replace(/^--color(?==|$)/, '--colour');

export async function runCommandLine(written: string[], exit: Exit): Promise<void> {
  const words = written.map(withOwnSpelling);
  try {
    if (words[0] === '--self-test') return (await import('./open-desktop')).openSelfTest(exit);
    const isBare = words.length === 0;
    if (isBare && (await (await import('./open-desktop')).openDesktop(exit))) return;
    const startsWithRunFlag = /^--(?!help$|version$)/.test(words[0] ?? '');
    await buildProgram(exit).parseAsync(isBare || startsWithRunFlag ? ['run', ...words] : words, {
      from: 'user',
    });
  } catch (error) {
    if (error instanceof CommanderError) return exit(error.exitCode === 0 ? 0 : 2);
    exit(reportFailure(error));
  }
}
