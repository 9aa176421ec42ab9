// The image search's tests need its WebAssembly, and nothing else of a build.
export { buildKernel as setup } from '../../build/kernel';
