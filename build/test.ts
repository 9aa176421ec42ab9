import { main } from './shell';
import { prepareDisplayTests, runTests } from './test-runner';

main(async () => {
  if (process.platform !== 'linux') {
    console.log("The end-to-end tests need Linux's private displays, so only the unit tests run here.");
    return runTests('unit');
  }
  await prepareDisplayTests();
  return runTests('unit', 'e2e');
});
