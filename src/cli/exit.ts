/** Ends the process: Node's way in a terminal, Electron's in an installed app. */
export type Exit = (code: number) => void;
