import type { Area } from '../../profile/points';
import { type Call, lazy, type Pointer } from '../native-library';
import { coreFoundation, createString, using } from './core-foundation';
import { openFramework } from './frameworks';

/** Accessibility waits six seconds for a program that hangs, unless told otherwise. */
const PATIENCE_SECONDS = 0.05;
const VALUE_TYPE = { AXPosition: 1, AXSize: 2 } as const;

const api = lazy(() => {
  const declare = openFramework('ApplicationServices');
  return {
    programOf: declare<Call<Pointer | null>>('void *AXUIElementCreateApplication(int32_t)'),
    setPatience: declare<Call>('int32_t AXUIElementSetMessagingTimeout(void *, float)'),
    copyAttribute: declare<Call>('int32_t AXUIElementCopyAttributeValue(void *, void *, void *)'),
    readValue: declare<Call<boolean>>('bool AXValueGetValue(void *, uint32_t, void *)'),
  };
});

function withAttribute<Result>(
  element: Pointer,
  name: string,
  use: (value: Pointer) => Result,
): Result | undefined {
  const value = new BigUint64Array(1);
  api().setPatience(element, PATIENCE_SECONDS);
  const status = using(createString(name), 'string', (key) => api().copyAttribute(element, key, value));
  return status === 0 && value[0] ? using(value[0], name, use) : undefined;
}

function pairOf(element: Pointer, name: keyof typeof VALUE_TYPE): number[] {
  const pair = new Float64Array(2);
  withAttribute(element, name, (value) => api().readValue(value, VALUE_TYPE[name], pair));
  return [...pair];
}

/** The Dock's window covers the whole display, so its row of icons is asked where it is. Undefined if it does not answer. */
export function dockArea(processId: number): Area | undefined {
  const { lengthOf, itemOf } = coreFoundation();
  return using(api().programOf(processId), 'Dock', (dock) =>
    withAttribute(dock, 'AXChildren', (children) => {
      if (lengthOf(children) === 0) return undefined;
      const [x = 0, y = 0] = pairOf(itemOf(children, 0), 'AXPosition');
      const [width = 0, height = 0] = pairOf(itemOf(children, 0), 'AXSize');
      return { x, y, width, height };
    }),
  );
}
