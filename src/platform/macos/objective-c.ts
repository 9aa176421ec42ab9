import { type Declare, lazy, openLibrary, type Pointer } from '../native-library';

interface Runtime {
  /** For `objc_msgSend`, which has to be declared anew for each kind of message. */
  declare: Declare;
  classNamed(name: string): Pointer;
  selector(name: string): Pointer;
}

export const objectiveC = lazy((): Runtime => {
  const declare = openLibrary('/usr/lib/libobjc.A.dylib');
  return {
    declare,
    classNamed: declare('void *objc_getClass(const char *)'),
    selector: declare('void *sel_registerName(const char *)'),
  };
});
