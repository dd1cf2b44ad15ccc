import { postgresBin } from '../../bench/system/postgres-programs';
import { isSqliteOnly } from './postgres';

if (!isSqliteOnly) postgresBin();
