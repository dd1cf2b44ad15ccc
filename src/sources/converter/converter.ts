import { HoldoverError } from '../../protocol/api/errors';
import type * as Html from '../html/read-html';
import type * as Pdf from '../pdf/read-pdf';
import type * as Word from '../word';
import type { Converted, Reply, Task } from './messages';
import { startWatchdog } from './watchdog';

// Each library is loaded when its format first turns up.
async function convert(task: Task): Promise<Converted> {
  if (task.format === 'pdf') return (require('../pdf/read-pdf') as typeof Pdf).readPdf(task.bytes);
  if (task.format === 'word') return (require('../word') as typeof Word).readWord(task.bytes);
  return (require('../html/read-html') as typeof Html).readHtml(task);
}

// A document must not make a library fetch what it refers to.
globalThis.fetch = () => Promise.reject(new Error('Reading a document needs no network.'));
startWatchdog(Number(process.argv[2]));

process.on('disconnect', () => process.exit());
// A parser's abandoned side work may fail on a file that was read well.
process.on('unhandledRejection', () => {});
process.on('message', async (task: Task) => {
  const reply: Reply = await convert(task).catch((cause) => HoldoverError.from(cause).toBody());
  process.send?.(reply);
});
