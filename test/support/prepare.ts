import { postgresBin } from '../../bench/system/postgres-programs';

postgresBin();
