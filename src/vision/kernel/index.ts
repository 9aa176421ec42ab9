export { shrink, toEdges } from './levels';
export * from './resample';
export * from './scan';
export * from './search';
