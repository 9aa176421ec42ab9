/* The braces of a text step with `fill`. */

export const COUNTER = 'n';

/** A text step. */
interface Text {
  text: string;
  fill?: true;
  breaks?: true;
}

/** Literal text, or what stood between braces: the counter, or a column's name or number. */
export type Piece = { text: string } | { name: string };

/** `{{` and `}}` stand for the braces themselves. */
export function piecesOf({ text, fill }: Text): Piece[] {
  if (!fill) return [{ text }];
  return text.split(/(\{\{|\}\}|\{[^{}\n]*[^{}\s][^{}\n]*\})/).map((part, index): Piece => {
    if (index % 2 === 0) return { text: part };
    return part.length === 2 ? { text: part.slice(1) } : { name: part.slice(1, -1).trim() };
  });
}

/** What a text types in every pass, with the counter's digits if it has that. */
export function fixedTextOf(step: Text): string {
  const textOf = (piece: Piece): string =>
    'text' in piece ? piece.text : piece.name === COUNTER ? '0123456789' : '';
  return piecesOf(step).map(textOf).join('');
}

export interface Column {
  /** Its heading, or its number from 1, as the steps write it. */
  name: string;
  /** Whether every step that types it allows tabs and line ends in a value. */
  allowsBreaks: boolean;
}

/** The columns of a list that these steps type. */
export function columnsOf(steps: readonly (Text | { type: string })[]): Column[] {
  const allowsBreaks = new Map<string, boolean>();
  for (const step of steps)
    if ('fill' in step)
      for (const piece of piecesOf(step))
        if ('name' in piece && piece.name !== COUNTER)
          allowsBreaks.set(piece.name, step.breaks === true && allowsBreaks.get(piece.name) !== false);
  return [...allowsBreaks].map(([name, allows]) => ({ name, allowsBreaks: allows }));
}
