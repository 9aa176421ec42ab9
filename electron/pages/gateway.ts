import { type IpcMainInvokeEvent, ipcMain, type WebContents } from 'electron';
import { CHANNELS, type Page, type Request, type Response, type ResultOf } from '../../src/ipc/contract';
import { lazy } from '../../src/platform/native-library';
import { causeOf, FieldError, InputError } from '../../src/profile/errors';
import { logError } from '../../src/storage/log';
import { currentLanguage, worded } from '../../src/text/current';
import { ORIGIN, type Pages } from './pages';

export interface Sender {
  page: Page;
  contents: WebContents;
}

export type Handlers = {
  [Type in Request['type']]: (
    request: Extract<Request, { type: Type }>,
    sender: Sender,
  ) => ResultOf<Type> | Promise<ResultOf<Type>>;
};

/** The main window may ask for anything, and any page may ask for the language and report an error. */
const ALLOWED: Readonly<Record<Exclude<Page, 'main'>, readonly Request['type'][]>> = {
  picker: ['picker', 'picked', 'pickerDone'],
  ring: ['view'],
  palette: ['view', 'nextClick', 'dwellBar'],
  badge: ['view'],
  toast: [],
  sounds: [],
  pad: [],
  selftest: ['arrived'],
  probe: ['arrived'],
  recording: ['view'],
};

/** The one way in from the pages. It checks who is asking, and the shape of what is asked. */
export function openGateway(pages: Pages, handlers: Partial<Handlers>): void {
  const schema = lazy(async () => (await import('../../src/ipc/requests')).REQUEST);

  const answer = async ({ sender, senderFrame }: IpcMainInvokeEvent, message: unknown): Promise<unknown> => {
    const page = pages.pageOf(sender);
    if (!page || senderFrame !== sender.mainFrame || !senderFrame.url.startsWith(`${ORIGIN}/`))
      throw new Error('Unknown sender');
    const request = (await schema()).safeParse(message).data;
    if (request?.type === 'pageError')
      return logError(`The ${page} page failed`, Object.assign(new Error(), request));
    if (request?.type === 'language') return currentLanguage();
    if (!request || (page !== 'main' && !ALLOWED[page].includes(request.type)))
      throw new Error('Invalid request');
    const handler = handlers[request.type] as ((request: Request, sender: Sender) => unknown) | undefined;
    return await handler?.(request, { page, contents: sender });
  };

  ipcMain.handle(CHANNELS.request, async (event, message: unknown): Promise<Response> => {
    try {
      return { ok: true, result: worded(await answer(event, message)) };
    } catch (error) {
      if (!(error instanceof InputError)) logError('A request failed', error);
      if (error instanceof FieldError) return { ok: false, error: worded(error.problem), field: error.field };
      return { ok: false, error: worded(causeOf(error)) };
    }
  });
}
