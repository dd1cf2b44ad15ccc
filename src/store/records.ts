import type { Records } from '../memory/ports/store';
import { alertRecords } from './alerts';
import { anchorRecords } from './anchors';
import { archiveRecords } from './archive';
import { checkpointRecords } from './checkpoints';
import { crossAnswerRecords } from './cross-answers';
import type { Dialect } from './dialect';
import { jobRecords } from './jobs';
import { journal } from './journal';
import { noteRecords } from './notes';
import { passageIndex } from './passage-index';
import { projectRecords } from './projects';
import type { Database } from './schema';
import { shelves } from './shelves';
import { standingRecords } from './standings';
import { usageRecords } from './usage';
import { vectorIndex } from './vector-index';

export function recordsOn(db: Database, dialect: Dialect): Records {
  return {
    projects: projectRecords(db, dialect),
    notes: noteRecords(db, dialect),
    standings: standingRecords(db),
    index: passageIndex(db, dialect),
    vectors: vectorIndex(db, dialect),
    checkpoints: checkpointRecords(db),
    anchors: anchorRecords(db),
    alerts: alertRecords(db),
    usage: usageRecords(db),
    crossAnswers: crossAnswerRecords(db),
    journal: journal(db),
    jobs: jobRecords(db),
    shelf: shelves(db),
    archive: archiveRecords(db, dialect),
  };
}
