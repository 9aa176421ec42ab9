/** The desktop entry format escapes twice: once for the command line, and once for the file. */
function quoteForEntry(word: string): string {
  return `"${word.replace(/["`$\\]/g, '\\$&')}"`
    .replaceAll('\\', '\\\\')
    .replaceAll('%', '%%')
    .replaceAll('\n', '\\n');
}

export function desktopEntry(command: string[]): string {
  return `[Desktop Entry]\nType=Application\nName=Staccato\nExec=${command.map(quoteForEntry).join(' ')}\n`;
}
