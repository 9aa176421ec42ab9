import { bundle } from './bundler';

await bundle();
