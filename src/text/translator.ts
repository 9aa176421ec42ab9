import { type Formats, type Formatters, IntlMessageFormat } from 'intl-messageformat';
import { ENGLISH } from './english';
import { numberFormat, pluralRules } from './formatters';
import { type Code, isMessage, type Message, type Words } from './words';

export interface Language {
  /** As in `pt-BR`. It decides the plurals. */
  tag: string;
  /** Whose convention numbers and times follow. */
  region: string;
  /** What is missing here is shown in English. */
  messages: Partial<Record<Code, string>>;
}

/** The British convention has a clock of 24 hours, as profiles do. */
const IN_ENGLISH: Language = { tag: 'en', region: 'en-GB', messages: {} };

const DAY_AND_TIME = { weekday: 'short', hour: '2-digit', minute: '2-digit' } as const;
const FORMATS: Partial<Formats> = {
  number: { exact: { maximumFractionDigits: 6 } },
  time: { dayAndTime: DAY_AND_TIME, dayAndSecond: { ...DAY_AND_TIME, second: '2-digit' } },
};

/** The same data, with each message in it put into words. */
export type Worded<Data> = Data extends Message
  ? string
  : Data extends object
    ? { [Key in keyof Data]: Worded<Data[Key]> }
    : Data;

function formattersOf({ tag, region }: Language): Formatters {
  return {
    getNumberFormat: (_locale, options) => numberFormat(region, options as Intl.NumberFormatOptions),
    // One that is kept would miss a change of the time zone.
    getDateTimeFormat: (_locale, options) => new Intl.DateTimeFormat(region, options),
    getPluralRules: (_locale, options) => pluralRules(tag, options),
  };
}

/** Puts messages into the words of one language. */
export class Translator {
  private readonly formats = new Map<Code, IntlMessageFormat>();
  private readonly formatters: Formatters;

  constructor(readonly language: Language) {
    this.formatters = formattersOf(language);
  }

  word(words: Words): string {
    if (typeof words === 'string') return words;
    const { messageCode, values } = words;
    const pattern = this.language.messages[messageCode] ?? ENGLISH[messageCode];
    if (!values && !pattern.includes("'")) return pattern;
    const format =
      this.formats.get(messageCode) ??
      new IntlMessageFormat(pattern, this.language.tag, FORMATS, {
        ignoreTag: true,
        formatters: this.formatters,
      });
    this.formats.set(messageCode, format);
    const text = String(format.format(this.wordAll(values ?? {})));
    return messageCode === 'join.fullStop' ? text.replace(/[.。]([.。])$/, '$1') : text;
  }

  wordAll<Data>(data: Data): Worded<Data> {
    if (isMessage(data)) return this.word(data) as Worded<Data>;
    if (Array.isArray(data)) return data.map((each) => this.wordAll(each)) as Worded<Data>;
    if (typeof data !== 'object' || data === null) return data as Worded<Data>;
    const entries = Object.entries(data).map(([key, value]) => [key, this.wordAll(value)]);
    return Object.fromEntries(entries) as Worded<Data>;
  }
}

/** For the terminal, JSON and the log, which never change their language. */
export const english = new Translator(IN_ENGLISH);
export const inEnglish = (words: Words): string => english.word(words);
